package network

import (
	"fmt"
	"strconv"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// paperErrors are the paper's test errors for 100 classes, in percent.
var paperErrors = map[basalRuleKind]float64{krotov: 6.89, krotovPlus: 1.44}

func (c *cdfa) View() model.View {
	view, preparing := c.preparing()
	if !preparing {
		epoch := c.batcher.epoch
		// Name the epoch in progress or, between two epochs, the one that has just ended.
		if c.batcher.used > 0 || epoch == 0 {
			epoch++
		}
		view.Stage = fmt.Sprintf("tufts learn, epoch %d of %d", epoch, max(epoch, c.epochs))
	}
	s := c.responsesTo(c.search.contexts)
	histograms := s.histograms()
	detectors := detectorPanel(c.basal)
	detectors.Tall = true
	view.Panels = []model.Panel{
		c.learningCurve(),
		detectors,
		c.answerPanel(),
		c.branchPanel(fmt.Sprintf("Branches in use: %d of %d", histograms.contextsOfBranch.atLeast(1), s.width),
			"Each cell is an apical branch, lit by the number of contexts that it is tuned to; a class needs one on each of three neurons.",
			model.Scale{Label: "contexts", Range: declare.Span(0, 2)},
			func(branch int) float64 { return float64(s.tunedContexts(branch, c.classes)) }),
		c.classPanel(s),
		histograms.contextsOfBranch.panel("contexts_per_branch", "Contexts per branch", "contexts", "branches", 3,
			"Fig 6D: a branch is tuned to one context or to none, unless the regulariser is weak."),
		histograms.neuronsOfContext.panel("neurons_per_context", "Neurons per context", "neurons", "contexts", 5,
			"Fig 6E: a class has three values, so with good detectors its context activates three neurons."),
		histograms.contextsOfNeuron.panel("contexts_per_neuron", "Contexts per neuron", "contexts", "neurons", 10,
			"Fig 6F: a neuron serves every class that has its value, with a branch for each."),
		histograms.branchesOfPair.panel("branches_per_pair", "Branches per neuron and context", "branches", "pairs", 3,
			"Fig 6G: over all pairs of a neuron and a context, hardly any spends more than one branch."),
	}
	return view
}

func (c *cdfa) learningCurve() model.Panel {
	now := c.errorPercent()
	curve := c.errors.Series(0, "", ruleTones[c.basal.rule])
	// Tests are recorded only now and then, so extend the curve to the present step.
	curve.X, curve.Y = append(curve.X, float64(max(c.step, c.apicalStart))), append(curve.Y, now)
	if curve.Low != nil {
		curve.Low, curve.High = append(curve.Low, now), append(curve.High, now)
	}
	panel := c.errorPanel(c.length, curve)
	panel.Title = fmt.Sprintf("Test error %.2f%%", now)
	if paper, ok := paperErrors[c.basal.rule]; ok && c.classes == int(classCount.Default) {
		panel.Title += fmt.Sprintf(" (paper %.2f%%)", paper)
		panel.Guides = append(panel.Guides, model.Guide{At: paper, Tone: model.Muted})
	}
	return panel
}

// classPanel shows, for one class, how often each neuron wins and how much the context
// excites its tuft (Fig 6B).
func (c *cdfa) classPanel(s *responses) model.Panel {
	wins := model.Series{Name: "wins", Tone: model.Muted, Style: model.Columns, Y: c.winRatesOf(c.shown, c.shown+1)}
	faint := model.Series{Name: "excitation", Tone: model.Red, Style: model.Dots}
	marked := faint.As(model.Markers)
	for j, e := range s.excitationBy(c.shown) {
		series := &faint
		if e > 0.05 {
			series = &marked
		}
		wins.X = append(wins.X, float64(j+1))
		series.X = append(series.X, float64(j+1))
		series.Y = append(series.Y, e)
	}
	return model.Panel{
		Kind: model.Scatter, ID: "class", Title: fmt.Sprintf("Class %d excites its usual winners", c.shown+1), Wide: true,
		Read:   "Columns give how often each neuron wins under this class's context; marks give the chance that the context alone makes its tuft spike.",
		X:      model.Axis{Label: "neuron", Range: cells(neurons)},
		Y:      model.Axis{Label: "probability", Range: declare.Span(0, 1)},
		Series: []model.Series{marked, faint, wins},
	}
}

// panel draws the histogram, with bars for at least the values 0 to top.
func (t histogram) panel(id, title, unit, counted string, top int, read string) model.Panel {
	series := model.Series{Tone: model.Pink}
	values := model.Axis{Label: unit}
	for value := range max(top+1, len(t)) {
		values.Names = append(values.Names, strconv.Itoa(value))
		series.Y = append(series.Y, float64(t.exactly(value)))
	}
	return model.Panel{
		Kind: model.Bars, ID: id, Title: title, Read: read, Series: []model.Series{series},
		X: model.Axis{Label: counted, Range: declare.Span(0, 1), Grow: true}, Y: values,
	}
}
