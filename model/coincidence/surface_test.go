package coincidence

import (
	"math/rand/v2"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

func TestObjectiveValues(t *testing.T) {
	defaults := surfaceExperiment.Params.Resolve(nil)
	for _, c := range [][3]float64{{1, 1, 0.35}, {1, -1, -0.56}, {-2, 1, -0.35}, {-1, -1, 0}} {
		testsim.Near(t, "L", newObjective(codeForm, defaults).at(c[0], c[1]), c[2], 1e-12)
	}
	for form, want := range [][2]float64{codeForm: {-0.0551, 0.0698}, printedForm: {0.3305, 0.4896}, derivedForm: {-0.0097, 0.0698}} {
		independent, equal := newObjective(objectiveForm(form), defaults).means(0.5)
		testsim.Near(t, formNames[form]+", independent", independent, want[0], 1e-4)
		testsim.Near(t, formNames[form]+", equal", equal, want[1], 1e-4)
	}
}

func TestObjectiveMeansMatchSampling(t *testing.T) {
	const draws, sd = 400000, 0.8
	rng := rand.New(rand.NewPCG(1, 2))
	for _, values := range []model.Values{
		{"alpha": 0.5, "theta_p0": -0.6, "theta_p1": -0.2, "theta_d": 0.4},
		{"alpha": 0.1, "theta_p0": 0.3, "theta_p1": 0.5, "theta_d": -0.3},
	} {
		o := newObjective(codeForm, values)
		var apart, together float64
		for range draws {
			proximal, distal := sd*rng.NormFloat64(), sd*rng.NormFloat64()
			apart += o.at(proximal, distal) / draws
			together += o.at(proximal, proximal) / draws
		}
		independent, equal := o.means(sd)
		testsim.Near(t, "independent", independent, apart, 0.003)
		testsim.Near(t, "equal", equal, together, 0.003)
	}
}

func TestProbeVisitsEveryPlateau(t *testing.T) {
	sim, setup := start(t, surfaceExperiment, nil)
	for _, want := range []float64{0, 0.3, 1, 0.88, 0.05, 0} {
		testsim.Near(t, sim.View().Stage, sim.Measure()["rate"], want, 0.01)
		testsim.Advance(t, sim, legSteps)
	}
	sim.Tune(setup.Values.Merge(model.Values{"tour": 0, "probe_ip": -0.5, "probe_id": 1}))
	testsim.Near(t, "placed by hand", sim.Measure()["rate"], 0.865598079, 1e-9)
}
