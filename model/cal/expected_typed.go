package cal

import (
	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// outcomes are the ways in which a presentation can go for one branch, in the order of chances.
var outcomes = [...]struct{ soma, spike, calcium float64 }{{1, 1, 1}, {1, 0, 1}, {1, 0, 0}, {0, 1, 0}, {0, 0, 0}}

// chances returns the probability of each outcome, if the other branch spikes with probability rival.
func (m *meanField) chances(p, rival float64) [len(outcomes)]float64 {
	b := m.backprop
	return [...]float64{b * p, b * (1 - p) * rival, b * (1 - p) * (1 - rival), (1 - b) * p, (1 - b) * (1 - p)}
}

func meanFieldSites(model.Values) []model.Site {
	site := rules.CALSite()
	site.NoTraces = "it follows the rule's average, and has no single presentations"
	return []model.Site{site}
}

func (s *ruleSim) Follow(sites []*model.SiteRule) { s.meanField = s.following(sites[0]) }

// following returns a copy of m that averages the given rule.
func (m *meanField) following(rule *model.SiteRule) meanField {
	other := *m
	other.declared = rule
	for i, o := range outcomes {
		other.typed[i].Use(rule.Compile(formula.Layout{
			Scalars: []string{"w", "u", "total", "p", "g"},
			Fixed:   map[string]float64{"x": 1, "b": o.soma, "s": o.spike, "Ca": o.calcium},
		}), 1, 1)
	}
	return other
}

func (m *meanField) isTyped() bool { return m.typed[0].Typed() }

// typedSum is sum for a typed rule. An outcome that is not finite counts as 0, and is noted.
func (m *meanField) typedSum(v, p, g, rival float64) (mean float64) {
	for i, chance := range m.chances(p, rival) {
		if chance == 0 {
			continue
		}
		e := &m.typed[i]
		e.Load(0, v, m.active*v, m.active*v, p, g)
		if d := e.Value(); numeric.Finite(d) {
			mean += chance * d
		} else if m.failure == "" {
			m.failure = e.Largest()
		}
	}
	return mean
}

// typedTermCurves returns the expected change of a lone branch that each term brings.
func (s *ruleSim) typedTermCurves(over model.Range) (curves []model.Series) {
	for i, term := range s.declared.Terms {
		only := *s.declared
		only.Terms = []formula.Term{term}
		field := s.following(&only)
		curves = append(curves, model.Curve(term.Name, model.Nth(i), over, curvePoints, func(v float64) float64 { return field.change(v, s.backprop) }))
	}
	return curves
}
