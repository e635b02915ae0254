package network

import (
	"context"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

func finish(t testing.TB, e *model.Experiment, given model.Values) model.Metrics {
	t.Helper()
	run := model.Run{Experiment: e, Seed: 1, Params: given}
	return testsim.At(t, run, run.Steps()).Metrics()
}

func TestTunedLearningFollowsThePlainEquations(t *testing.T) {
	for rule, name := range ruleNames {
		given := model.Values{
			"basal_rule": float64(rule), "basal_epochs": 2, "basal_samples": 100, "classes": 7, "samples_per_class": 50,
			"branches": 3, "init_mean": 0.5, "kappa": 0.1, "theta_init": 7,
		}
		c, p := testsim.Build[*cdfa](t, cdfaExperiment, given), newPlain(testsim.Build[*cdfa](t, cdfaExperiment, given))
		spikes := 0
		for range c.basalSteps + 12 {
			testsim.Advance(t, c, 1)
			p.step()
			spikes += len(c.tufts.spikes)
		}
		got, gap := newPlain(c), math.Abs(c.readout.Theta-p.readout.Theta)
		for j := range p.v {
			for i := range p.v[j] {
				gap = max(gap, math.Abs(got.v[j][i]-p.v[j][i]))
			}
		}
		for k := range p.w {
			for i := range p.w[k] {
				gap = max(gap, math.Abs(got.w[k][i]-p.w[k][i]))
			}
		}
		if !(gap < 1e-10) || spikes < 100 {
			t.Errorf("%s: weights differ by up to %g, after %d spikes", name, gap, spikes)
		}
	}
}

func TestBatchOfAWinAndALoss(t *testing.T) {
	c := testsim.Build[*cdfa](t, cdfaExperiment, model.Values{"branches": 1, "learning_rate": 0.06})
	tufts := &c.tufts
	clear(tufts.w)
	for i := range 9 {
		tufts.row(tufts.w, i)[0] = 0.7 / 9
	}
	for len(tufts.spikes) == 0 { // until neuron 0 spikes on its win
		tufts.begin(2)
		tufts.present(1<<9-1, []winnerSet{{0, 1, 2, 3, 4, 5}, {1, 2, 3, 4, 5, 6}}, make([]int, 2))
	}
	tufts.finish()
	for i := range apicalInputs {
		want := 0.0
		if i < 9 {
			want = 0.079167
		}
		if got := tufts.row(tufts.w, i)[0]; math.Abs(got-want) > 1e-6 {
			t.Errorf("weight %d is %v, want %v", i, got, want)
		}
	}
}

func TestOnlyWinnersCountInTheTest(t *testing.T) {
	c := testsim.Build[*cdfa](t, cdfaExperiment, model.Values{"basal_rule": float64(adhoc), "classes": 2})
	c.samples, c.train = []datasets.CDFASample{{Object: datasets.CDFAObject{0, 10, 20, 30, 40, 50}, Member: true}}, 0
	excitation := c.responsesTo(c.search.contexts).excitationBy(0)
	clear(excitation)
	excitation[0], excitation[10], excitation[1] = 0.9, 0.9, 1 // R = 6.9, as neuron 1 loses
	for theta, want := range map[float64]float64{6.75: 0, 6.89: 0, 6.91: 100} {
		if c.readout.Theta = theta; c.errorPercent() != want {
			t.Errorf("θ = %v: the error is %v, want %v", theta, c.errorPercent(), want)
		}
	}
}

func TestThresholdByHandRejectsTwoOfThree(t *testing.T) {
	given := model.Values{"basal_rule": float64(adhoc), "classes": 25}
	learnt, byHand := finish(t, cdfaExperiment, given), finish(t, cdfaExperiment, given.Merge(model.Values{"hand_threshold": 2.1}))
	if learnt["error_percent"] < 0.2 || byHand["error_percent"] != 0 || learnt["theta_ca"] != byHand["theta_ca"] {
		t.Errorf("learnt: %v; by hand: %v", learnt, byHand)
	}
}

func TestForgettingBeginsWhenBranchesRunOut(t *testing.T) {
	run := model.Run{Experiment: continualExperiment, Seed: 1, Params: model.Values{"basal_rule": float64(adhoc), "branches": 2}}
	player := testsim.At(t, run, run.Steps())
	m := player.Metrics()
	if answer := player.Answer(m); !strings.HasPrefix(answer, "The old tasks suffered.") {
		t.Errorf("with 2 branches the answer is %q", answer)
	}
	if !(m["old_forgetting"] > 0.7 && m["free_percent"] < 75) {
		t.Errorf("with 2 branches: %v", m)
	}
}

func TestAnswersAreTrueOfTheirRun(t *testing.T) {
	small := model.Values{"basal_rule": float64(adhoc), "classes": 25, "new_tasks": 2}
	for _, c := range []struct {
		experiment *model.Experiment
		given      model.Values
		want       string
	}{
		{cdfaExperiment, nil, "Yes."},
		{cdfaExperiment, model.Values{"epochs": 1, "learning_rate": 0}, "Not in this run."},
		{cdfaExperiment, model.Values{"steps": 0}, "The tufts have not begun."},
		{continualExperiment, nil, "Yes."},
		{continualExperiment, model.Values{"task_epochs": 1}, "The new tasks were not learnt."},
		{continualExperiment, model.Values{"epochs": 1, "learning_rate": 0}, "The old tasks were never learnt."},
	} {
		given := small.Merge(c.given)
		if c.experiment == cdfaExperiment {
			delete(given, "new_tasks")
		}
		run := model.Run{Experiment: c.experiment, Seed: 1, Params: given}
		player := testsim.At(t, run, run.Steps())
		if got := player.Answer(player.Metrics()); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s with %v answers %q", run.Experiment.Name, c.given, got)
		}
	}
}

func TestTheExampleIsAnsweredAsInTheTest(t *testing.T) {
	c := testsim.Build[*cdfa](t, cdfaExperiment, model.Values{"basal_rule": float64(adhoc), "classes": 25})
	testsim.Advance(t, c, c.length)
	var spikes [2]float64 // of the last outsider and the last member of the first class
	c.test(c.basal, c.search.contexts, func(class int, member bool, calcium float64) {
		if class == 0 {
			spikes[int(numeric.Indicator(member))] = calcium
		}
	})
	for n, want := range spikes {
		if e := c.ask(c.basal, c.search.contexts, 0, n == 1); e.calcium != want || e.saysYes() != (n == 1) {
			t.Errorf("%+v sets off %v spikes, and in the test %v", e.sample, e.calcium, want)
		}
	}
}

func TestContinualStagesGetTheirEpochsAndThetaFreezes(t *testing.T) {
	c := testsim.Build[*continual](t, continualExperiment, model.Values{"basal_rule": float64(adhoc), "classes": 4, "epochs": 2, "task_epochs": 7})
	testsim.Advance(t, c, c.stages[0].steps)
	theta := c.readout.Theta
	testsim.Advance(t, c, c.length-c.step)
	if theta == 20 || c.readout.Theta != theta {
		t.Errorf("θ went from 20 to %v, and then to %v", theta, c.readout.Theta)
	}
	for n, st := range c.stages {
		if want := []int{2, 7}[min(n, 1)]; st.batcher.epoch != want || st.batcher.used != 0 {
			t.Errorf("stage %d had %d epochs and %d samples, want %d epochs", n, st.batcher.epoch, st.batcher.used, want)
		}
	}
}

func TestTermsAddUpInStepsOfSeveralBatchesOrNone(t *testing.T) {
	run := model.Run{Experiment: continualExperiment, Seed: 1, Params: model.Values{
		"basal_rule": float64(adhoc), "classes": 2, "epochs": 1, "task_epochs": 2, "batch_size": 16, "init_mean": 0.6,
	}}
	player, sentences := testsim.At(t, run, 0), ""
	for step := range run.Steps() + 5 {
		player.Watch(new(player.Notable()))
		if err := player.Seek(context.Background(), step+1); err != nil {
			t.Fatal(err)
		}
		u, sum := player.Update(), 0.0
		for _, term := range u.Terms {
			sum += term.Value
			sentences += term.Numbers
		}
		if sentences += u.Sentence; math.Abs(sum-(u.After-u.Before)) > 1e-14 {
			t.Fatalf("step %d: %+v", step+1, u)
		}
	}
	if !strings.Contains(sentences, "summed over") || !strings.Contains(sentences, "No batch") {
		t.Error("the run had no step of two batches, or none without one")
	}
}

func TestApicalKnobsLeaveTheBasalStageAlone(t *testing.T) {
	basal := model.Values{"basal_epochs": 2}
	first := model.Run{Experiment: cdfaExperiment, Seed: 1, Params: basal}
	steps := chosenBasalSteps(first.Start())
	testsim.At(t, first, steps)

	given := basal.Merge(model.Values{"branches": 3, "classes": 12})
	adopted := testsim.At(t, model.Run{Experiment: continualExperiment, Seed: 1, Params: given}, 0)
	if adopted.SkipOpening(); adopted.Step() != steps {
		t.Fatal("the basal stage was not shared")
	}
	trained := testsim.Build[*continual](t, continualExperiment, given)
	testsim.Advance(t, trained, steps)
	if shown, _ := adopted.View().Panel("detectors"); !reflect.DeepEqual(shown, detectorPanel(trained.basal)) {
		t.Error("the adopted layer is not the one that training gives")
	}
}

func TestCapacityPointsAreRunsOfCDFA(t *testing.T) {
	given := model.Values{"basal_epochs": 3, "branches": 2, "samples_per_class": 20, "epochs": 2, "init_mean": 0.5, "theta_init": 7}
	points := finish(t, capacityExperiment, given)
	for rule, n := range map[basalRuleKind]int{adhoc: 300, krotov: 25, krotovPlus: 100} {
		alone := finish(t, cdfaExperiment, given.Merge(model.Values{"basal_rule": float64(rule), "classes": float64(n)}))
		if points[errorName(rule, n)] != alone["epoch_error"] || points[tunedName(rule, n)] != alone["tuned_branches"] {
			t.Errorf("%s, %d classes: %v among %v", ruleNames[rule], n, alone, points)
		}
	}
}

func TestImpossibleSettingsAreRefused(t *testing.T) {
	for want, run := range map[string]model.Run{
		"401 classes are too many": {Experiment: cdfaExperiment, Params: model.Values{"classes": 401}},
		"403 classes are too many": {Experiment: continualExperiment, Params: model.Values{"classes": 395}},
		"do not fill":              {Experiment: capacityExperiment, Params: model.Values{"basal_samples": 3}},
	} {
		if err := run.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestEveryLimitRunsOrIsRefused(t *testing.T) {
	small := model.Values{"classes": 2, "samples_per_class": 5, "basal_epochs": 1, "basal_samples": 16, "branches": 1, "epochs": 1}
	for _, e := range []*model.Experiment{cdfaExperiment, continualExperiment} {
		for _, p := range slices.DeleteFunc(slices.Clone(e.Params), func(p model.Param) bool { return p.Kind == model.Choice }) {
			for _, value := range []float64{p.Limits.Min, p.Limits.Max} {
				run := model.Run{Experiment: e, Seed: 1, Params: small.Merge(model.Values{p.Name: value})}
				if run.Validate() != nil {
					continue
				}
				player := testsim.At(t, run, min(run.Steps()+2, 120))
				if player.View(); math.IsNaN(player.Metrics()["error_percent"] + player.Metrics()["theta_ca"]) {
					t.Errorf("%s with %s = %v: %v", e.Name, p.Name, value, player.Metrics())
				}
			}
		}
	}
}

func TestEpochErrorIsTheMeanOfTheEpochsTests(t *testing.T) {
	c := testsim.Build[*cdfa](t, cdfaExperiment, model.Values{"basal_rule": float64(adhoc), "classes": 25})
	const epoch = 79 // batches
	if testsim.Advance(t, c, epoch-1); !math.IsNaN(c.epochError) {
		t.Errorf("the first epoch has not ended, yet its error is %v", c.epochError)
	}
	testsim.Advance(t, c, epoch+1)
	if want := c.errors.MeanAfter(0, epoch); math.Abs(c.epochError-want) > 1e-12 || want == c.errorPercent() {
		t.Errorf("the second epoch's error is %v, want %v; the last test gave %v", c.epochError, want, c.errorPercent())
	}
}
