package cal

import (
	"math"
	"testing"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

func TestTheCellAnswersAKnobAtOnce(t *testing.T) {
	for _, c := range []struct {
		set                 model.Values
		nmda, soma, calcium float64
	}{
		{model.Values{"clustered": 2}, 0.002, 0, 0},
		{model.Values{"clustered": 6}, 1, 0, 0},
		{model.Values{"basal": 0.5}, 0.002, 1, 0.002},
		{model.Values{"clustered": 4, "basal": 0.5}, 0.340, 1, 0.340},
		{model.Values{"clustered": 6, "basal": 0.5, "n_ca": 2}, 1, 1, 0},
		{model.Values{"clustered": 6, "active_inputs": 4}, 0.340, 0, 0},
		{model.Values{"clustered": 0, "active_inputs": 16, "basal": 1, "n_ca": 3}, 1, 1, 0.340},
	} {
		run := model.Run{Experiment: cellExperiment, Seed: 1}.WithChange(model.Change{Step: 10, Set: c.set})
		m := testsim.At(t, run, 10).Metrics()
		if math.Abs(m["nmda_chance"]-c.nmda) > 1e-3 || m["soma_fires"] != c.soma || math.Abs(m["calcium_chance"]-c.calcium) > 1e-3 {
			t.Errorf("%v gives %v", c.set, m)
		}
	}
}

func TestTheCellSpikesAsOftenAsItsChancesSay(t *testing.T) {
	run := model.Run{Experiment: cellExperiment, Seed: 1, Params: model.Values{"clustered": 4, "active_inputs": 12, "basal": 0.7, "n_ca": 2}}
	player := testsim.At(t, run, 4096)
	events, _ := player.View().Panel("events")
	if got, want := numeric.Mean(events.Series[cellBranches+1].Y), player.Metrics()["calcium_chance"]; math.Abs(got-want) > 0.02 {
		t.Errorf("Ca²⁺ spikes came in %.3f of the steps, and their chance is %.3f", got, want)
	}
}
