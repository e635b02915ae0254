package cal

import (
	"cmp"
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

var (
	// backpropExperiment is Fig 3C: a pattern is learnt if the soma fires with it often enough.
	backpropExperiment = graded{name: "cal-backprop", branches: 21, compare: true, dataDefaults: enoughBranches(21)}.experiment()
	// capacityExperiment is Fig 3D: more patterns deserve a branch than there are branches.
	capacityExperiment = graded{name: "cal-capacity", branches: 10, lowest: 0.5, crowded: true}.experiment()
)

// The parameters of the graded experiments. Each sets its own defaults.
var (
	backpropLow = declare.Real{
		Name: "backprop_low", Label: "least paired", Origin: model.FromPaper,
		Help:   "The chance that the soma fires with the first context. For the others it rises evenly from there.",
		Slider: unit, Limits: unit, Restarts: true,
	}
	backpropHigh = declare.Real{
		Name: "backprop_high", Label: "most paired", Default: 1, Origin: model.FromPaper,
		Help:   "The chance that the soma fires with the last context.",
		Slider: unit, Limits: unit, Restarts: true,
	}
	compareKappas = declare.Switch{
		Name: "compare", Label: "compare κ", Origin: model.Ours,
		Help: "Also train twins of the neuron with κ = 0.1 and 0.7, and draw their curves.", Restarts: true,
	}
)

func gradedKappa() declare.Real {
	p := tuft.Kappa
	p.Idle = func(v model.Values) string {
		if backpropLow.Of(v) == 1 && backpropHigh.Of(v) == 1 {
			return alwaysPaired
		}
		return ""
	}
	p.Wake = func(model.Values) model.Values { return backpropLow.To(0.5) }
	return p
}

// comparedKappas are the paper's other two values of κ.
var comparedKappas = [2]float64{0.1, 0.7}

// graded describes an experiment that simulates one neuron whose patterns come in
// random order. The chance B that the soma fires with a pattern is graded: it rises
// evenly from lowest, for the first pattern, to 1 for the last.
//
// One step is one presentation of a pattern. The rule is applied in [neuron.learn].
type graded struct {
	name         string
	branches     int
	lowest       float64
	compare      bool // the twins are on by default
	crowded      bool // its question is who gets a branch, and not what B it takes
	dataDefaults func(*model.Data) model.Values
}

func (g graded) experiment() *model.Experiment {
	const stepsEach = 400
	return &model.Experiment{
		Name: g.name,
		Params: neuronParams([]declare.Declaration{
			gradedKappa(), tuft.Branches.With(g.branches, model.FromPaper), tuft.Lambda, lambdaReg,
			backpropLow.With(g.lowest, model.FromPaper), backpropHigh, compareKappas.With(g.compare, model.Ours),
		},
			tuft.LearningRate.With(0.08, model.FromPaper), patternCount.With(21, model.FromPaper), inputCount.With(400, model.FromPaper),
			activeInputs.With(40, model.FromPaper), initSparsity.With(0.4, model.FromPaper),
		),
		Metrics: []model.Metric{
			{Name: "associated", Label: "contexts learnt", Help: "Contexts that are recalled more than half the time."},
			tuft.SharedBranches, tuft.TunedBranches, novelResponse,
			{Name: "split_patterns", Label: "contexts on several branches", Help: "Contexts to which two branches or more are tuned."},
			{Name: "threshold", Label: "pairing needed", Form: model.AsPercent,
				Help: "How often the soma fires with the least paired of the contexts that are learnt."},
			{Name: "top_excitation", Label: "recall of the most paired", Form: model.AsPercent,
				Help: "The mean recall of the quarter of the contexts with which the soma fires most often."},
			{Name: "bottom_excitation", Label: "recall of the least paired", Form: model.AsPercent,
				Help: "The mean recall of the fifth of the contexts with which the soma fires least often."},
			{Name: "thirds_gap", Label: "lead of the most paired", Form: model.AsPercent,
				Help: "The mean recall of the most paired third of the contexts, less that of the least paired third."},
			{Name: "top_eight", Label: "of the top eight", Help: "How many of the eight most paired contexts are learnt."},
		},
		Length:       func(v model.Values) int { return stepsEach * patternCount.Of(v) },
		Sites:        tuftSites,
		Check:        checkNeuron,
		FromData:     gradesFromData,
		DataNotes:    notesOnData,
		DataDefaults: g.dataDefaults,
		Memory: func(s model.Setup) float64 {
			neurons := 1
			if compareKappas.Of(s.Values) {
				neurons += len(comparedKappas)
			}
			return trainerMemory(s.Values, float64(neurons), 0)
		},
		New: func(setup model.Setup) (model.Sim, error) {
			return newGradedSim(setup, stepsEach*patternCount.Of(setup.Values), g.crowded)
		},
	}
}

type gradedSim struct {
	trainer
	twins   []neuron // copies of the neuron that see the same inputs, but learn with another κ
	ranked  []int    // the indices of the patterns, in order of rising B
	length  int      // the usual number of steps, for the axis of the loss
	crowded bool
}

func newGradedSim(setup model.Setup, length int, crowded bool) (model.Sim, error) {
	v := setup.Values
	low, high := backpropLow.Of(v), backpropHigh.Of(v)
	patterns := patternCount.Of(v)
	base, err := newTrainer(setup, schedule{patterns: patterns}, func(i int) float64 {
		return high - (high-low)*float64(patterns-1-i)/float64(max(patterns-1, 1))
	})
	if err != nil {
		return nil, err
	}
	s := &gradedSim{trainer: base, ranked: upTo(patterns), length: length, crowded: crowded}
	slices.SortStableFunc(s.ranked, func(a, b int) int { return cmp.Compare(s.task.pairing[a], s.task.pairing[b]) })
	if compareKappas.Of(v) {
		s.twins = []neuron{newNeuron(setup, ""), newNeuron(setup, "")}
	}
	return s, nil
}

func (s *gradedSim) Tune(v model.Values) {
	s.trainer.Tune(v)
	for i := range s.twins {
		s.twins[i].plasticity = s.plasticity
		s.twins[i].rule.Kappa = comparedKappas[i]
	}
}

func (s *gradedSim) Step() error {
	s.presentNext()
	s.trainTwins()
	return s.failure()
}

func (s *gradedSim) Present(stimulus model.Stimulus) (string, error) {
	response := s.presentByHand(stimulus)
	s.trainTwins()
	return response, s.failure()
}

func (s *gradedSim) trainTwins() {
	for i := range s.twins {
		s.twins[i].respond(s.x.active, s.backprop)
		s.twins[i].learn(&s.x)
	}
}

func (s *gradedSim) Measure() model.Metrics {
	t := s.tuning(pick(s.task.patterns, s.ranked))
	e := t.excitation(s.nCa)
	n := len(e)
	branchesOf, patternsOf := t.counts()
	// part(4) is the number of patterns in a quarter of them, and at least 1.
	part := func(parts float64) int { return max(1, int(math.Round(float64(n)/parts))) }
	threshold := math.NaN()
	if i := slices.IndexFunc(e, func(e float64) bool { return e > tuft.Likely }); i >= 0 {
		threshold = s.task.pairing[s.ranked[i]]
	}
	return model.Metrics{
		"associated":        countAbove(e, tuft.Likely),
		"shared_branches":   countAbove(patternsOf, 1),
		"tuned_branches":    countAbove(patternsOf, 0),
		"novel_response":    s.meanExcitation(s.task.novel),
		"split_patterns":    countAbove(branchesOf, 1),
		"threshold":         threshold,
		"top_excitation":    numeric.Mean(e[n-part(4):]),
		"bottom_excitation": numeric.Mean(e[:part(5)]),
		"thirds_gap":        numeric.Mean(e[n-part(3):]) - numeric.Mean(e[:part(3)]),
		"top_eight":         countAbove(e[max(n-8, 0):], tuft.Likely),
	}
}
