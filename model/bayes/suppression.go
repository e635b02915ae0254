package bayes

import (
	"math"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const (
	weakContrast, strongContrast = 0.1, 100
	rampSteps                    = 60 // over which the shown contrast rises to the knob's
)

var contrasts = declare.Span(1e-3, 1e3)

var suppressionExperiment = model.Experiment{
	Name: "bayes-suppression",
	Params: slices.Concat(model.Params{
		{
			Name: "contrast", Symbol: "c", Label: "contrast", Default: strongContrast, Origin: model.Ours,
			Slider: contrasts, Limits: declare.Span(0, 1e6), Log: true, Help: "A factor on the rates of all detectors; the sweep ends here.",
		},
		angleParam("theta_v", "θV", "seen angle", 65, model.FromCode, declare.Span(45, 90), "The visual cue; the paper's table swaps it with the tactile one."),
		angleParam("theta_t", "θT", "felt angle", 50, model.FromCode, declare.Span(45, 90), "The tactile cue."),
	}, frozenParams),
	Metrics: []model.Metric{
		{Name: "index_weak", Help: "The rate with both cues over the higher rate with one, at contrast 0.1."},
		{Name: "index_strong", Help: "The same index at contrast 100; below 1, the second cue suppresses."},
		{Name: "index", Help: "The same index at the chosen contrast."},
		{Name: "crossing", Help: "The contrast at which the index falls through 1; unknown if it never does."},
		{Name: "rate_rest", Help: "The rate without a cue, in 1/s."},
		{Name: "rate_v", Help: "The rate with sight alone at the chosen contrast, in 1/s."},
		{Name: "rate_t", Help: "The rate with touch alone at the chosen contrast, in 1/s."},
		{Name: "rate_vt", Help: "The rate with both cues at the chosen contrast, in 1/s."},
		{Name: "order_margin", Help: "The smaller of rate_v − rate_vt and rate_vt − rate_t, in 1/s."},
	},
	Length:  func(v model.Values) int { return v.Int("trials") + rampSteps },
	Memory:  trainingMemory,
	Opening: trainingOpening,
	New: func(setup model.Setup) (model.Sim, error) {
		return &suppression{study: study{training: newTraining(setup)}}, nil
	},
}

// suppression shows neuron 0 two slightly conflicting cues at every contrast (Fig 8).
// The responses follow from the weights at once; the steps after the training
// only move the contrast that is on show.
type suppression struct {
	study
	contrast float64
	angles   [senses]float64
}

func (s *suppression) Tune(v model.Values) {
	s.training.Tune(v)
	s.contrast, s.angles = v.Float("contrast"), [senses]float64{v.Float("theta_v"), v.Float("theta_t")}
}

// cuePair is a network with the drives of two cues at contrast 1.
type cuePair struct {
	*network
	visual, tactile drive
}

func (s *suppression) cues() cuePair {
	v, t := s.probe().drives(s.angles[sight], s.angles[touch])
	return cuePair{&s.network, v, t}
}

func (c cuePair) belief(visualContrast, tactileContrast float64) dendrite.Posterior {
	return c.posterior(0, new(scaled(c.visual, visualContrast)), new(scaled(c.tactile, tactileContrast)))
}

func (c cuePair) rate(visualContrast, tactileContrast float64) float64 {
	return c.output.At(c.belief(visualContrast, tactileContrast).Mean)
}

func (c cuePair) index(contrast float64) float64 {
	return c.rate(contrast, contrast) / max(c.rate(contrast, 0), c.rate(0, contrast))
}

// crossing returns the highest contrast at which the index falls through 1, or NaN.
func (c cuePair) crossing() float64 {
	const step = 0.25
	excess := func(power float64) float64 { return c.index(math.Pow(10, power)) - 1 }
	for power := math.Log10(contrasts.Max); power > math.Log10(contrasts.Min); power -= step {
		if excess(power) < 0 && excess(power-step) >= 0 {
			return math.Pow(10, bisect(declare.Span(power-step, power), excess))
		}
	}
	return math.NaN()
}

func (s *suppression) Measure() model.Metrics {
	c := s.cues()
	v, t, vt := c.rate(s.contrast, 0), c.rate(0, s.contrast), c.rate(s.contrast, s.contrast)
	return model.Metrics{
		"index_weak": c.index(weakContrast), "index_strong": c.index(strongContrast), "index": c.index(s.contrast),
		"crossing": c.crossing(), "rate_rest": c.rate(0, 0),
		"rate_v": v, "rate_t": t, "rate_vt": vt, "order_margin": min(v-vt, vt-t),
	}
}
