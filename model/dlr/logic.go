package dlr

import "github.com/apical/apical/model"

var (
	orExperiment  = logicExperiment(orTask, saturating, 0.6)
	andExperiment = logicExperiment(andTask, saturating, 1.2)
	xorExperiment = logicExperiment(xorTask, softXOR, 0.6)
)

// logicExperiment returns one task of the paper's Fig 4. Two input rates are drawn
// from clouds that no straight line separates. Each branch of a neuron learns one
// line, and the branches' summed output predicts the Ca²⁺ spike. See [logicParams] for
// interaction and pairTheta.
//
// One step presents one sample. [logicNeuron.learn] applies [rules.BranchDLR].
func logicExperiment(task logicTask, interaction interactionKind, pairTheta float64) *model.Experiment {
	return &model.Experiment{
		Name:   "dlr-" + task.key,
		Params: logicParams(interaction, pairTheta),
		Metrics: []model.Metric{
			{Name: "nll", Label: "loss", Unit: "nats", Help: "The neuron's negative log-likelihood on 2000 held-out points, in nats."},
			{Name: "lr_nll", Label: "one line's loss", Unit: "nats", Help: "The loss of exact logistic regression, the best single line, fitted to those points, in nats."},
			{Name: "error", Label: "wrong answers", Form: model.AsPercent, Help: "The share of held-out points that the neuron gets wrong, if q ≥ 0.5 means yes."},
		},
		Length: func(model.Values) int { return logicSteps },
		Check:  checkPSP,
		Sites:  logicSites,
		New: func(setup model.Setup) (model.Sim, error) {
			points, err := newHeldOut(task.clusters, setup.Stream("held out"), logicPoints)
			if err != nil {
				return nil, err
			}
			s := &logicSim{task: task, neuron: newLogicNeuron(setup, task.clusters), points: points, loss: model.NewHistory(1)}
			s.score()
			return s, nil
		},
	}
}

// logicSim trains one neuron on clouds that no single line separates.
type logicSim struct {
	model.Watcher
	task      logicTask
	neuron    *logicNeuron
	points    *heldOut `clone:"shadowcopy"`
	loss      model.History
	nextScore int // the step at which the held-out points are next scored
}

func (s *logicSim) Tune(v model.Values) { s.neuron.tune(v) }

func (s *logicSim) Step() error {
	n := s.neuron
	n.respond()
	if s.Watched != nil {
		s.explain()
	}
	n.learn()
	if n.step == s.nextScore {
		s.score()
	}
	if err := n.inForce.failure(); err != nil {
		return err
	}
	// The summed output F is NaN if any branch has diverged to NaN.
	return checkFinite([]float64{n.sum})
}

func (s *logicSim) score() {
	s.loss.Add(float64(s.neuron.step), s.points.nll(s.neuron.q))

	// Score often at first, while the loss changes fastest.
	gap := min(100+s.neuron.step/8, 2000)
	s.nextScore = s.neuron.step + gap
}

func (s *logicSim) Measure() model.Metrics {
	return model.Metrics{
		"nll": s.points.nll(s.neuron.q), "lr_nll": s.points.bestNLL,
		"error": s.points.errorRate(func(r1, r2 float64) bool { return s.neuron.q(r1, r2) >= 0.5 }),
	}
}
