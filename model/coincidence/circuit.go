package coincidence

import (
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

// cell draws the compartment neuron at two currents. Each side has one input with a
// fixed synapse, and the captions are left to the caller.
func (m *neuronModels) cell(proximal, distal float64) model.Circuit {
	apicalOn, basalOn := m.region(proximal, distal)
	rate := m.compartment.Rate(proximal, distal)
	c := model.Circuit{
		Apical:  []model.Pathway{side("apical", teacherTone, distal, m.thetaD)},
		Basal:   []model.Pathway{side("basal", kindTones[compartment], proximal, m.basalThreshold(distal))},
		Trunk:   model.Compartment{Name: "no boost", Active: apicalOn && basalOn, Sends: true},
		Soma:    model.Compartment{Name: "soma is quiet", Active: rate > quietRate},
		Teacher: model.Teacher{Active: apicalOn, AtTrunk: true},
	}
	c.Soma.Gauge = model.Gauge{Value: rate, Range: declare.Span(0, 1), Reading: numeric.Percent(rate)}
	if c.Trunk.Active {
		c.Trunk.Name = "rate boosted"
	}
	if c.Soma.Active {
		c.Soma.Name = "soma fires"
	}
	return c
}

// quietRate is the rate, as a share of the highest, up to which a neuron is called quiet.
const quietRate = 0.1

// side draws one of the two currents, which lights its dendrite while it is above the threshold.
func side(name string, tone model.Tone, current, threshold float64) model.Pathway {
	return model.Pathway{
		Levels: []float64{numeric.Sigmoid(2 * current)}, Fixed: true, GaugeName: name + " current",
		Dendrites: []model.Dendrite{{
			Name: name, Tone: tone, Weights: []float64{1}, Spike: current > threshold,
			Gauge: model.Gauge{Value: current, Range: currentRange, Marks: []float64{threshold}, Reading: twoDecimals(current)},
		}},
	}
}

const circuitRead = "Signal and distractors are mixed into every basal input. Apical input boosts the firing rate, " +
	"and the paper's rules learn from that rate alone. " +
	"A hollow synapse has a negative weight, and a mark on a gauge is a threshold."

// circuit draws the group's first neuron as it has just responded to a sample. It is
// a compartment neuron, and in classification the one that is taught class 1.
func (g *neuronGroup) circuit(s *settings) model.Circuit {
	n, a := &g.neurons[0], &g.apicalSides[0]
	c := s.cell(n.current, a.atSoma)
	c.Teacher.Caption = model.Caption{Text: "apical input, no error", More: "It sends no error signal, and only makes the soma fire more."}
	if n.readsApical {
		c.Teacher.Caption = model.Caption{Text: "the apical current", More: "It raises the rate, and the typed rule reads it too."}
	}

	apical := &c.Apical[0]
	apical.Input.Text = "one apical input: the signal itself"
	if g.task.outputs == 2 {
		apical.Input.Text = "one apical input: on (●) for class 1"
		apical.Levels, apical.Binary = []float64{a.teacher}, true
	}
	if !s.teacher {
		apical.Input.Text, apical.Levels = "the apical input is switched off", []float64{0}
		c.Teacher.Caption = model.Caption{Text: "none for now", More: "Without apical input, nothing marks the signal."}
		c.Teacher.Active = false
	}

	basal := &c.Basal[0]
	basal.Name, basal.AllInputs, basal.Levels = "inputs", g.task.inputs, nil
	basal.Fixed, basal.Learning = false, model.Caption{Text: "these basal synapses", More: n.ruleInWords()}
	if s.step.Eta == 0 {
		basal.Fixed, basal.Learning.Text = true, "the learning rate is 0"
	}
	synapses := &basal.Dendrites[0]
	synapses.Weights = nil
	for _, input := range diagram.Spread(g.task.inputs) {
		basal.Levels = append(basal.Levels, g.level(g.task.directions.Entry(g.input.Centred, input)))
		synapses.Weights = append(synapses.Weights, g.task.directions.Entry(n.weights, input))
	}
	c.Basal = append(c.Basal, g.sources())

	shares := g.shares(&g.freeze(nil)[0])
	c.Output = model.Caption{
		Text: fmt.Sprintf("basal current: %s signal, %s distractors", numeric.Percent(shares.signal), numeric.Percent(shares.distractors)),
		More: "The aim is a basal current that carries only the signal.",
	}
	return c
}

// sources draws what the basal inputs are mixed from: the signal, and one of the distractors.
func (g *neuronGroup) sources() model.Pathway {
	p := model.Pathway{
		Name: "mix of", Levels: []float64{g.level(g.input.Centred[0])}, Readings: []string{"signal"},
		Input: model.Caption{Text: "1 signal and " + countDistractors(g.distractors) + ", mixed"},
	}
	if g.distractors > 0 {
		p.Levels, p.Readings = append(p.Levels, g.level(g.input.Centred[1])), append(p.Readings, "distractor")
	}
	return p
}

// level maps an input's distance from its mean into the range from 0 to 1.
func (g *neuronGroup) level(centred float64) float64 {
	return numeric.Sigmoid(centred / g.task.spread)
}

func (n *neuron) ruleInWords() string {
	switch {
	case n.typed.Typed():
		return "They follow a typed rule, not the paper's."
	case n.bcm:
		return "BCM: active synapses grow at high rates, shrink at low ones."
	}
	return "Hebb: a synapse grows if it is active while the soma fires."
}

// Probes implements [model.Probed].
func (g *neuronGroup) Probes() []model.Probe {
	var basal, apical, rates []float64
	for i := range g.neurons {
		basal, rates = append(basal, g.neurons[i].current), append(rates, g.neurons[i].rate)
	}
	for i := range g.apicalSides {
		apical = append(apical, g.apicalSides[i].atSoma)
	}
	return probes(basal, apical, rates)
}

// probes names the signals of some neurons.
func probes(basal, apical, rates []float64) []model.Probe {
	const order = "compartment before point, and class 1 before class 0"
	return []model.Probe{
		{Name: "basal_current", Help: "The basal current Ip of each neuron: " + order + ".", Values: basal},
		{Name: "apical_current", Help: "The apical current Id that reaches the soma, which is the same in both kinds of neuron.", Values: apical},
		{Name: "firing_rate", Help: "The rate y of each neuron, from 0 to 1: " + order + ".", Values: rates},
	}
}
