package cal

import (
	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/rules"
)

// branchLayout has one row for each branch, which runs along its inputs.
var branchLayout = formula.Layout{
	Scalars: []string{"u", "p", "g", "s", "b", "Ca", "total"},
	Rows:    []string{"x", "w"},
}

func tuftSites(v model.Values) []model.Site {
	// An experiment that has no population has a neuron and at most its twins.
	neurons := max(v[neuronCount.Name], float64(1+len(comparedKappas)))
	site := rules.CALSite()
	site.Memory = func(rule *model.SiteRule) float64 {
		return neurons * rule.Compile(branchLayout).Bytes(tuft.Branches.Of(v), inputCount.Of(v))
	}
	site.Slow = func(rule *model.SiteRule) string {
		const many = 1e5 // synapses; with fewer, any rule is quick
		resting := branchLayout
		resting.Fixed = map[string]float64{"x": 0, "s": 0}
		synapses := neurons * tuft.Branches.Float(v) * inputCount.Float(v)
		if synapses > many && !rule.Compile(resting).Skips() {
			return "it changes or keeps a trace of silent synapses, even on branches that did not spike, so every step visits them all"
		}
		return ""
	}
	return []model.Site{site}
}

// tuftRule is the rule in force, compiled once for all the neurons that follow it.
type tuftRule struct {
	declared  *model.SiteRule  `clone:"shadowcopy"`
	program   *formula.Program `clone:"shadowcopy"` // nil for the paper's rule
	usesTotal bool
	// pairedTotal means that, as in the paper's rule, the summed weight matters only when
	// both the branch and the soma fire. Summing is most of the work on a wide branch.
	pairedTotal bool
}

func newTuftRule(declared *model.SiteRule) tuftRule {
	r := tuftRule{declared: declared, program: declared.Compile(branchLayout)}
	if r.program == nil {
		return r
	}
	usesTotalWithout := func(signal string) bool {
		layout := branchLayout
		layout.Fixed = map[string]float64{signal: 0}
		return declared.Compile(layout).Uses("total")
	}
	r.usesTotal = r.program.Uses("total")
	r.pairedTotal = !usesTotalWithout("s") && !usesTotalWithout("b")
	return r
}

func (n *neuron) follow(rule tuftRule) {
	n.tuftRule = rule
	n.typed.Use(rule.program, len(n.weights), len(n.weights[0]))
}

func (s *trainer) Follow(sites []*model.SiteRule) { s.follow(newTuftRule(sites[0])) }

func (s *gradedSim) Follow(sites []*model.SiteRule) {
	s.trainer.Follow(sites)
	for i := range s.twins {
		s.twins[i].follow(newTuftRule(sites[0].With(tuft.Kappa.Name, comparedKappas[i])))
	}
}

func (p *population) Follow(sites []*model.SiteRule) {
	rule := newTuftRule(sites[0])
	for i := range p.members {
		p.members[i].follow(rule)
	}
}

// learnTyped is learn for a typed rule.
func (n *neuron) learnTyped(x *input) {
	b, calcium := numeric.Indicator(n.backprop), numeric.Indicator(n.gated())
	for k, w := range n.weights {
		total := 0.0
		if n.usesTotal && (!n.pairedTotal || n.spiked[k] && n.backprop) {
			total = numeric.Sum(w)
		}
		n.typed.Load(k, n.u[k], n.p[k], n.g[k], numeric.Indicator(n.spiked[k]), b, calcium, total)
		absent := n.absent[k]
		if n.typed.Sparse() {
			for i, d := range n.typed.SumAt(x.active, x.levels, w) {
				if j := x.active[i]; !absent[j] {
					w[j] = n.rule.Apply(w[j], d)
				}
			}
			continue
		}
		n.rule.Learn(w, n.typed.Sum(x.levels, w))
		for j := range w {
			if absent[j] {
				w[j] = 0
			}
		}
	}
}

// failure returns an error if a typed term was not finite.
func (n *neuron) failure() error {
	if term := n.typed.Failure(); term != "" {
		return model.NotFinite(term)
	}
	return nil
}

func (s *gradedSim) failure() error {
	for i := range s.twins {
		if err := s.twins[i].failure(); err != nil {
			return err
		}
	}
	return s.neuron.failure()
}

func (p *population) failure() error {
	for i := range p.members {
		if err := p.members[i].failure(); err != nil {
			return err
		}
	}
	return nil
}
