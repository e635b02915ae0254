package coincidence

import (
	"slices"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

func (d *duel) stage() string {
	if d.neurons[0].bcm {
		return "learning by BCM"
	}
	return "learning by Hebb"
}

// curves returns a panel of one channel of the history, for both neurons.
func (d *duel) curves(channel int, p model.Panel) model.Panel {
	p.Kind, p.X = model.Lines, model.StepAxis(d.length)
	for kind, name := range kindNames {
		p.Series = append(p.Series, d.history.Series(channel+kind, name, kindTones[kind]))
	}
	return p
}

func (d *duel) rhoPanel() model.Panel {
	return d.curves(rhoChannel, model.Panel{
		ID: "rho", Title: "Alignment ρ", Y: model.Axis{Label: "ρ", Range: declare.Span(0, 1)},
		Read: "The correlation of the basal current with the teacher, on samples not yet learnt from: 1 is a perfect copy.",
	})
}

func (d *duel) gainPanel() model.Panel {
	p := d.curves(gainChannel, model.Panel{
		ID: "gains", Title: "Gains", Y: model.Axis{Label: "gain", Range: declare.Span(0, 1), Grow: true},
		Read: "Homeostasis scales each current until its variance is on target; as the weights shrink, the gain grows.",
	})
	p.Series = append(p.Series, d.history.Series(distalGainChannel, "teacher", teacherTone))
	return p
}

func (d *duel) biasPanel() model.Panel {
	return d.curves(biasChannel, model.Panel{
		ID: "biases", Title: "Biases", Y: model.Axis{Label: "bias"},
		Read: "Homeostasis shifts each basal current until its mean is on target.",
	})
}

// sharePanel splits the variance of each proximal current by where it comes from,
// given the variance along the signal as a multiple of any other unstretched coordinate's.
func (d *duel) sharePanel(neurons []frozen, signalVariance float64) model.Panel {
	p := model.Panel{
		Kind: model.Bars, ID: "shares", Title: "What the neuron listens to",
		Read: "The share of the basal current's variance that comes from the signal, the distractors and the other directions.",
		X:    model.Axis{Label: "share of variance", Range: declare.Span(0, 1)}, Y: model.Axis{Names: []string{"signal", "distractors", "the rest"}},
	}
	if d.task.sides == 2 {
		p.Y.Names = p.Y.Names[:2] // the other directions carry nothing
	}
	for kind, name := range kindNames {
		slopes := neurons[kind*d.task.sides].slopes
		signal, distractors, rest := signalVariance*squares(slopes[:1]), squares(slopes[1:][:d.distractors]), squares(slopes[1+d.distractors:])
		total := signal + distractors + rest
		shares := []float64{signal / total, distractors / total, rest / total}
		p.Series = append(p.Series, model.Series{Name: name, Tone: kindTones[kind], Y: shares[:len(p.Y.Names)]})
	}
	return p
}

func squares(xs []float64) float64 { return kernel.Dot(xs, xs) }

// over applies f to the first test samples. They are always the same ones, so
// that whatever moves on screen is learning.
func (d *duel) over(samples int, f func(sample []float64) float64) []float64 {
	values := make([]float64, 0, samples)
	for sample := range slices.Chunk(d.testSet[:samples*d.task.inputs], d.task.inputs) {
		values = append(values, f(sample))
	}
	return values
}
