package cal

import (
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

var (
	novelResponse = model.Metric{
		Name: "novel_response", Label: "false recall", Form: model.AsPercent,
		Help: "How often a context that was never shown is recalled, over 200 random ones.",
	}
	branchesEach = model.Metric{
		Name: "branches_per_pattern", Label: "branches for each context",
		Help: "The mean number of branches that are tuned to a context which comes with the soma's spike.",
	}
)

// patternsExperiment simulates one neuron that is shown a few context patterns, one
// after another, while its soma fires. Each pattern comes to drive a branch of its own
// (Fig 3A and 3B).
//
// One step is one presentation of a pattern. The rule is applied in [neuron.learn].
var patternsExperiment = &model.Experiment{
	Name: "cal-patterns",
	Params: append(neuronParams([]declare.Declaration{
		beta, midpoint, tuft.Lambda, idleWhilePaired(tuft.Kappa), calciumThreshold, inputNoise, backpropProb,
	}), stepsPerPattern.Param()),
	Metrics: []model.Metric{
		{Name: "recall", Label: "mean recall", Form: model.AsPercent,
			Help: "The chance that a taught context sets off enough NMDA spikes for a Ca²⁺ spike, averaged over the contexts."},
		novelResponse,
		{Name: "perfect", Label: "one branch for each context", Form: model.AsYesNo,
			Help: "Whether every taught context has exactly one tuned branch, and no branch is shared."},
		{Name: "first_recall", Label: "recall of the first context", Form: model.AsPercent,
			Help: "The recall of the context that was taught first."},
		{Name: "worst_recall", Label: "worst recall", Form: model.AsPercent,
			Help: "The lowest recall among the taught contexts."},
		tuft.TunedBranches, tuft.SharedBranches, branchesEach,
		{Name: "steps_to_learn", Label: "presentations to learn",
			Help: "The mean number of presentations until a context's recall passed 90%. One that never did counts its whole first turn."},
		{Name: "active_weight", Label: "weight of active inputs",
			Help: "The mean weight from a taught context's active inputs onto its best branch."},
		{Name: "silent_weight", Label: "weight of silent inputs",
			Help: "The mean weight from a taught context's silent inputs onto its best branch."},
	},
	Length:       onePass,
	Sites:        tuftSites,
	Check:        checkNeuron,
	FromData:     sizesFromData,
	DataNotes:    notesOnData,
	DataDefaults: enoughBranches(int(tuft.Branches.Default)),
	Memory:       func(s model.Setup) float64 { return trainerMemory(s.Values, 1, 3*tuft.Branches.Float(s.Values)+1) },
	New:          newPatternsSim,
}

type patternsSim struct {
	trainer
	traces    model.History // u, p and s of each branch, then Ca
	row       []float64     // scratch space, so that a step does not allocate
	recruited []int         // [pattern][branch]: the step at which it was first tuned; 0 for never
	practice  []int         // presentations of each pattern in its first turn, until it was learnt
	learnt    []bool        // whether each pattern's excitation has passed 0.9
}

func newPatternsSim(setup model.Setup) (model.Sim, error) {
	base, err := newTrainer(setup, inTurn(setup.Values), func(int) float64 { return 1 })
	if err != nil {
		return nil, err
	}
	branches, patterns := len(base.weights), len(base.task.patterns)
	return &patternsSim{
		trainer: base, traces: model.NewHistory(3*branches + 1), row: make([]float64, 3*branches+1),
		recruited: make([]int, patterns*branches), practice: make([]int, patterns), learnt: make([]bool, patterns),
	}, nil
}

func (s *patternsSim) Tune(v model.Values) {
	s.trainer.Tune(v)
	s.somaShare = backpropProb.Of(v)
}

func (s *patternsSim) Step() error {
	s.presentNext()
	s.record()
	return s.failure()
}

func (s *patternsSim) Present(stimulus model.Stimulus) (string, error) {
	response := s.presentByHand(stimulus)
	s.record()
	return response, s.failure()
}

// record adds the latest response to the traces, and notes which branches have become
// tuned to the pattern and whether it is now learnt.
func (s *patternsSim) record() {
	row := s.row[:0]
	row = append(row, s.u...)
	row = append(row, s.p...)
	for _, spiked := range s.spiked {
		row = append(row, numeric.Indicator(spiked))
	}
	s.traces.Add(float64(s.step), append(row, numeric.Indicator(s.calcium))...)

	now := s.tuningTo(s.task.patterns[s.shown], s.row)
	for k, p := range now {
		first := &s.recruited[s.shown*len(now)+k]
		if p > tuft.Likely && *first == 0 {
			*first = s.step
		}
	}
	if !s.learnt[s.shown] && s.step <= s.schedule.pass() {
		s.practice[s.shown]++
		s.learnt[s.shown] = dendrite.Excitation(now, s.nCa) > 0.9
	}
}

func (s *patternsSim) Measure() model.Metrics {
	t := s.tuning(s.task.patterns)
	paired, _ := s.task.groups()
	recall := pick(t.excitation(s.nCa), paired)
	branchesOf, patternsOf := t.counts()
	perfect := len(paired) > 0 && slices.Max(patternsOf) <= 1
	var practice, active, silent []float64
	for _, i := range paired {
		perfect = perfect && branchesOf[i] == 1
		if s.practice[i] > 0 {
			practice = append(practice, float64(s.practice[i]))
		}
		w := s.weights[t.best(i)]
		pattern := s.task.patterns[i]
		u := potential(w, pattern)
		// A row of a user's table may have no active inputs, or no silent ones.
		if len(pattern) > 0 {
			active = append(active, u/float64(len(pattern)))
		}
		if len(pattern) < len(w) {
			silent = append(silent, (numeric.Sum(w)-u)/float64(len(w)-len(pattern)))
		}
	}
	return model.Metrics{
		"recall":               numeric.Mean(recall),
		"novel_response":       s.meanExcitation(s.task.novel),
		"perfect":              numeric.Indicator(perfect),
		"first_recall":         ifAny(recall, func(e []float64) float64 { return e[0] }),
		"worst_recall":         ifAny(recall, slices.Min),
		"tuned_branches":       countAbove(patternsOf, 0),
		"shared_branches":      countAbove(patternsOf, 1),
		"branches_per_pattern": numeric.Mean(pick(branchesOf, paired)),
		"steps_to_learn":       numeric.Mean(practice),
		"active_weight":        numeric.Mean(active),
		"silent_weight":        numeric.Mean(silent),
	}
}
