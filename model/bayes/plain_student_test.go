package bayes

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

// plainStudent is the student of Fig 6 written equation by equation, at the paper's constants.
type plainStudent struct {
	inputs, targets *rand.Rand
	weight, hidden  [senses][2]float64
	eta, k          float64
	clip            bool
	trial           int
}

func newPlainStudent(setup model.Setup) *plainStudent {
	v := setup.Values
	p := &plainStudent{
		inputs: setup.Stream("inputs"), targets: setup.Stream("targets"),
		weight: [senses][2]float64{{0.009, 0.087}, {1.01 * 0.009, 0.99 * 0.087}},
		eta:    v["learning_rate"], k: v["target_var_scale"], clip: v.Bool("weight_rule"),
	}
	for s := range senses {
		for kind, w := range p.weight[s] {
			p.hidden[s][kind] = math.Log(math.Expm1(w))
		}
	}
	return p
}

// step returns the student's mean voltage minus the teacher's.
func (p *plainStudent) step() float64 {
	draw := func(mean, sd float64) float64 {
		if x := mean + sd*p.inputs.NormFloat64(); x > 0 {
			return x
		}
		return 0.001
	}
	x := draw(1.2, 0.5)
	rates := [senses]float64{draw(x, 0.01875), draw(x, 0.3)}

	gStar := 0.25 + 0.025 + (0.25+0.55)*x
	mStar := (-70*(0.25+0.025) - 85*0.55*x) / gStar
	target := mStar + math.Sqrt(p.k/gStar)*p.targets.NormFloat64()

	g, current := 0.25+2*0.025, -70*(0.25+2*0.025)
	for s, r := range rates {
		g += (p.weight[s][excitatory] + p.weight[s][inhibitory]) * r
		current += -85 * p.weight[s][inhibitory] * r
	}
	m := current / g
	if p.trial++; p.trial <= 5500 {
		return m - mStar
	}
	e := target - m
	for s, r := range rates {
		for kind, reversal := range [2]float64{0, -85} {
			change := p.eta * r * (e*(reversal-m) + (1/g-e*e)/2)
			if p.clip {
				p.weight[s][kind] = max(0, p.weight[s][kind]+change)
				continue
			}
			p.hidden[s][kind] += change / (1 + math.Exp(-p.hidden[s][kind]))
			p.weight[s][kind] = math.Log1p(math.Exp(p.hidden[s][kind]))
		}
	}
	return m - mStar
}

func TestStudentMatchesThePlainEquations(t *testing.T) {
	const trials, averaged = 8800, 1600
	for _, given := range []model.Values{nil, {"compare": 0, "target_var_scale": 2}, {"weight_rule": 1, "learning_rate": 5e-6}} {
		plain, squares := newPlainStudent(testsim.Setup(&reliabilityExperiment, given)), 0.0
		for trial := range trials {
			if e := plain.step(); trial >= trials-averaged {
				squares += e * e
			}
		}
		tuned := testsim.Build[*reliability](t, &reliabilityExperiment, given)
		testsim.Advance(t, tuned, trials)
		for i, got := range tuned.weights.W[:perStudent] {
			testsim.Near(t, fmt.Sprint(given, ": weight ", i), got, plain.weight[i/2][i%2], 1e-9)
		}
		testsim.Near(t, fmt.Sprint(given, ": the rms error"), tuned.Measure()["rms_error"], math.Sqrt(squares/averaged), 1e-9)
	}
}
