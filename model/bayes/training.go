package bayes

import (
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

const firstTracedTrial = 1000 // before this the answer seldom flips, and there is no cue weight

// training teaches the network to tell angles above 45° from those below. One step is one
// trial: addGradient adds its gradient to the batch, and Step changes the weights when the
// batch is complete.
type training struct {
	model.Watcher
	network
	rule                      rule
	typed                     typedRule
	task                      datasets.Gratings
	eta                       float64
	averaged                  bool    // whether a batch's gradients are averaged rather than summed
	bimodal                   float64 // the probability that both cues are present
	modePerTrial              bool    // whether the cues that are present are drawn for each trial, or each batch
	winnerTarget, loserTarget float64 // the target voltages of the neuron that should win and of the other
	peakRate                  float64 // of a detector
	batchSize                 int
	trials                    int // the usual length of the training; a run may go on beyond it

	stimuli, modes *rand.Rand
	trial          int
	gradient       []float64 // for each weight, summed over the batch so far

	// The latest trial.
	grating   datasets.Grating
	present   [senses]bool // which cues it had
	rates     []float64    // of all the inputs
	targets   [neurons]float64
	responses [neurons]response

	scratch    []float64 // a value for each detector, so that a step need not allocate
	cueWeights logTrace
}

func newTraining(setup model.Setup) training {
	v := setup.Values
	n := newNetwork(v, setup.Stream("weights"))
	return training{
		network: n, winnerTarget: n.output.Inverse(rateHighParam.Of(v)), loserTarget: n.output.Inverse(rateLowParam.Of(v)),
		trials: trialsParam.Of(v), stimuli: setup.Stream("gratings"), modes: setup.Stream("modes"),
		peakRate: rateHighParam.Of(v), batchSize: batchSizeParam.Of(v), rates: make([]float64, n.inputs()),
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
	size = t.batchSize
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
	t.grating = t.task.Draw(t.stimuli)
	if err := t.showGrating(); err != nil {
		return err
	}
	if t.Watched != nil {
		t.explain()
	}
	if !t.typed.Typed() {
		t.addGradient()
	} else if err := t.addTypedGradient(); err != nil {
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

// showGrating works out the rates, targets and responses of the latest trial.
func (t *training) showGrating() error {
	opened := [dendrites]conductances{prior: *t.priorConductances()}
	for sense, cue := range [senses]float64{t.grating.Visual, t.grating.Tactile} {
		first, end := t.inputsOf(sense)
		if t.present[sense] {
			opened[sense] = t.sense(sense, cue, t.rates[first:end])
		} else {
			clear(t.rates[first:end])
		}
	}
	t.rates[len(t.rates)-1] = 1 // the prior's input

	for neuron := range neurons {
		r := &t.responses[neuron]
		for d := range dendrites {
			r.opinions[d] = t.opinion(neuron, &opened[d])
		}
		r.soma = t.cell.Posterior(r.opinions[:]...)
		if !numeric.Finite(r.soma.Mean) {
			return model.NotFinite("the somatic voltage")
		}
		// Neuron 0 should win at angles from the boundary up, and neuron 1 below it.
		t.targets[neuron] = t.loserTarget
		if (t.grating.Angle >= boundary) == (neuron == 0) {
			t.targets[neuron] = t.winnerTarget
		}
	}
	return nil
}

// addGradient adds the latest trial to the batch's gradient. A weight's gradient is its
// dendrite's term times the rate of its input.
func (t *training) addGradient() {
	var terms [dendrites][weightsPerInput]float64
	for neuron := range neurons {
		target, r := t.targets[neuron], &t.responses[neuron]
		for d := range dendrites {
			opinion := t.rule.withFactor(r.opinions[d])
			terms[d][2*neuron+excitatory] = t.rule.Terms(target, r.soma, opinion, t.cell.EExc).Sum()
			terms[d][2*neuron+inhibitory] = t.rule.Terms(target, r.soma, opinion, t.cell.EInh).Sum()
		}
	}
	for d := range dendrites {
		first, end := t.inputsOf(d)
		kernel.SpreadQuads(t.gradient[weightsPerInput*first:], t.rates[first:end], &terms[d])
	}
}
