package network

import (
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

func benchmarkWholeRun(b *testing.B, given model.Values) {
	for b.Loop() {
		c := testsim.Build[*cdfa](b, cdfaExperiment, given)
		testsim.Advance(b, c, c.length)
	}
}

// BenchmarkCDFA times both stages of cal-cdfa.
func BenchmarkCDFA(b *testing.B) {
	b.Run("plain", func(b *testing.B) {
		for b.Loop() {
			p := newPlain(testsim.Build[*cdfa](b, cdfaExperiment, nil))
			for range p.from.length {
				p.step()
			}
		}
	})
	b.Run("tuned", func(b *testing.B) { benchmarkWholeRun(b, nil) })
}

// BenchmarkScalingCDFA times the apical stage. The task fixes the number of inputs.
func BenchmarkScalingCDFA(b *testing.B) {
	base := model.Values{"basal_rule": float64(adhoc)}
	b.Run("base", func(b *testing.B) { benchmarkWholeRun(b, base) })
	b.Run("steps-x10", func(b *testing.B) { benchmarkWholeRun(b, base.Merge(model.Values{"epochs": 50})) })
	b.Run("branches-x10", func(b *testing.B) { benchmarkWholeRun(b, base.Merge(model.Values{"branches": 100})) })
}

// BenchmarkCDFATyped times a step of each stage under the paper's rule and under typed ones.
func BenchmarkCDFATyped(b *testing.B) {
	for _, c := range []struct {
		name  string
		rule  basalRuleKind
		typed model.Rule
	}{
		{"basal/tuned", krotovPlus, model.Rule{}},
		{"basal/retyped", krotovPlus, model.Rule{Terms: model.Terms{"basal.hebb": "x*q"}}},
		{"basal/leak", krotovPlus, model.Rule{Terms: model.Terms{"basal.leak": "-0.001*w"}}},
		{"tuft/tuned", adhoc, model.Rule{}},
		{"tuft/retyped", adhoc, model.Rule{Terms: model.Terms{"dissociation": "-kappa*x*g*(1 - b)"}}},
		{"tuft/leak", adhoc, model.Rule{Terms: model.Terms{"leak": "-0.001*w"}}},
		{"tuft/trace", adhoc, model.Rule{Traces: map[string]model.Trace{"rate": {Of: "b", Steps: 100}}}},
	} {
		b.Run(c.name, func(b *testing.B) {
			run := model.Run{Experiment: cdfaExperiment, Params: basalRule.To(c.rule).Merge(basalEpochs.To(1000))}.WithRule(c.typed)
			sim := testsim.Build[*cdfa](b, cdfaExperiment, run.Params)
			sim.Follow(run.RulesAt(0))
			for b.Loop() {
				testsim.Advance(b, sim, 1)
			}
		})
	}
}

// BenchmarkCDFACapacity is for comparing core counts, with -cpu 1,2.
func BenchmarkCDFACapacity(b *testing.B) {
	for b.Loop() {
		c := testsim.Build[*capacity](b, capacityExperiment, nil)
		for c.running() > 0 {
			if _, err := c.Stride(1000); err != nil {
				b.Fatal(err)
			}
		}
	}
}

// BenchmarkCDFAFrame times what the explorer asks for after a step.
func BenchmarkCDFAFrame(b *testing.B) {
	for name, rule := range map[string]basalRuleKind{"basal": krotovPlus, "apical": adhoc} {
		b.Run(name, func(b *testing.B) {
			c := testsim.Build[*cdfa](b, cdfaExperiment, model.Values{"basal_rule": float64(rule), "basal_epochs": 1000})
			for b.Loop() {
				testsim.Advance(b, c, 1)
				c.View()
				c.Measure()
			}
		})
	}
}
