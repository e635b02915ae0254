package chart

import (
	"math"
	"slices"
	"strconv"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// frame is the part of a panel within its axes.
type frame struct {
	Area
	x, y scales.Span
}

// slot returns which of n equal slots a share falls in; outside, −1 or n.
func slot(share float64, n int) int {
	switch {
	case !(share >= -1e-9):
		return -1
	case share > 1+1e-9:
		return n
	}
	return max(min(int(share*float64(n)), n-1), 0)
}

func (f frame) column(x float64) int { return slot(f.x.Share(x), f.W) }

// row keeps values beyond the axis on its first or last row.
func (f frame) row(y float64) int {
	return f.H - 1 - max(min(slot(f.y.Share(y), f.H), f.H-1), 0)
}

func (f frame) point(col, row int) (x, y float64) {
	return f.x.At((float64(col) + 0.5) / float64(f.W)), f.y.At(1 - (float64(row)+0.5)/float64(f.H))
}

// ticks returns at most about n labelled places along a span.
func ticks(s scales.Span, names []string, n int) []scales.Tick {
	if len(names) > 0 {
		return scales.NameTicks(names, n)
	}
	return scales.Labelled(s.Ticks(n - 1))
}

func labelsOf(ts []scales.Tick) []string {
	labels := make([]string, len(ts))
	for i, t := range ts {
		labels[i] = t.Label
	}
	return labels
}

// drawAxes draws numbers down the left and along the bottom, and returns the rest.
func drawAxes(a Area, p model.Panel, marks []int) frame {
	x, y := scales.Axes(p)
	rows := max(a.H-1, 1)
	f := frame{a.Sub(0, 0, a.W, rows), x, y}
	ys := scales.NameTicks(p.Y.Names, rows)
	if len(p.Y.Names) == 0 {
		f.y, ys = y.OnRows(rows)
	}
	gutter := min(a.Widest(labelsOf(ys))+1, a.W/2)
	_, f.Area = f.SplitX(gutter)
	a.Sub(gutter-1, 0, 1, rows).Fill('│', a.Faint())
	for _, t := range ys {
		a.Sub(0, f.row(t.At), gutter, 1).Fill(' ', Style{})
		a.PrintRight(gutter-1, f.row(t.At), t.Label, a.Muted())
		a.Set(gutter-1, f.row(t.At), '┤', a.Faint())
	}
	f.drawXAxis(a.Row(rows), p.X, marks)
	return f
}

// drawXAxis writes the labels that fit on a row beneath the frame.
func (f frame) drawXAxis(row Area, axis model.Axis, marks []int) {
	offset, free := f.X-row.X, 0
	room := f.W / 7
	if len(axis.Names) > 0 {
		room = (f.W + 1) / (f.Widest(axis.Names) + 1)
	}
	for _, t := range ticks(f.x, axis.Names, min(room, max(len(axis.Names), 10))) {
		width := f.Width(t.Label)
		start := max(min(offset+f.column(t.At)-width/2, row.W-width), 0)
		if start >= free {
			free = row.Print(start, 0, t.Label, f.Muted()) + 1
		}
	}
	if axis.Steps {
		for _, step := range marks {
			f.drawMark(row, offset, f.column(float64(step)))
		}
	}
}

func (f frame) drawMark(row Area, offset, col int) {
	if col < 0 || col >= f.W {
		return
	}
	style := f.Tone(model.Yellow)
	f.Sub(col, 0, 1, f.H).Fill('┊', f.Faded(model.Yellow, 0.4))
	f.Set(col, 0, '◆', style)
	row.underlay(offset+col, 0, '◆', style)
}

// drawGuides draws reference lines and their labels in the cells that are still blank.
func (f frame) drawGuides(guides []model.Guide) {
	guides = slices.DeleteFunc(slices.Clone(guides), func(g model.Guide) bool {
		if g.Vertical {
			return f.column(g.At) < 0 || f.column(g.At) >= f.W
		}
		at := slot(f.y.Share(g.At), f.H)
		return at < 0 || at >= f.H
	})
	for _, g := range guides {
		f.labelGuide(g)
	}
	for _, g := range guides {
		style := f.Faded(g.Tone, 0.45)
		if g.Vertical {
			for y := range f.H {
				f.underlay(f.column(g.At), y, '┊', style)
			}
			continue
		}
		for x := range f.W {
			f.underlay(x, f.row(g.At), '┈', style)
		}
	}
}

// labelGuide writes the label in the first free place along its line.
func (f frame) labelGuide(g model.Guide) {
	width := f.Width(g.Label)
	try := func(x, y int) bool {
		for i := range width {
			if k := f.at(x+i, y); k == nil || k.glyph != 0 {
				return false
			}
		}
		f.Print(x, y, g.Label, f.Faded(g.Tone, 0.1))
		return true
	}
	if g.Vertical {
		for y := range f.H {
			if try(f.column(g.At)+1, y) || f.column(g.At)+width >= f.W && try(f.column(g.At)-width, y) {
				return
			}
		}
		return
	}
	for _, y := range []int{f.row(g.At), f.row(g.At) - 1, f.row(g.At) + 1} {
		for x := f.W - width; x >= 0; x-- {
			if try(x, y) {
				return
			}
		}
	}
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
	return otherwise + " " + numeric.Digits(value, 4)
}
