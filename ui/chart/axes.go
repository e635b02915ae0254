package chart

import (
	"math"
	"strconv"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// frame is the part of a panel within its axes. Its spans run from edge to edge,
// and a value is drawn in the cell that holds it.
type frame struct {
	Area
	x, y scales.Span
}

// slot returns which of n equal slots a share falls in; outside, −1 or n.
// A share on the edge of two slots goes to the upper one, whatever its rounding error.
func slot(share float64, n int) int {
	const rounding = 1e-9
	switch {
	case !(share >= -rounding):
		return -1
	case share > 1+rounding:
		return n
	}
	return max(min(int((share+rounding)*float64(n)), n-1), 0)
}

func (f frame) column(x float64) int { return slot(f.x.Share(x), f.W) }

// row keeps values beyond the axis on its first or last row.
func (f frame) row(y float64) int {
	return f.H - 1 - max(min(slot(f.y.Share(y), f.H), f.H-1), 0)
}

func (f frame) showsX(x float64) bool { return slot(f.x.Share(x), 1) == 0 }
func (f frame) showsY(y float64) bool { return slot(f.y.Share(y), 1) == 0 }

// point returns the coordinates of the middle of a cell.
func (f frame) point(col, row int) (x, y float64) {
	return f.x.At((float64(col) + 0.5) / float64(f.W)), f.y.At(1 - (float64(row)+0.5)/float64(f.H))
}

// yAxis returns the span and the ticks of an axis of so many rows.
func yAxis(span scales.Span, names []string, rows int) (scales.Span, []scales.Tick) {
	if len(names) == 0 {
		return span.OnRows(rows)
	}
	span.Min, span.Max = span.Max, span.Min // named rows run from the top down
	return span, scales.NameTicks(names, rows)
}

func (t Theme) widestTick(ticks []scales.Tick) (cells int) {
	for _, tick := range ticks {
		cells = max(cells, t.Width(tick.Label))
	}
	return cells
}

// widestValue returns the room for a number of the span. It does not look at the
// data, so that the plot keeps its width while they change.
func (t Theme) widestValue(span scales.Span) int {
	values := []string{span.Format(span.Min), span.Format(span.Max), span.Format(span.At(0.137)), span.Format(span.At(0.863))}
	if span.Log {
		// Values keep three digits there, so those in the lowest decade are the longest.
		values = append(values, span.Format(1.11*math.Pow(10, math.Floor(math.Log10(span.Min)))))
	}
	return t.Widest(values)
}

// drawYAxis draws the axis and its labels in the gutter to the left of the frame.
func (f frame) drawYAxis(gutter Area, ticks []scales.Tick) {
	edge := gutter.W - 1
	gutter.Sub(edge, 0, 1, f.H).Fill('│', f.Faint())
	for _, t := range ticks {
		gutter.PrintRight(edge, f.row(t.At), t.Label, f.Muted())
		gutter.Set(edge, f.row(t.At), '┤', f.Faint())
	}
}

// drawXAxis writes as many labels as fit on a row beneath the frame.
func (f frame) drawXAxis(row Area, axis model.Axis) {
	var ticks []scales.Tick
	if len(axis.Names) > 0 {
		ticks = scales.NameTicks(axis.Names, (f.W+1)/(f.Widest(axis.Names)+1))
	} else {
		for parts := min(max(f.W/6, 1), 10); parts >= 1; parts-- {
			if ticks = scales.Labelled(f.x.Ticks(parts)); f.standApart(row, ticks) {
				break
			}
		}
	}
	free := 0
	for _, t := range ticks {
		if start := f.labelStart(row, t); start >= free {
			free = row.Print(start, 0, t.Label, f.Muted()) + 1
		}
	}
}

// standApart reports whether the labels leave two cells between them.
func (f frame) standApart(row Area, ticks []scales.Tick) bool {
	free := 0
	for _, t := range ticks {
		start := f.labelStart(row, t)
		if start < free {
			return false
		}
		free = start + f.Width(t.Label) + 2
	}
	return true
}

// labelStart centres a label on its value. The middle of a label of even width
// is the edge between two cells.
func (f frame) labelStart(row Area, t scales.Tick) int {
	width := f.Width(t.Label)
	share := numeric.Clamp(f.x.Share(t.At), 0, 1)
	middle := slot(share, f.W)
	if width%2 == 0 {
		middle = int(math.Round(share * float64(f.W)))
	}
	return max(min(f.X-row.X+middle-width/2, row.W-width), 0)
}

// reading writes a coordinate for the cursor, under its axis' label.
func reading(axis model.Axis, otherwise string, value float64) string {
	if i := int(math.Round(value)); i >= 0 && i < len(axis.Names) {
		return axis.Names[i]
	}
	if axis.Label != "" {
		otherwise = axis.Label
	}
	if axis.Steps && numeric.Finite(value) {
		return otherwise + " " + strconv.FormatFloat(value, 'f', 0, 64)
	}
	return otherwise + " " + scales.Span{Percent: axis.Percent}.Precise(value)
}
