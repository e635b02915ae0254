package coincidence

import (
	"slices"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

func (c *comparison) stage() string {
	if c.neurons[0].bcm {
		return "learning by BCM"
	}
	return "learning by Hebb"
}

// curves returns a panel of one channel of the history, for both neurons.
func (c *comparison) curves(channel int, p model.Panel) model.Panel {
	p.Kind = model.Lines
	p.X = model.StepAxis(c.usualLength)
	for kind, name := range kindNames {
		p.Series = append(p.Series, c.history.Series(channel+kind, name, kindTones[kind]))
	}
	return p
}

func (c *comparison) rhoPanel() model.Panel {
	return c.curves(rhoChannel, model.Panel{
		ID: "rho", Title: "Alignment ρ", Y: model.Axis{Label: "ρ", Range: declare.Span(0, 1)},
		Read: "The correlation of the basal current with the teacher, on samples not yet learnt from: 1 is a perfect copy.",
	})
}

func (c *comparison) gainPanel() model.Panel {
	p := c.curves(gainChannel, model.Panel{
		ID: "gains", Title: "Gains", Y: model.Axis{Label: "gain", Range: declare.Span(0, 1), Grow: true},
		Read: "Homeostasis scales each current until its variance is on target; as the weights shrink, the gain grows.",
	})
	p.Series = append(p.Series, c.history.Series(distalGainChannel, "teacher", teacherTone))
	return p
}

func (c *comparison) biasPanel() model.Panel {
	return c.curves(biasChannel, model.Panel{
		ID: "biases", Title: "Biases", Y: model.Axis{Label: "bias"},
		Read: "Homeostasis shifts each basal current until its mean is on target.",
	})
}

// sharePanel splits the variance of each basal current into the parts that come from
// the signal, the distractors and the other directions. signalVariance is the input's
// variance along the signal, relative to that along any other unstretched direction.
func (c *comparison) sharePanel(neurons []frozenNeuron, signalVariance float64) model.Panel {
	p := model.Panel{
		Kind: model.Bars, ID: "shares", Title: "What the neuron listens to",
		Read: "The share of the basal current's variance that comes from the signal, the distractors and the other directions.",
		X:    model.Axis{Label: "share of variance", Range: declare.Span(0, 1)}, Y: model.Axis{Names: []string{"signal", "distractors", "the rest"}},
	}
	if c.task.outputs == 2 {
		p.Y.Names = p.Y.Names[:2] // in classification, the other directions get no input
	}
	for kind, name := range kindNames {
		slopes := neurons[kind*c.task.outputs].slopes
		signal := signalVariance * sumOfSquares(slopes[:1])
		distractors := sumOfSquares(slopes[1 : 1+c.distractors])
		rest := sumOfSquares(slopes[1+c.distractors:])
		total := signal + distractors + rest
		shares := []float64{signal / total, distractors / total, rest / total}
		p.Series = append(p.Series, model.Series{Name: name, Tone: kindTones[kind], Y: shares[:len(p.Y.Names)]})
	}
	return p
}

func sumOfSquares(xs []float64) float64 { return kernel.Dot(xs, xs) }

// onTestSamples applies f to the first test samples. They are the same in every frame,
// so any movement on screen comes from learning.
func (c *comparison) onTestSamples(samples int, f func(sample []float64) float64) []float64 {
	values := make([]float64, 0, samples)
	for sample := range slices.Chunk(c.testSet[:samples*c.task.inputs], c.task.inputs) {
		values = append(values, f(sample))
	}
	return values
}
