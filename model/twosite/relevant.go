package twosite

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

// relevant simulates Fig 4: a middle layer between an input of features at positions and a
// higher area, which excites its apical dendrites through plastic weights. The cells learn
// to keep what the higher area signals, the features, and to ignore the positions.
//
// One step switches on two random inputs and one higher unit. [relevant.Step] applies the
// two-site rule to the basal weights through [layer.learnAll], and a Hebbian rule to the
// top-down weights in [relevant.learnTopDown].
type relevant struct {
	model.Watcher
	layer
	topDown [middleCells][topUnits]float64 // V, the weights from the higher area

	code       topCode
	gain       float64  // multiplies the top-down excitation
	rate       float64  // the learning rate of the top-down weights, 1/τV
	apicalRule siteRule // of the top-down weights
	normalised bool     // they learn by normalisedRule

	rng    *rand.Rand                    // draws the inputs
	topRNG *rand.Rand                    // draws the random code, so that the inputs do not depend on the code
	input  [features * positions]float64 // x in the latest step
	top    [topUnits]float64             // z, the higher area's activity in the latest step
	step   int
	relevantRecord
}

const (
	relevantLength = 100_000
	features       = 7
	positions      = 6
	middleCells    = 7
	topUnits       = features * (features + 1) / 2 // one for each unordered pair, a feature with itself included
)

var featureGrid = datasets.FeatureGrid{Features: features, Positions: positions}

// topCode is what the higher area's one active unit stands for.
type topCode int

const (
	featureCode  topCode = iota // the pair of features that is shown
	positionCode                // the pair of positions
	randomCode                  // nothing: the unit is drawn at random
)

// topDownRule is the Hebbian rule by which the top-down weights learn.
type topDownRule int

const (
	decayingRule topDownRule = iota
	normalisedRule
)

// The indices of the Layers. The experiments with bars have only the first.
const (
	basalLayer = iota
	topDownLayer
)

var (
	topCodeParam = declare.Choice[topCode]{
		Name: "top_code", Label: "top signals", Choices: []string{featureCode: "feature", positionCode: "position", randomCode: "random"},
		Origin: model.FromPaper,
		Help:   "What the higher area signals: the two features shown, as in the paper, or their positions, or nothing useful.",
	}
	topDownGainParam = declare.Real{
		Name: "topdown_gain", Label: "top-down gain", Origin: model.Reconstructed,
		Help:    "How strongly the higher area excites the apical dendrites.",
		Default: 1, Slider: declare.Span(0, 10), Limits: declare.Span(-100, 100),
	}
	topDownTauParam = declare.Real{
		Name: "topdown_tau", Symbol: "τV", Label: "top memory", Unit: "steps", Origin: model.FromPaper,
		Help:    "The time over which the top-down weights average what the cell and the higher area do together.",
		Default: 1000, Slider: declare.Span(30, 10_000), Limits: declare.Span(1, 1e7), Log: true,
	}
	topDownRuleParam = declare.Choice[topDownRule]{
		Name: "topdown_rule", Label: "top rule", Choices: []string{decayingRule: "decaying", normalisedRule: "normalised"},
		Origin: model.FromPaper, Restarts: true,
		Help: "The paper describes the top-down synapses' Hebbian rule twice: with decay in its methods, normalised in its results.",
	}
)

var relevantExperiment = model.Experiment{
	Name: "twosite-relevant",
	Params: declare.List(
		topCodeParam, topDownGainParam, topDownTauParam,
		deltaThetaParam, tauThetaParam, learningRateParam, inhibitionGainParam, selfGainParam.With(0, model.FromPaper),
		topDownRuleParam, initNoiseParam,
	),
	Metrics: relevantMetrics,
	Length:  fixedLength(relevantLength),
	Sites:   relevantSites,
	New:     func(setup model.Setup) (model.Sim, error) { return newRelevant(setup), nil },
}

func newRelevant(setup model.Setup) *relevant {
	r := &relevant{
		layer:          newLayer(setup, middleCells, features*positions),
		normalised:     topDownRuleParam.Of(setup.Values) == normalisedRule,
		rng:            setup.Stream("stimuli"),
		topRNG:         setup.Stream("random code"),
		relevantRecord: relevantRecord{history: model.NewHistory(relevantChannels)},
	}
	// Normalised top-down weights start equal and at unit length. Decaying ones start at 0.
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
	r.code = topCodeParam.Of(v)
	r.gain = topDownGainParam.Of(v)
	r.rate = 1 / topDownTauParam.Of(v)
}

func (r *relevant) Step() error {
	a, b := featureGrid.Draw(r.rng)
	unit := r.topUnit(a, b)
	clear(r.input[:])
	clear(r.top[:])
	r.input[a], r.input[b] = 1, 1
	r.top[unit] = 1
	// All other inputs are 0, so the dot products come down to the weights of these.
	for i := range middleCells {
		w := r.field(i)
		r.activity[i] = w[a] + w[b]
		r.excitation[i] = r.gain * r.topDown[i][unit]
	}
	r.decideEvents()
	r.learnTopDown() // first, so that a typed rule sees the thresholds before they move
	r.learnAll(r.input[:], watching(r.Watched, basalLayer, positions))
	r.step++
	r.record()
	return cmp.Or(r.basal.failure(), r.apicalRule.failure())
}

// topUnit returns the one unit of the higher area that is on when inputs a and b are.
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
	for cell := range middleCells {
		if !w.follows(cell) {
			r.stepTopDown(cell)
			continue
		}
		r.explainTerms(&r.apicalRule, w, r.rate, r.top[w.input])
		scale, reason := r.stepTopDown(cell), topDownReason(r.top[w.input])
		if r.normalised {
			addScaling(w.update, scale)
			reason = hebbReason
		}
		if r.apicalRule.declared.IsPapers() {
			w.update.Sentence = reason
		}
	}
}

// stepTopDown changes one cell's top-down weights, and returns the factor by which it scaled them.
func (r *relevant) stepTopDown(cell int) (scale float64) {
	v, z, site := r.topDown[cell][:], r.top[:], &r.apicalRule
	switch typed := site.typed.Typed(); {
	case !typed && r.normalised:
		return rules.NormalisedHebb{Eta: r.rate}.Learn(v, z, r.activity[cell]).Scale
	case !typed:
		rules.DecayingHebb{Eta: r.rate}.Learn(v, z, r.activity[cell])
	case !site.load(&r.layer, cell):
		// Every term is 0.
	case r.normalised:
		return site.stepToUnit(v, z, r.rate)
	default:
		// Unlike AddTo, Sum notices weights that run away, and names the term.
		kernel.Axpy(r.rate, site.typed.Sum(z, v), v)
	}
	return 1
}

// pairNames names each top unit after the two features, or positions, that it stands for.
var pairNames = func() []string {
	names := make([]string, topUnits)
	for high := range features {
		for low := range high + 1 {
			// Any position would do, so take the first input of each feature.
			unit := featureGrid.FeaturePair(low*positions, high*positions)
			names[unit] = strconv.Itoa(low+1) + "+" + strconv.Itoa(high+1)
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
	return r.field(s.Index[0])[pixelIndex(s, positions)]
}

// Notable picks a basal weight if a cell has just had an event. Otherwise it picks a
// top-down weight, because those change in every step.
func (r *relevant) Notable() model.Synapse {
	if r.events == 0 {
		return synapseAt(topDownLayer, r.highestMargin(), argmax(r.top[:]), 1)
	}
	return synapseAt(basalLayer, r.highestMargin(), argmax(r.input[:]), positions)
}
