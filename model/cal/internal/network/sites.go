package network

import (
	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// The sites of a network, in the order of networkSites.
const (
	tuftSiteIndex = iota
	basalSiteIndex
)

func networkSites(v model.Values) []model.Site { return []model.Site{tuftSite(v, 1), basalSite(v)} }

// tuftSite declares CAL in batches, for the tufts of so many networks.
func tuftSite(v model.Values, networks int) model.Site {
	site := rules.CALSite()
	site.Step.Meaning = "step size ÷ samples in the batch"
	site.Memory = func(rule *model.SiteRule) float64 {
		width := neurons * branchCount.Of(v)
		compiled := compileTuftRule(rule)
		bytes := compiled.branch.Bytes(width, apicalInputs) + 8*float64((3*apicalInputs+2)*width)
		for _, losing := range compiled.losing {
			if losing.program != nil {
				bytes += losing.program.Bytes(1, width)
			}
		}
		return float64(networks) * bytes
	}
	site.Slow = func(rule *model.SiteRule) string {
		switch compiled := compileTuftRule(rule); {
		case compiled.visitsLosers:
			return "it keeps a trace, or uses the spikes of neurons that do not fire, so every sample visits every branch"
		case compiled.losing[0].program != nil:
			return "it changes silent synapses, even on neurons that do not fire, so every batch visits them all many times"
		}
		return ""
	}
	return site
}

func basalSite(v model.Values) model.Site {
	site := rules.KrotovSite(basalRule.Of(v) == krotovPlus)
	if site.Idle = idleUnlessLearning(v); site.Idle != "" {
		site.Terms = nil
	}
	site.Memory = func(rule *model.SiteRule) float64 {
		return rule.Compile(basalLayout).Bytes(neurons, basalInputs) + 8*(neurons+2)*basalInputs
	}
	site.Slow = func(rule *model.SiteRule) string {
		if basalLosersLearn(rule) {
			return "it changes or keeps a trace of the basal synapses of neurons that do not fire, so every object visits all 60"
		}
		return ""
	}
	return site
}

// Follow implements [model.RuleFollower].
func (c *network) Follow(sites []*model.SiteRule) {
	c.tufts.follow(compileTuftRule(sites[tuftSiteIndex]))
	c.basal.follow(sites[basalSiteIndex])
}

// failure returns an error if a typed term was not finite.
func (c *network) failure() error {
	if term := c.basal.typed.failure(); term != "" {
		return model.NotFinite(term + " of the basal rule")
	}
	return c.tufts.typed.failure()
}

// fixing returns a layout in which some signals have known values.
func fixing(layout formula.Layout, values map[string]float64) formula.Layout {
	layout.Fixed = values
	return layout
}
