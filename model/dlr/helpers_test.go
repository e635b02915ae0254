package dlr

import (
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

// played builds an experiment and takes steps, in strides if it can.
func played[S model.Sim](t testing.TB, e *model.Experiment, set model.Values, steps int) S {
	t.Helper()
	sim := testsim.Build[S](t, e, set)
	advance(t, sim, steps)
	return sim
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
