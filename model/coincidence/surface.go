package coincidence

import (
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// surface shows Figs 1 and 6: the rate of each kind of neuron, and the objective of
// the BCM rule, for every pair of basal and apical currents.
//
// One step moves a probe, a point in that plane, along a fixed tour and records both
// rates there. Nothing learns, so no rule is applied.
type surface struct {
	neuronModels
	objectives [formCount]objective
	form       objectiveForm // the form that is drawn and measured
	sd         float64       // of the currents over which the objective is averaged
	touring    bool
	placed     [2]float64 // the probe's Ip and Id while it is not touring

	steps   int
	history model.History // the rate at the probe, with a channel for each kind of neuron
}

// Each leg of the tour starts with a rest at one stop, and then moves to the next.
const (
	restSteps = 30
	legSteps  = 100 // the rest included
)

// tour lists the probe's stops, as (Ip, Id).
var tour = [][2]float64{{-1.5, -1.5}, {1.5, -1.5}, {1.5, 1.5}, {-0.5, 1.5}, {-1.75, 1.5}}

var tourSteps = len(tour) * legSteps

var (
	tourParam = declare.Switch{
		Name: "tour", Label: "tour", Default: declare.On, Origin: model.Ours,
		Help: "Whether the probe tours the plateaus. Switch it off to place the probe by hand.",
	}
	objectiveParam = declare.Choice[objectiveForm]{
		Name: "objective", Symbol: "L", Label: "objective", Choices: formNames, ChoiceLabels: formLabels, Origin: model.FromCode,
		Help: "The form of L: the authors' code's, which gives the paper's numbers; the printed Eq 22; or what follows from the rule.",
	}
	currentSDParam = declare.Real{
		Name: "current_sd", Label: "current spread", Default: 0.5, Slider: declare.Span(0.1, 2), Limits: declare.Span(0.001, 100), Origin: model.FromPaper,
		Help: "The standard deviation of the Gaussian currents over which L is averaged.",
	}
	probeBasalParam  = probeParam("probe_ip", "Ip", "basal", "The probe's basal current.")
	probeApicalParam = probeParam("probe_id", "Id", "apical", "The probe's apical current.")
)

func probeParam(name, symbol, label, help string) declare.Real {
	return declare.Real{
		Name: name, Symbol: symbol, Label: label, Help: help, Default: 1, Slider: currentRange, Limits: currentRange,
		Origin: model.Ours, Idle: idleWhileTouring, Wake: func(model.Values) model.Values { return tourParam.To(false) },
	}
}

func idleWhileTouring(v model.Values) string {
	if tourParam.Of(v) {
		return "the probe is on its tour"
	}
	return ""
}

var surfaceExperiment = &model.Experiment{
	Name: "coincidence-surface",
	Params: declare.List(
		alphaParam, thetaP1Param, thetaP0Param, thetaDParam, thetaPointParam,
		tourParam, probeBasalParam, probeApicalParam, objectiveParam, currentSDParam,
	),
	Metrics: append(metricPair("rate", "rate now", model.AsPercent, "The rate at the probe, as a share of the highest"), []model.Metric{
		{Name: "rate_neither", Label: "neither input", Form: model.AsPercent, Help: "The compartment neuron's rate at Ip = −2, Id = −2."},
		{Name: "rate_basal", Label: "basal alone", Form: model.AsPercent, Help: "The compartment neuron's rate at Ip = 2, Id = −2."},
		{Name: "rate_apical", Label: "apical alone", Form: model.AsPercent, Help: "The compartment neuron's rate at Ip = −2, Id = 2."},
		{Name: "rate_both", Label: "both inputs", Form: model.AsPercent, Help: "The compartment neuron's rate at Ip = 2, Id = 2."},
		{Name: "objective_independent", Label: "objective if independent", Help: "The mean of the objective L when the two currents are independent."},
		{Name: "objective_equal", Label: "objective if equal", Help: "The mean of the objective L when the two currents are equal."},
	}...),
	Length: func(model.Values) int { return tourSteps },
	New:    func(model.Setup) (model.Sim, error) { return &surface{history: model.NewHistory(2)}, nil },
}

func (s *surface) Tune(v model.Values) {
	s.neuronModels = newNeuronModels(v)
	s.form = objectiveParam.Of(v)
	s.sd = currentSDParam.Of(v)
	s.touring = tourParam.Of(v)
	s.placed = [2]float64{probeBasalParam.Of(v), probeApicalParam.Of(v)}
	for form := range formCount {
		s.objectives[form] = newObjective(form, v)
	}
}

// probe returns the currents at the probe's present position.
func (s *surface) probe() (proximal, distal float64) {
	if !s.touring {
		return s.placed[0], s.placed[1]
	}
	leg := s.steps / legSteps
	from, to := tour[leg%len(tour)], tour[(leg+1)%len(tour)]
	// progress stays at 0 during the rest, and then rises towards 1.
	progress := float64(max(s.steps%legSteps-restSteps, 0)) / (legSteps - restSteps)
	return from[0] + progress*(to[0]-from[0]), from[1] + progress*(to[1]-from[1])
}

func (s *surface) Step() error {
	s.steps++
	proximal, distal := s.probe()
	s.history.Add(float64(s.steps), s.compartment.Rate(proximal, distal), s.point.Rate(proximal, distal))
	return nil
}

// Probes implements [model.Probed].
func (s *surface) Probes() []model.Probe {
	proximal, distal := s.probe()
	return probes([]float64{proximal, proximal}, []float64{distal}, []float64{s.compartment.Rate(proximal, distal), s.point.Rate(proximal, distal)})
}

func (s *surface) Measure() model.Metrics {
	rate := s.compartment.Rate
	independent, equal := s.objectives[s.form].means(s.sd)
	return model.Metrics{
		"rate": rate(s.probe()), "point_rate": s.point.Rate(s.probe()),
		"rate_neither": rate(-2, -2), "rate_basal": rate(2, -2), "rate_apical": rate(-2, 2), "rate_both": rate(2, 2),
		"objective_independent": independent, "objective_equal": equal,
	}
}
