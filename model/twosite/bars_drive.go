package twosite

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// The controls with which a bar is shown by hand.
var (
	orientationControl = declare.Integer{
		Name: "orientation", Symbol: "φ", Label: "orientation", Unit: "°", Origin: model.Ours,
		Help:    "The bar's angle, anticlockwise from the horizontal.",
		Default: 45, Slider: declare.Span(0, angles-1), Limits: declare.Span(0, angles-1),
	}
	apicalControl = declare.Switch{
		Name: "apical", Label: "apical input", Default: declare.On, Origin: model.Ours,
		Help: "Give apical input with the bar. Without it, only a cell's own activity can set off an event.",
	}
	strengthControl = declare.Real{
		Name: "strength", Symbol: "E", Label: "strength", Origin: model.Ours, Idle: idleWithoutApical, Wake: giveApical,
		Help:    "The size of the apical input; below 0 it holds learning back.",
		Default: 1, Slider: declare.Span(-1, 1), Limits: declare.Span(-100, 100),
	}
	// cellControl gets its range from the size of the layer, in Controls.
	cellControl = declare.Integer{
		Name: "cell", Label: "to cell", Origin: model.Ours, Idle: idleWithoutApical, Wake: giveApical,
		Help: "The cell that gets the apical input; 0 for all of them.",
	}
)

func (b *bars) Controls() model.Params {
	cell := cellControl
	cell.Limits = declare.Span(0, float64(b.cells()))
	cell.Slider = cell.Limits
	return declare.List(orientationControl, apicalControl, strengthControl, cell)
}

func idleWithoutApical(v model.Values) string {
	if !apicalControl.Of(v) {
		return "no apical input is given"
	}
	return ""
}

func giveApical(model.Values) model.Values { return apicalControl.To(true) }

func (b *bars) Inputs(s model.Stimulus) model.Inputs {
	levels := b.luminance(orientationControl.Of(s.Controls))
	// A flipped pixel becomes fully bright if it was dark, and black otherwise.
	for _, k := range s.Flip {
		levels[k] = numeric.Indicator(levels[k] < 0.5)
	}
	return model.Inputs{Levels: levels[:], Columns: imageSide}
}

func (b *bars) Present(s model.Stimulus) (string, error) {
	// Draw the random bar that this one replaces, so that later bars stay the same.
	b.set.Draw(b.rng)

	b.angle, b.image = orientationControl.Of(s.Controls), [pixels]float64{}
	levels := b.Inputs(s).Levels
	// A blank image cannot be scaled to length 1, so it is shown as it is.
	if b.unitBars && kernel.Dot(levels, levels) > 0 {
		kernel.AddToUnit(b.image[:], levels, 1)
	} else {
		copy(b.image[:], levels)
	}

	target := cellControl.Of(s.Controls) // counted from 1; 0 means every cell
	strength := strengthControl.Of(s.Controls)
	apicalOn := apicalControl.Of(s.Controls)
	for i := range b.excitation {
		excited := apicalOn && (target == 0 || target == i+1)
		b.excitation[i] = strength * numeric.Indicator(excited)
	}
	if err := b.respond(); err != nil {
		return "", err
	}
	return fmt.Sprintf("Mean activity %s, highest %s (cell %d). %d of %d cells had a learning event.",
		numeric.Short(b.meanOutput()), numeric.Short(slices.Max(b.output())), argmax(b.output())+1, b.events, b.cells()), nil
}
