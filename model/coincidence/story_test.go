package coincidence

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

func TestAnswersFollowTheRun(t *testing.T) {
	small := model.Values{"n_inputs": 10, "test_steps": 1000}
	const wholeMap = 18 // steps, if a pass takes one block to train and one to test
	for _, c := range []struct {
		experiment *model.Experiment
		values     model.Values
		steps      int
		want       string
	}{
		{alignExperiment, model.Values{"dist_scale": 1}, 100000, "At distraction 1, the compartment neuron follows the teacher"},
		{alignExperiment, model.Values{"dist_scale": 10}, 100000, "misses the teacher"},
		{alignExperiment, model.Values{"teacher": 0}, 1, "With the apical input off"},
		{alignExperiment, model.Values{"n_dist": 0}, 1, "Without distractors"},
		{classifyExperiment, model.Values{"dist_scale": 1}, 50000, "Yes:"},
		{classifyExperiment, model.Values{"dist_scale": 10}, 50000, "No:"},
		{surfaceExperiment, nil, 0, "They detect coincidence: the rate is 30% for basal input alone"},
		{surfaceExperiment, model.Values{"alpha": 1}, 0, "do not detect"},
		{alignMapExperiment, model.Values{"train_steps": 1, "test_steps": 100}, 2, "80 of the 720"},
		{alignMapExperiment, model.Values{"train_steps": 1, "test_steps": 100, "n_inputs": 100}, wholeMap, "does not pass 0.5 in 4 of the 4"},
	} {
		sim, _ := start(t, c.experiment, small.Merge(c.values))
		testsim.Advance(t, sim, c.steps)
		if got := sim.(model.Answerer).Answer(sim.Measure()); !strings.Contains(got, c.want) || utf8.RuneCountInString(got) > 145 {
			t.Errorf("%s at %v: got %q, want %q in two lines", c.experiment.Name, c.values, got, c.want)
		}
	}
}

func TestAMapAnswersWithItsLastUnbrokenSuccess(t *testing.T) {
	sim, setup := start(t, classifyMapExperiment, nil)
	m := sim.(*parameterMap)
	m.steps = classifyMapExperiment.Length(setup.Values)
	for variant, successes := range []int{20, 1, 9, 4} {
		for col := range mapCols {
			cell := tally{count: 10, correct: 7}
			if col < successes || col == mapCols-1 {
				cell.correct = 8
			}
			m.results[middleRow*mapCols+col][variant] = cell
		}
	}
	want := "With 50 distractors, accuracy stays above 75% up to s = 10 under Hebb and 4.2 under BCM; in the point neuron, up to 0 and 1.6."
	if got := m.Answer(nil); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheCircuitAdmitsThatATypedRuleSeesTheTeacher(t *testing.T) {
	for term, noError := range map[string]bool{"y*x": true, "(Id - Ip)*x": false} {
		run := model.Run{Experiment: alignExperiment}.WithRule(model.Rule{Terms: model.Terms{"mine": term}})
		panel, _ := testsim.At(t, run, 1).View().Panel(model.CircuitID)
		if text := panel.Circuit.Teacher.Text; strings.Contains(text, "no error") != noError {
			t.Errorf("with the term %s, the teacher is %q", term, text)
		}
	}
}

// The share of variance that comes from the signal is the squared correlation with it.
func TestTheSignalsShareMatchesTheAlignment(t *testing.T) {
	sim, _ := start(t, alignExperiment, model.Values{"n_inputs": 10})
	testsim.Advance(t, sim, 5000)
	a, rho := sim.(*align), sim.Measure()["rho"]
	testsim.Near(t, "share", a.shares(&a.freeze(nil)[compartment]).signal, rho*rho, 0.02)
}
