package dlr

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
	"github.com/apical/apical/rules"
)

// plainMotion is the model equation by equation, in float64, one neuron and one
// step at a time. Only an input that has been active has a row of weights.
type plainMotion struct {
	values model.Values
	seeds  *rand.Rand
	rows   [datasets.MotionInputs]*[fieldNeurons]float64
	step   int
}

func newPlainMotion(set model.Values) *plainMotion {
	setup := testsim.Setup(motionExperiment, set)
	return &plainMotion{values: setup.Values, seeds: setup.Stream("samples")}
}

func (p *plainMotion) learn() {
	v, rng := p.values, rand.New(new(pcgFrom(p.seeds)))
	movement, encoder := datasets.DrawMovement(rng), encoderOf(v)
	var (
		code datasets.MotionCode
		rows []*[fieldNeurons]float64
		x    []float64
	)
	code.Tuning = tuningParam.Of(v)
	code.Encode(movement.Seen(rng, noiseParam.Of(v)))
	for t := range encoder.Spikes(rng, totalRateParam.Of(v)) {
		row := p.row(code.Draw(rng))
		if !slices.Contains(rows, row) {
			rows, x = append(rows, row), append(x, 0)
		}
		x[slices.Index(rows, row)] += encoder.SpikeDrive(t)
	}
	branch, rule := branchOf(v), rules.DLR{Eta: decayOf(v, learningRateParam).At(p.step), NonNegative: nonNegativeParam.Of(v)}
	endX, endY := movement.End()
	w := make([]float64, len(x))
	for neuron := range fieldNeurons {
		dx, dy, z := float64(neuron%30)+0.5-endX, float64(neuron/30)+0.5-endY, 0.0
		if dx*dx+dy*dy <= 2.5*2.5 {
			z = 1
		}
		for j, row := range rows {
			w[j] = row[neuron]
		}
		_, q := branch.Respond(w, x)
		rule.Learn(w, x, z, q)
		for j, row := range rows {
			row[neuron] = w[j]
		}
	}
	p.step++
}

func (p *plainMotion) row(input int) *[fieldNeurons]float64 {
	if p.rows[input] == nil {
		p.rows[input] = (*[fieldNeurons]float64)(slices.Repeat([]float64{initMeanParam.Of(p.values)}, fieldNeurons))
	}
	return p.rows[input]
}

func TestMotionMatchesThePlainModel(t *testing.T) {
	for name, set := range map[string]model.Values{
		"as in the paper": nil,
		"clipped":         {"learning_rate": 300, "input_mode": float64(dendrite.ByCount), "noise_scale": 2, "decay_steps": 50, "tuning": float64(datasets.WideTuning)},
		"signed":          {"learning_rate": 300, "nonnegative": 0, "window_ms": 100, "beta": 0.2, "u0": 5, "total_rate_hz": 400},
	} {
		const steps = 150
		tuned, plain := played[*motionSim](t, motionExperiment, set, steps), newPlainMotion(set)
		for range steps {
			plain.learn()
		}
		for input, row := range plain.rows {
			for neuron := 0; row != nil && neuron < fieldNeurons; neuron++ {
				if got := tuned.field.weight(neuron, input); math.Abs(got-row[neuron]) > 1e-4 {
					t.Fatalf("%s: neuron %d, input %d: got %g, want %g", name, neuron, input, got, row[neuron])
				}
			}
		}
	}
}

func TestUntrainedFieldIsFlat(t *testing.T) {
	s := played[*motionSim](t, motionExperiment, nil, 0)
	for neuron, q := range s.View().Panels[1].Grids[0].Values {
		if math.Abs(q-0.817574) > 1e-5 {
			t.Fatalf("neuron %d: q = %g", neuron, q)
		}
	}
	if r := s.Glance()["correlation"]; r != 0 {
		t.Errorf("a flat map has the correlation %g", r)
	}
}

func TestTheProbeMovesTheMapsAndNothingElse(t *testing.T) {
	turned := model.Values{"probe_x": 20.5, "probe_y": 5.5, "probe_heading": 90, "probe_speed": 12}
	s, other := played[*motionSim](t, motionExperiment, turned, 600), played[*motionSim](t, motionExperiment, nil, 600)
	if s.latest != other.latest || !slices.Equal(s.field.weights, other.field.weights) {
		t.Error("the probe changed what was learnt")
	}
	if peak := floats.MaxIdx(s.View().Panels[1].Grids[1].Values); peak != 17*datasets.MotionSide+20 {
		t.Errorf("the truth peaks in row %d, column %d", peak/datasets.MotionSide, peak%datasets.MotionSide)
	}
}

func TestSteadyDrivesFitTheirRoomAndKeepTheirSum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, cutoff := range []float64{0, probeCutoff, 0.01, 0.2, 0.9} {
		inputs := motionInputs{dendrite.Encoder{PSP: dendrite.PSP{Rise: 2, Fall: 10}, Encoding: dendrite.ByRate}, datasets.SumTuning, 250, 3, cutoff}
		for range 50 {
			var code datasets.MotionCode
			code.Encode(datasets.DrawMovement(rng).Seen(rng, inputs.noise))
			x, sum := inputs.rateDrives([]kernel.Active{}, &code, cutoff), 0.0
			for _, a := range x {
				sum += float64(a.X)
			}
			if len(x) > inputs.maxActive() || math.Abs(sum-2) > 1e-6 {
				t.Fatalf("cutoff %g: %d drives in room for %d, adding up to %g", cutoff, len(x), inputs.maxActive(), sum)
			}
		}
	}
}

// BenchmarkMotion times 4000 steps of a run that is under way. Use -cpu 1,2.
func BenchmarkMotion(b *testing.B) {
	b.Run("plain", func(b *testing.B) {
		plain := newPlainMotion(nil)
		for input := range datasets.MotionInputs {
			plain.row(input)
		}
		for b.Loop() {
			for range progressGap {
				plain.learn()
			}
		}
	})
	b.Run("tuned", func(b *testing.B) {
		s := played[*motionSim](b, motionExperiment, nil, 2*progressGap)
		for b.Loop() {
			advance(b, s, progressGap)
		}
	})
}

func BenchmarkMotionNew(b *testing.B) {
	for b.Loop() {
		played[*motionSim](b, motionExperiment, nil, 0)
	}
}

func BenchmarkMotionView(b *testing.B) {
	s := played[*motionSim](b, motionExperiment, nil, 0)
	for b.Loop() {
		s.View()
	}
}

// BenchmarkScalingMotion takes ten times the steps, and ten times the input spikes.
func BenchmarkScalingMotion(b *testing.B) {
	for _, size := range []struct{ steps, window int }{{4000, 400}, {40000, 400}, {4000, 4000}} {
		b.Run(fmt.Sprintf("steps=%d/window=%d", size.steps, size.window), func(b *testing.B) {
			s := played[*motionSim](b, motionExperiment, model.Values{"window_ms": float64(size.window)}, 2*progressGap)
			for b.Loop() {
				advance(b, s, size.steps)
			}
		})
	}
}

// BenchmarkMotionRun times the whole preset, with its final score.
func BenchmarkMotionRun(b *testing.B) {
	for b.Loop() {
		played[*motionSim](b, motionExperiment, nil, motionSteps).Measure()
	}
}
