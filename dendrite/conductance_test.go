package dendrite_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/apical/apical/dendrite"
)

func cueCell(toSoma, toDendrite float64) *dendrite.ConductanceCell {
	return &dendrite.ConductanceCell{EInh: -85, ELeak: -70, SomaLeak: 1, DendriteLeak: 0.2, ToSoma: toSoma, ToDendrite: toDendrite, Lambda: 10}
}

func TestConductancePosterior(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		name                             string
		toSoma, toDendrite, sight, sound float64
		g, m                             float64
	}{
		{"none", inf, inf, 0, 0, 1.4, -70},
		{"sight", inf, inf, 1, 0, 3.4, -58.823529},
		{"sound", inf, inf, 0, 1, 9.4, -79.148936},
		{"both", inf, inf, 1, 1, 11.4, -74.210526},
		{"none, finite", 10, 10, 0, 0, 1.392157, -70},
		{"sight, finite", 10, 10, 1, 0, 2.999357, -59.615261},
		{"sound, finite", 10, 10, 0, 1, 5.701573, -78.287669},
		{"both, finite", 10, 10, 1, 1, 7.308773, -72.203544},
		{"both, asymmetric", 10, 5, 1, 1, 10.267677, -71.205116},
	} {
		cell := cueCell(c.toSoma, c.toDendrite)
		p := cell.Posterior(cell.Opinion(0.8*c.sight, 1.2*c.sight), cell.Opinion(0.4*c.sound, 7.6*c.sound))
		if math.Abs(p.Conductance-c.g) > 1e-6 || math.Abs(p.Mean-c.m) > 1e-6 || math.Abs(p.Variance-10/c.g) > 1e-5 {
			t.Errorf("%s: got %+v, want g = %v and m = %v", c.name, p, c.g, c.m)
		}
	}
}

func TestConductanceValues(t *testing.T) {
	cell := cueCell(math.Inf(1), math.Inf(1))
	sight, sound := cell.Opinion(0.8, 1.2), cell.Opinion(0.4, 7.6)
	step, rate := cell.Posterior(sight, sound).Langevin(50, 0.2), dendrite.SoftplusRate{Threshold: -70}
	for name, c := range map[string][2][]float64{
		"opinions":      {{sight.Conductance, sound.Conductance, sight.Reversal, sound.Reversal}, {2.2, 8.2, -52.727273, -80.487805}},
		"local voltage": {{sight.Voltage(-60), cueCell(2.2, 2.2).Opinion(0.8, 1.2).Voltage(-60)}, {-60, -56.363636}},
		"one step":      {{step.Next(-60, 0), step.Next(-60, 1) - step.Next(-60, 0)}, {-60.633448, 0.276515}},
		"inverse rate":  {{rate.Inverse(16), rate.Inverse(0.75), rate.Inverse(1000)}, {-54, -69.889353, 930}},
		"rate":          {{rate.At(-70), rate.At(-69.889353), rate.At(930)}, {math.Ln2, 0.75, 1000}},
	} {
		if floats.Distance(c[0], c[1], 1) > 2e-6 {
			t.Errorf("%s: got %v, want %v", name, c[0], c[1])
		}
	}
}

func BenchmarkScalingConductanceCell(b *testing.B) {
	cell := cueCell(10, 10)
	for _, n := range []int{30, 300} {
		dendrites := slices.Repeat([]dendrite.Opinion{cell.Opinion(1, 2)}, n)
		b.Run(fmt.Sprint("branches=", n), func(b *testing.B) {
			for b.Loop() {
				cell.Posterior(dendrites...)
			}
		})
	}
}

func ExampleConductanceCell() {
	cell := dendrite.ConductanceCell{
		EExc: 0, EInh: -85, ELeak: -70, SomaLeak: 1, DendriteLeak: 0.2,
		ToSoma: math.Inf(1), ToDendrite: math.Inf(1), Lambda: 10,
	}
	sight, sound := cell.Opinion(0.8, 1.2), cell.Opinion(0.4, 7.6)
	soma := cell.Posterior(sight, sound)
	fmt.Printf("%.1f and the surer %.1f give %.1f ± %.1f mV\n", sight.Reversal, sound.Reversal, soma.Mean, math.Sqrt(soma.Variance))
	// Output: -52.7 and the surer -80.5 give -74.2 ± 0.9 mV
}
