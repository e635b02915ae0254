package bayes

import (
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var weightAxis = model.Axis{Label: "weight (nS·s)", CSVName: "nS·s", Range: declare.Span(0, 0.2), Grow: true}

// studentPast is the main student's course since it began to learn. Its axis is linear and
// grows with the run. On a logarithmic one, the effect of a knob that is turned late would
// hide in the last columns.
type studentPast struct {
	axis     model.Axis
	trials   []float64                      // of learning, at the end of each point
	means    [][perStudent + senses]float64 // each point's mean weights, and then its mean drives
	perPoint int                            // trials
}

func (r *reliability) past() studentPast {
	var channels [perStudent + senses]model.Series
	for i := range channels {
		channels[i] = r.averages.Series(studentChannel(0)+i, "", model.Ink)
	}
	p := studentPast{
		axis:     model.Axis{Label: "trials of learning", Range: declare.Span(0, earlyTrials), Grow: true},
		perPoint: channels[0].Thinned * blockSize,
	}
	for at, trial := range channels[0].X {
		if trial <= float64(r.silent) {
			continue
		}
		var means [len(channels)]float64
		for i := range means {
			means[i] = channels[i].Y[at] / blockSize
		}
		p.trials, p.means = append(p.trials, trial-float64(r.silent)), append(p.means, means)
	}
	return p
}

// traceLine is one curve of the past. It is computed from visual excitation and inhibition,
// tactile excitation and inhibition, and the drives of sight and touch, in that order.
type traceLine struct {
	name string
	tone model.Tone
	of   func(means []float64) float64
}

func (p studentPast) panel(id, title string, y model.Axis, read string, lines ...traceLine) model.Panel {
	panel := model.Panel{Kind: model.Lines, ID: id, Title: title, Read: read, X: p.axis, Y: y}
	for _, line := range lines {
		s := model.Series{Name: line.name, Tone: line.tone, X: p.trials, Y: make([]float64, len(p.trials)), Thinned: p.perPoint}
		for at := range s.Y {
			s.Y[at] = line.of(p.means[at][:])
		}
		panel.Series = append(panel.Series, s)
	}
	return panel
}

func (r *reliability) pullPanel(past studentPast) model.Panel {
	p := past.panel("pull", "Sight's share of the pull", model.Axis{Label: "share", Range: declare.Span(0, 1), Grow: true, Percent: true},
		"How much of the synapses' pull on the soma comes from sight, beside what is ideal at the present noise levels. Above 100%, touch pulls the other way.",
		traceLine{"sight", visualTone, func(means []float64) float64 { return share(means[perStudent+sight], means[perStudent+touch]) }})
	p.Guides = []model.Guide{{Label: "ideal", At: idealShare(r.noise[0][sight], r.noise[0][touch]), Tone: idealTone}}
	return p
}

func (r *reliability) earlyPanel() model.Panel {
	return model.Panel{
		Kind: model.Lines, ID: "first_trials", Title: "The first trials of learning",
		Read: "Excitation and inhibition, summed over both dendrites. While the mean voltage is far off, the rule moves them in opposite directions.",
		X:    model.Axis{Label: "first trials of learning", Range: declare.Span(0, earlyTrials)}, Y: weightAxis,
		Series: []model.Series{r.early.Series(0, "excitation", excTone), r.early.Series(1, "inhibition", inhTone)},
	}
}
