package bayes

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

const networkCircuitRead = "Each sense has one dendrite, drawn as two rows: its exciting and its inhibiting synapses from a row of angle detectors. " +
	"The apical dendrite has a constant input, and holds the prior."

// circuit draws neuron 0 in the latest trial of the training.
func (t *training) circuit() model.Panel {
	if t.trial == 0 {
		var silent conductances
		c := t.neuronCircuit(t.rates, t.respond(0, &silent, &silent), true, model.Caption{Text: "an angle will be seen and felt"})
		c.Teacher.Text, c.Output.Text = "a target voltage", "the neuron with the higher voltage answers"
		return networkPanel(c)
	}
	cues := [senses]string{"not seen", "not felt"}
	if t.present[sight] {
		cues[sight] = "seen " + degrees(t.grating.Visual)
	}
	if t.present[touch] {
		cues[touch] = "felt " + degrees(t.grating.Tactile)
	}
	own, rival := t.responses[0].soma.Mean, t.responses[1].soma.Mean
	c := t.neuronCircuit(t.rates, t.responses[0], true, model.Caption{
		Text: fmt.Sprintf("angle %s: %s, %s", degrees(t.grating.Angle), cues[sight], cues[touch]),
		More: "Each sense has a row of detectors, ordered by angle.",
	})
	c.Soma = somaAt(own, t.targets[0], "goal", t.voltageScale())
	c.Teacher = targetTeacher(t.targets[0], true, "High if the angle is above 45°.")
	answer, verdict := neuronNames[0], "wrong"
	if own < rival {
		answer = neuronNames[1]
	}
	if (own >= rival) == (t.grating.Angle >= boundary) {
		verdict = "right"
	}
	c.Output = model.Caption{
		Text: fmt.Sprintf("\"%s\", which is %s", answer, verdict),
		More: fmt.Sprintf("The higher neuron answers; the other is at %s.", millivolts(rival)),
	}
	return networkPanel(c)
}

func networkPanel(c model.Circuit) model.Panel {
	return diagram.Panel("The neuron for "+neuronNames[0], networkCircuitRead, c)
}

func (t *training) voltageScale() model.Range {
	return declare.Span(min(t.loserTarget, t.cell.ELeak)-5, t.winnerTarget+5)
}

// neuronCircuit returns neuron 0, which has given this response to the detectors' rates.
// The caller adds the output, and the teacher if the neuron is learning.
func (t *training) neuronCircuit(rates []float64, r response, learning bool, input model.Caption) model.Circuit {
	count := t.detectors.Count()
	shown, strongest := diagram.Spread(count), t.strongWeight()
	var pathways [senses]model.Pathway
	for sense := range senses {
		p := model.Pathway{Name: senseNames[sense], Levels: diagram.Pick(rates[sense*count:], shown), AllInputs: count, Fixed: !learning, Strongest: strongest}
		for i := range p.Levels {
			p.Levels[i] /= t.peakRate
		}
		for kind, name := range []string{"excite", "inhibit"} {
			row := model.Dendrite{Name: name, Tone: senseTones[sense]}
			p.Dendrites = append(p.Dendrites, diagram.WithSynapses(row, shown, func(j int) (float64, model.Synapse) {
				s := model.Synapse{Layer: sense, Index: [3]int{0, kind, j}}
				return t.Weight(s), s
			}))
		}
		p.Dendrites[inhibitory].Gauge = confidenceGauge(r.opinions[sense], r.soma)
		pathways[sense] = p
	}

	apical := pairPathway(model.Dendrite{
		Name: "prior", Tone: priorTone, Gauge: confidenceGauge(r.opinions[prior], r.soma),
		Weights:  slices.Clone(t.priorConductances()[:2]),
		Synapses: []model.Synapse{{Layer: prior, Index: [3]int{0, excitatory}}, {Layer: prior, Index: [3]int{0, inhibitory}}},
	}, 1, "")
	apical.Name, apical.Readings, apical.Fixed, apical.Constant = "constant", []string{"excite", "inhibit"}, !learning, true

	c := model.Circuit{Apical: []model.Pathway{apical}, Soma: somaAt(r.soma.Mean, t.cell.ELeak, "rest", t.voltageScale())}
	synapses := model.Caption{Text: "all these synapses"}
	if !learning {
		synapses.Text, c.Teacher.Text = "as training left them", "none any more"
	}
	c.Basal = sensePathways(pathways[sight], pathways[touch], synapses, input)
	return c
}

// strongWeight returns the detectors' weight that is drawn at full strength. Softplus learning
// leaves a few weights far above the rest, and a scale that reached them would hide the others.
func (t *training) strongWeight() float64 {
	return numeric.Round(4*numeric.Mean(t.weights.W[:weightsPerInput*senses*t.detectors.Count()]), 1)
}

// ratesFor returns the rates of both senses' detectors for a seen and a felt angle.
func (n *network) ratesFor(visual, tactile float64) []float64 {
	count := n.detectors.Count()
	rates := make([]float64, senses*count)
	n.detectors.Rates(rates[:count], visual)
	n.detectors.Rates(rates[count:], tactile)
	return rates
}
