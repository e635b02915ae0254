package chart

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// Options say how a panel is shown.
type Options struct {
	Focused bool
	Marks   []int // steps at which a knob changed
	Skip    int   // rows of a table, or bars, that have been scrolled past

	Earlier *model.Circuit // the circuit a moment ago, so that changed synapses flash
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
	if p.Kind == model.Bars && standsUp(a.Inset(1, 1), p) {
		captioned := p
		captioned.X, captioned.Y = p.Y, p.X
		if inside := decorate(a, captioned, o); !inside.Empty() {
			return drawUpright(inside, p)
		}
	}
	inside := decorate(a, p, o)
	if inside.Empty() {
		return Plot{Area: inside}
	}
	switch p.Kind {
	case model.Lines:
		return drawLines(inside, p, o)
	case model.Scatter:
		return drawScatter(inside, p, o)
	case model.Heat:
		return drawHeat(inside, p)
	case model.Tiles:
		return drawTiles(inside, p)
	case model.Raster:
		return drawRaster(inside, p, o)
	case model.Bars:
		return drawBars(inside, p, o)
	case model.Diagram:
		plot, sample := drawCircuit(inside, p.Circuit, o)
		a.Footnote(sample)
		return plot
	case model.Table:
		return drawTable(inside, p, o)
	}
	return drawNeuron(inside, p.Neuron)
}

// Height returns the rows in which a panel shows well on an endless page.
func Height(p model.Panel) int {
	const usual, border = 12, 2
	switch {
	case p.Kind == model.Table:
		return len(p.Rows) + border
	case p.Kind == model.Bars:
		return min(len(p.Y.Names)*len(p.Series), max(len(p.Y.Names), 2*usual)) + 2 + border
	case p.Kind == model.Raster:
		return min(len(p.Series)+1+border, usual)
	case p.Tall:
		return 2*usual - border
	}
	return usual
}

// Overlay returns one panel with the curves of two forked runs, A's dashed, if
// the panel is of curves alone. Other panels are best drawn side by side.
func Overlay(a, b model.Panel) (model.Panel, bool) {
	notCurve := func(s model.Series) bool { return s.Style != model.Solid && s.Style != model.Dashed }
	if b.Kind != model.Lines && (b.Kind != model.Scatter || slices.ContainsFunc(b.Series, notCurve)) {
		return b, false
	}
	var both []model.Series
	for _, s := range a.Series {
		s.Style, s.Name = scales.ForkA, "A "+s.Name
		both = append(both, s)
	}
	b.Series = append(both, b.Series...)
	return b, true
}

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
