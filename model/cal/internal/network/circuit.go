package network

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

// circuit draws the example as in Fig 5D: one neuron in full, the whole layer, and the verdict.
// The tufts are drawn as learning once they have begun.
func (e *example) circuit(tuftsLearn bool) model.Panel {
	neuron := e.detector()
	fires := e.firing[neuron] == 1
	events := make([]bool, neurons)
	for j := range events {
		events[j] = e.firing[j] == 1 && e.excitation[j] > tuft.Likely
	}
	c := model.Circuit{
		Apical: []model.Pathway{e.tuftPathway(neuron, tuftsLearn)},
		Basal:  []model.Pathway{e.basalPathway(neuron)},
		Trunk:  model.Compartment{Name: "no Ca²⁺ spike", Active: events[neuron]},
		Soma:   model.Compartment{Name: "soma is silent", Active: fires, Sends: true},
		Teacher: model.Teacher{Active: fires, Caption: model.Caption{
			Text: "firing says: learn this", More: "The 6 most driven somas fire.",
		}},
		Layer:  model.Population{Name: "the layer", Levels: e.firing[:], Events: events, LevelName: "fires", EventName: "Ca²⁺"},
		Output: e.verdict(),
	}
	if events[neuron] {
		c.Trunk.Name = "Ca²⁺ spike"
	}
	if fires {
		c.Soma.Name = "soma fires"
	}
	return diagram.Panel(fmt.Sprintf("Neuron %d of %d", neuron+1, neurons),
		"An object is six feature values, and a class demands three. The object reaches every neuron's basal side, where one synapse "+
			"is drawn for each value, and the class's name reaches every tuft. A spike is drawn if it is more likely than not.", c)
}

// detector returns the neuron that the class's first value drives most. It does not depend
// on the object or on the tufts, so the drawing stays with one neuron while they learn.
func (e *example) detector() int {
	value := int(e.definitions[e.sample.Class][0])
	var most [1]int
	dendrite.Winners(most[:], e.basal.drive[value*neurons:][:neurons])
	return most[0]
}

func (e *example) tuftPathway(neuron int, learning bool) model.Pathway {
	t := &e.tufts
	inputs := drawnInputs(e.context)
	p := model.Pathway{
		Input: model.Caption{
			Text: fmt.Sprintf("class %d: objects like %s", e.sample.Class+1, spell(e.definitions[e.sample.Class][:])),
			More: "* is any value. Only a code for the class arrives.",
		},
		Binary: true, AllInputs: apicalInputs, Strongest: wMax, GaugeName: "potential", SpikeName: "NMDA spike",
		Learning: model.Caption{Text: "tuft synapses, above"}, Fixed: !learning,
	}
	for _, i := range inputs {
		p.Levels = append(p.Levels, float64(e.context>>i&1))
	}
	first := neuron * t.perNeuron
	potentials := t.u[first:][:t.perNeuron]
	p.Focus = slices.Index(potentials, slices.Max(potentials))
	for k, u := range potentials {
		branch := model.Dendrite{
			Name: fmt.Sprint("branch ", k+1), Tone: model.Nth(k), Spike: t.p[first+k] > tuft.Likely,
			Gauge: model.Gauge{Value: u, Range: declare.Span(0, 1), Marks: []float64{tuft.Midpoint}, Reading: fmt.Sprintf("%.2f", u)},
		}
		p.Dendrites = append(p.Dendrites, diagram.WithSynapses(branch, inputs, func(i int) (float64, model.Synapse) {
			return t.row(t.w, i)[first+k], model.Synapse{Layer: apicalLayer, Index: [3]int{neuron, k, i}}
		}))
	}
	return p
}

// drawnInputs returns as many tuft inputs as fit a small screen. All the active ones are
// among them, since those explain the potentials.
func drawnInputs(context uint64) []int {
	const most = 24
	inputs := inputsOf(context, new([apicalInputs]int))
	silent := inputsOf(allInputs&^context, new([apicalInputs]int))
	room := most - len(inputs)
	for n := range room {
		inputs = append(inputs, silent[n*len(silent)/room])
	}
	slices.Sort(inputs)
	return inputs
}

// basalPathway draws one synapse for each of the object's values, of the 20 that it reaches.
func (e *example) basalPathway(neuron int) model.Pathway {
	object := e.sample.Object
	p := model.Pathway{
		Input:  model.Caption{Text: "an object with the features " + spell(object[:])},
		Binary: true, Strongest: 1e-9,
		Learning: model.Caption{Text: "basal synapses, below"}, Fixed: e.basal.frozen(),
	}
	weights := e.basal.weights(neuron)
	for _, v := range weights {
		p.Strongest = max(p.Strongest, v, -v)
	}
	var inputs []int
	for _, value := range object {
		inputs = append(inputs, e.basal.codes[value][0])
		p.Levels = append(p.Levels, 1)
	}
	// The mark is the potential of the weakest winner, which a neuron must reach to fire.
	sorted := slices.Sorted(slices.Values(e.potentials[:]))
	u := e.potentials[neuron]
	dendrite := model.Dendrite{Name: "basal", Tone: model.Teal, Gauge: model.Gauge{
		Value: u, Range: declare.Span(min(sorted[0], 0), sorted[neurons-1]),
		Marks: []float64{sorted[neurons-winnerCount]}, Reading: fmt.Sprintf("%.1f", u),
	}}
	p.Dendrites = []model.Dendrite{diagram.WithSynapses(dendrite, inputs, func(i int) (float64, model.Synapse) {
		return weights[i], model.Synapse{Layer: basalLayer, Index: [3]int{neuron, i}}
	})}
	return p
}

// spell writes a digit for the value of each feature, and * for a feature that has none.
func spell(values []uint8) string {
	const perFeature = datasets.CDFAValues / datasets.CDFAFeatures
	digits := slices.Repeat([]string{"*"}, datasets.CDFAFeatures)
	for _, value := range values {
		digits[value/perFeature] = strconv.Itoa(int(value % perFeature))
	}
	return strings.Join(digits, " ")
}

func (e *example) verdict() model.Caption {
	says, mark := "not in the class", "wrong"
	if e.saysYes() {
		says = "in the class"
	}
	if e.saysYes() == e.sample.Member {
		mark = "correct"
	}
	return model.Caption{
		Text: fmt.Sprintf("the object is %s: %s", says, mark),
		More: fmt.Sprintf("%.1f Ca²⁺ spikes on average; a yes takes θ = %.1f.", e.calcium, e.threshold()),
	}
}
