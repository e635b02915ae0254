package coincidence

import (
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// neuronModels holds the rate functions of the two kinds of neuron.
type neuronModels struct {
	compartment dendrite.CoincidenceDetector
	point       dendrite.SummingPoint
	thresholds
}

// thresholds are those of the compartment neuron.
type thresholds struct{ thetaP0, thetaP1, thetaD float64 }

func newThresholds(v model.Values) thresholds {
	return thresholds{thetaP0: thetaP0Param.Of(v), thetaP1: thetaP1Param.Of(v), thetaD: thetaDParam.Of(v)}
}

// basalThreshold returns the threshold that applies at an apical current.
func (t thresholds) basalThreshold(distal float64) float64 {
	if distal > t.thetaD {
		return t.thetaP1
	}
	return t.thetaP0
}

// region reports whether each current is above its threshold.
func (t thresholds) region(proximal, distal float64) (apical, basal bool) {
	return distal > t.thetaD, proximal > t.basalThreshold(distal)
}

func newNeuronModels(v model.Values) neuronModels {
	t := newThresholds(v)
	return neuronModels{
		thresholds:  t,
		compartment: dendrite.NewCoincidenceDetector(alphaParam.Of(v), t.thetaP0, t.thetaP1, t.thetaD),
		point:       dendrite.SummingPoint{Theta: thetaPointParam.Of(v)},
	}
}

func (m *neuronModels) rate(point bool, proximal, distal float64) float64 {
	if point {
		return m.point.Rate(proximal, distal)
	}
	return m.compartment.Rate(proximal, distal)
}

// settings holds the parameter values that every neuron of a run shares.
type settings struct {
	neuronModels
	step rules.LeakyStep // the weight change

	proximal, distal rules.CurrentHomeostasis // for the basal and the apical current
	pointBCM         rules.CurrentHomeostasis // replaces proximal in the point neuron under BCM
	averageRate      float64                  // μav, for the running means of the inputs and the rate
	plateauThreshold float64                  // BCM's θM when it is fixed

	teacher        bool // the apical current reaches the soma
	fixedThreshold bool // the compartment neuron's θM does not slide
	centreBCM      bool // BCM subtracts each input's running mean
	readRates      bool // the class is named by the larger rate, not the larger basal current
}

func newSettings(v model.Values, t *task) settings {
	homeostasis := rules.CurrentHomeostasis{
		AverageRate: averageRateParam.Of(v), BiasRate: biasRateParam.Of(v), GainRate: gainRateParam.Of(v),
		Mean: targetMeanParam.Of(v), Variance: targetVarianceParam.Of(v), GainFloor: gainFloorParam.Of(v),
	}
	s := settings{
		neuronModels: newNeuronModels(v),
		step:         rules.LeakyStep{Eta: learningRateParam.Of(v), Decay: weightDecayParam.Of(v)},
		proximal:     homeostasis, distal: homeostasis, pointBCM: homeostasis,
		averageRate:      homeostasis.AverageRate,
		plateauThreshold: rules.PlateauThreshold(alphaParam.Of(v)),
		teacher:          teacherParam.Of(v),
		fixedThreshold:   bcmThresholdParam.Of(v) == fixedThreshold,
		centreBCM:        bcmCentreParam.Of(v),
		readRates:        t.outputs == 2 && readoutParam.Of(v) == rateReadout,
	}
	// Only the basal gain has a floor.
	s.distal.GainFloor = math.Inf(-1)
	if !pointBCMGainParam.Of(v) {
		s.pointBCM.GainRate = 0
	}
	return s
}

// withoutAveraging returns the settings of the very first step, in which the
// authors' code leaves the running means alone.
func (s *settings) withoutAveraging() settings {
	first := *s
	first.averageRate = 0
	first.proximal.AverageRate = 0
	first.distal.AverageRate = 0
	first.pointBCM.AverageRate = 0
	return first
}
