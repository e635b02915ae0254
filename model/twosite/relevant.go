package twosite

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

const (
	relevantLength = 100_000
	features       = 7
	positions      = 6
	middleCells    = 7
	topUnits       = features * (features + 1) / 2
)

var featureGrid = datasets.FeatureGrid{Features: features, Positions: positions}

// The choices of top_code.
const (
	featureCode = iota
	positionCode
	randomCode
)

// The layers of weights.
const (
	basalLayer = iota
	topDownLayer
)

var relevantExperiment = model.Experiment{
	Name: "twosite-relevant",
	Params: model.Params{
		{
			Name: "top_code", Label: "top codes", Kind: model.Choice, Choices: []string{"feature", "position", "random"}, Origin: model.FromPaper,
			Help: "What the higher area signals: the two features shown, as in the paper, or their positions, or nothing useful.",
		},
		{
			Name: "topdown_gain", Label: "top-down gain", Origin: model.Reconstructed,
			Help:    "How strongly the higher area excites the apical dendrites.",
			Default: 1, Slider: declare.Span(0, 10), Limits: declare.Span(-100, 100),
		},
		{
			Name: "topdown_tau", Symbol: "τV", Label: "top memory", Unit: "steps", Origin: model.FromPaper,
			Help:    "The time over which the top-down weights V average what the cell and the higher area do together.",
			Default: 1000, Slider: declare.Span(30, 10_000), Limits: declare.Span(1, 1e7), Log: true,
		},
		deltaTheta, tauTheta, learningRate, inhibitionGain, selfGain.With(0, model.FromPaper),
		{
			Name: "topdown_rule", Label: "top rule", Kind: model.Choice, Choices: []string{"decaying", "normalised"},
			Origin: model.FromPaper, Restarts: true,
			Help: "The paper describes V's Hebbian rule twice: with decay in its methods, normalised in its results.",
		},
		initNoise,
	},
	Metrics: relevantMetrics,
	Length:  lasting(relevantLength),
	New:     func(setup model.Setup) (model.Sim, error) { return newRelevant(setup), nil },
}

// relevant is a middle layer between an input of features at positions and a
// higher area, which reaches its apical dendrites through plastic weights.
type relevant struct {
	model.Watcher
	layer
	topDown [middleCells][topUnits]float64

	code       int
	gain, rate float64 // of the top-down weights
	normalised bool

	rng, topRNG *rand.Rand
	input       [features * positions]float64
	top         [topUnits]float64
	step        int
	relevantRecord
}

func newRelevant(setup model.Setup) *relevant {
	r := &relevant{
		layer: newLayer(setup, middleCells, features*positions), normalised: setup.Values.Int("topdown_rule") == 1,
		rng: setup.Stream("stimuli"), topRNG: setup.Stream("random code"),
		relevantRecord: relevantRecord{history: model.NewHistory(relevantChannels)},
	}
	if r.normalised {
		for i := range r.topDown {
			copy(r.topDown[i][:], slices.Repeat([]float64{1 / math.Sqrt(topUnits)}, topUnits))
		}
	}
	r.Tune(setup.Values)
	r.sample()
	return r
}

func (r *relevant) Tune(v model.Values) {
	r.tune(v)
	r.code, r.gain, r.rate = v.Int("top_code"), v.Float("topdown_gain"), 1/v.Float("topdown_tau")
}

func (r *relevant) Step() error {
	a, b := featureGrid.Draw(r.rng)
	unit := r.topUnit(a, b)
	clear(r.input[:])
	clear(r.top[:])
	r.input[a], r.input[b], r.top[unit] = 1, 1, 1
	for i := range middleCells {
		w := r.field(i)
		r.activity[i], r.excitation[i] = w[a]+w[b], r.gain*r.topDown[i][unit]
	}
	r.gate()
	r.learnAll(r.input[:], watching(r.Watched, basalLayer, positions))
	r.learnTopDown()
	r.step++
	r.record()
	return nil
}

// topUnit returns the one unit of the higher area that is on.
func (r *relevant) topUnit(a, b int) int {
	switch r.code {
	case featureCode:
		return featureGrid.FeaturePair(a, b)
	case positionCode:
		return featureGrid.PositionPair(a, b)
	}
	return r.topRNG.IntN(topUnits)
}

func (r *relevant) learnTopDown() {
	w := watching(r.Watched, topDownLayer, 1)
	for i, activity := range r.activity {
		if r.normalised {
			step := rules.NormalisedHebb{Eta: r.rate}.Learn(r.topDown[i][:], r.top[:], activity)
			if w.follows(i) {
				explainHebb(w.update, step, "v", "z", r.rate, activity, r.top[w.input])
			}
			continue
		}
		rule := rules.DecayingHebb{Eta: r.rate}
		rule.Learn(r.topDown[i][:], r.top[:], activity)
		if w.follows(i) {
			explainDecay(w.update, rule, activity, r.top[w.input])
		}
	}
}

// pairNames names each top unit after the two features, or positions, that it stands for.
var pairNames = func() []string {
	names := make([]string, topUnits)
	for high := range features {
		for low := range high + 1 {
			names[featureGrid.FeaturePair(low*positions, high*positions)] = strconv.Itoa(low+1) + "+" + strconv.Itoa(high+1)
		}
	}
	return names
}()

func (r *relevant) Layers() []model.Layer {
	cell := model.Dim{Name: "cell", Size: middleCells}
	return []model.Layer{
		basalLayer:   {Name: "basal", Dims: []model.Dim{cell, {Name: "feature", Size: features}, {Name: "position", Size: positions}}},
		topDownLayer: {Name: "top-down", Dims: []model.Dim{cell, {Name: "pair", Size: topUnits, Labels: pairNames}}},
	}
}

func (r *relevant) Weight(s model.Synapse) float64 {
	if s.Layer == topDownLayer {
		return r.topDown[s.Index[0]][s.Index[1]]
	}
	return r.field(s.Index[0])[pixel(s, positions)]
}

// Notable falls back on a top-down weight, as these change in every step.
func (r *relevant) Notable() model.Synapse {
	if r.events == 0 {
		return synapseAt(topDownLayer, r.keenest(), argmax(r.top[:]), 1)
	}
	return synapseAt(basalLayer, r.keenest(), argmax(r.input[:]), positions)
}
