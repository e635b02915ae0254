package twosite

import (
	"testing"

	"github.com/apical/apical/model/testsim"
)

func TestOneSiteMixesTheTeacherIntoTheOutput(t *testing.T) {
	setup := testsim.Setup(&barsExperiment, oneSiteParam.To(true).Merge(selfGainParam.To(0)))
	l := newLayer(setup, 3, 2)
	l.tune(setup.Values)
	l.tuneSites(setup.Values)
	copy(l.weights, []float64{0.6, 0.8, 0.8, 0.6, 1, 0})
	l.excitation[1] = 0.1
	l.threshold = []float64{-0.1, 0.15, 0.15}
	l.activate([]float64{1, 0})
	l.decideEvents()
	near(t, "output", l.output(), 0, 0.1, 0.2)
	// The silent cell learns too, since nothing but its output is compared with the threshold.
	if !l.event[0] || l.event[1] || !l.event[2] {
		t.Errorf("the events are %v", l.event)
	}

	var one, two outputTally
	one.add(&l, l.activity, l.excitation)
	l.oneSite = false
	two.add(&l, l.activity, l.excitation)
	near(t, "with one site", []float64{one.means[0], one.firingShare(), one.teacherShare()}, 0.1, 2.0/3, 1.0/3)
	near(t, "with two", []float64{two.means[0], two.firingShare(), two.teacherShare()}, 0.8, 1, 0)
}

func TestTheOutputCurvesPartOnlyWithOneSiteAndForTaughtBars(t *testing.T) {
	const untaught, taught = 45, 135
	for _, oneSite := range []bool{false, true} {
		setup := testsim.Setup(&teacherExperiment, oneSiteParam.To(oneSite).Merge(inhibitionGainParam.To(0)))
		sim := &teacher{bars: *newBars(setup, maxTraces)}
		sim.Tune(setup.Values)
		curves := sim.outputPanel().Series
		gap := func(angle int) float64 { return curves[0].Y[angle] - curves[1].Y[angle] }
		want := 0.0
		if oneSite {
			want = teacherStrengthParam.Default
		}
		near(t, "what the teacher adds", []float64{gap(untaught), gap(taught)}, 0, want)
	}
}
