package bayes

import (
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

const firstTracedTrial = 1000 // before this the answer seldom flips, and there is no cue weight

// training teaches the network to tell angles above 45° from those below. One step is one
// trial: learnFrom adds its gradient to the batch, and Step changes the weights when the
// batch is complete.
type training struct {
	model.Watcher
	network
	rule                      rule
	task                      datasets.Gratings
	eta                       float64
	averaged                  bool    // whether a batch's gradients are averaged rather than summed
	bimodal                   float64 // the probability that both cues are present
	modePerTrial              bool    // whether the cues that are present are drawn for each trial, or each batch
	winnerTarget, loserTarget float64 // the target voltages of the neuron that should win and of the other
	trials                    int     // the usual length of the training; a run may go on beyond it

	stimuli, modes *rand.Rand
	trial          int
	present        [senses]bool // which cues the current trial has

	// The batch so far. Its trials are kept so that an update can be explained.
	rates    []float64                                      // [trial][input]
	terms    [][dendrites][weightsPerInput]rules.BayesTerms // [trial][dendrite][2 × neuron + kind]
	gradient []float64                                      // for each weight, summed over the batch

	scratch    []float64 // detector rates for measuring the cue weight without allocating
	cueWeights logTrace
}

func newTraining(setup model.Setup) training {
	v := setup.Values
	n := newNetwork(v, setup.Stream("weights"))
	return training{
		network: n, winnerTarget: n.output.Inverse(rateHighParam.Of(v)), loserTarget: n.output.Inverse(rateLowParam.Of(v)),
		trials: trialsParam.Of(v), stimuli: setup.Stream("gratings"), modes: setup.Stream("modes"),
		rates:    make([]float64, batchSizeParam.Of(v)*n.inputs()),
		terms:    make([][dendrites][weightsPerInput]rules.BayesTerms, batchSizeParam.Of(v)),
		gradient: make([]float64, len(n.weights.W)), scratch: make([]float64, n.detectors.Count()),
		cueWeights: logTrace{model.NewHistory(1), firstTracedTrial},
	}
}

// shared returns the part of an experiment that trainingOpening copies between runs.
func (t *training) shared() *training { return t }

func (t *training) Tune(v model.Values) {
	t.cell = newCell(v, trainingLambdaParam.Of(v))
	t.rule = newRule(v, &t.cell)
	t.task = datasets.Gratings{Min: -270, Max: 360, VisualSD: visualAngleNoiseParam.Of(v), TactileSD: tactileAngleNoiseParam.Of(v)}
	t.eta = networkLearningRateParam.Of(v)
	t.averaged = batchUpdateParam.Of(v) == averageGradients
	t.bimodal = bimodalShareParam.Of(v)
	t.modePerTrial = modeDrawParam.Of(v) == drawPerTrial
}

// batch returns a trial's place in its batch, and that batch's size. A batch is
// cut short where the training usually ends, so that every trial is learnt from.
func (t *training) batch(trial int) (slot, size int) {
	size = len(t.terms)
	// A run that goes on beyond the usual end starts a new batch there.
	if trial >= t.trials {
		return (trial - t.trials) % size, size
	}
	slot = trial % size
	return slot, min(size, t.trials-(trial-slot))
}

// stepSize returns the factor on the summed gradient of a batch of this size.
func (t *training) stepSize(size int) float64 {
	if t.averaged {
		return t.eta / float64(size)
	}
	return t.eta
}

func (t *training) Step() error {
	slot, size := t.batch(t.trial)
	if slot == 0 || t.modePerTrial {
		// Both numbers are always drawn. The second picks the sense if there is only one.
		both := t.modes.Float64() < t.bimodal
		seen := t.modes.Float64() < 0.5
		t.present = [senses]bool{both || seen, both || !seen}
	}
	if err := t.learnFrom(t.task.Draw(t.stimuli), slot); err != nil {
		return err
	}
	if slot == size-1 {
		t.weights.Learn(t.stepSize(size), t.gradient)
		clear(t.gradient)
	}
	t.trial++
	if t.cueWeights.due(t.trial) {
		t.cueWeights.Add(float64(t.trial), probe{&t.network, t.scratch}.cueWeight())
	}
	return nil
}

// learnFrom adds one trial to the batch's gradient.
func (t *training) learnFrom(g datasets.Grating, slot int) error {
	rates := t.rates[slot*t.inputs():][:t.inputs()]
	opened := [dendrites]conductances{prior: *t.priorConductances()}
	for sense, cue := range [senses]float64{g.Visual, g.Tactile} {
		first, end := t.inputsOf(sense)
		if t.present[sense] {
			opened[sense] = t.sense(sense, cue, rates[first:end])
		} else {
			clear(rates[first:end])
		}
	}
	rates[len(rates)-1] = 1 // the prior's input

	terms := &t.terms[slot]
	for neuron := range neurons {
		var opinions [dendrites]dendrite.Opinion
		for d := range dendrites {
			opinions[d] = t.opinion(neuron, &opened[d])
		}
		soma := t.cell.Posterior(opinions[:]...)
		if !numeric.Finite(soma.Mean) {
			return model.NotFinite("the somatic voltage")
		}
		// Neuron 0 should win at angles from the boundary up, and neuron 1 below it.
		target := t.loserTarget
		if (g.Angle >= boundary) == (neuron == 0) {
			target = t.winnerTarget
		}
		for d := range dendrites {
			opinions[d] = t.rule.withFactor(opinions[d])
			terms[d][2*neuron+excitatory] = t.rule.Terms(target, soma, opinions[d], t.cell.EExc)
			terms[d][2*neuron+inhibitory] = t.rule.Terms(target, soma, opinions[d], t.cell.EInh)
		}
		if u := t.Watched; u != nil && u.Synapse.Index[0] == neuron {
			t.explain(weightUpdate{trials: slot + 1, target: target, soma: soma, dendrite: opinions[u.Synapse.Layer]})
		}
	}
	// A weight's gradient is its dendrite's term times the rate of its input.
	for d := range dendrites {
		row := [weightsPerInput]float64{terms[d][0].Sum(), terms[d][1].Sum(), terms[d][2].Sum(), terms[d][3].Sum()}
		first, end := t.inputsOf(d)
		kernel.SpreadQuads(t.gradient[weightsPerInput*first:], rates[first:end], &row)
	}
	return nil
}
