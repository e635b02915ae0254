package chart

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// form is the way in which a Lines, Scatter or Raster panel is drawn.
type form int

const (
	tracedLines form = iota // by asciigraph, a row at a time
	fineLines               // in braille, a quarter of a row at a time
	strips                  // each series in its own rows of ▁▂▃▄▅▆▇█
	points                  // a Scatter panel
	events                  // a Raster panel
)

const (
	leastRows  = 3 // of a plot with a Y axis
	tracedRows = 9 // from this height, whole rows are fine enough for a line

	// Lines hide each other if there are this many, with fewer than rowsPerLine each.
	crowd, rowsPerLine = 4, 4
)

// layout is the plan for drawing a Lines, Scatter or Raster panel. It depends on
// the room and on the number and names of the series, and never on their values,
// so that a chart keeps its form during a run.
type layout struct {
	panel model.Panel
	form  form
	x, y  scales.Span
	ends  []model.Series // the lines that have their latest value at their end
	named bool           // their names stand there too
	right int            // columns to the right of the plot
	least int            // rows that captions must leave to the plot
}

func hasLayout(p model.Panel) bool {
	return p.Kind == model.Lines || p.Kind == model.Scatter || p.Kind == model.Raster
}

func onlyCurves(p model.Panel) bool {
	return !slices.ContainsFunc(p.Series, func(s model.Series) bool { return !scales.IsCurve(s) })
}

// isLines also holds for a Scatter panel of curves over the run's steps.
func isLines(p model.Panel) bool {
	return p.Kind == model.Lines || p.Kind == model.Scatter && p.X.Steps && onlyCurves(p)
}

// separable reports whether a panel's lines get rows of their own when room is short.
func separable(p model.Panel) bool {
	if !isLines(p) || len(p.Series) == 0 {
		return false
	}
	overlaid := slices.ContainsFunc(p.Series, func(s model.Series) bool { return s.Style == scales.ForkA })
	allNamed := len(scales.Legend(p, nil)) == len(p.Series)
	return p.Separate || len(p.Series) >= crowd && allNamed && !overlaid
}

// newLayout plans a panel for a width that includes the gutters, and for so many rows of plot.
func newLayout(t Theme, p model.Panel, width, rows int) layout {
	const tickOverhang = 2 // lets the last label of the X axis stand centred
	l := layout{panel: p, right: tickOverhang, least: leastRows}
	l.x, l.y = scales.Axes(p)
	n := len(p.Series)
	switch {
	case p.Kind == model.Raster:
		l.form = events
		if n <= rows {
			l.least = max(n, 1)
		}
		return l
	case separable(p) && n <= rows && (p.Separate || rows < n*rowsPerLine):
		l.form, l.least, l.ends, l.right = strips, n, p.Series, 1+t.widestValue(l.y)
		return l
	}
	if ends := scales.EndLabelled(p); len(ends) > 0 && len(ends) <= rows {
		l.ends, l.least, l.right = ends, max(leastRows, len(ends)), max(1+t.widestValue(l.y), tickOverhang)
		if names := t.Widest(seriesNames(ends)); names > 0 && width-l.right-1-names >= max(width*2/3, 24) {
			l.named, l.right = true, l.right+1+names
		}
	}
	// Braille has one look only, so without colour a legend could not tell such lines apart.
	needsGlyphs := !t.has(braille) || !t.coloured() && len(l.legend()) > 1
	switch {
	case !isLines(p):
		l.form = points
	case needsGlyphs || rows >= tracedRows && 2*n <= rows:
		l.form = tracedLines
	default:
		l.form = fineLines
	}
	return l
}

func seriesNames(series []model.Series) []string {
	names := make([]string, len(series))
	for i, s := range series {
		names[i] = s.Name
	}
	return names
}

// legend returns the series whose names are not in the plot.
func (l layout) legend() []model.Series {
	if l.named || l.form == strips {
		return scales.Legend(l.panel, l.ends)
	}
	return scales.Legend(l.panel, nil)
}

func (l layout) pens(t Theme) pens {
	ps := newPens(t, l.panel)
	switch l.form {
	case tracedLines:
		ps.kind = model.Lines
	case fineLines:
		ps.kind, ps.looks = model.Scatter, nil // no line needs glyphs of its own
	}
	return ps
}

// keys returns the captions that explain the plot, in groups that stay together.
func (l layout) keys(t Theme) [][]caption {
	switch l.form {
	case strips:
		return [][]caption{stripScale(t, l.y), guideKey(t, l.panel, l.y), noteKey(t, l.panel)}
	case events:
		return [][]caption{noteKey(t, l.panel)}
	}
	return [][]caption{legend(l.pens(t), l.legend())}
}

// left returns the columns that the row names or the Y axis need.
func (l layout) left(t Theme, rows int) int {
	if l.form == strips || l.form == events {
		return t.Widest(seriesNames(l.panel.Series)) + 1
	}
	_, ticks := yAxis(l.y, l.panel.Y.Names, rows)
	return t.widestTick(ticks) + 1
}

// draw draws the plot between gutters of these widths. It returns the labels
// for which it found no room.
func (l layout) draw(body Area, left, right int, marks []int) (plot Plot, unplaced []caption) {
	p := l.panel
	gutter, rest := body.SplitX(left)
	f := frame{rest.Sub(0, 0, rest.W-right, rest.H), l.x, l.y}
	if f.Empty() {
		return Plot{Area: f.Area}, nil
	}
	if p.X.Steps {
		f.drawMarks(marks)
	}
	switch l.form {
	case strips:
		return f.drawStrips(gutter, rest, p), f.drawGuides(verticalGuides(p.Guides))
	case events:
		return f.drawRaster(gutter, p), f.drawGuides(verticalGuides(p.Guides))
	}

	var ticks []scales.Tick
	f.y, ticks = yAxis(l.y, p.Y.Names, f.H)
	f.drawYAxis(gutter, ticks)
	if l.form == points {
		plot = f.drawScatter(p, l.pens(f.Theme))
	} else {
		plot = f.drawLines(p, l.pens(f.Theme), l.form)
	}
	f.drawEnds(rest, l)
	unplaced = f.drawNotes(p)
	return plot, append(unplaced, f.drawGuides(p.Guides)...)
}
