package bayes

import (
	"fmt"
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
	priorTone  = model.Purple
)

const (
	voltageLabel = "voltage (mV)"
	bellReach    = 3.2 // standard deviations to either side that a bell is drawn
)

var densityAxis = model.Axis{Label: "chance per mV", CSVName: "density"}

// voltageSpan returns the range that covers every posterior, out to the given number of
// standard deviations from its mean.
func voltageSpan(deviations float64, posteriors ...dendrite.Posterior) model.Range {
	r := declare.Span(math.Inf(1), math.Inf(-1))
	for _, p := range posteriors {
		margin := deviations * math.Sqrt(p.Variance)
		r = declare.Span(min(r.Min, p.Mean-margin), max(r.Max, p.Mean+margin))
	}
	return r
}

// roundOutward widens a range of voltages to multiples of 5 mV, so that an axis seldom moves.
func roundOutward(r model.Range) model.Range {
	const step = 5
	return declare.Span(step*math.Floor(r.Min/step), step*math.Ceil(r.Max/step))
}

func density(p dendrite.Posterior) func(voltage float64) float64 {
	return distuv.Normal{Mu: p.Mean, Sigma: math.Sqrt(p.Variance)}.Prob
}

// densityCurve draws a posterior's probability density.
func densityCurve(name string, tone model.Tone, p dendrite.Posterior) model.Series {
	return model.Curve(name, tone, voltageSpan(bellReach, p), 49, density(p))
}

// bellPanel returns an empty panel of probability densities over these voltages.
func bellPanel(id, title string, voltages model.Range, read string) model.Panel {
	return model.Panel{Kind: model.Scatter, ID: id, Title: title, Read: read, X: model.Axis{Label: voltageLabel, Range: voltages}, Y: densityAxis}
}

// addBell draws a posterior's density, and writes its mean at the peak.
func addBell(p *model.Panel, name string, tone model.Tone, belief dendrite.Posterior) {
	p.Series = append(p.Series, densityCurve(name, tone, belief))
	p.Notes = append(p.Notes, model.Note{Label: fmt.Sprintf("%.1f", belief.Mean), X: belief.Mean, Y: density(belief)(belief.Mean), Tone: tone})
}

// renamed returns s with another name on screen. It keeps its name in CSV files.
func renamed(s model.Series, name string) model.Series {
	s.Name, s.CSVName = name, s.Name
	return s
}

func point(name string, tone model.Tone, x, y float64) model.Series {
	return model.Series{Name: name, Tone: tone, Style: model.Markers, X: []float64{x}, Y: []float64{y}}
}

// logTrace is a history of a slow measurement, which is taken ever less often.
type logTrace struct {
	model.History
	next int // the trial at which the next sample is due
}

// due reports whether a sample should be added at trial n, and if so plans the next.
func (t *logTrace) due(n int) bool {
	if n < t.next {
		return false
	}
	// Samples are about 3% apart, and at least one trial.
	t.next = n + 1 + n/32
	return true
}

// logHurry returns how many times faster than its usual pace a run should play at trial n.
// The first slow trials play at the usual pace. After them the speed grows with n, so that
// each tenfold of the trials takes as long.
func logHurry(n, slow int) float64 { return max(1, float64(n)/float64(slow)) }
