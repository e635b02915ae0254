package chart

import (
	"math"
	"slices"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// facet is one map of a Heat panel, as drawn.
type facet struct {
	frame
	picture
}

func drawHeat(a Area, p model.Panel) Plot {
	if len(p.Grids) == 0 {
		return Plot{Area: a}
	}
	paint, pens := newPainter(a.Theme, p), newPens(a.Theme, p)
	x, y := scales.Axes(p)
	across := facetsAcross(a, len(p.Grids))
	down := (len(p.Grids) + across - 1) / across
	header := 0
	if slices.ContainsFunc(p.Grids, func(g model.Grid) bool { return g.Title != "" }) {
		header = 1
	}
	height := max((a.H-1)/down-header, 1)
	yTicks := scales.NameTicks(p.Y.Names, height)
	if len(p.Y.Names) == 0 {
		yTicks = scales.Labelled(y.Ticks(min(height-1, max(2, height/3))))
	}
	gutter := min(a.widestTick(yTicks)+1, a.W/3)
	pitch := (a.W - gutter) / across

	var facets []facet
	for i, g := range p.Grids {
		pic := picture{
			grid: g, width: evenly(pitch-1, g.Cols, p.X.Names), height: 2 * evenly(height, g.Rows, p.Y.Names),
			upward: len(p.Y.Names) == 0, named: len(p.Y.Names) > 0,
		}
		if slices.ContainsFunc(g.Over, func(s model.Series) bool { return s.Style == model.Arrows }) && x.Range == y.Range {
			pic.width, pic.height = min(pic.width, pic.height*5/4), min(pic.height, pic.width*5/8*2) // angles must look right
		}
		left := gutter + i%across*pitch + (pitch-1-pic.width)/2
		top := i/across*(height+header) + header + (height-pic.height/2+1)/2
		f := facet{frame{a.Sub(left, top, pic.width, pic.height/2), x, y}, pic}
		a.Sub(left, top-header, pic.width, header).PrintCentred(0, g.Title, a.Tone(g.Tone))
		if i%across == 0 {
			f.drawRowLabels(a.Sub(0, top, left-1, f.H), yTicks)
		}
		if i+across >= len(p.Grids) {
			axis := a.Row(top + f.H)
			if across > 1 {
				axis = axis.Sub(left, 0, f.W, 1) // its labels must not run into the next map's
			}
			f.drawXAxis(axis, p.X)
		}
		paint.paint(f.Area, pic)
		numbered := f.drawValues(paint, p)
		for _, s := range append(guideSeries(p, x, y), g.Over...) {
			f.drawOver(s, pens.of(s))
		}
		for _, note := range p.Notes {
			if note.Grid == i {
				f.drawNote(p, note, numbered)
			}
		}
		facets = append(facets, f)
	}
	return heatPlot(a, p, paint, facets)
}

// facetsAcross chooses the arrangement that gives the largest square maps.
func facetsAcross(a Area, n int) int {
	best, largest := n, 0
	for across := n; across >= 1; across-- {
		down := (n + across - 1) / across
		if side := min((a.W-5)/across-1, 2*((a.H-1)/down-1)); side > largest && n%across == 0 {
			best, largest = across, side
		}
	}
	return best
}

// evenly gives named entries the same number of cells each, if that wastes
// little and a difference of one cell would show.
func evenly(cells, entries int, names []string) int {
	if len(names) > 0 && entries > 0 && cells < 5*entries {
		if wasted := cells % entries; float64(wasted) <= 0.4*float64(cells) {
			return cells - wasted
		}
	}
	return max(cells, 0)
}

func (f facet) drawRowLabels(gutter Area, ts []scales.Tick) {
	for _, t := range ts {
		row := f.textRow(t.At)
		gutter.Row(row).Fill(' ', Style{})
		gutter.PrintRight(gutter.W, row, t.Label, f.Muted())
	}
}

// drawValues writes the numbers into a matrix whose cells are large enough, and
// reports whether it did.
func (f facet) drawValues(paint *painter, p model.Panel) bool {
	g := f.grid
	if !drawable(g) || f.upward || len(p.X.Names) == 0 || f.W/g.Cols <= f.widestValue(paint.span) || f.H < g.Rows {
		return false
	}
	if !f.paints() {
		f.Fill(' ', Style{}) // shades all around would bury the numbers
	}
	for i, value := range g.Values[:g.Rows*g.Cols] {
		cell, text := f.cellText(i/g.Cols, i%g.Cols), paint.span.Format(value)
		if math.IsNaN(value) || len(text) >= cell.W {
			continue
		}
		start := (cell.W - len(text) + 1) / 2
		if f.paints() {
			cell.Print(start, 0, text, paint.inkOn(paint.level(value)))
			continue
		}
		// One row of shade on each side, and none for the lowest. A shade that touched
		// the number could be read as part of it.
		if shade, _ := paint.swatch(paint.level(value)); paint.signed || shade != paint.shades[0] {
			cell.Sub(1, 0, cell.W-1, 1).Fill(shade, Style{})
		}
		cell.Set(start-1, 0, ' ', Style{})
		cell.Set(cell.Print(start, 0, text, Style{}), 0, ' ', Style{})
	}
	return true
}

// cellText returns the middle row of a matrix's cell.
func (f facet) cellText(row, col int) Area {
	g := f.grid
	return f.Sub((2*col*f.W+g.Cols)/(2*g.Cols), ((2*row+1)*f.H-1)/(2*g.Rows), f.W/g.Cols, 1)
}

// drawNote marks a point of the map. In a matrix with numbers, the mark stands
// at the left of its cell.
func (f facet) drawNote(p model.Panel, note model.Note, numbered bool) {
	switch {
	case !f.showsX(note.X) || !f.showsY(note.Y):
	case numbered:
		f.cellText(slot(f.y.Share(note.Y), f.grid.Rows), slot(f.x.Share(note.X), f.grid.Cols)).drawNoteMark(0, 0, p, note)
	default:
		f.drawNoteMark(f.column(note.X), f.textRow(note.Y), p, note)
	}
}

// textRow returns the row of a coordinate. Named rows run from the top down.
func (f facet) textRow(y float64) int {
	if f.upward {
		return f.row(y)
	}
	return slot(f.y.Share(y)-1e-6, f.H)
}

// guideSeries returns a map's guides as dashed lines, since no cell of it is blank.
func guideSeries(p model.Panel, x, y scales.Span) (lines []model.Series) {
	for _, g := range p.Guides {
		line := model.Series{Tone: g.Tone, Style: model.Dashed, X: []float64{x.Min, x.Max}, Y: []float64{g.At, g.At}}
		if g.Vertical {
			line.X, line.Y = line.Y, []float64{y.Min, y.Max}
		}
		lines = append(lines, line)
	}
	return lines
}

func (f facet) drawOver(s model.Series, p pen) {
	if !f.upward {
		f.y.Min, f.y.Max = f.y.Max, f.y.Min
	}
	if s.Style != model.Dots {
		p.style.Bold = true
	}
	f.drawSeries(s, p)
}

func heatPlot(a Area, p model.Panel, paint *painter, facets []facet) Plot {
	first, last := facets[0], facets[len(facets)-1]
	all := a.Sub(first.X-a.X, first.Y-a.Y, last.X+last.W-first.X, last.Y+last.H-first.Y)
	plot := Plot{Area: all, StrideX: first.W / max(first.grid.Cols, 1), StrideY: first.H / max(first.grid.Rows, 1)}
	under := func(x, y int) (f facet, col, row int, found bool) {
		for _, f := range facets {
			if f.Holds(all.X+x, all.Y+y) {
				return f, all.X + x - f.X, all.Y + y - f.Y, true
			}
		}
		return first, 0, 0, false
	}
	plot.Point = func(x, y int) (float64, float64) {
		if f, col, row, found := under(x, y); found {
			return f.point(col, row)
		}
		return math.NaN(), math.NaN()
	}
	plot.Read = func(x, y int) string {
		f, col, row, found := under(x, y)
		if !found {
			return ""
		}
		return strings.TrimSpace(f.grid.Title + " " + paint.read(f.picture, col, row, func(row, col int) string {
			return reading(p.Y, "row", f.y.At((float64(row)+0.5)/float64(f.grid.Rows))) + ", " +
				reading(p.X, "column", f.x.At((float64(col)+0.5)/float64(f.grid.Cols))) + ": " + p.Scale.Label
		}))
	}
	return plot
}
