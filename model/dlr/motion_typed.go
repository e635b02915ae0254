package dlr

import (
	"math"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

func motionSites(model.Values) []model.Site {
	site := rules.DLRSite()
	site.Memory = func(rule *model.SiteRule) float64 {
		const rows = 2 * 8 * datasets.MotionInputs
		return fieldBanks * (rows + compile(rule).Bytes(kernel.BankWidth, datasets.MotionInputs))
	}
	site.Slow = func(rule *model.SiteRule) string {
		silent := branchLayout(rule.Site)
		silent.Fixed = map[string]float64{"x": 0}
		switch {
		case !rule.Compile(silent).Skips() || compile(rule).HasRowTrace():
			return "it changes or keeps a trace of silent synapses, so a step may visit all 21.6 million, and take thousands of times as long"
		case !isFactorOfX(compile(rule)):
			return "it is not x times something that all of a neuron's synapses share, so the active ones are worked out one by one"
		}
		return ""
	}
	return []model.Site{site}
}

// isFactorOfX reports whether the terms add up to x times a factor for each neuron, as the paper's do.
func isFactorOfX(p *formula.Program) bool { return p.IsLinear() && !p.Uses("w") }

// bankRule is the rule in force on one bank of neurons.
type bankRule struct {
	branchRule
	factorOfX bool
	x, w      []float64 // working space for one neuron's synapses
}

func (s *motionSim) Follow(sites []*model.SiteRule) {
	program := compile(sites[0])
	for b := range s.rules {
		r := &s.rules[b]
		r.use(sites[0], program, kernel.BankWidth, datasets.MotionInputs)
		r.factorOfX = program != nil && isFactorOfX(program)
		if program != nil && r.x == nil {
			r.x, r.w = make([]float64, datasets.MotionInputs), make([]float64, datasets.MotionInputs)
		}
	}
}

func (s *motionSim) failure() error {
	for b := range s.rules {
		if err := s.rules[b].failure(); err != nil {
			return err
		}
	}
	return nil
}

// learnTyped is learn for a typed rule.
func (f *field) learnTyped(b int, r *bankRule, step rules.DLR, x []kernel.Active, z uint64) {
	// A factor below this cannot take a weight far past largestWeight in the longest run.
	const safeFactor = 1e15
	var u, factors kernel.BankVector
	q := &f.lastQ[b]
	f.respondInFull(&u, q, b, x)
	for i := range min(kernel.BankWidth, fieldNeurons-b*kernel.BankWidth) {
		r.typed.Load(i, float64(z>>i&1), float64(q[i]), float64(u[i]))
		if factor := r.typed.Coefficient(0); r.factorOfX && math.Abs(factor) < safeFactor {
			factors[i] = float32(factor)
		} else if r.typed.Sparse() {
			r.learnActive(f.bank(b)[i:], step, x)
		} else {
			r.learnAll(f.bank(b)[i:], step, x)
		}
	}
	if r.factorOfX {
		kernel.BankAdd(f.bank(b), x, nil, &factors, float32(step.Eta), step.NonNegative)
	}
}

// learnActive changes the loaded neuron's active synapses. Its weights lie a bank's width apart.
func (r *bankRule) learnActive(weights []float32, step rules.DLR, active []kernel.Active) {
	if len(active) == 0 {
		return
	}
	x, w := r.x[:len(active)], r.w[:len(active)]
	for j, a := range active {
		x[j], w[j] = float64(a.X), float64(weights[a.Row*kernel.BankWidth])
	}
	r.apply(step, w, x)
	for j, a := range active {
		weights[a.Row*kernel.BankWidth] = float32(w[j])
	}
}

// learnAll is learnActive for the silent synapses too.
func (r *bankRule) learnAll(weights []float32, step rules.DLR, active []kernel.Active) {
	clear(r.x)
	for _, a := range active {
		r.x[a.Row] = float64(a.X)
	}
	for j := range r.w {
		r.w[j] = float64(weights[j*kernel.BankWidth])
	}
	r.apply(step, r.w, r.x)
	for j, w := range r.w {
		weights[j*kernel.BankWidth] = float32(w)
	}
}
