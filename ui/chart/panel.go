package chart

import (
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// Options say how a panel is shown.
type Options struct {
	Focused bool
	Marks   []int // steps at which a knob changed
	Skip    int   // rows of a table, or bars, that have been scrolled past

	Earlier *model.Circuit // the circuit a moment ago, so that changed synapses flash
	Watched *model.Synapse // the synapse that is being explained, which is marked
	Beat    int            // counts the frames of a playing run, and moves the spikes along
}

// Plot tells where a panel's data was drawn, for a cursor or a click.
type Plot struct {
	Area
	StrideX, StrideY int // cells from one datum to the next, if more than 1
	Hidden           int // rows below that did not fit

	// Read describes the data in a cell of the Area; it may be nil.
	Read func(x, y int) string
	// Point returns a cell's coordinates on the panel's axes; it may be nil.
	Point func(x, y int) (float64, float64)
	// Synapse returns the synapse of a circuit that is drawn in a cell; it may be nil.
	Synapse func(x, y int) (model.Synapse, bool)
}

// Draw draws a panel in a box. It accepts any data and any size.
func Draw(a Area, p model.Panel, o Options) Plot {
	switch {
	case hasLayout(p):
		return DrawStack(a, []model.Panel{p}, 0, o)[0].Plot
	case p.Kind == model.Bars:
		return drawBars(a, p, o)
	}
	const framing = 3 // two borders and an axis
	var keys [][]caption
	spare := a.H - framing - leastRows
	if p.Kind == model.Heat || p.Kind == model.Tiles {
		_, y := scales.Axes(p)
		keys = [][]caption{colourKey(a.Theme, p), legend(newPens(a.Theme, p), scales.Legend(p, nil)), noteKey(a.Theme, p), guideKey(a.Theme, p, y)}
		if named := len(p.Y.Names); named > 0 && named <= a.H-framing {
			spare = a.H - framing - named // each row keeps its name
		}
	}
	inside := decorate(a, p, o, keys, spare)
	if inside.Empty() {
		return Plot{Area: inside}
	}
	switch p.Kind {
	case model.Heat:
		return drawHeat(inside, p)
	case model.Tiles:
		return drawTiles(inside, p)
	case model.Diagram:
		return drawCircuit(a, inside, p.Circuit, o)
	case model.Table:
		return drawTable(inside, p, o)
	}
	return drawNeuron(inside, p.Neuron)
}

// Overlay returns one panel with the curves of two forked runs, A's dashed, if
// the panel is of a few curves alone. Other panels are best drawn side by side,
// after [SameScales].
func Overlay(a, b model.Panel) (model.Panel, bool) {
	curves := b.Kind == model.Lines || b.Kind == model.Scatter && onlyCurves(b)
	if !curves || separable(b) {
		return b, false
	}
	a, b = SameScales(a, b)
	var both []model.Series
	for _, s := range a.Series {
		s.Style, s.Name = scales.ForkA, strings.TrimSpace("A "+s.Name)
		both = append(both, s)
	}
	b.Series = append(both, b.Series...)
	return b, true
}

// SameScales returns two forked runs' panels with the same axes and colour scale.
func SameScales(a, b model.Panel) (model.Panel, model.Panel) { return scales.Shared(a, b) }

// DrawCursor marks a cell, or its whole column or row where that is what is read.
func (p Plot) DrawCursor(x, y int) {
	style := p.Tone(model.Yellow).Strong()
	switch {
	case p.StrideY >= p.H && p.H > 1:
		for row := range p.H {
			p.underlay(x, row, '│', p.Faded(model.Yellow, 0.3))
		}
		p.Set(x, 0, '▼', style)
	case p.StrideX >= p.W:
		p.Set(0, y, '▸', style)
	default:
		p.Set(x, y, '┼', Style{FG: p.paper(), BG: style.FG, Bold: true})
	}
}
