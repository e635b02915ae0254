package cal

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/testsim"
)

var (
	singleNeuronExperiments = []*model.Experiment{patternsExperiment, backpropExperiment, capacityExperiment, sparseExperiment, versusExperiment}
	allExperiments          = append([]*model.Experiment{ruleExperiment, populationExperiment}, singleNeuronExperiments...)
)

func TestReplayLearnsNothingAndThenLearningResumes(t *testing.T) {
	run := model.Run{Experiment: patternsExperiment, Seed: 1}
	learnt := testsim.At(t, run, 400).Metrics()["recall"]
	for _, c := range []struct {
		step  int
		stage string
		same  bool
	}{
		{80, "has won context 1.", false},
		{81, "No branch has won context 2 yet.", false},
		{401, "Learning is off while context 1", true},
		{450, "Learning is off while context 5", true},
		{451, "has won context 1.", false},
	} {
		player := testsim.At(t, run, c.step)
		if stage, recall := player.View().Stage, player.Metrics()["recall"]; !strings.Contains(stage, c.stage) || (recall == learnt) != c.same {
			t.Errorf("step %d: %q with recall %v, after %v at step 400", c.step, stage, recall, learnt)
		}
	}
}

func TestTuningRowsAreInOrderOfRecruitment(t *testing.T) {
	grid := testsim.At(t, model.Run{Experiment: patternsExperiment, Seed: 1}, 400).View().Panels[1].Grids[0]
	for i, p := range grid.Values {
		if onDiagonal := i/grid.Cols == i%grid.Cols; onDiagonal != (p > tuft.Likely) {
			t.Fatalf("the tuning is not a diagonal: %.2f", grid.Values)
		}
	}
}

func TestHandMadePresentationsLearnEvenInAReplay(t *testing.T) {
	for backprop, sign := range map[float64]float64{1: 1, 0: -1} {
		run := model.Run{Experiment: patternsExperiment, Seed: 1, Params: model.Values{"steps_per_pattern": 1}}
		before := testsim.At(t, run, 5).View().Panels[1].Grids[0]
		stimulus := &model.Stimulus{Controls: model.Values{"pattern": 3, "backprop": backprop}}
		player := testsim.At(t, run.WithChange(model.Change{Step: 5, Present: stimulus}), 6)
		if change := player.View().Panels[1].Grids[0].Values[2] - before.Values[2]; sign*change <= 0 {
			t.Errorf("backprop %g changed the answer to pattern 3 by %g: %s", backprop, change, player.Response())
		}
	}
}

func TestScaleFollowsActiveInputs(t *testing.T) {
	for _, c := range []struct {
		given           model.Values
		wMax, lambdaReg float64
	}{
		{nil, 0.25, 4},
		{model.Values{"active_inputs": 20, "connectivity": 0.5}, 0.1, 10},
		{model.Values{"w_max": 0.5}, 0.5, 2},
		{model.Values{"active_inputs": 8, "lambda_reg": 1}, 0.125, 1},
	} {
		if v := (model.Run{Experiment: patternsExperiment, Params: c.given}).Start(); v["w_max"] != c.wMax || v["lambda_reg"] != c.lambdaReg {
			t.Errorf("%v gives w_max %g and lambda_reg %g", c.given, v["w_max"], v["lambda_reg"])
		}
	}
}

// small keeps an experiment's character at a size that is quick to run.
func small(e *model.Experiment) model.Run {
	values := model.Values{}
	for name, value := range (model.Values{
		"inputs": 24, "active_inputs": 8, "patterns": 4, "branches": 4, "neurons": 6,
		"steps_per_pattern": 20, "connectivity": 0.9, "max_overlap": 0.4, "backprop_prob": 0.9,
	}) {
		if _, err := e.Params.Find(name); err == nil {
			values[name] = value
		}
	}
	return model.Run{Experiment: e, Seed: 1, Params: values}
}

func TestEveryKnobChangesTheRun(t *testing.T) {
	const steps = 120
	outcome := func(run model.Run) string { return fmt.Sprint(testsim.At(t, run, steps).View()) }
	for _, e := range allExperiments {
		run := small(e)
		usual, values := outcome(run), run.Start()
		for _, p := range e.Params {
			value := p.AtShare(p.Share(values[p.Name]) + 0.2)
			if p.Kind == model.Integer || p.Kind == model.Switch {
				value = p.Nudge(values[p.Name], 1)
			} else if value == values[p.Name] {
				value = p.AtShare(0.8)
			}
			turned := run.WithChange(model.Change{Step: 10, Set: model.Values{p.Name: value}})
			if p.Restarts {
				turned = run.With(model.Values{p.Name: value})
			}
			if outcome(turned) == usual {
				t.Errorf("%s: %s = %g changes nothing", e.Name, p.Name, value)
			}
		}
	}
}

func TestLimitsAreRefusedOrRun(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, e := range allExperiments {
		for range 25 {
			run := small(e)
			for _, p := range e.Params {
				// The sizes go only to their lower limits, which keeps this quick.
				if end := rng.IntN(8); p.Kind == model.Real && end == 0 {
					run = run.With(model.Values{p.Name: p.Limits.Max})
				} else if end == 1 {
					run = run.With(model.Values{p.Name: p.Limits.Min})
				}
			}
			player, err := model.NewPlayer(run)
			if err != nil {
				continue
			}
			player.Watch(new(player.Notable()))
			if err := player.Seek(t.Context(), 30); err != nil {
				t.Fatal(err)
			}
			player.View()
			player.Metrics()
			if w := player.Update().After; math.IsNaN(w) || math.IsInf(w, 0) {
				t.Errorf("%s at %v: a weight is %g", e.Name, run.Params, w)
			}
		}
	}
}

func TestImpossibleSettingsAreRefused(t *testing.T) {
	for _, c := range []struct {
		e      *model.Experiment
		values model.Values
		want   string
	}{
		{patternsExperiment, model.Values{"patterns": 10}, "10 patterns cannot fit in 12 inputs"},
		{patternsExperiment, model.Values{"active_inputs": 13}, "more than the 12 inputs"},
		{patternsExperiment, model.Values{"n_ca": 6}, "than 5 branches"},
		{sparseExperiment, model.Values{"branches": 256, "inputs": 10_000, "active_inputs": 5000}, "too many to test"},
		{populationExperiment, model.Values{"strong_neurons": 61}, "more than the 60 neurons"},
		{ruleExperiment, model.Values{"start_2": 0.3}, "above the largest weight"},
	} {
		if _, err := model.NewPlayer(model.Run{Experiment: c.e, Params: c.values}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s at %v: got %v, want %q", c.e.Name, c.values, err, c.want)
		}
	}
}

func TestTwinsAreTheNeuronAtOtherKappas(t *testing.T) {
	curves := func(kappa float64) []model.Series {
		panel, _ := testsim.At(t, small(backpropExperiment).With(model.Values{"kappa": kappa}), 300).View().Panel("excitation")
		return panel.Series
	}
	twins := curves(0.3)
	for i, kappa := range comparedKappas {
		if own := curves(kappa)[1]; fmt.Sprint(own.Y) != fmt.Sprint(twins[2*i].Y) {
			t.Errorf("at κ = %g the neuron gives %v, and the twin %v", kappa, own.Y, twins[2*i].Y)
		}
	}
}

func TestNoMatchIsWonWithoutTheCalciumBoost(t *testing.T) {
	if m := testsim.At(t, small(populationExperiment).With(model.Values{"alpha": 0}), 300).Metrics(); m["matches_won"] != 0 {
		t.Errorf("ties count as wins: %v", m)
	}
}

const fourPatterns = `a,b,c,d,e,f,g,h,i,backprop
1,1,1,0,0,0,0,0,0,1
0,0,0,1,1,1,0,0,0,0
0,0,0,0,0,0,1,1,1,1
1,0,0,1,0,0,0,0,0,0
`

func TestOwnPatterns(t *testing.T) {
	data := &model.Data{Path: "mine.csv", Content: []byte(fourPatterns)}
	for _, e := range singleNeuronExperiments {
		run := model.Run{Experiment: e, Seed: 1, Data: data}
		if v := run.Start(); v["patterns"] != 4 || v["inputs"] != 9 || v["active_inputs"] != 3 || v["w_max"] != 1.0/3 {
			t.Errorf("%s starts from %v", e.Name, v)
		}
		player := testsim.At(t, run, run.Steps())
		player.View()
		m := player.Metrics()
		for name, want := range (model.Metrics{"recall": 1, "associated": 2, "paired": 1, "unpaired": 0, "cal_paired": 1, "cal_unpaired": 0}) {
			if got, ok := m[name]; ok && !(math.Abs(got-want) < 0.2) {
				t.Errorf("%s: %s = %g, want about %g", e.Name, name, got, want)
			}
		}
		if name := player.Layers()[0].Dims[1].Label(2); name != "c" {
			t.Errorf("%s calls the third input %q", e.Name, name)
		}
	}
	broken := &model.Data{Path: "mine.csv", Content: []byte(strings.Replace(fourPatterns, "0,0,0,1", "0,7,0,1", 1))}
	if err := (model.Run{Experiment: patternsExperiment, Data: broken}).Validate(); err == nil || !strings.HasPrefix(err.Error(), "mine.csv: line 2, column 8") {
		t.Errorf("a bad cell gives %v", err)
	}
}

func TestALongerTableGetsMoreBranches(t *testing.T) {
	data := &model.Data{Content: []byte(strings.Repeat("1,0,1\n0,1,1\n", 5))}
	run := model.Run{Experiment: patternsExperiment, Data: data}
	if v := run.Start(); v["branches"] != 12 || run.Steps() != 800 {
		t.Errorf("ten rows give %g branches and %d steps, want 12 and 800", v["branches"], run.Steps())
	}
	if err := run.With(model.Values{"branches": 3}).Validate(); err != nil {
		t.Errorf("the branches cannot be chosen: %v", err)
	}
}

func TestTheEquationsFailAsPrinted(t *testing.T) {
	mean := func(e *model.Experiment, values model.Values, metric string, seeds int) (mean float64) {
		for seed := range seeds {
			run := model.Run{Experiment: e, Seed: uint64(seed + 1), Params: values}
			mean += testsim.At(t, run, run.Steps()).Metrics()[metric] / float64(seeds)
		}
		return mean
	}
	slope, gate := model.Values{"printed_slope": 1}, model.Values{"printed_gate": 1}
	for name, c := range map[string]struct{ got, low, high float64 }{
		"slope, perfect runs":        {mean(patternsExperiment, slope, "perfect", 100), 0.7, 0.95},
		"slope, novel response":      {mean(patternsExperiment, slope, "novel_response", 100), 0.32, 0.4},
		"slope, associated patterns": {mean(backpropExperiment, slope.Merge(model.Values{"compare": 0}), "associated", 3), 1, 5},
		"gate, perfect runs":         {mean(patternsExperiment, gate, "perfect", 100), 0, 0.05},
	} {
		if t.Log(name, c.got); c.got < c.low || c.got > c.high {
			t.Errorf("printed %s: %g, want %g to %g", name, c.got, c.low, c.high)
		}
	}
}
