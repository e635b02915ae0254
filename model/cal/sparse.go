package cal

import (
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

// sparseExperiment simulates one neuron whose branches each see a tenth of the inputs,
// and whose Ca²⁺ spike needs several branches (Fig 3E). The patterns come one after
// another, and the soma fires with a random half of them.
//
// One step is one presentation of a pattern. The rule is applied in [neuron.learn].
var sparseExperiment = &model.Experiment{
	Name: "cal-sparse",
	Params: append(neuronParams([]declare.Declaration{
		calciumThreshold.With(2, model.FromPaper), connectivity.With(0.1, model.FromPaper),
		sparseRegulariser(), tuft.Kappa.With(0.1, model.Fitted), tuft.LearningRate.With(0.02, model.Fitted),
	},
		tuft.Branches.With(12, model.FromPaper), patternCount.With(40, model.FromPaper), inputCount.With(600, model.FromPaper),
		activeInputs.With(90, model.FromPaper), reconstructed(maxOverlap), reconstructed(maxWeight),
		reconstructed(initSparsity), reconstructed(tuft.InitMean), reconstructed(tuft.InitSD),
	), reconstructed(stepsPerPattern).Param()),
	Metrics: []model.Metric{
		{Name: "paired", Label: "recall, paired", Form: model.AsPercent, Help: "The mean recall of the contexts that come with a spike of the soma."},
		{Name: "unpaired", Label: "recall, unpaired", Form: model.AsPercent, Help: "The mean recall of the contexts that come without one."},
		{Name: "separation", Label: "lead of the paired", Form: model.AsPercent, Help: "The recall of the paired contexts, less that of the unpaired."},
		branchesEach, tuft.SharedBranches, novelResponse,
	},
	Length:       onePass,
	Sites:        tuftSites,
	Check:        checkNeuron,
	FromData:     sizesFromData,
	DataNotes:    notesOnData,
	DataDefaults: enoughWiring,
	Memory:       func(s model.Setup) float64 { return trainerMemory(s.Values, 1, 0) },
	New:          newSparseSim,
}

func sparseRegulariser() declare.Real {
	p := tuft.LambdaReg.With(0.1, model.Fitted)
	p.Help = "How hard a branch that spikes shrinks its silent synapses and pulls its summed weight towards 1; small here, since contexts must share branches."
	p.Slider = declare.Span(0.01, 80)
	p.Log = true
	return p
}

type sparseSim struct{ trainer }

func newSparseSim(setup model.Setup) (model.Sim, error) {
	// Shuffle the patterns, and pair those that land in the first half.
	place := setup.Stream("pairing").Perm(patternCount.Of(setup.Values))
	pairing := func(i int) float64 { return numeric.Indicator(2*place[i] < len(place)) }
	base, err := newTrainer(setup, inTurn(setup.Values), pairing)
	if err != nil {
		return nil, err
	}
	// One pattern's turn is too narrow to see on the chart, so average over four.
	base.losses.memory = 4 * base.schedule.hold
	return &sparseSim{base}, nil
}

func (s *sparseSim) Step() error {
	s.presentNext()
	return s.failure()
}

func (s *sparseSim) Present(stimulus model.Stimulus) (string, error) {
	return s.presentByHand(stimulus), s.failure()
}

func (s *sparseSim) Measure() model.Metrics {
	t := s.tuning(s.task.patterns)
	paired, unpaired := s.task.groups()
	e := t.excitation(s.nCa)
	branchesOf, patternsOf := t.counts()
	with, without := numeric.Mean(pick(e, paired)), numeric.Mean(pick(e, unpaired))
	return model.Metrics{
		"paired": with, "unpaired": without, "separation": with - without,
		"branches_per_pattern": numeric.Mean(pick(branchesOf, paired)),
		"shared_branches":      countAbove(patternsOf, 1),
		"novel_response":       s.meanExcitation(s.task.novel),
	}
}
