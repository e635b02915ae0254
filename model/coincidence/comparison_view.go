package coincidence

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

func (c *comparison) stage(neurons []frozenNeuron) string {
	rule := ruleNames[hebbRule]
	switch n := &c.neurons[0]; {
	case n.typed.Typed():
		rule = "a typed rule"
	case n.bcm:
		rule = ruleNames[bcmRule]
	}
	signal := func(kind int) string { return numeric.Percent(c.shares(&neurons[kind*c.task.outputs]).signal) }
	return fmt.Sprintf("Under %s, the signal makes up %s of this neuron's basal current. In a point neuron, which just adds both sides, it is %s.",
		rule, signal(compartment), signal(point))
}

// inspectableCircuit adds each synapse's place in the Learner's layers to the circuit.
func (c *comparison) inspectableCircuit() model.Circuit {
	circuit := c.circuit(&c.settings)
	basal := &circuit.Basal[0].Dendrites[0]
	for _, input := range diagram.Spread(c.task.inputs) {
		var s model.Synapse
		s.Index[c.task.outputs-1] = input // in classification, the class comes before the input
		basal.Synapses = append(basal.Synapses, s)
	}
	return circuit
}

// curves returns a panel of one channel of the history, for both neurons.
func (c *comparison) curves(channel int, p model.Panel) model.Panel {
	p.Kind = model.Lines
	p.X = model.StepAxis(c.usualLength)
	p.X.Label, p.X.CSVName = "samples", "step"
	for kind, name := range kindNames {
		p.Series = append(p.Series, c.history.Series(channel+kind, name, kindTones[kind]))
	}
	return p
}

func (c *comparison) rhoPanel() model.Panel {
	return c.curves(rhoChannel, model.Panel{
		ID: "rho", Title: "Alignment with the teacher", Y: model.Axis{Label: "correlation", CSVName: "ρ", Range: declare.Span(0, 1)},
		Read: "The correlation of the basal current with the apical one, on samples not yet learnt from: 1 is a perfect copy.",
	})
}

func (c *comparison) gainPanel() model.Panel {
	p := c.curves(gainChannel, model.Panel{
		ID: "gains", Title: "Gains", Y: model.Axis{Label: "gain", Range: declare.Span(0, 1), Grow: true},
		Read: "Homeostasis scales each current until its variance is on target, so smaller weights call for a larger gain.",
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

func (c *comparison) sharePanel(neurons []frozenNeuron) model.Panel {
	p := model.Panel{
		Kind: model.Bars, ID: "shares", Title: "What each neuron listens to",
		Read: "The share of the basal current's variance that comes from the signal, the distractors and the other directions.",
		X:    model.Axis{Label: "share of variance", Range: declare.Span(0, 1), Percent: true},
		Y:    model.Axis{Names: []string{"signal", "distractors", "the rest"}},
	}
	if c.task.outputs == 2 {
		p.Y.Names = p.Y.Names[:2] // in classification, the other directions get no input
	}
	for kind, name := range kindNames {
		s := c.shares(&neurons[kind*c.task.outputs])
		shares := []float64{s.signal, s.distractors, s.rest}
		p.Series = append(p.Series, model.Series{Name: name, Tone: kindTones[kind], Y: shares[:len(p.Y.Names)]})
	}
	return p
}

// onTestSamples applies f to the first test samples. They are the same in every frame,
// so any movement on screen comes from learning.
func (c *comparison) onTestSamples(samples int, f func(sample []float64) float64) []float64 {
	values := make([]float64, 0, samples)
	for sample := range slices.Chunk(c.testSet[:samples*c.task.inputs], c.task.inputs) {
		values = append(values, f(sample))
	}
	return values
}
