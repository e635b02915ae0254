package bayes

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// One tone for each thing, in every preset.
const (
	visualTone = model.Blue
	secondTone = model.Orange // sound or touch
	bothTone   = model.Green
	idealTone  = model.Ink
	restTone   = model.Muted
	excTone    = model.Pink
	inhTone    = model.Purple
	otherTone  = model.Yellow
)

const voltageLabel = "voltage (mV)"

// reach returns the voltages within so many standard deviations of any of the posteriors.
func reach(deviations float64, posteriors ...dendrite.Posterior) model.Range {
	r := declare.Span(math.Inf(1), math.Inf(-1))
	for _, p := range posteriors {
		margin := deviations * math.Sqrt(p.Variance)
		r = declare.Span(min(r.Min, p.Mean-margin), max(r.Max, p.Mean+margin))
	}
	return r
}

// outward widens a range to multiples of step, so that an axis seldom moves.
func outward(r model.Range, step float64) model.Range {
	return declare.Span(step*math.Floor(r.Min/step), step*math.Ceil(r.Max/step))
}

func density(p dendrite.Posterior) func(voltage float64) float64 {
	return distuv.Normal{Mu: p.Mean, Sigma: math.Sqrt(p.Variance)}.Prob
}

// bell draws a posterior's density.
func bell(name string, tone model.Tone, p dendrite.Posterior) model.Series {
	return model.Curve(name, tone, reach(3.2, p), 49, density(p))
}

func point(name string, tone model.Tone, x, y float64) model.Series {
	return model.Series{Name: name, Tone: tone, Style: model.Markers, X: []float64{x}, Y: []float64{y}}
}

// logTrace is a history that is sampled evenly on a logarithmic axis of trials.
type logTrace struct {
	model.History
	next int
}

// due reports whether a sample should be added at trial n, and if so plans the next.
func (t *logTrace) due(n int) bool {
	if n < t.next {
		return false
	}
	t.next = n + 1 + n/32
	return true
}

// logHurry is the factor on the pace that makes trial n move evenly along a
// logarithmic axis, once the first slow trials have passed.
func logHurry(n, slow int) float64 { return max(1, float64(n)/float64(slow)) }
