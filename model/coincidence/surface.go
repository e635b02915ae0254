package coincidence

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// The probe rests at each stop of its tour, then moves to the next.
const (
	restSteps = 30
	legSteps  = 100
)

var tour = [][2]float64{{-1.5, -1.5}, {1.5, -1.5}, {1.5, 1.5}, {-0.5, 1.5}, {-1.75, 1.5}}

var tourSteps = len(tour) * legSteps

func probeParam(name, symbol, label, help string) model.Param {
	return model.Param{
		Name: name, Symbol: symbol, Label: label, Help: help, Default: 1, Slider: currentRange, Limits: currentRange,
		Origin: model.Ours, Idle: idleIf("tour", 1, "tour is on"),
	}
}

var surfaceExperiment = &model.Experiment{
	Name: "coincidence-surface",
	Params: slices.Concat(neuronParams, model.Params{
		{Name: "tour", Label: "tour", Kind: model.Switch, Default: 1, Origin: model.Ours,
			Help: "Whether the probe tours the plateaus. Switch it off to place the probe by hand."},
		probeParam("probe_ip", "Ip", "basal", "The probe's basal current."),
		probeParam("probe_id", "Id", "apical", "The probe's apical current."),
		{Name: "objective", Symbol: "L", Label: "objective", Kind: model.Choice, Choices: formNames, Origin: model.FromCode,
			Help: "The form of L: the authors' code's, which gives the paper's numbers; the printed Eq 22; or what follows from the rule."},
		{Name: "current_sd", Label: "current sd", Default: 0.5, Slider: declare.Span(0.1, 2), Limits: declare.Span(0.001, 100), Origin: model.FromPaper,
			Help: "The standard deviation of the Gaussian currents over which L is averaged."},
	}),
	Metrics: append(twins("rate", "The rate at the probe"), []model.Metric{
		{Name: "rate_neither", Help: "The compartment neuron's rate at Ip = −2, Id = −2."},
		{Name: "rate_basal", Help: "The compartment neuron's rate at Ip = 2, Id = −2."},
		{Name: "rate_apical", Help: "The compartment neuron's rate at Ip = −2, Id = 2."},
		{Name: "rate_both", Help: "The compartment neuron's rate at Ip = 2, Id = 2."},
		{Name: "objective_independent", Help: "The mean of the objective L when the two currents are independent."},
		{Name: "objective_equal", Help: "The mean of the objective L when the two currents are equal."},
	}...),
	Length: func(model.Values) int { return tourSteps },
	New:    func(model.Setup) (model.Sim, error) { return &surface{history: model.NewHistory(2)}, nil },
}

// surface shows the two transfer functions and the objective. Nothing learns.
type surface struct {
	cells
	objectives [3]objective
	form       int
	sd         float64
	touring    bool
	placed     [2]float64

	steps   int
	history model.History
}

func (s *surface) Tune(v model.Values) {
	s.cells, s.form, s.sd = newCells(v), v.Int("objective"), v.Float("current_sd")
	s.touring, s.placed = v.Bool("tour"), [2]float64{v.Float("probe_ip"), v.Float("probe_id")}
	for form := range s.objectives {
		s.objectives[form] = newObjective(form, v)
	}
}

func (s *surface) probe() (proximal, distal float64) {
	if !s.touring {
		return s.placed[0], s.placed[1]
	}
	leg := s.steps / legSteps
	from, to := tour[leg%len(tour)], tour[(leg+1)%len(tour)]
	way := float64(max(s.steps%legSteps-restSteps, 0)) / (legSteps - restSteps)
	return from[0] + way*(to[0]-from[0]), from[1] + way*(to[1]-from[1])
}

func (s *surface) Step() error {
	s.steps++
	proximal, distal := s.probe()
	s.history.Add(float64(s.steps), s.compartment.Rate(proximal, distal), s.point.Rate(proximal, distal))
	return nil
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
