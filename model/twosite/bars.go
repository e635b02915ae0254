package twosite

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const barsLength = 20_000

var barsParams = model.Params{
	inhibitionGain, learningRate, deltaTheta, tauTheta, selfGain,
	{
		Name: "orientation_ratio", Symbol: "ρ", Label: "vert./horiz.", Origin: model.FromPaper,
		Help:    "How many times likelier a vertical bar is than a horizontal one.",
		Default: 2, Slider: declare.Span(1, 5), Limits: declare.Span(0.001, 1000),
	},
	{
		Name: "bar_width", Label: "bar width", Unit: "pixels", Origin: model.FromPaper,
		Help:    "The standard deviation of a bar's brightness across it.",
		Default: 1, Slider: declare.Span(0.7, 2), Limits: declare.Span(0.2, 10),
	},
	{
		Name: "bar_length", Label: "bar length", Unit: "pixels", Origin: model.FromPaper,
		Help:    "The standard deviation of a bar's brightness along it.",
		Default: 4, Slider: declare.Span(2, 8), Limits: declare.Span(0.5, 100),
	},
	{
		Name: "unit_bars", Label: "unit bars", Kind: model.Switch, Default: 1, Origin: model.Reconstructed,
		Help: "Scale each image to length 1. Off, its brightest pixel is 1: the paper mentions no scaling.",
	},
	{
		Name: "cells", Symbol: "N", Label: "cells", Kind: model.Integer, Origin: model.Reconstructed, Restarts: true,
		Help:    "The number of cells in the layer; the paper gives 64 for its teacher experiment.",
		Default: 64, Slider: declare.Span(8, 128), Limits: declare.Span(2, 2048),
	},
	initNoise,
}

var barsExperiment = model.Experiment{
	Name: "twosite-bars", Params: barsParams, Metrics: barsMetrics,
	Length: lasting(barsLength), Check: checkBars, Memory: barsMemory,
	New: func(setup model.Setup) (model.Sim, error) { return newBars(setup), nil },
}

func checkBars(v model.Values) error {
	if v.Float("bar_length") <= v.Float("bar_width") {
		return errors.New("a bar has an orientation only if it is longer than wide; raise bar_length or lower bar_width")
	}
	return nil
}

func barsMemory(setup model.Setup) float64 {
	const tables, perCell, perTrace = 300 << 10, 8 * (pixels + 8), 16 << 10
	cells := setup.Values.Float("cells")
	return tables + cells*perCell + min(cells, maxTraces)*perTrace
}

// bars is a layer that sees one oriented bar in each step.
type bars struct {
	model.Watcher
	layer
	set  *barSet `clone:"shadowcopy"`
	unit bool
	rng  *rand.Rand

	step  int
	image [pixels]float64
	barsRecord
}

func newBars(setup model.Setup) *bars {
	cells := setup.Values.Int("cells")
	b := &bars{layer: newLayer(setup, cells, pixels), rng: setup.Stream("stimuli"), barsRecord: newBarsRecord(cells)}
	b.Tune(setup.Values)
	b.sample()
	return b
}

func (b *bars) Tune(v model.Values) {
	b.tune(v)
	b.unit = v.Bool("unit_bars")
	width, length, ratio := v.Float("bar_width"), v.Float("bar_length"), v.Float("orientation_ratio")
	if b.set == nil || b.set.width != width || b.set.length != length || b.set.ratio != ratio {
		b.set = newBarSet(width, length, ratio)
	}
}

func (b *bars) Step() error {
	clear(b.excitation)
	b.show(b.set.Draw(b.rng))
	return nil
}

// show takes a step with the bar at an angle, and the excitation as it stands.
func (b *bars) show(angle int) {
	b.image = b.stimulus(angle)
	b.respond()
}

func (b *bars) respond() {
	b.activate(b.image[:])
	b.gate()
	b.learnAll(b.image[:], watching(b.Watched, 0, side))
	b.step++
	b.record()
}

func (b *bars) stimulus(angle int) [pixels]float64 {
	if b.unit {
		return [pixels]float64(b.set.Image(angle))
	}
	return b.luminance(angle)
}

// luminance returns a bar whose centre is 1.
func (b *bars) luminance(angle int) (image [pixels]float64) {
	bar := b.set.Image(angle)
	for k, x := range bar {
		image[k] = x / bar[pixels/2]
	}
	return image
}

func (b *bars) Layers() []model.Layer {
	return []model.Layer{{Name: "basal", Dims: []model.Dim{{Name: "cell", Size: b.cells()}, {Name: "row", Size: side}, {Name: "column", Size: side}}}}
}

func (b *bars) Weight(s model.Synapse) float64 { return b.field(s.Index[0])[pixel(s, side)] }

// Notable picks the weight that lags furthest behind its input.
func (b *bars) Notable() model.Synapse {
	cell := b.keenest()
	lag := slices.Clone(b.image[:])
	for k, w := range b.field(cell) {
		lag[k] -= b.activity[cell] * w
	}
	return synapseAt(0, cell, argmax(lag), side)
}
