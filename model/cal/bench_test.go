package cal

import (
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

// BenchmarkCALStep times one presentation at the size of Fig 3C, all through its learning.
func BenchmarkCALStep(b *testing.B) {
	for _, name := range []string{"plain", "tuned"} {
		b.Run(name, func(b *testing.B) {
			s := testsim.Build[model.Sim](b, backpropExperiment, model.Values{"compare": 0}).(*gradedSim)
			b.ReportAllocs()
			for b.Loop() {
				i := s.order.IntN(len(s.task.patterns))
				s.x.show(s.task.patterns[i], 0, nil)
				if backprop := s.soma.Float64() < s.task.pairing[i]; name == "plain" {
					plainStep(&s.neuron, s.x.levels, backprop)
				} else {
					s.respond(s.x.active, backprop)
					s.learn(&s.x)
				}
			}
		})
	}
}

func benchmarkRun(b *testing.B, name string, e *model.Experiment, values model.Values) {
	b.Run(name, func(b *testing.B) {
		for b.Loop() {
			if _, err := (model.Run{Experiment: e, Seed: 1, Params: values}).Measure(b.Context()); err != nil {
				b.Fatal(err)
			}
		}
	})
}

// BenchmarkCALRun times whole runs. Use -cpu 1,2 to see cal-population spread.
func BenchmarkCALRun(b *testing.B) {
	for _, e := range allExperiments {
		benchmarkRun(b, e.Name, e, nil)
	}
}

// BenchmarkCALFrame times what the model adds to a frame.
func BenchmarkCALFrame(b *testing.B) {
	for _, e := range allExperiments {
		b.Run(e.Name, func(b *testing.B) {
			player := testsim.At(b, model.Run{Experiment: e, Seed: 1}, 400)
			for b.Loop() {
				player.View()
				player.Metrics()
			}
		})
	}
}

func BenchmarkScalingCAL(b *testing.B) {
	benchmarkRun(b, "base", capacityExperiment, nil)
	benchmarkRun(b, "steps×10", capacityExperiment, model.Values{"steps": 84_000})
	benchmarkRun(b, "inputs×10", capacityExperiment, model.Values{"inputs": 4000, "active_inputs": 400})
	benchmarkRun(b, "branches×10", capacityExperiment, model.Values{"branches": 100})
}
