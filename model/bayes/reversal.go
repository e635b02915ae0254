package bayes

import (
	"math"
	"slices"
	"strconv"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var reversalExperiment = model.Experiment{
	Name: "bayes-reversal",
	Params: slices.Concat(model.Params{
		explained(lambdaParam.With(1, model.Reconstructed), "Scales the noise of the soma in the sweeps; the authors add theirs, with λ = 100, after the fact."),
		{
			Name: "stimulus_mix", Symbol: "γ", Label: "stimulus", Default: 0.88, Origin: model.FromPaper,
			Slider: declare.Span(0, 1), Limits: declare.Span(0, 1), Help: "The share of the input that the stimulus takes over from the background.",
		},
		angleParam("stimulus_angle", "", "stimulus angle", 44, model.FromPaper, declare.Span(0, 90), "The angle of the stimulus, which decides the reversal potential."),
		angleParam("background_mean", "", "background", 35, model.FromPaper, declare.Span(0, 90), "The mean of the background angle, which is drawn afresh for each sweep."),
		{
			Name: "background_sd", Label: "background sd", Unit: "°", Default: 15, Origin: model.FromPaper,
			Slider: declare.Span(0, 45), Limits: declare.Span(0, 180), Help: "How much the background angle varies from sweep to sweep.",
		},
		capacitanceParam,
		{
			Name: "sweeps", Label: "sweeps", Kind: model.Integer, Default: 40, Origin: model.FromPaper,
			Slider: declare.Span(10, 120), Limits: declare.Span(3, 400), Help: "How many of the latest sweeps are shown and measured.",
		},
		sweepDtParam(),
	}, frozenParams),
	Metrics: []model.Metric{
		{Name: "reversal_mv", Help: "The voltage before the stimulus at which the fitted response is 0, in mV."},
		{Name: "slope", Help: "The slope of the response, 10 ms after onset, against the voltage before it."},
		{Name: "correlation", Help: "The correlation of the response with the voltage before it."},
		{Name: "sd_ratio", Help: "The spread between sweeps at the end of the stimulus over that before it."},
		{Name: "conductance_before", Help: "The mean total conductance before the stimulus, in nS."},
		{Name: "conductance_after", Help: "The mean total conductance during the stimulus, in nS."},
		{Name: "conductance_change", Help: "conductance_after over conductance_before."},
	},
	Length:  func(v model.Values) int { return v.Int("trials") + v.Int("sweeps") },
	Memory:  func(s model.Setup) float64 { return trainingMemory(s) + 16*sweepPoints*s.Values.Float("sweeps") },
	Opening: trainingOpening,
	New: func(setup model.Setup) (model.Sim, error) {
		return &reversal{study: study{training: newTraining(setup)}, seed: setup.Seed}, nil
	},
}

// sweepDtParam has narrower limits, since every frame plays all the sweeps.
func sweepDtParam() model.Param {
	p := dtParam
	p.Limits.Min = p.Slider.Min
	return p
}

func angleParam(name, symbol, label string, angle float64, origin model.Origin, slider model.Range, help string) model.Param {
	return model.Param{
		Name: name, Symbol: symbol, Label: label, Unit: "°", Default: angle, Origin: origin,
		Slider: slider, Limits: declare.Span(-270, 360), Help: help,
	}
}

// A sweep is 100 ms of background and 100 ms of stimulus, recorded every 2 ms.
const (
	recordInterval = 2.0
	onsetPoint     = 50
	responsePoint  = onsetPoint + 10/recordInterval
	sweepPoints    = 2*onsetPoint + 1
)

// reversal stimulates neuron 0 from different starting voltages (Fig 5).
//
// Each step after the training brings a new sweep and drops the oldest. A sweep
// is a function of its number, the weights and the knobs, and is played when it
// is looked at. So there is a full set at any step, in training too.
type reversal struct {
	study
	seed                            uint64
	sweeps                          int
	lambda, capacitance, dt         float64
	mix, angle, background, scatter float64
}

type sweep struct {
	voltage       [sweepPoints]float64
	before, after dendrite.Posterior
}

func (r *reversal) Tune(v model.Values) {
	r.training.Tune(v)
	r.sweeps, r.lambda, r.capacitance, r.dt = v.Int("sweeps"), v.Float("lambda_e"), v.Float("capacitance"), v.Float("dt")
	r.mix, r.angle = v.Float("stimulus_mix"), v.Float("stimulus_angle")
	r.background, r.scatter = v.Float("background_mean"), v.Float("background_sd")
}

// play returns the latest sweeps, oldest first.
func (r *reversal) play() []sweep {
	noisy := r.network
	noisy.cell.Lambda = r.lambda
	p, substeps := noisy.probe(), math.Ceil(recordInterval/r.dt-1e-9)
	stimulusV, stimulusT := p.drives(r.angle, r.angle)

	sweeps := make([]sweep, r.sweeps)
	for i := range sweeps {
		rng := model.Setup{Seed: r.seed}.Stream("sweep " + strconv.Itoa(r.after-r.sweeps+i))
		s, background := &sweeps[i], r.background+r.scatter*rng.NormFloat64()
		v, t := p.drives(background, background)
		s.before = p.posterior(0, &v, &t)
		for c := range quad {
			v[c] += r.mix * (stimulusV[c] - v[c])
			t[c] += r.mix * (stimulusT[c] - t[c])
		}
		s.after = p.posterior(0, &v, &t)

		u := s.before.Mean
		s.voltage[0] = u
		for phase, posterior := range []dendrite.Posterior{s.before, s.after} {
			step := posterior.Langevin(r.capacitance, recordInterval/substeps)
			for point := range onsetPoint {
				for range int(substeps) {
					u = step.Next(u, rng.NormFloat64())
				}
				s.voltage[phase*onsetPoint+point+1] = u
			}
		}
	}
	return sweeps
}

func across(sweeps []sweep, of func(*sweep) float64) []float64 {
	values := make([]float64, len(sweeps))
	for i := range sweeps {
		values[i] = of(&sweeps[i])
	}
	return values
}

func voltagesAt(sweeps []sweep, point int) []float64 {
	return across(sweeps, func(s *sweep) float64 { return s.voltage[point] })
}

// regression is the line through the responses against the voltages before them.
type regression struct {
	before, response []float64
	slope, reversal  float64
}

func regress(sweeps []sweep) regression {
	x := voltagesAt(sweeps, onsetPoint)
	y := across(sweeps, func(s *sweep) float64 { return s.voltage[responsePoint] - s.voltage[onsetPoint] })
	slope := numeric.Covariance(x, y) / numeric.Covariance(x, x)
	return regression{x, y, slope, numeric.Mean(x) - numeric.Mean(y)/slope}
}

func (r *reversal) Measure() model.Metrics {
	sweeps := r.play()
	line := regress(sweeps)
	before := numeric.Mean(across(sweeps, func(s *sweep) float64 { return s.before.Conductance }))
	after := numeric.Mean(across(sweeps, func(s *sweep) float64 { return s.after.Conductance }))
	return model.Metrics{
		"reversal_mv": line.reversal, "slope": line.slope, "correlation": numeric.Correlation(line.before, line.response),
		"sd_ratio":           numeric.SD(voltagesAt(sweeps, sweepPoints-1)) / numeric.SD(line.before),
		"conductance_before": before, "conductance_after": after, "conductance_change": after / before,
	}
}
