package export

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

const (
	legendRows   = 3
	sampleWidth  = 20
	legendHeight = 17
)

type legendEntry struct {
	name   string
	sample func(c draw.Canvas, left, right vg.Point)
}

// drawLegend takes rows off the top of c, so that the legend hides no data.
func drawLegend(c *draw.Canvas, p model.Panel, marks []int) {
	entries := legendEntries(p, marks)
	label := newPen(12, ink)
	x, y, rows := c.Max.X, c.Max.Y, 0
	for i, e := range entries {
		name := label.cut(e.name, nameWidth)
		width := sampleWidth + 5 + label.Width(name)
		needed := width
		if i < len(entries)-1 {
			needed += 90 // for "and 5 more", should the next entry not fit
		}
		if rows == legendRows && x+needed > c.Max.X {
			label.write(*c, x, y, fmt.Sprintf("and %d more", len(entries)-i))
			break
		}
		if x+width > c.Max.X {
			x, y, rows = c.Min.X, takeTop(c, legendHeight), rows+1
		}
		e.sample(*c, vg.Point{X: x, Y: y}, vg.Point{X: x + sampleWidth, Y: y})
		label.write(*c, x+sampleWidth+5, y, name)
		x += width + 16
	}
	c.Max.Y -= 6
}

func legendEntries(p model.Panel, marks []int) []legendEntry {
	var entries []legendEntry
	for _, s := range scales.Legend(p, endLabelled(p)) {
		if p.Kind == model.Bars {
			s.Style = model.Columns
		}
		entries = append(entries, legendEntry{s.Name, sampleOf(s, p.Kind)})
	}
	for _, note := range scales.NoteKey(p) {
		if note.Label != "" {
			entries = append(entries, legendEntry{note.Label, func(c draw.Canvas, _, right vg.Point) {
				drawNoteMark(c, p, note, right.Sub(vg.Point{X: 7}))
			}})
		}
	}
	if slices.ContainsFunc(p.Grids, func(g model.Grid) bool { return g.Flash }) {
		entries = append(entries, legendEntry{"event at this step", func(c draw.Canvas, _, right vg.Point) {
			outline(c, stroke(tone(model.Red), 2), box(right.X-11, right.Y-5, right.X-1, right.Y+5))
		}})
	}
	if len(marks) > 0 {
		entries = append(entries, legendEntry{"knob changed", func(c draw.Canvas, _, right vg.Point) {
			c.StrokeLine2(markStyle(), right.X-3, right.Y-6, right.X-3, right.Y+7)
		}})
	}
	return entries
}

func sampleOf(s model.Series, kind model.PanelKind) func(draw.Canvas, vg.Point, vg.Point) {
	return func(c draw.Canvas, left, right vg.Point) {
		b, near := brush{colour: tone(s.Tone)}, vg.Point{X: right.X - 5, Y: right.Y}
		switch s.Style {
		case model.Solid, model.Dashed:
			style := b.line(s)
			style.Width = 2.2
			c.StrokeLines(style, []vg.Point{left, right})
		case model.Dots:
			disc(c, b.colour, near, 2.6)
		case model.Markers:
			disc(c, b.colour, near, 4)
		case model.Arrows:
			drawArrow(c, b, left, right)
		case model.Columns:
			opacity := 0.65
			if kind == model.Bars {
				opacity = 1
			}
			fill(c, translucent(b.colour, opacity), box(left.X+4, left.Y-5, right.X, right.Y+5))
		}
	}
}
