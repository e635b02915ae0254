package bayes

import (
	"fmt"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

const firstTracedTrial = 100

// training teaches the network to tell angles above 45° from those below, one trial a step.
type training struct {
	model.Watcher
	network
	rule         rules.Bayes
	task         datasets.Gratings
	eta          float64 // per unit of the summed gradient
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
	t.cell, t.rule = newCell(v, v.Float("lambda_train")), newRule(v)
	t.task = datasets.Gratings{Min: -270, Max: 360, VisualSD: v.Float("sigma_v_deg"), TactileSD: v.Float("sigma_t_deg")}
	t.eta, t.bimodal, t.modePerTrial = v.Float("learning_rate"), v.Float("p_bimodal"), v.Bool("mode_draw")
	if v.Bool("batch_update") {
		t.eta /= float64(len(t.terms))
	}
}

func (t *training) Step() error {
	slot := t.trial % len(t.terms)
	if slot == 0 || t.modePerTrial {
		both, seen := t.modes.Float64() < t.bimodal, t.modes.Float64() < 0.5
		t.present = [senses]bool{both || seen, both || !seen}
	}
	if err := t.learnFrom(t.task.Draw(t.stimuli), slot); err != nil {
		return err
	}
	if slot == len(t.terms)-1 {
		t.weights.Apply(t.eta, t.gradient)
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

func (t *training) explain(a account) {
	s := t.Watched.Synapse
	a.weights, a.cell, a.eta, a.waiting = &t.weights, &t.cell, t.eta, len(t.terms)-a.trials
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
	neuron := model.Dim{Name: "neuron", Size: neurons, Labels: []string{"above 45°", "below 45°"}}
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
	slot := max(t.trial-1, 0) % len(t.terms)
	rates, count, best := t.rates[slot*t.inputs():][:t.inputs()-1], t.detectors.Count(), 0
	for i, rate := range rates {
		if rate > rates[best] {
			best = i
		}
	}
	return model.Synapse{Layer: best / count, Index: [3]int{2: best % count}}
}

// study is a training that ends, after which the steps belong to an experiment on the fixed network.
type study struct {
	training
	after int // steps since the training ended
}

func (s *study) learning() bool { return s.trial < s.trials }

func (s *study) Step() error {
	if s.learning() {
		return s.training.Step()
	}
	s.after++
	if u := s.Watched; u != nil {
		u.Rule, u.Sentence = ruleText(&s.cell, true), "Training is over, so the weights are fixed; rewind into it to see them learn."
	}
	return nil
}

// view hurries the training along a logarithmic clock, and brakes before its end.
func (s *study) view(stage string, panels ...model.Panel) model.View {
	if !s.learning() {
		return model.View{Stage: stage, Panels: panels}
	}
	const runUp = 3000
	hurry := min(logHurry(s.trial+runUp, 5), logHurry(s.trials-s.trial, 1))
	return model.View{Stage: fmt.Sprintf("training, %d%%", int(100*float64(s.trial)/float64(s.trials))), Hurry: hurry, Panels: panels}
}
