package dlr

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

// The dendrite learns from a graded q, and the perceptron from raw rates without u₀.
func TestOnePresentation(t *testing.T) {
	for z, want := range [][]float64{
		{8.101458, 8.101458, 8.700486, 7.8, 7.8, 8.6},
		{9.829458, 9.829458, 9.276486, 9, 9, 9},
	} {
		s := played[*clusterSim](t, clustersExperiment, model.Values{"input_mode": float64(dendrite.ByRate), "w_init_sd": 0}, 0)
		if _, err := s.Present(model.Stimulus{Controls: model.Values{"rate_1": 120, "rate_2": 120, "calcium": float64(z)}}); err != nil {
			t.Fatal(err)
		}
		if got := append(s.w[:], s.perceptron[:]...); !floats.EqualApprox(got, want, 1e-6) {
			t.Errorf("z = %d: got %v, want %v", z, got, want)
		}
	}
}

func TestAPresentationTakesThePlaceOfOneSample(t *testing.T) {
	driven, left := played[*clusterSim](t, clustersExperiment, nil, 5), played[*clusterSim](t, clustersExperiment, nil, 7)
	before := driven.w
	if _, err := driven.Present(model.Stimulus{Controls: model.Values{"rate_1": 120, "rate_2": 0, "calcium": 1}, Flip: []int{0, 1}}); err != nil {
		t.Fatal(err)
	}
	if driven.w[0] != before[0] || driven.w[1] <= before[1] {
		t.Errorf("with r₁ switched off and r₂ on, the weights went from %v to %v", before, driven.w)
	}
	if advance(t, driven, 1); driven.last.planeSample != left.last.planeSample {
		t.Errorf("the next sample is %v, and would have been %v", driven.last.planeSample, left.last.planeSample)
	}
}

func TestTheSpikesShownAreThoseLearnedFrom(t *testing.T) {
	for _, set := range []model.Values{nil, {"bias_spikes": 0}, {"input_mode": float64(dendrite.ByCount)}} {
		last := played[*clusterSim](t, clustersExperiment, set, 7).last
		for j, train := range last.spikeTrains() {
			x := 0.0
			for _, spike := range train {
				x += last.inputs.encoderFor(j).SpikeDrive(spike)
			}
			if math.Abs(x-last.x[j]) > 1e-12 {
				t.Errorf("%v, input %d: the spikes give %g, and the drive was %g", set, j, x, last.x[j])
			}
		}
	}
}

func TestLateErrorIsTakenEvery250StepsOfTheLast5000(t *testing.T) {
	s := played[*clusterSim](t, clustersExperiment, model.Values{"input_mode": float64(dendrite.ByRate)}, 1000)
	var rates []float64
	for range 20 {
		advance(t, s, 250)
		rates = append(rates, s.Measure()["perceptron_error"])
	}
	if got, want := s.Measure()["perceptron_late_error"], numeric.Mean(rates); got != want {
		t.Errorf("got %g, want %g", got, want)
	}
}

func TestBranchesStartAcrossTheMiddleOfTheData(t *testing.T) {
	n := played[*logicSim](t, xorExperiment, model.Values{"branches": 50}, 0).neuron
	for _, b := range n.branches {
		line := n.inputs.potential(b.w).minus(n.branch.U0)
		distance := math.Abs(line.at(120, 120)) / math.Hypot(line.a, line.b)
		if distance > 10*math.Sqrt2 || math.Abs(math.Hypot(b.w[0], b.w[1])-15) > 1e-12 {
			t.Errorf("weights %v put the line %g Hz from the middle", b.w, distance)
		}
	}
}

func TestDefaultsFollowTheNeuron(t *testing.T) {
	for _, c := range []struct {
		set  model.Values
		want [4]float64
	}{
		{nil, [4]float64{0.5, 8, 1, 0.3}},
		{model.Values{"interaction": float64(saturating)}, [4]float64{0.6, 12, 0.1, 4}},
		{model.Values{"interaction": float64(saturating), "branches": 6}, [4]float64{2.1, 12, 0.1, 4}},
	} {
		v := xorExperiment.Params.Resolve(c.set)
		if got := [4]float64{v["theta"], v["alpha"], v["beta"], v["learning_rate"]}; got != c.want {
			t.Errorf("%v: got %v, want %v", c.set, got, c.want)
		}
	}
}

func TestGridAveragesTheBestRunsAndStopsWhenFull(t *testing.T) {
	set := model.Values{"samples": 5000, "runs": 3, "best": 2}
	length := gridExperiment.Length(testsim.Setup(gridExperiment, set).Values)
	s := played[*gridSim](t, gridExperiment, set, length-1)
	if m := s.Measure(); m["cells"] != 14 || !math.IsNaN(m["six_xor"]) {
		t.Errorf("one step short: %v", m)
	}
	advance(t, s, 3)
	var losses []float64
	for _, n := range s.neurons[len(s.neurons)-3:] {
		losses = append(losses, s.points[2].nll(n.q))
	}
	if got, want := s.Measure()["six_xor"], (numeric.Sum(losses)-floats.Max(losses))/2; !(math.Abs(got-want) < 1e-12) {
		t.Errorf("got %g from the runs %v", got, losses)
	}
}

func TestZeroLineEndsOnTheEdges(t *testing.T) {
	line := plane{1, 2, -150}.zeroLine("", model.Ink, 100)
	if got := fmt.Sprint(line.X, line.Y); got != "[100 0] [25 75]" {
		t.Errorf("got %s", got)
	}
}

// BenchmarkScalingClusters takes ten times the steps, and ten times the input spikes.
func BenchmarkScalingClusters(b *testing.B) {
	for _, size := range []struct{ steps, window int }{{clusterSteps, 400}, {10 * clusterSteps, 400}, {clusterSteps, 4000}} {
		b.Run(fmt.Sprintf("steps=%d/window=%d", size.steps, size.window), func(b *testing.B) {
			for b.Loop() {
				played[*clusterSim](b, clustersExperiment, model.Values{"window_ms": float64(size.window)}, size.steps)
			}
		})
	}
}

func BenchmarkScalingBranches(b *testing.B) {
	for _, size := range []struct{ steps, branches int }{{logicSteps, 4}, {10 * logicSteps, 4}, {logicSteps, 40}} {
		b.Run(fmt.Sprintf("steps=%d/branches=%d", size.steps, size.branches), func(b *testing.B) {
			for b.Loop() {
				played[*logicSim](b, orExperiment, model.Values{"branches": float64(size.branches)}, size.steps)
			}
		})
	}
}

// BenchmarkBranchTable fills in the whole of Table 2. Use -cpu 1,2.
func BenchmarkBranchTable(b *testing.B) {
	for b.Loop() {
		played[*gridSim](b, gridExperiment, nil, gridExperiment.Length(gridExperiment.Params.Resolve(nil)))
	}
}
