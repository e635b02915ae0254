package bayes

import (
	"fmt"

	"github.com/apical/apical/model"
)

// explain tells the user why the watched weight changes, from its gradient over the batch
// so far. The caller fills in the part of update that describes the latest trial.
func (t *training) explain(update weightUpdate) {
	s := t.Watched.Synapse
	_, size := t.batch(t.trial)
	update.weights = &t.weights
	update.cell = &t.cell
	update.eta = t.stepSize(size)
	update.waiting = size - update.trials
	update.index = t.weightIndex(s)
	update.kind = s.Index[1]
	for slot := range update.trials {
		terms := t.terms[slot][s.Layer][update.index%weightsPerInput]
		update.rate = t.rates[slot*t.inputs()+update.index/weightsPerInput]
		update.sum.Mean += terms.Mean * update.rate
		update.sum.Variance += terms.Variance * update.rate
	}
	update.explain(t.Watched, true)
}

// Layers has one layer for each dendrite.
func (t *training) Layers() []model.Layer {
	neuron := model.Dim{Name: "neuron", Size: neurons, Labels: neuronNames[:]}
	detector := model.Dim{Name: "detector", Size: t.detectors.Count()}
	for j := range detector.Size {
		detector.Labels = append(detector.Labels, fmt.Sprintf("%.1f°", t.detectors.Preferred(j)))
	}
	return []model.Layer{
		sight: {Name: "sight", Dims: []model.Dim{neuron, kindDim, detector}},
		touch: {Name: "touch", Dims: []model.Dim{neuron, kindDim, detector}},
		prior: {Name: "prior", Dims: []model.Dim{neuron, kindDim}},
	}
}

// weightIndex returns a synapse's place in t.weights.W. Its layer is the dendrite, and its
// index is neuron, kind and detector.
func (t *training) weightIndex(s model.Synapse) int {
	first, _ := t.inputsOf(s.Layer)
	return weightsPerInput*(first+s.Index[2]) + 2*s.Index[0] + s.Index[1]
}

func (t *training) Weight(s model.Synapse) float64 { return t.weights.W[t.weightIndex(s)] }

// Notable picks neuron 0's excitatory synapse from the detector that fired most in the last trial.
func (t *training) Notable() model.Synapse {
	slot, _ := t.batch(max(t.trial-1, 0))
	rates := t.rates[slot*t.inputs():][:t.inputs()-1] // without the prior's input
	best := 0
	for i, rate := range rates {
		if rate > rates[best] {
			best = i
		}
	}
	count := t.detectors.Count()
	return model.Synapse{Layer: best / count, Index: [3]int{0, excitatory, best % count}}
}
