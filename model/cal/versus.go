package cal

import (
	"fmt"
	"slices"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

// versusExperiment simulates two tufts with the same starting weights and inputs. One
// learns by CAL, and the other by dendritic logistic regression (DLR). The soma fires
// with every second pattern. The paper compares the two rules only in words, so this
// protocol is ours.
//
// One step shows one pattern to both. The rules are applied in [neuron.learn] and
// [dlrNeuron.learn].
var versusExperiment = &model.Experiment{
	Name: "cal-vs-dlr",
	Params: append(neuronParams([]declare.Declaration{
		dlrBeta, dlrThreshold, tuft.Lambda, tuft.Kappa, lambdaReg,
	},
		patternCount.With(10, model.Ours), inputCount.With(40, model.Ours), activeInputs.With(10, model.Ours),
	), declare.List(stepsPerPattern, dlrLearningRate, dlrMidpoint, dlrGain)...),
	Metrics:      versusMetrics(),
	Length:       onePass,
	Sites:        tuftSites,
	Check:        checkNeuron,
	FromData:     sizesFromData,
	DataNotes:    notesOnData,
	DataDefaults: enoughBranches(int(tuft.Branches.Default)),
	Memory:       func(s model.Setup) float64 { return trainerMemory(s.Values, 2, 0) },
	New:          newVersusSim,
}

// The parameters of the neuron that learns by DLR.
var (
	dlrBeta = declare.Real{
		Name: "dlr_beta", Label: "DLR slope", Default: 5, Origin: model.Ours,
		Help:   "How steeply a DLR branch's output rises with its potential.",
		Slider: declare.Span(1, 20), Limits: declare.Span(0.1, 500),
	}
	dlrThreshold = declare.Real{
		Name: "dlr_theta", Label: "DLR threshold", Origin: model.Ours,
		Help:   "The summed branch output at which DLR predicts 0.5; 0.35 a branch unless set.",
		Derive: func(v model.Values) float64 { return 35 * tuft.Branches.Float(v) / 100 },
		Slider: declare.Span(0.5, 3), Limits: declare.Span(0, 256),
	}
	dlrLearningRate = declare.Real{
		Name: "dlr_learning_rate", Label: "DLR learn rate", Default: 0.04, Origin: model.Ours,
		Help:   "The size of DLR's steps, as a share of CAL's largest weight.",
		Slider: tuft.LearningRate.Slider, Limits: tuft.LearningRate.Limits, Log: true,
	}
	dlrMidpoint = declare.Real{
		Name: "dlr_u0", Label: "DLR midpoint", Default: 0.7, Origin: model.Ours,
		Help:   "The potential at which a DLR branch's output is 0.5.",
		Slider: midpoint.Slider, Limits: midpoint.Limits,
	}
	dlrGain = declare.Real{
		Name: "dlr_gain", Label: "DLR gain", Default: 12, Origin: model.Ours,
		Help:   "How steeply DLR's prediction rises with the summed branch output.",
		Slider: declare.Span(1, 30), Limits: declare.Span(0.1, 500),
	}
)

// scores are what both rules are judged by, each under the prefixes cal_ and dlr_.
var scores = []struct{ name, label, csvName, help string }{
	{"blend", "blends", "blends", "The mean response of %s to 200 random blends of the paired contexts' inputs."},
	{"novel", "novel", "novel", "The mean response of %s to 200 random contexts that were never shown."},
	{"unpaired", "unpaired", "unpaired", "The mean response of %s to the contexts that come without a spike of the soma."},
	{"paired", "paired", "response", "The mean response of %s to the contexts that come with a spike of the soma."},
	{"share", "one branch", "top share", "The best branch's share of all branches' output under %s, averaged over the paired contexts."},
}

func versusMetrics() (metrics []model.Metric) {
	for _, score := range scores {
		for _, rule := range []string{"CAL", "DLR"} {
			metrics = append(metrics, model.Metric{
				Name: strings.ToLower(rule) + "_" + score.name, Label: rule + " on " + score.label, Form: model.AsPercent, Help: fmt.Sprintf(score.help, rule),
			})
		}
	}
	return metrics
}

type versusSim struct {
	trainer
	dlr    dlrNeuron
	blends [][]int `clone:"shadowcopy"` // test patterns that mix the inputs of the paired ones
}

func newVersusSim(setup model.Setup) (model.Sim, error) {
	base, err := newTrainer(setup, inTurn(setup.Values), func(i int) float64 { return float64(1 - i%2) })
	if err != nil {
		return nil, err
	}
	twin := newNeuron(setup, "")
	s := &versusSim{trainer: base, dlr: dlrNeuron{weights: twin.weights, absent: twin.absent, u: twin.u, f: twin.p}}

	paired, _ := s.task.groups()
	// A blend is drawn from all the inputs that are on in any paired pattern.
	union := slices.Concat(pick(s.task.patterns, paired)...)
	slices.Sort(union)
	union = slices.Compact(union)
	if size := min(activeInputs.Of(setup.Values), len(union)); size > 0 {
		rng := setup.Stream("blends")
		for range probeCount {
			s.blends = append(s.blends, pick(union, rng.Perm(len(union))[:size]))
		}
	}
	return s, nil
}

func (s *versusSim) Tune(v model.Values) {
	s.trainer.Tune(v)
	s.dlr.tune(v)
}

func (s *versusSim) Step() error {
	s.presentNext()
	s.trainDLR()
	return s.failure()
}

func (s *versusSim) Present(stimulus model.Stimulus) (string, error) {
	response := s.presentByHand(stimulus)
	s.trainDLR()
	return fmt.Sprintf("%s DLR predicted %.2f.", response, s.dlr.prediction(s.dlr.f)), s.failure()
}

func (s *versusSim) trainDLR() {
	s.dlr.respond(s.x.active)
	if u := s.Watched; u != nil && u.Synapse.Layer == 1 {
		s.dlr.explain(u, u.Synapse.Index[0], u.Synapse.Index[1], &s.x, s.backprop, s.learning)
	}
	if s.learning {
		s.dlr.learn(s.x.active, s.backprop)
	}
}

func (s *versusSim) Layers() []model.Layer {
	dims := s.trainer.Layers()[0].Dims
	return []model.Layer{{Name: "cal", Dims: dims}, {Name: "dlr", Dims: dims}}
}

func (s *versusSim) Weight(at model.Synapse) float64 {
	if at.Layer == 1 {
		return s.dlr.weights[at.Index[0]][at.Index[1]]
	}
	return s.trainer.Weight(at)
}

// evaluate tests one of the two tufts. It returns the tuft's tuning, and a value for
// each entry of scores.
func (s *versusSim) evaluate(test func([][]int) (tuning, []float64)) (tuning, []float64) {
	paired, unpaired := s.task.groups()
	t, response := test(s.task.patterns)
	_, toBlends := test(s.blends)
	_, toNovel := test(s.task.novel)
	var shares []float64
	for _, outputs := range pick(t, paired) {
		shares = append(shares, slices.Max(outputs)/numeric.Sum(outputs))
	}
	return t, []float64{
		numeric.Mean(toBlends), numeric.Mean(toNovel),
		numeric.Mean(pick(response, unpaired)), numeric.Mean(pick(response, paired)), numeric.Mean(shares),
	}
}

func (s *versusSim) Measure() model.Metrics {
	_, cal := s.evaluate(s.test)
	_, dlr := s.evaluate(s.dlr.test)
	metrics := model.Metrics{}
	for i, score := range scores {
		metrics["cal_"+score.name], metrics["dlr_"+score.name] = cal[i], dlr[i]
	}
	return metrics
}
