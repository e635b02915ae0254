package network

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

// paperErrors are the paper's test errors for 100 classes, in percent.
var paperErrors = map[basalRuleKind]float64{krotov: 6.89, krotovPlus: 1.44}

func (c *cdfa) example() *example { return c.ask(c.basal, c.search.contexts, c.shown, c.showMember) }

// Probes implements [model.Probed].
func (c *cdfa) Probes() []model.Probe { return c.example().probes() }

func (c *cdfa) View() model.View {
	s := c.responsesTo(c.search.contexts)
	histograms := s.histograms()
	tuned := histograms.contextsOfBranch.atLeast(1)
	view, preparing := c.preparing()
	if !preparing {
		epoch := c.batcher.epoch
		// Name the epoch in progress or, between two epochs, the one that has just ended.
		if c.batcher.used > 0 || epoch == 0 {
			epoch++
		}
		view.Stage = fmt.Sprintf("The basal synapses are fixed, and the tufts learn which names come when their soma fires (epoch %d of %d). Branches in use: %d.",
			epoch, max(epoch, c.epochs), tuned)
	}
	detectors := detectorPanel(c.basal)
	detectors.Tall = true
	view.Panels = []model.Panel{
		c.example().circuit(!preparing),
		c.learningCurve(),
		detectors,
		c.answerPanel(),
		c.branchPanel(fmt.Sprintf("Branches in use: %d of %d", tuned, s.width),
			"Each square is a branch of a tuft, lit by the number of classes that it is tuned to. A class needs one on each of three neurons.",
			model.Scale{Label: "classes", CSVName: "contexts", Range: declare.Span(0, 2)},
			func(branch int) float64 { return float64(s.tunedContexts(branch, c.classes)) }),
		c.classPanel(s),
		histograms.contextsOfBranch.panel("contexts_per_branch", "Contexts per branch", "contexts", "branches", 3,
			"Fig 6D: how many branches are tuned to no context, to one, or to several. A context is a class's name."),
		histograms.neuronsOfContext.panel("neurons_per_context", "Neurons per context", "neurons", "contexts", 5,
			"Fig 6E: how many neurons a context activates. A class has three values, so three is the ideal."),
		histograms.contextsOfNeuron.panel("contexts_per_neuron", "Contexts per neuron", "contexts", "neurons", 10,
			"Fig 6F: how many contexts activate a neuron. Ideally it serves every class that demands its value."),
		histograms.branchesOfPair.panel("branches_per_pair", "Branches per neuron and context", "branches", "pairs", 3,
			"Fig 6G: how many of a neuron's branches are tuned to one context, over all pairs of the two. One is enough."),
	}
	return view
}

// Answer implements [model.Answerer].
func (c *cdfa) Answer(m model.Metrics) string {
	errorPercent := m[errorMetric.Name]
	verdict := "Yes."
	switch {
	case c.batches == 0:
		verdict = "The tufts have not begun."
	case errorPercent > guessingError:
		verdict = "Not in this run."
	case errorPercent > lowError:
		verdict = "Only in part."
	}
	return fmt.Sprintf("%s %s of test answers are wrong; guessing gives 50%%. Neurons detect %.0f of the 60 values, and the names hold %.0f branches.",
		verdict, inPercent(errorPercent), m["coverage"], m[tuft.TunedBranches.Name])
}

func (c *cdfa) learningCurve() model.Panel {
	now := c.errorPercent()
	curve := c.errors.Series(0, "", ruleTones[c.basal.rule])
	// Tests are recorded only now and then, so extend the curve to the present step.
	if x := float64(max(c.step, c.apicalStart)); !slices.Contains(curve.X, x) {
		curve.X, curve.Y = append(curve.X, x), append(curve.Y, now)
		if curve.Low != nil {
			curve.Low, curve.High = append(curve.Low, now), append(curve.High, now)
		}
	}
	panel := c.errorPanel(c.length, curve)
	panel.Title = "Test error: " + inPercent(now)
	if paper, ok := paperErrors[c.basal.rule]; ok && c.classes == int(classCount.Default) {
		panel.Guides = append(panel.Guides, model.Guide{Label: fmt.Sprintf("paper %.2f%%", paper), At: paper, Tone: model.Muted})
	}
	return panel
}

// classPanel shows, for one class, how often each neuron wins and how much the context
// excites its tuft (Fig 6B).
func (c *cdfa) classPanel(s *responses) model.Panel {
	wins := model.Series{Name: "soma fires", CSVName: "wins", Tone: model.Muted, Style: model.Columns, Y: c.winRatesOf(c.shown, c.shown+1)}
	faint := model.Series{Name: "tuft spikes", CSVName: "excitation", Tone: model.Red, Style: model.Dots}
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
		Kind: model.Scatter, ID: "class", Title: fmt.Sprintf("Class %d: somas and tufts", c.shown+1), Wide: true,
		Read:   "Fig 6B: columns give how often each neuron fires when this class is asked about. Marks give the chance that the name alone makes its tuft spike.",
		X:      model.Axis{Label: "neuron", Range: cells(neurons)},
		Y:      model.Axis{Label: "chance", CSVName: "probability", Percent: true, Range: declare.Span(0, 1)},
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
