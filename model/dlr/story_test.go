package dlr

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
)

func TestAnswersAreTrueOfTheRun(t *testing.T) {
	for _, c := range []struct {
		experiment *model.Experiment
		set        model.Values
		steps      int
		want       string
	}{
		{clustersExperiment, model.Values{"input_mode": 2, "learning_rate": 0.3}, 5000, "Yes"},
		{clustersExperiment, model.Values{"input_mode": 2, "u0": 5}, 5000, "Not well"},
		{andExperiment, nil, logicSteps, "shared out the work and learnt AND"},
		{andExperiment, model.Values{"theta": 0.6}, logicSteps, "did not learn AND"},
		{xorExperiment, model.Values{"branches": 1}, 20000, "One branch did not learn XOR"},
		{gridExperiment, nil, 1, "too early"},
		{gridExperiment, model.Values{"samples": 1, "runs": 1, "best": 1}, gridCells, "Not in this run"},
		{motionExperiment, nil, 10, "No:"},
	} {
		sim := played[model.Sim](t, c.experiment, c.set, c.steps)
		measure := sim.Measure
		if glancer, ok := sim.(model.Glancer); ok {
			measure = glancer.Glance
		}
		if got := sim.(model.Answerer).Answer(measure()); !strings.Contains(got, c.want) {
			t.Errorf("%s with %v: %q", c.experiment.Name, c.set, got)
		}
	}
}

func TestThePlasticityCurveIsWhatASampleDoes(t *testing.T) {
	for z := range 2 {
		s := played[*clusterSim](t, clustersExperiment, model.Values{"input_mode": 2, "w_init_sd": 0}, 0)
		// 125 Hz is a drive of 1.
		if _, err := s.Present(model.Stimulus{Controls: model.Values{"rate_1": 125, "rate_2": 90, "calcium": float64(z)}}); err != nil {
			t.Fatal(err)
		}
		if got, want := 1.8*s.induce(s.last.u, float64(z)), s.w[0]-9; !floats.EqualApprox([]float64{got}, []float64{want}, 1e-9) {
			t.Errorf("z = %d: the curve gives %g, and the weight changed by %g", z, got, want)
		}
	}
}

func TestThePathIsDrawnWithItsTopUp(t *testing.T) {
	const side = datasets.MotionSide
	image := pathImage(datasets.Movement{X: 5.5, Y: 25.5, Speed: 20})
	if start, end := image[4*side+5], image[4*side+25]; start <= 0 || start >= 1 || end != 1 || image[25*side+25] != 0 {
		t.Errorf("the start has the brightness %g, and the end %g", start, end)
	}
}

func TestEachInputIsNearestToWhatItPrefers(t *testing.T) {
	for input := range datasets.MotionInputs {
		m := datasets.PreferredMovement(input)
		m.X, m.Heading = m.X+1, m.Heading-6.3
		if got := m.NearestInput(); got != input {
			t.Fatalf("input %d is taken for %d", input, got)
		}
	}
}
