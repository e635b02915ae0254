package twosite

import (
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

// coherent simulates Fig 3: two cells see separate streams of edges, and each excites the
// other's apical dendrite. They learn the feature that the streams share, although another
// is more common. For comparison, a BCM pair and a Hebbian pair start from the same
// weights and see the same stimuli.
//
// One step shows one edge to each stream. [coherent.Step] applies the three rules through
// [layer.learn], [coherent.learnBCM] and [coherent.learnHebb].
type coherent struct {
	model.Watcher

	// A pair of cells for each rule. Cell 0 sees the left stream, and cell 1 the right.
	twoSite      layer
	bcm, hebb    receptiveFields
	bcmThreshold [2]float64 // each BCM cell's running mean of A²

	coupling float64 // from a two-site cell's activity to its partner's apical dendrite
	bcmRule  rules.NormalisedBCM
	hebbRule rules.NormalisedHebb
	reported learningRule // the rule that the main metrics describe

	streams  datasets.TwoStreams
	patterns [4][streamPixels]float64 // the image of each datasets.StreamPattern
	rng      *rand.Rand
	shown    [2]datasets.StreamPattern // what each cell saw in the latest step
	step     int
	coherentRecord
}

const (
	coherentLength = 20_000
	streamSide     = datasets.StreamSide
	streamPixels   = streamSide * streamSide
)

// learningRule is one of the rules that are compared. It is also the index of that
// rule's weights among the Layers.
type learningRule int

const (
	twoSiteRule learningRule = iota
	bcmRule
	hebbRule
	ruleCount
)

var ruleNames = []string{twoSiteRule: "twosite", bcmRule: "bcm", hebbRule: "hebb"}

var (
	coherenceParam = declare.Real{
		Name: "coherence", Label: "coherence", Origin: model.FromPaper,
		Help:    "The share of horizontal edges that are sure to be bright on the same side for both cells; the rest agree only by chance.",
		Default: 1, Slider: declare.Span(0, 1), Limits: declare.Span(0, 1),
		Idle: idleWithoutHorizontal, Wake: func(model.Values) model.Values { return verticalParam.To(verticalParam.Default) },
	}
	verticalParam = declare.Real{
		Name: "p_vertical", Label: "vertical share", Origin: model.FromPaper,
		Help:    "How often the edges are vertical. Which side is bright is then drawn separately for each cell.",
		Default: 0.7, Slider: declare.Span(0, 1), Limits: declare.Span(0, 1),
	}
	couplingParam = declare.Real{
		Name: "coupling", Label: "coupling", Origin: model.FromPaper,
		Help:    "How strongly each cell's activity excites its partner's apical dendrite.",
		Default: 1, Slider: declare.Span(0, 4), Limits: declare.Span(-10, 10),
	}
	ruleParam = declare.Choice[learningRule]{
		Name: "rule", Label: "report rule", Choices: ruleNames, ChoiceLabels: ruleTitles, Origin: model.FromPaper,
		Help: "All three rules learn from the same stimuli; this picks the one whose selectivity and responses are reported.",
	}
	bcmTauParam = declare.Real{
		Name: "bcm_tau", Label: "BCM memory", Unit: "steps", Origin: model.Reconstructed,
		Help:    "The time over which the BCM rule averages a cell's squared activity.",
		Default: 100, Slider: declare.Span(30, 1000), Limits: declare.Span(1, 1e6), Log: true,
	}
	patternsParam = declare.Choice[datasets.StreamStyle]{
		Name: "patterns", Label: "patterns",
		Choices:      []string{datasets.HalfOn: "halves", datasets.HalfSigned: "signed", datasets.LineOn: "thin"},
		ChoiceLabels: []string{datasets.HalfOn: "half lit", datasets.HalfSigned: "signed", datasets.LineOn: "thin lines"},
		Origin:       model.Reconstructed, Restarts: true,
		Help: "Half-lit squares, the same with negative dark pixels (as the paper's text hints), or one-pixel lines.",
	}
)

func idleWithoutHorizontal(v model.Values) string {
	if verticalParam.Of(v) == 1 {
		return "every edge is vertical"
	}
	return ""
}

var coherentExperiment = model.Experiment{
	Name: "twosite-coherent",
	Params: declare.List(
		coherenceParam, verticalParam, couplingParam,
		unlessOneSite(selfGainParam.With(0, model.FromPaper)), inhibitionGainParam.With(0, model.Reconstructed), oneSiteParam,
		ruleParam, learningRateParam, deltaThetaParam, tauThetaParam, bcmTauParam, patternsParam, initNoiseParam,
	),
	Metrics: coherentMetrics,
	Length:  fixedLength(coherentLength),
	Sites:   coherentSites,
	New:     func(setup model.Setup) (model.Sim, error) { return newCoherent(setup), nil },
}

func newCoherent(setup model.Setup) *coherent {
	c := &coherent{
		twoSite:        newLayer(setup, 2, streamPixels),
		bcm:            newReceptiveFields(setup, 2, streamPixels),
		hebb:           newReceptiveFields(setup, 2, streamPixels),
		rng:            setup.Stream("stimuli"),
		coherentRecord: newCoherentRecord(),
	}
	for p := range c.patterns {
		c.patterns[p] = datasets.StreamPattern(p).Image(patternsParam.Of(setup.Values))
	}
	c.Tune(setup.Values)
	c.sample()
	return c
}

func (c *coherent) Tune(v model.Values) {
	c.twoSite.tune(v)
	c.twoSite.tuneSites(v)
	c.coupling = couplingParam.Of(v)
	c.reported = ruleParam.Of(v)
	c.bcmRule = rules.NormalisedBCM{Eta: c.twoSite.rule.Eta, Tau: bcmTauParam.Of(v)}
	c.hebbRule = rules.NormalisedHebb{Eta: c.twoSite.rule.Eta}
	c.streams = datasets.TwoStreams{Vertical: verticalParam.Of(v), Coherence: coherenceParam.Of(v)}
}

// pair returns the two cells that learn by a rule.
func (c *coherent) pair(rule learningRule) *receptiveFields {
	switch rule {
	case bcmRule:
		return &c.bcm
	case hebbRule:
		return &c.hebb
	default:
		return &c.twoSite.receptiveFields
	}
}

func (c *coherent) input(cell int) []float64 { return c.patterns[c.shown[cell]][:] }

func (c *coherent) Step() error {
	c.shown[0], c.shown[1] = c.streams.Draw(c.rng)
	for cell := range c.shown {
		x := c.input(cell)
		c.twoSite.activity[cell] = c.twoSite.response(cell, x)
		c.bcm.activity[cell] = c.bcm.response(cell, x)
		c.hebb.activity[cell] = c.hebb.response(cell, x)
		partner := 1 - cell
		c.twoSite.excitation[partner] = c.coupling * c.twoSite.activity[cell]
	}
	c.twoSite.decideEvents()
	for cell := range c.shown {
		x := c.input(cell)
		c.twoSite.learn(cell, x, watching(c.Watched, int(twoSiteRule), streamSide))
		c.learnBCM(cell, x)
		c.learnHebb(cell, x)
	}
	c.step++
	if c.step%sampleEvery == 0 {
		c.sample()
	}
	// With signed patterns and a large learning rate, a step can bring all of a cell's weights
	// to exactly 0. Scaling them then makes every one NaN, so checking the first is enough.
	if !numeric.Finite(c.twoSite.weights[0] + c.twoSite.weights[streamPixels] + c.bcm.weights[0] + c.bcm.weights[streamPixels]) {
		return model.NotFinite("a weight")
	}
	return c.twoSite.basal.failure()
}

func (c *coherent) learnBCM(cell int, x []float64) {
	activity, threshold := c.bcm.activity[cell], c.bcmThreshold[cell]
	step := c.bcmRule.Learn(c.bcm.field(cell), x, activity, threshold)
	c.bcmThreshold[cell] = c.bcmRule.Threshold(threshold, activity)
	if w := watching(c.Watched, int(bcmRule), streamSide); w.follows(cell) {
		explainBCM(w.update, step, c.bcmRule.Eta, activity, threshold, x[w.input])
	}
}

func (c *coherent) learnHebb(cell int, x []float64) {
	step := c.hebbRule.Learn(c.hebb.field(cell), x, c.hebb.activity[cell])
	if w := watching(c.Watched, int(hebbRule), streamSide); w.follows(cell) {
		explainHebb(w.update, step, c.hebbRule.Eta, c.hebb.activity[cell], x[w.input])
	}
}

func (c *coherent) Layers() []model.Layer {
	layers := make([]model.Layer, len(ruleNames))
	for rule, name := range ruleNames {
		layers[rule] = model.Layer{Name: name, Dims: []model.Dim{
			{Name: "cell", Size: 2, Labels: []string{"left", "right"}}, {Name: "row", Size: streamSide}, {Name: "column", Size: streamSide},
		}}
	}
	return layers
}

func (c *coherent) Weight(s model.Synapse) float64 {
	return c.pair(learningRule(s.Layer)).field(s.Index[0])[pixelIndex(s, streamSide)]
}

// Notable picks the reported rule's weight from a bright pixel, in the stream whose
// two-site cell has the higher margin.
func (c *coherent) Notable() model.Synapse {
	cell := c.twoSite.highestMargin()
	return synapseAt(int(c.reported), cell, argmax(c.input(cell)), streamSide)
}
