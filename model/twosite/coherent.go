package twosite

import (
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

const (
	coherentLength = 20_000
	streamSide     = datasets.StreamSide
	streamPixels   = streamSide * streamSide
)

// The rules that are compared, in the order of ruleNames.
const (
	twoSiteRule = iota
	bcmRule
	hebbRule
)

var ruleNames = []string{"twosite", "bcm", "hebb"}

var coherentExperiment = model.Experiment{
	Name: "twosite-coherent",
	Params: model.Params{
		{
			Name: "coherence", Label: "coherence", Origin: model.FromPaper,
			Help:    "The share of horizontal pairs whose contrasts are tied; the rest agree only by chance.",
			Default: 1, Slider: declare.Span(0, 1), Limits: declare.Span(0, 1),
			Idle: func(v model.Values) string {
				if v.Float("p_vertical") == 1 {
					return "p_vertical is 1"
				}
				return ""
			},
		},
		{
			Name: "p_vertical", Label: "p vertical", Origin: model.FromPaper,
			Help:    "How often the edges are vertical, with contrasts that are independent in the two streams.",
			Default: 0.7, Slider: declare.Span(0, 1), Limits: declare.Span(0, 1),
		},
		{
			Name: "coupling", Label: "coupling", Origin: model.FromPaper,
			Help:    "How strongly each cell's activity excites its partner's apical dendrite.",
			Default: 1, Slider: declare.Span(0, 2), Limits: declare.Span(-10, 10),
		},
		selfGain.With(0, model.FromPaper), inhibitionGain.With(0, model.Reconstructed),
		{
			Name: "rule", Label: "report rule", Kind: model.Choice, Choices: ruleNames, Origin: model.FromPaper,
			Help: "All three rules learn from the same stimuli; this picks the one that hsel, vsel and the responses report.",
		},
		learningRate, deltaTheta, tauTheta,
		{
			Name: "bcm_tau", Label: "BCM memory", Unit: "steps", Origin: model.Reconstructed,
			Help:    "The time over which the BCM rule averages a cell's squared activity.",
			Default: 100, Slider: declare.Span(30, 1000), Limits: declare.Span(1, 1e6), Log: true,
		},
		{
			Name: "patterns", Label: "patterns", Kind: model.Choice, Choices: []string{"halves", "signed", "thin"},
			Origin: model.Reconstructed, Restarts: true,
			Help: "Half-lit squares, the same with negative dark pixels (as the paper's text hints), or one-pixel lines.",
		},
		initNoise,
	},
	Metrics: coherentMetrics,
	Length:  lasting(coherentLength),
	New:     func(setup model.Setup) (model.Sim, error) { return newCoherent(setup), nil },
}

// coherent holds a pair of cells for each rule. Cell 0 sees the left stream and
// cell 1 the right one. All pairs start alike and see the same stimuli.
type coherent struct {
	model.Watcher
	twoSite      layer
	bcm, hebb    fields
	bcmThreshold [2]float64

	coupling float64
	bcmRule  rules.NormalisedBCM
	hebbRule rules.NormalisedHebb
	reported int

	streams  datasets.TwoStreams
	patterns [4][streamPixels]float64
	rng      *rand.Rand
	shown    [2]datasets.StreamPattern
	step     int
	coherentRecord
}

func newCoherent(setup model.Setup) *coherent {
	c := &coherent{
		twoSite: newLayer(setup, 2, streamPixels), bcm: newFields(setup, 2, streamPixels), hebb: newFields(setup, 2, streamPixels),
		rng: setup.Stream("stimuli"), coherentRecord: newCoherentRecord(),
	}
	for p := range c.patterns {
		c.patterns[p] = datasets.StreamPattern(p).Image(datasets.StreamStyle(setup.Values.Int("patterns")))
	}
	c.Tune(setup.Values)
	c.sample()
	return c
}

func (c *coherent) Tune(v model.Values) {
	c.twoSite.tune(v)
	c.coupling, c.reported = v.Float("coupling"), v.Int("rule")
	c.bcmRule = rules.NormalisedBCM{Eta: c.twoSite.rule.Eta, Tau: v.Float("bcm_tau")}
	c.hebbRule = rules.NormalisedHebb{Eta: c.twoSite.rule.Eta}
	c.streams = datasets.TwoStreams{Vertical: v.Float("p_vertical"), Coherence: v.Float("coherence")}
}

func (c *coherent) pair(rule int) *fields {
	return [...]*fields{&c.twoSite.fields, &c.bcm, &c.hebb}[rule]
}

func (c *coherent) input(cell int) []float64 { return c.patterns[c.shown[cell]][:] }

func (c *coherent) Step() error {
	c.shown[0], c.shown[1] = c.streams.Draw(c.rng)
	for cell := range c.shown {
		x := c.input(cell)
		c.twoSite.activity[cell] = c.twoSite.response(cell, x)
		c.bcm.activity[cell] = c.bcm.response(cell, x)
		c.hebb.activity[cell] = c.hebb.response(cell, x)
		c.twoSite.excitation[1-cell] = c.coupling * c.twoSite.activity[cell]
	}
	c.twoSite.gate()
	for cell := range c.shown {
		x := c.input(cell)
		c.twoSite.learn(cell, x, watching(c.Watched, twoSiteRule, streamSide))
		c.learnBCM(cell, x)
		c.learnHebb(cell, x)
	}
	c.step++
	if c.step%sampleEvery == 0 {
		c.sample()
	}
	// With signed patterns and a large rate, a step can cancel a field exactly.
	if !numeric.Finite(c.twoSite.weights[0] + c.twoSite.weights[streamPixels] + c.bcm.weights[0] + c.bcm.weights[streamPixels]) {
		return model.NotFinite("a weight")
	}
	return nil
}

func (c *coherent) learnBCM(cell int, x []float64) {
	activity, threshold := c.bcm.activity[cell], c.bcmThreshold[cell]
	step := c.bcmRule.Learn(c.bcm.field(cell), x, activity, threshold)
	c.bcmThreshold[cell] = c.bcmRule.Threshold(threshold, activity)
	if w := watching(c.Watched, bcmRule, streamSide); w.follows(cell) {
		explainBCM(w.update, step, c.bcmRule.Eta, activity, threshold, x[w.input])
	}
}

func (c *coherent) learnHebb(cell int, x []float64) {
	step := c.hebbRule.Learn(c.hebb.field(cell), x, c.hebb.activity[cell])
	if w := watching(c.Watched, hebbRule, streamSide); w.follows(cell) {
		explainHebb(w.update, step, "w", "x", c.hebbRule.Eta, c.hebb.activity[cell], x[w.input])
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
	return c.pair(s.Layer).field(s.Index[0])[pixel(s, streamSide)]
}

func (c *coherent) Notable() model.Synapse {
	cell := c.twoSite.keenest()
	return synapseAt(c.reported, cell, argmax(c.input(cell)), streamSide)
}
