package cal

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

var (
	// backpropExperiment is Fig 3C: a pattern is learnt if the soma fires with it often enough.
	backpropExperiment = graded("cal-backprop", 21, 0, true, enoughBranches(21))
	// capacityExperiment is Fig 3D: more patterns deserve a branch than there are branches.
	capacityExperiment = graded("cal-capacity", 10, 0.5, false, nil)
)

// The parameters of the graded experiments. Each sets its own defaults.
var (
	backpropLow = declare.Real{
		Name: "backprop_low", Label: "lowest B", Origin: model.FromPaper,
		Help:   "The chance B that the soma fires with the first pattern; the others' rise evenly from it.",
		Slider: unit, Limits: unit, Restarts: true,
	}
	backpropHigh = declare.Real{
		Name: "backprop_high", Label: "highest B", Default: 1, Origin: model.FromPaper,
		Help:   "The chance B that the soma fires with the last pattern.",
		Slider: unit, Limits: unit, Restarts: true,
	}
	compareKappas = declare.Switch{
		Name: "compare", Label: "compare κ", Origin: model.Ours,
		Help: "Also train twins of the neuron with κ = 0.1 and 0.7, and draw their curves.", Restarts: true,
	}
)

// comparedKappas are the paper's other two values of κ.
var comparedKappas = [2]float64{0.1, 0.7}

// graded declares an experiment that simulates one neuron whose patterns come in
// random order. The chance B that the soma fires with a pattern is graded: it rises
// evenly from lowest, for the first pattern, to 1 for the last.
//
// One step is one presentation of a pattern. The rule is applied in [neuron.learn].
func graded(name string, branches int, lowest float64, compare bool, dataDefaults func(*model.Data) model.Values) *model.Experiment {
	const stepsEach = 400
	return &model.Experiment{
		Name: name,
		Params: neuronParams([]declare.Declaration{
			tuft.Kappa, tuft.Branches.With(branches, model.FromPaper), tuft.Lambda, lambdaReg,
			backpropLow.With(lowest, model.FromPaper), backpropHigh, compareKappas.With(compare, model.Ours),
		},
			tuft.LearningRate.With(0.08, model.FromPaper), patternCount.With(21, model.FromPaper), inputCount.With(400, model.FromPaper),
			activeInputs.With(40, model.FromPaper), initSparsity.With(0.4, model.FromPaper),
		),
		Metrics: []model.Metric{
			{Name: "associated", Help: "Patterns whose apical excitation, the chance of enough NMDA spikes for a Ca²⁺ spike, is above 0.5."},
			tuft.SharedBranches, tuft.TunedBranches, novelResponse,
			{Name: "split_patterns", Help: "Patterns to which two branches or more are tuned."},
			{Name: "threshold", Help: "The lowest B among the associated patterns."},
			{Name: "top_excitation", Help: "Mean apical excitation of the quarter of the patterns with the highest B."},
			{Name: "bottom_excitation", Help: "Mean apical excitation of the fifth of the patterns with the lowest B."},
			{Name: "thirds_gap", Help: "Mean apical excitation of the third with the highest B, less that of the third with the lowest."},
			{Name: "top_eight", Help: "How many of the eight patterns with the highest B are associated."},
		},
		Length:       func(v model.Values) int { return stepsEach * patternCount.Of(v) },
		Sites:        tuftSites,
		Check:        checkNeuron,
		FromData:     gradesFromData,
		DataNotes:    notesOnData,
		DataDefaults: dataDefaults,
		Memory: func(s model.Setup) float64 {
			neurons := 1
			if compareKappas.Of(s.Values) {
				neurons += len(comparedKappas)
			}
			return trainerMemory(s.Values, float64(neurons), 0)
		},
		New: func(setup model.Setup) (model.Sim, error) {
			return newGradedSim(setup, stepsEach*patternCount.Of(setup.Values))
		},
	}
}

type gradedSim struct {
	trainer
	twins  []neuron // copies of the neuron that see the same inputs, but learn with another κ
	ranked []int    // the indices of the patterns, in order of rising B
	length int      // the usual number of steps, for the axis of the loss
}

func newGradedSim(setup model.Setup, length int) (model.Sim, error) {
	v := setup.Values
	low, high := backpropLow.Of(v), backpropHigh.Of(v)
	patterns := patternCount.Of(v)
	base, err := newTrainer(setup, schedule{patterns: patterns}, func(i int) float64 {
		return high - (high-low)*float64(patterns-1-i)/float64(max(patterns-1, 1))
	})
	if err != nil {
		return nil, err
	}
	s := &gradedSim{trainer: base, ranked: upTo(patterns), length: length}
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

func (s *gradedSim) View() model.View {
	patterns, pairing := pick(s.task.patterns, s.ranked), pick(s.task.pairing, s.ranked)
	t := s.tuning(patterns)
	// The branch of the pattern with the highest B comes first.
	order := t.order(func(i, _ int) int { return -i })
	matrix := t.panel(order, "Columns are patterns, labelled by how often the soma fires with them; a bright cell is a branch that has taken one.")
	matrix.X = model.Axis{Label: "pattern's B", Names: names(len(t), func(i int) string { return numeric.Digits(pairing[i], 3) })}
	matrix.Tall = len(order) > 14

	curve := func(n *neuron, t tuning, tone model.Tone) model.Series {
		return model.Series{Name: fmt.Sprintf("κ=%.3g", n.rule.Kappa), Tone: tone, X: pairing, Y: t.excitation(n.nCa)}
	}
	var curves []model.Series
	for i := range s.twins {
		curves = append(curves, curve(&s.twins[i], s.twins[i].tuning(patterns), model.Nth(i)))
	}
	own := curve(&s.neuron, t, model.Ink)
	if len(s.twins) == 0 {
		own.Style = model.Markers
		own.Tone = model.Green
	}
	excitation := model.Panel{
		Kind: model.Scatter, ID: "excitation", Title: "Excitation",
		Read: "The more often the soma fires with a pattern (B), the likelier it is to excite the tuft.",
		X:    model.Axis{Label: "B, P(soma fires)", Range: declare.Span(pairing[0], pairing[len(t)-1])},
		Y:    model.Axis{Label: "excitation", Range: unit}, Series: slices.Insert(curves, len(curves)/2, own),
	}
	return model.View{Stage: s.stage(), Panels: []model.Panel{
		excitation, matrix, s.losses.panel(model.StepAxis(s.length)), s.drivePanel(patterns, matrix.X), s.sketch(),
	}}
}

// drivePanel shows the two highest branch potentials for each pattern. Branches
// compete long before they spike, which the spike probabilities do not show.
func (s *gradedSim) drivePanel(patterns [][]int, axis model.Axis) model.Panel {
	first, second := make([]float64, len(patterns)), make([]float64, len(patterns))
	for i, pattern := range patterns {
		for _, w := range s.weights {
			u := potential(w, pattern)
			if u > first[i] {
				second[i] = first[i]
				first[i] = u
			} else if u > second[i] {
				second[i] = u
			}
		}
	}
	pairing := pick(s.task.pairing, s.ranked)
	return model.Panel{
		Kind: model.Scatter, ID: "potentials", Title: "Winner and runner-up",
		Read: "The two highest branch potentials for each pattern: they rise together until one spikes and the other is pushed back.",
		X:    model.Axis{Label: axis.Label, Range: declare.Span(pairing[0], pairing[len(pairing)-1])},
		Y:    model.Axis{Label: "u", Range: unit, Grow: true},
		Series: []model.Series{
			{Name: "2nd", Tone: model.Muted, Style: model.Markers, X: pairing, Y: second},
			{Name: "1st", Tone: model.Green, Style: model.Markers, X: pairing, Y: first},
		},
	}
}
