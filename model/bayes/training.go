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

// training teaches the network to tell angles above 45° from those below, one trial a step.
type training struct {
	model.Watcher
	network
	rule         rule
	task         datasets.Gratings
	eta          float64
	averaged     bool
	bimodal      float64
	modePerTrial bool
	win, lose    float64 // target voltages
	trials       int     // the usual length

	stimuli, modes *rand.Rand
	trial          int
	present        [senses]bool

	// The batch so far. Its trials are kept so that an update can be explained.
	rates    []float64 // [trial][input]
	terms    [][dendrites][quad]rules.BayesTerms
	gradient []float64

	scratch    []float64
	cueWeights logTrace
}

func newTraining(setup model.Setup) training {
	v := setup.Values
	n := newNetwork(v, setup.Stream("weights"))
	return training{
		network: n, win: n.output.Inverse(v.Float("rate_high")), lose: n.output.Inverse(v.Float("rate_low")),
		trials: v.Int("trials"), stimuli: setup.Stream("gratings"), modes: setup.Stream("modes"),
		rates:    make([]float64, v.Int("batch_size")*n.inputs()),
		terms:    make([][dendrites][quad]rules.BayesTerms, v.Int("batch_size")),
		gradient: make([]float64, len(n.weights.W)), scratch: make([]float64, n.detectors.Count()),
		cueWeights: logTrace{model.NewHistory(1), firstTracedTrial},
	}
}

func (t *training) shared() *training { return t }

func (t *training) Tune(v model.Values) {
	t.cell = newCell(v, v.Float("lambda_train"))
	t.rule = newRule(v, &t.cell)
	t.task = datasets.Gratings{Min: -270, Max: 360, VisualSD: v.Float("sigma_v_deg"), TactileSD: v.Float("sigma_t_deg")}
	t.eta, t.averaged = v.Float("learning_rate"), v.Bool("batch_update")
	t.bimodal, t.modePerTrial = v.Float("p_bimodal"), v.Bool("mode_draw")
}

// batch returns a trial's place in its batch, and that batch's size. A batch is
// cut short where the training usually ends, so that every trial is learnt from.
func (t *training) batch(trial int) (slot, size int) {
	size = len(t.terms)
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
		both, seen := t.modes.Float64() < t.bimodal, t.modes.Float64() < 0.5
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
	drives := [dendrites]drive{prior: *t.priorDrive()}
	for sense, cue := range [senses]float64{g.Visual, g.Tactile} {
		if first, end := t.inputsOf(sense); t.present[sense] {
			drives[sense] = t.sense(sense, cue, rates[first:end])
		} else {
			clear(rates[first:end])
		}
	}
	rates[len(rates)-1] = 1

	terms := &t.terms[slot]
	for neuron := range neurons {
		var opinions [dendrites]dendrite.Opinion
		for d := range dendrites {
			opinions[d] = t.opinion(neuron, &drives[d])
		}
		soma, target := t.cell.Posterior(opinions[:]...), t.lose
		if !numeric.Finite(soma.Mean) {
			return model.NotFinite("the somatic voltage")
		}
		if (g.Angle >= boundary) == (neuron == 0) {
			target = t.win
		}
		for d := range dendrites {
			opinions[d] = t.rule.sees(opinions[d])
			terms[d][2*neuron+excitatory] = t.rule.Terms(target, soma, opinions[d], t.cell.EExc)
			terms[d][2*neuron+inhibitory] = t.rule.Terms(target, soma, opinions[d], t.cell.EInh)
		}
		if u := t.Watched; u != nil && u.Synapse.Index[0] == neuron {
			t.explain(account{trials: slot + 1, target: target, soma: soma, dendrite: opinions[u.Synapse.Layer]})
		}
	}
	for d := range dendrites {
		row := [quad]float64{terms[d][0].Sum(), terms[d][1].Sum(), terms[d][2].Sum(), terms[d][3].Sum()}
		first, end := t.inputsOf(d)
		kernel.SpreadQuads(t.gradient[quad*first:], rates[first:end], &row)
	}
	return nil
}
