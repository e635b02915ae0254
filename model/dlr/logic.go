package dlr

import (
	"fmt"
	"math"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
)

var (
	orExperiment  = logicExperiment("dlr-or", datasets.ORClusters(), saturating, 0.6)
	andExperiment = logicExperiment("dlr-and", datasets.ANDClusters(), saturating, 1.2)
	xorExperiment = logicExperiment("dlr-xor", datasets.XORClusters(), softXOR, 0.6)
)

func logicExperiment(name string, clusters datasets.Clusters, interaction interactionKind, pairTheta float64) *model.Experiment {
	return &model.Experiment{
		Name:   name,
		Params: logicParams(interaction, pairTheta),
		Metrics: []model.Metric{
			{Name: "nll", Help: "The neuron's negative log-likelihood on 2000 held-out points, in nats."},
			{Name: "lr_nll", Help: "That of exact logistic regression, the best single line, fitted to those points, in nats."},
			{Name: "error", Help: "The share of held-out points that the neuron gets wrong, if q ≥ 0.5 means yes."},
		},
		Length: func(model.Values) int { return logicSteps },
		Check:  checkPSP,
		New: func(setup model.Setup) (model.Sim, error) {
			points, err := newHeldOut(clusters, setup.Stream("held out"), logicPoints)
			if err != nil {
				return nil, err
			}
			s := &logicSim{neuron: newLogicNeuron(setup, clusters), points: points, loss: model.NewHistory(1)}
			s.score()
			return s, nil
		},
	}
}

// logicSim trains one neuron on clouds that no single line separates.
type logicSim struct {
	model.Watcher
	neuron *logicNeuron
	points *heldOut `clone:"shadowcopy"`
	loss   model.History
	due    int
}

func (s *logicSim) Tune(v model.Values) { s.neuron.tune(v) }

func (s *logicSim) Step() error {
	n := s.neuron
	n.respond()
	if s.Watched != nil {
		s.explain()
	}
	if n.learn(); n.step == s.due {
		s.score()
	}
	return checkFinite([]float64{n.sum})
}

func (s *logicSim) score() {
	s.loss.Add(float64(s.neuron.step), s.points.nll(s.neuron.q))
	s.due = min(s.neuron.step+100+s.neuron.step/8, s.neuron.step+2000)
}

func (s *logicSim) Measure() model.Metrics {
	return model.Metrics{
		"nll": s.points.nll(s.neuron.q), "lr_nll": s.points.bestNLL,
		"error": s.points.errorRate(func(r1, r2 float64) bool { return s.neuron.q(r1, r2) >= 0.5 }),
	}
}

func (s *logicSim) Layers() []model.Layer {
	return []model.Layer{{Name: "dendrite", Dims: []model.Dim{{Name: "branch", Size: len(s.neuron.branches)}, planeInputDim}}}
}

func (s *logicSim) Weight(at model.Synapse) float64 {
	return s.neuron.branches[at.Index[0]].w[at.Index[1]]
}

// Notable picks the least decided branch, which learns most.
func (s *logicSim) Notable() (at model.Synapse) {
	branches := s.neuron.branches
	for b := range branches {
		if math.Abs(branches[b].f-0.5) < math.Abs(branches[at.Index[0]].f-0.5) {
			at.Index[0] = b
		}
	}
	return at
}

func (s *logicSim) explain() {
	u, n := s.Watched, s.neuron
	b, j := n.branches[u.Synapse.Index[0]], u.Synapse.Index[1]
	q, change := n.rule.Interaction.At(n.sum), n.rule.Change(n.g, b.f, n.x[j])
	signal := "gate: −1, 0 or +1"
	switch {
	case n.rule.Gated:
	case n.rule.Interaction.SoftXOR:
		signal = "z − q, times q's slope in F"
	default:
		signal = "the error z − q"
	}
	u.Rule = "Δw = η g f (1 − f) x"
	u.Symbols = []model.Symbol{
		{Symbol: "g", Meaning: signal, Value: n.g},
		{Symbol: "f", Meaning: "this branch's output", Value: b.f},
		{Symbol: "x", Meaning: "this input's mean PSP", Value: n.x[j]},
		{Symbol: "η", Meaning: "learning rate now", Value: n.rule.Eta},
		{Symbol: "z", Meaning: "1 if a Ca²⁺ spike came", Value: n.sample.z},
		{Symbol: "q", Meaning: "its predicted chance", Value: q},
		{Symbol: "F", Meaning: "all branches' summed output", Value: n.sum},
	}
	u.Terms = []model.Term{{Name: "shared error", Numbers: product(n.rule.Eta, n.g, b.f, 1-b.f, n.x[j]), Value: change}}

	outcome := "No Ca²⁺ spike came"
	if n.sample.z == 1 {
		outcome = "A Ca²⁺ spike came"
	}
	verdict := "that is near enough, so no synapse learns"
	switch {
	case n.g > 0:
		verdict = "a larger F would have been better, so synapses grow, most on undecided branches"
	case n.g < 0:
		verdict = "a smaller F would have been better, so synapses shrink, most on undecided branches"
	}
	switch {
	case n.x[j] == 0:
		u.Sentence = silentInput
	case n.rule.Eta == 0:
		u.Sentence = frozenWeights
	default:
		u.Sentence = fmt.Sprintf("%s, at a predicted chance of %s: %s.", outcome, percent(q), verdict)
	}
	explainClip(u, n.rule.Clip(b.w[j], change))
}
