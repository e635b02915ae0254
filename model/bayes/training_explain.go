package bayes

import (
	"fmt"

	"github.com/apical/apical/model"
)

func (t *training) explain(a account) {
	s := t.Watched.Synapse
	_, size := t.batch(t.trial)
	a.weights, a.cell, a.eta, a.waiting = &t.weights, &t.cell, t.stepSize(size), size-a.trials
	a.index, a.kind = t.weightIndex(s), s.Index[1]
	for slot := range a.trials {
		terms := t.terms[slot][s.Layer][a.index%quad]
		a.rate = t.rates[slot*t.inputs()+a.index/quad]
		a.sum.Mean += terms.Mean * a.rate
		a.sum.Variance += terms.Variance * a.rate
	}
	a.explain(t.Watched, true)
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

func (t *training) weightIndex(s model.Synapse) int {
	first, _ := t.inputsOf(s.Layer)
	return quad*(first+s.Index[2]) + 2*s.Index[0] + s.Index[1]
}

func (t *training) Weight(s model.Synapse) float64 { return t.weights.W[t.weightIndex(s)] }

// Notable picks neuron 0's excitatory synapse from the detector that fired most in the last trial.
func (t *training) Notable() model.Synapse {
	slot, _ := t.batch(max(t.trial-1, 0))
	rates, count, best := t.rates[slot*t.inputs():][:t.inputs()-1], t.detectors.Count(), 0
	for i, rate := range rates {
		if rate > rates[best] {
			best = i
		}
	}
	return model.Synapse{Layer: best / count, Index: [3]int{2: best % count}}
}
