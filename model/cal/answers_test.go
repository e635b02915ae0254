package cal

import (
	"math"
	"strings"
	"testing"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

func TestAnswersAreTrueOfTheRun(t *testing.T) {
	quick := func(e *model.Experiment, values model.Values) model.Run { return small(e).With(values) }
	for _, c := range []struct {
		run  model.Run
		want string
	}{
		{model.Run{Experiment: cellExperiment}, "0% of the time; clustered on one branch, 100%"},
		{model.Run{Experiment: cellExperiment, Params: model.Values{"active_inputs": 2}}, "clustered on one branch, 0%"},
		{quick(ruleExperiment, model.Values{"steps": 200}), "branch 1 has won"},
		{quick(ruleExperiment, model.Values{"steps": 200, "start_1": 0.02}), "branch 2 has won"},
		{quick(ruleExperiment, model.Values{"steps": 200, "lambda": 1.5, "start_1": 0.02, "start_2": 0.02}), "stalls on its way up"},
		{quick(ruleExperiment, model.Values{"steps": 200, "backprop_prob": 0}), "neither branch has won"},
		{quick(backpropExperiment, nil), "2 of 4 contexts: exactly those that come with the soma's spike at least 67%"},
		{quick(backpropExperiment, model.Values{"backprop_high": 0.1}), "No context was learnt"},
		{quick(backpropExperiment, model.Values{"backprop_low": 1, "branches": 8}), "Every context was learnt"},
		{quick(capacityExperiment, model.Values{"branches": 2}), "2 of 4 contexts, with 2 branches"},
		{quick(sparseExperiment, model.Values{"learning_rate": 0}), "took 0.0 branches"},
		{quick(sparseExperiment, model.Values{"patterns": 1}), "of the time."},
		{quick(populationExperiment, nil), "in 4 of 4 contexts"},
		{quick(populationExperiment, model.Values{"alpha": 0}), "in 0 of 4 contexts"},
		{quick(populationExperiment, model.Values{"patterns": 1}), "no mismatch"},
		{quick(versusExperiment, model.Values{"learning_rate": 0, "init_mean": 0.1}), "recall the true contexts 0%"},
	} {
		player := testsim.At(t, c.run, c.run.Steps())
		if answer := player.Answer(player.Metrics()); !strings.Contains(answer, c.want) || len([]rune(answer)) > 145 {
			t.Errorf("%s at %v: got %q, want %q in two lines", c.run.Experiment.Name, c.run.Params, answer, c.want)
		}
	}
}

func TestSimilarityIsTheCosineOfTheContexts(t *testing.T) {
	table := &model.Data{Path: "mine.csv", Content: []byte(fourPatterns)}
	for _, data := range []*model.Data{nil, table} {
		view := testsim.At(t, model.Run{Experiment: patternsExperiment, Seed: 1, Data: data}, 0).View()
		contexts, _ := view.Panel("contexts")
		alike, _ := view.Panel("similarity")
		x, cosines := contexts.Grids[0], alike.Grids[0]
		dot := func(a, b int) (sum float64) {
			for j := range x.Cols {
				sum += x.Values[a*x.Cols+j] * x.Values[b*x.Cols+j]
			}
			return sum
		}
		for i, got := range cosines.Values {
			a, b := i/cosines.Cols, i%cosines.Cols
			if want := dot(a, b) / math.Sqrt(dot(a, a)*dot(b, b)); got != want {
				t.Errorf("contexts %d and %d are %g alike, want %g", a+1, b+1, got, want)
			}
		}
	}
}

func TestSingleRatesAddUpToTheTotalOutput(t *testing.T) {
	view := testsim.At(t, small(populationExperiment), 300).View()
	rates, _ := view.Panel("rates")
	totals, _ := view.Panel("output")
	for context, grid := range rates.Grids {
		for drive := range grid.Rows {
			got, want := numeric.Sum(grid.Values[drive*grid.Cols:][:grid.Cols]), totals.Grids[0].Values[context*totals.Grids[0].Cols+drive]
			if math.Abs(got-want) > 1e-12 {
				t.Errorf("context %d with drive %d: the rates add up to %g, and the total is %g", context+1, drive+1, got, want)
			}
		}
	}
}
