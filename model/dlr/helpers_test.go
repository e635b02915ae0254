package dlr

import (
	"testing"

	"github.com/apical/apical/model"
)

func setupOf(e *model.Experiment, set model.Values) model.Setup {
	return model.Setup{Seed: 1, Values: e.Params.Resolve(set)}
}

// played builds an experiment and takes steps, in strides if it can.
func played[S model.Sim](t testing.TB, e *model.Experiment, set model.Values, steps int) S {
	t.Helper()
	setup := setupOf(e, set)
	sim, err := e.New(setup)
	if err != nil {
		t.Fatal(err)
	}
	sim.Tune(setup.Values)
	advance(t, sim, steps)
	return sim.(S)
}

func advance(t testing.TB, sim model.Sim, steps int) {
	t.Helper()
	for steps > 0 {
		taken, err := 1, error(nil)
		if strider, ok := sim.(model.Strider); ok {
			taken, err = strider.Stride(steps)
		} else {
			err = sim.Step()
		}
		if err != nil {
			t.Fatal(err)
		}
		steps -= taken
	}
}
