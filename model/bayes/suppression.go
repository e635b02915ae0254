package bayes

import (
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const (
	weakContrast, strongContrast = 0.1, 100
	rampSteps                    = 60 // steps after the training in which the contrast on show rises to the chosen one
)

// contrasts is the range that the plots and the search for the crossing cover.
var contrasts = declare.Span(1e-3, 1e3)

// suppression shows neuron 0 of the trained network two slightly conflicting cues at every
// contrast (Fig 8). A second cue raises the firing rate if both are faint, and lowers it
// if both are strong.
//
// The first steps are training trials, in which training.Step applies the rule. The
// responses follow directly from the weights, so each later step only raises the contrast
// that is on show.
type suppression struct {
	trainThenTest
	contrast float64
	angles   [senses]float64
}

func (s *suppression) Tune(v model.Values) {
	s.training.Tune(v)
	s.contrast = contrastParam.Of(v)
	s.angles = [senses]float64{visualAngleParam.Of(v), tactileAngleParam.Of(v)}
}

// cuePair is a network with the conductances that two cues open at contrast 1.
type cuePair struct {
	*network
	visual, tactile conductances
}

func (s *suppression) cues() cuePair {
	v, t := s.probe().cueConductances(s.angles[sight], s.angles[touch])
	return cuePair{&s.network, v, t}
}

func (c cuePair) belief(visualContrast, tactileContrast float64) dendrite.Posterior {
	visual := atContrast(c.visual, visualContrast)
	tactile := atContrast(c.tactile, tactileContrast)
	return c.posterior(0, &visual, &tactile)
}

func (c cuePair) rate(visualContrast, tactileContrast float64) float64 {
	return c.output.At(c.belief(visualContrast, tactileContrast).Mean)
}

// index returns the rate with both cues over the higher rate with one. Below 1, the second
// cue suppresses the response.
func (c cuePair) index(contrast float64) float64 {
	return c.rate(contrast, contrast) / max(c.rate(contrast, 0), c.rate(0, contrast))
}

// crossing returns the highest contrast at which the index falls through 1, or NaN.
func (c cuePair) crossing() float64 {
	// Search downwards in powers of ten, and bisect the first interval with a crossing.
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
	v := c.rate(s.contrast, 0)
	t := c.rate(0, s.contrast)
	vt := c.rate(s.contrast, s.contrast)
	return model.Metrics{
		"index_weak": c.index(weakContrast), "index_strong": c.index(strongContrast), "index": c.index(s.contrast),
		"crossing": c.crossing(), "rate_rest": c.rate(0, 0),
		"rate_v": v, "rate_t": t, "rate_vt": vt, "order_margin": min(v-vt, vt-t),
	}
}
