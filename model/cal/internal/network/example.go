package network

import (
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// example is one question put to a network, with learning off: is this object in this
// class? Like a test it uses the chances of spikes, so it draws no random numbers.
type example struct {
	*classifier
	basal   *basal
	sample  datasets.CDFASample
	context uint64 // 0 until the class's context has been drawn

	potentials [neurons]float64 // of the basal dendrites
	firing     [neurons]float64 // 1 for the winners
	excitation [neurons]float64 // the chance of an NMDA spike on any branch
	calcium    float64          // the expected number of Ca²⁺ spikes
}

// ask shows the network an object that is, or is not, a member of a class. It leaves the
// branches' potentials and spike probabilities in c.tufts.
func (c *classifier) ask(b *basal, contexts []uint64, class int, member bool) *example {
	e := &example{classifier: c, basal: b, sample: c.lastSample(class, member)}
	if class := int(e.sample.Class); class < len(contexts) {
		e.context = contexts[class]
	}
	t := &c.tufts
	t.excite(e.context)
	for j := range e.excitation {
		e.excitation[j] = dendrite.Excitation(t.p[j*t.perNeuron:][:t.perNeuron], 1)
	}
	for _, j := range b.respond(&e.potentials, e.sample.Object) {
		e.firing[j] = 1
		e.calcium += e.excitation[j]
	}
	return e
}

// lastSample searches from the end, where the test samples are. A very small task may
// have no sample of the kind, and then any will do.
func (t *task) lastSample(class int, member bool) datasets.CDFASample {
	for _, sample := range slices.Backward(t.samples) {
		if int(sample.Class) == class && sample.Member == member {
			return sample
		}
	}
	return t.samples[len(t.samples)-1]
}

func (e *example) saysYes() bool { return e.calcium >= e.threshold() }

func (e *example) probes() []model.Probe {
	return []model.Probe{
		{Name: "basal_potential", Help: "Each neuron's basal potential for the circuit's example object.", Values: e.potentials[:]},
		{Name: "firing", Help: "1 for each of the six neurons that the example object makes fire.", Values: e.firing[:]},
		{Name: "branch_potential", Help: "Each branch's potential for the example's class, neuron by neuron.", Values: slices.Clone(e.tufts.u)},
		{Name: "excitation", Help: "Each neuron's chance of an NMDA spike for the example's class.", Values: e.excitation[:]},
		{Name: "calcium_spikes", Help: "The number of Ca²⁺ spikes that the example is expected to set off.", Values: []float64{e.calcium}},
		{Name: "verdict", Help: "1 if the network says that the example object is in the class.", Values: []float64{numeric.Indicator(e.saysYes())}},
	}
}
