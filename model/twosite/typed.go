package twosite

import (
	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// cellLayout has one row for each cell, which runs along its inputs. Both sites use it.
var cellLayout = formula.Layout{
	Scalars: []string{"y", "D", "theta", "E", "I"},
	Rows:    []string{"x", "w"},
}

// barsSites declares the basal synapses of so many layers that see bars.
func barsSites(layers float64) func(model.Values) []model.Site {
	return func(v model.Values) []model.Site {
		site := rules.ApicalGateSite()
		site.Memory = func(rule *model.SiteRule) float64 {
			return layers * rule.Compile(cellLayout).Bytes(cellsParam.Of(v), pixels)
		}
		site.Slow = func(rule *model.SiteRule) string {
			const many = 3e4 // synapses; with fewer, any rule is quick
			resting := cellLayout
			resting.Fixed = map[string]float64{"D": 0.3, "theta": 0.7} // any D below Θ would do
			if layers*cellsParam.Float(v)*pixels > many && !rule.Compile(resting).Skips() {
				return "it changes or keeps a trace of the synapses of cells without a learning event, so every step visits them all"
			}
			return ""
		}
		return []model.Site{site}
	}
}

func coherentSites(model.Values) []model.Site { return []model.Site{rules.ApicalGateSite()} }

func relevantSites(v model.Values) []model.Site {
	return []model.Site{basalLayer: rules.ApicalGateSite(), topDownLayer: rules.TopDownSite(topDownRuleParam.Of(v) == normalisedRule)}
}

func (b *bars) Follow(sites []*model.SiteRule) { b.basal.follow(sites[0], b.cells(), pixels) }

// Follow leaves the BCM and Hebb pairs their own rules.
func (c *coherent) Follow(sites []*model.SiteRule) {
	c.twoSite.basal.follow(sites[0], c.twoSite.cells(), streamPixels)
}

func (r *relevant) Follow(sites []*model.SiteRule) {
	r.basal.follow(sites[basalLayer], middleCells, r.inputs)
	r.apicalRule.follow(sites[topDownLayer], middleCells, topUnits)
}

// siteRule is the rule in force at one site of a layer's cells.
type siteRule struct {
	declared  *model.SiteRule `clone:"shadowcopy"`
	typed     formula.Evaluator
	collapsed bool // a typed rule left a cell with weights that cannot be scaled to length 1
}

func (s *siteRule) follow(declared *model.SiteRule, cells, inputs int) {
	s.declared, s.collapsed = declared, false
	s.typed.Use(declared.Compile(cellLayout), cells, inputs)
}

// load begins a typed update of one cell, and reports whether there is anything to do.
func (s *siteRule) load(l *layer, cell int) bool {
	s.typed.Load(cell, l.output()[cell], l.apical[cell], l.threshold[cell], l.excitation[cell], l.inhibition)
	return !s.typed.Rests()
}

// stepToUnit adds the loaded terms to the weights w, whose input was x, and scales them
// to length 1. It returns the factor by which it scaled.
func (s *siteRule) stepToUnit(w, x []float64, rate float64) float64 {
	scale := kernel.AddToUnit(w, s.typed.Sum(x, w), rate)
	if scale == 0 || !numeric.Finite(scale) {
		clear(w) // in place of NaNs, so that the stopped run can still be drawn
		s.collapsed = true
	}
	return scale
}

// failure returns an error if a typed rule gave a number that is not finite.
func (s *siteRule) failure() error {
	if term := s.typed.Failure(); term != "" {
		return model.NotFinite(term)
	}
	if s.collapsed {
		return model.NotFinite("the factor that scales a cell's weights to length 1, after the typed terms,")
	}
	return nil
}
