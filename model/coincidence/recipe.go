package coincidence

import (
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// cells are the two neuron models.
type cells struct {
	compartment dendrite.CoincidenceDetector
	point       dendrite.SummingPoint
}

func newCells(v model.Values) cells {
	return cells{
		dendrite.NewCoincidenceDetector(v.Float("alpha"), v.Float("theta_p0"), v.Float("theta_p1"), v.Float("theta_d")),
		dendrite.SummingPoint{Theta: v.Float("theta_point")},
	}
}

func (c *cells) rate(point bool, proximal, distal float64) float64 {
	if point {
		return c.point.Rate(proximal, distal)
	}
	return c.compartment.Rate(proximal, distal)
}

// recipe holds the constants that every neuron of a run shares.
type recipe struct {
	cells
	step                       rules.LeakyStep
	proximal, distal, pointBCM rules.CurrentHomeostasis
	averageRate                float64
	plateauThreshold           float64

	teacher, fixedThreshold, centreBCM, readRates bool
}

func newRecipe(v model.Values, t *task) recipe {
	homeostasis := rules.CurrentHomeostasis{
		AverageRate: v.Float("mu_avg"), BiasRate: v.Float("mu_bias"), GainRate: v.Float("mu_gain"),
		Mean: v.Float("target_mean"), Variance: v.Float("target_var"), GainFloor: v.Float("gain_floor"),
	}
	r := recipe{
		cells:    newCells(v),
		step:     rules.LeakyStep{Eta: v.Float("learning_rate"), Decay: v.Float("weight_decay")},
		proximal: homeostasis, distal: homeostasis, pointBCM: homeostasis,
		averageRate:      homeostasis.AverageRate,
		plateauThreshold: rules.PlateauThreshold(v.Float("alpha")),
		teacher:          v.Bool("teacher"),
		fixedThreshold:   v.Int("bcm_threshold") == fixedThreshold,
		centreBCM:        v.Bool("bcm_centre_input"),
		readRates:        t.sides == 2 && v.Int("readout") == rateReadout,
	}
	r.distal.GainFloor = math.Inf(-1)
	if !v.Bool("point_bcm_gain") {
		r.pointBCM.GainRate = 0
	}
	return r
}

// withoutAveraging returns the recipe of the very first step, in which the
// authors' code leaves the running means alone.
func (r *recipe) withoutAveraging() recipe {
	first := *r
	first.averageRate, first.proximal.AverageRate, first.distal.AverageRate, first.pointBCM.AverageRate = 0, 0, 0, 0
	return first
}
