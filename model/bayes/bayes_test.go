package bayes

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
	"github.com/apical/apical/rules"
)

func TestCuesArriveOnTime(t *testing.T) {
	o := testsim.Build[*onset](t, &onsetExperiment, nil)
	for _, c := range []struct {
		step int
		g    float64
	}{{2000, 1.4}, {2001, 3.4}, {6000, 3.4}, {6001, 11.4}, {11250, 11.4}} {
		testsim.Advance(t, o, c.step-o.ticks)
		testsim.Near(t, fmt.Sprint("g at step ", c.step), o.Measure()["conductance_va"], c.g, 1e-12)
	}
	testsim.Near(t, "the number of samples from 1250 ms on", float64(o.samples[noCue].count), 5000, 0)
}

func TestVectorsAddUpToThePosterior(t *testing.T) {
	for i, given := range []model.Values{nil, {"coupling_sd": 10, "coupling_ds": 5, "e_exc": 10, "e_leak": -65}} {
		o := testsim.Build[*onset](t, &onsetExperiment, given)
		testsim.Advance(t, o, 6001)
		x, y := chainArrows(&o.knobs.cell, o.arrows())
		p, cell := o.posterior(seenAndHeard), o.knobs.cell
		testsim.Near(t, "x + y", x[2]+y[2], p.Conductance, 1e-9)
		testsim.Near(t, "the cut", cell.EInh+(cell.EExc-cell.EInh)*y[2]/(x[2]+y[2]), p.Mean, 1e-9)
		if i == 0 {
			testsim.Near(t, "x", x[2], 9.952941, 1e-6)
			testsim.Near(t, "y", y[2], 1.447059, 1e-6)
		}
	}
}

func TestOneInfiniteCouplingFollowsTheOther(t *testing.T) {
	for _, name := range []string{"coupling_sd", "coupling_ds"} {
		o := testsim.Build[*onset](t, &onsetExperiment, model.Values{name: 10})
		testsim.Advance(t, o, 6001)
		testsim.Near(t, "m with only "+name, o.Measure()["mean_va"], -72.203544, 1e-6)
	}
}

func TestPresentShowsTheChosenCues(t *testing.T) {
	for _, c := range []struct {
		cues condition
		flip []int
		g    float64
	}{{noCue, nil, 1.4}, {seen, nil, 5.4}, {heard, nil, 17.4}, {seenAndHeard, []int{3}, 6.2}, {noCue, []int{0}, 3}} {
		o := testsim.Build[*onset](t, &onsetExperiment, nil)
		if _, err := o.Present(model.Stimulus{Controls: onsetControls.Resolve(model.Values{"cues": float64(c.cues), "strength": 2}), Flip: c.flip}); err != nil {
			t.Fatal(err)
		}
		testsim.Near(t, fmt.Sprint("g for ", c), o.Measure()["conductance_va"], c.g, 1e-12)
		testsim.Near(t, "the time", o.time(), 300, 1e-9)
	}
}

func TestBeliefsAppearWithTheirCues(t *testing.T) {
	o := testsim.Build[*onset](t, &onsetExperiment, nil)
	for _, c := range [][2]int{{0, 1}, {3000, 2}, {7000, 4}} {
		testsim.Advance(t, o, c[0]-o.ticks)
		testsim.Near(t, fmt.Sprint("the number of bells at step ", c[0]), float64(len(o.beliefPanel(o.voltageRange()).Series)), float64(c[1]), 0)
	}
}

func TestSweepStudentsLearnLikeTheMainOne(t *testing.T) {
	r := testsim.Build[*reliability](t, &reliabilityExperiment, model.Values{"sigma_v": 0.6})
	testsim.Advance(t, r, 20_000)
	weight, drive := r.shares(1)
	testsim.Near(t, "the weight share", weight, r.Measure()["weight_share"], 0)
	testsim.Near(t, "the drive share", drive, r.Measure()["drive_share"], 0)
	if last, _ := r.shares(students - 1); last < weight+0.05 {
		t.Errorf("clean sight has a share of %v, and noisy sight %v", last, weight)
	}
}

func TestAComparedStudentThatDivergesIsNamed(t *testing.T) {
	r := testsim.Build[*reliability](t, &reliabilityExperiment, model.Values{"weight_rule": float64(clippedWeights), "silent_trials": 0})
	r.weights.W[perStudent] = math.Inf(1)
	if err := r.Step(); err == nil || !strings.Contains(err.Error(), "sight has 2 times the noise") {
		t.Errorf("the step gave %v", err)
	}
}

func TestTheVoltagePanelHoldsEverySample(t *testing.T) {
	o := testsim.Build[*onset](t, &onsetExperiment, nil)
	var want []float64
	for range 11_250 {
		testsim.Advance(t, o, 1)
		want = append(want, o.voltage[seenAndHeard])
	}
	if got := o.voltagePanel(o.voltageRange()).Series[0]; !slices.Equal(got.Y, want) || got.Thinned > 1 {
		t.Errorf("the panel has %d points, of %d samples each", len(got.Y), got.Thinned)
	}

	// At a shorter time step the points are means, and say so.
	o = testsim.Build[*onset](t, &onsetExperiment, model.Values{"dt": 0.05})
	testsim.Advance(t, o, 400)
	if got := o.voltagePanel(o.voltageRange()).Series[0]; len(got.Y) != 100 || got.Thinned != 4 {
		t.Errorf("400 steps gave %d points, of %d samples each", len(got.Y), got.Thinned)
	}
}

func TestThePriorIsPooledWithTheSenses(t *testing.T) {
	e := testsim.Build[*expectation](t, &priorExperiment, nil)
	testsim.Advance(t, e, 11_250)
	// The leaks give 1.6 nS at −70 mV. The rest is excitation at 0 mV and inhibition at −85 mV.
	m := e.Measure()
	testsim.Near(t, "the belief", m["mean"], (-70*1.6-85*(1.2+7.6+2.4))/15.6, 1e-9)
	testsim.Near(t, "the belief without top-down input", m["mean_without"], (-70*1.6-85*(1.2+7.6))/11.6, 1e-9)
	testsim.Near(t, "the prior's share", m["prior_share"], 5.2/15.6, 1e-9)
}

func TestExpectedAnswersAgreeWithTestedOnes(t *testing.T) {
	o := testsim.Build[*orientation](t, &orientationExperiment, model.Values{"test_trials": 200_000})
	for _, steps := range []int{500, 30_000} {
		testsim.Advance(t, o, steps)
		tested, expected := o.Measure(), o.Glance()
		for _, key := range observerKeys {
			share := expected["accuracy_"+key] / 100
			testsim.Near(t, key, tested["accuracy_"+key], 100*share, 400*math.Sqrt(share*(1-share)/200_000))
		}
		sd := 13.5 * 28.5 / math.Hypot(13.5, 28.5)
		testsim.Near(t, "the ideal accuracy", expected["accuracy_map"], 100*(1-2*sd/(360*math.Sqrt(2*math.Pi))), 1e-9)
	}
}

func TestFitRecoversAPsychometricCurve(t *testing.T) {
	for _, curve := range []distuv.Normal{{Mu: 45, Sigma: 12.2}, {Mu: 20, Sigma: 3}, {Mu: 80, Sigma: 90}} {
		var a answers
		for bin := range angleBins {
			a.trials[bin], a.yes[bothObserver][bin] = 10, 10*curve.CDF(binCentre(bin))
		}
		centre, width := a.fit(bothObserver)
		testsim.Near(t, "the centre", centre, curve.Mu, 1e-6)
		testsim.Near(t, "the width", width, curve.Sigma, 1e-6)
		if _, flat := a.fit(sightObserver); !math.IsNaN(flat) {
			t.Errorf("an observer that never says yes has a width of %v", flat)
		}
	}
}

// The batch's step, as the code that learns sums it, against central differences
// of the log likelihood of the batch's targets.
func TestTrainingFollowsTheNumericalGradient(t *testing.T) {
	for _, given := range []model.Values{nil, {"coupling_sd": 10, "coupling_ds": 5, "lambda_train": 3}} {
		o := testsim.Build[*orientation](t, &orientationExperiment, given.Merge(model.Values{"detectors": 12, "p_bimodal": 1}))
		const trials = 5 // less than a batch, so the weights stay as they are
		testsim.Advance(t, o, trials)
		numerical := fd.Gradient(nil, func(w []float64) (sum float64) {
			n, rng := o.network, testsim.Setup(&orientationExperiment, nil).Stream("gratings")
			n.weights = rules.NewClippedWeights(w)
			for range trials {
				g := o.task.Draw(rng)
				v, t := n.probe().cueConductances(g.Visual, g.Tactile)
				targets := [neurons]float64{o.loserTarget, o.winnerTarget}
				if g.Angle >= boundary {
					targets = [neurons]float64{o.winnerTarget, o.loserTarget}
				}
				for neuron, target := range targets {
					p := n.posterior(neuron, &v, &t)
					sum += n.cell.Lambda * distuv.Normal{Mu: p.Mean, Sigma: math.Sqrt(p.Variance)}.LogProb(target)
				}
			}
			return sum
		}, o.weights.W, &fd.Settings{Formula: fd.Central})
		for i, want := range numerical {
			testsim.Near(t, fmt.Sprint(given, ": the gradient of weight ", i), o.gradient[i], want, 1e-5*(1+math.Abs(want)))
		}
	}
}

func TestOneTrainingServesAllThree(t *testing.T) {
	given := model.Values{"trials": 3001}
	if _, err := (model.Run{Experiment: &orientationExperiment, Seed: 1, Params: given}).Measure(context.Background()); err != nil {
		t.Fatal(err)
	}
	for e, knob := range map[*model.Experiment]string{&reversalExperiment: "lambda_e", &suppressionExperiment: "contrast"} {
		given := given.Merge(model.Values{knob: 7})
		player, err := model.NewPlayer(model.Run{Experiment: e, Seed: 1, Params: given})
		if err != nil {
			t.Fatal(err)
		}
		player.SkipOpening()
		own := testsim.Build[model.Sim](t, e, given)
		testsim.Advance(t, own, 3001)
		if player.Step() != 3001 || fmt.Sprint(player.Metrics()) != fmt.Sprint(own.Measure()) {
			t.Errorf("%s is at step %d with %v, and alone it gets %v", e.Name, player.Step(), player.Metrics(), own.Measure())
		}
	}
}

// TestLimitsAreSafe plays random corners of the limits.
func TestLimitsAreSafe(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, e := range Paper.Experiments {
		for range 25 {
			given := model.Values{}
			for _, p := range e.Params {
				ends := testsim.Limits(p)
				given[p.Name] = []float64{ends.Min, ends.Max, p.Default}[rng.IntN(3)]
			}
			given["test_trials"], given["sweeps"] = 1000, 3 // these only cost time
			sim := testsim.Build[model.Sim](t, e, given)
			sim.View()
			testsim.Advance(t, sim, 1100)
			sim.View()
			sim.Measure()
			if shared, ok := sim.(trained); ok && !numeric.Finite(numeric.Sum(shared.shared().weights.W)) {
				t.Errorf("%s at %v has weights that are not finite", e.Name, given)
			}
		}
	}
}
