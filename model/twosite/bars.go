package twosite

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// bars simulates Fig 1: a layer of cells that see oriented bars and become tuned to
// orientations. Each apical dendrite gets its cell's own activity less the layer's mean,
// so the cells that respond most to a bar are the ones that learn it.
//
// One step shows one random bar to every cell. The rule is applied in [layer.learn],
// which [bars.respond] reaches through [layer.learnAll].
type bars struct {
	model.Watcher
	layer
	set      *barSet `clone:"shadowcopy"` // the bars to draw from
	unitBars bool    // images are scaled to length 1, not to a brightest pixel of 1
	strength float64 // of the teacher's apical excitation; 0 if there is no teacher
	rng      *rand.Rand

	step  int
	angle int             // of the latest bar
	image [pixels]float64 // the latest input
	barsRecord
}

const barsLength = 20_000

var (
	orientationRatioParam = declare.Real{
		Name: "orientation_ratio", Symbol: "ρ", Label: "skew", Origin: model.FromPaper,
		Help:    "How many times likelier a vertical bar is than a horizontal one.",
		Default: 2, Slider: declare.Span(1, 5), Limits: declare.Span(0.001, 1000),
	}
	barWidthParam = declare.Real{
		Name: "bar_width", Label: "bar width", Unit: "pixels", Origin: model.FromPaper,
		Help:    "The standard deviation of a bar's brightness across it.",
		Default: 1, Slider: declare.Span(0.7, 2), Limits: declare.Span(0.2, 10),
	}
	barLengthParam = declare.Real{
		Name: "bar_length", Label: "bar length", Unit: "pixels", Origin: model.FromPaper,
		Help:    "The standard deviation of a bar's brightness along it.",
		Default: 4, Slider: declare.Span(2, 8), Limits: declare.Span(0.5, 100),
	}
	unitBarsParam = declare.Switch{
		Name: "unit_bars", Label: "unit bars", Default: declare.On, Origin: model.Reconstructed,
		Help: "Scale each image to length 1. Off, its brightest pixel is 1: the paper mentions no scaling.",
	}
	cellsParam = declare.Integer{
		Name: "cells", Symbol: "N", Label: "cells", Origin: model.Reconstructed, Restarts: true,
		Help:    "The number of cells in the layer; the paper gives 64 for its teacher experiment.",
		Default: 64, Slider: declare.Span(8, 128), Limits: declare.Span(2, 2048),
	}
)

var barsParams = declare.List(
	inhibitionGainParam, learningRateParam, deltaThetaParam, tauThetaParam, unlessOneSite(selfGainParam), oneSiteParam,
	orientationRatioParam, barWidthParam, barLengthParam, unitBarsParam, cellsParam, initNoiseParam,
)

var barsExperiment = model.Experiment{
	Name: "twosite-bars", Params: barsParams, Metrics: barsMetrics,
	Length: fixedLength(barsLength), Check: checkBars, Memory: barsMemory, Sites: barsSites(1),
	New: func(setup model.Setup) (model.Sim, error) { return newBars(setup, maxTraces), nil },
}

func checkBars(v model.Values) error {
	if barLengthParam.Of(v) <= barWidthParam.Of(v) {
		return fmt.Errorf("a bar has an orientation only if it is longer than wide; raise %s or lower %s", barLengthParam.Name, barWidthParam.Name)
	}
	return nil
}

func barsMemory(setup model.Setup) float64 { return layerMemory(setup, maxTraces) }

// layerMemory estimates the bytes of what [newBars] returns.
func layerMemory(setup model.Setup, traced float64) float64 {
	const (
		tables   = 300 << 10        // bytes, whatever the number of cells
		perCell  = 8 * (pixels + 8) // the weights and a few numbers more
		perTrace = 16 << 10         // the history of one charted cell
	)
	cells := cellsParam.Float(setup.Values)
	return tables + cells*perCell + min(cells, traced)*perTrace
}

// newBars returns a layer that charts the specificity of at most so many single cells.
func newBars(setup model.Setup, traced int) *bars {
	cells := cellsParam.Of(setup.Values)
	b := &bars{layer: newLayer(setup, cells, pixels), rng: setup.Stream("stimuli"), barsRecord: newBarsRecord(cells, min(cells, traced))}
	b.Tune(setup.Values)
	b.sample()
	return b
}

func (b *bars) Tune(v model.Values) {
	b.tune(v)
	b.tuneSites(v)
	b.unitBars = unitBarsParam.Of(v)
	width, length, ratio := barWidthParam.Of(v), barLengthParam.Of(v), orientationRatioParam.Of(v)
	// Tabulate the bars again only if their shape or their frequencies have changed.
	if b.set == nil || b.set.width != width || b.set.length != length || b.set.ratio != ratio {
		b.set = newBarSet(width, length, ratio)
	}
}

func (b *bars) Step() error {
	clear(b.excitation)
	return b.show(b.set.Draw(b.rng))
}

// show takes a step with the bar at an angle. The caller sets the apical excitation first.
func (b *bars) show(angle int) error {
	b.angle, b.image = angle, b.stimulus(angle)
	return b.respond()
}

// respond takes a step with b.image as the input: the cells respond to it, and then learn.
func (b *bars) respond() error {
	b.activate(b.image[:])
	b.decideEvents()
	b.learnAll(b.image[:], watching(b.Watched, basalLayer, imageSide))
	b.step++
	b.record()
	return b.basal.failure()
}

// stimulus returns the bar at an angle, scaled as the cells get it.
func (b *bars) stimulus(angle int) [pixels]float64 {
	if b.unitBars {
		return [pixels]float64(b.set.Image(angle))
	}
	return b.luminance(angle)
}

// luminance returns the bar at an angle, scaled so that its central pixel is 1.
func (b *bars) luminance(angle int) (image [pixels]float64) {
	bar := b.set.Image(angle)
	for k, x := range bar {
		image[k] = x / bar[pixels/2]
	}
	return image
}

func (b *bars) Layers() []model.Layer {
	return []model.Layer{{Name: "basal", Dims: []model.Dim{{Name: "cell", Size: b.cells()}, {Name: "row", Size: imageSide}, {Name: "column", Size: imageSide}}}}
}

func (b *bars) Weight(s model.Synapse) float64 { return b.field(s.Index[0])[pixelIndex(s, imageSide)] }

// Notable picks, in the cell with the highest margin, the weight that an event raises
// most. To first order an event changes a weight by η (x − A w).
func (b *bars) Notable() model.Synapse {
	cell := b.highestMargin()
	change := slices.Clone(b.image[:])
	for k, w := range b.field(cell) {
		change[k] -= b.activity[cell] * w
	}
	return synapseAt(basalLayer, cell, argmax(change), imageSide)
}
