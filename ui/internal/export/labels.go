package export

import (
	"cmp"
	"slices"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// Labels stand in the margins above the frame and to its right, where they can
// hide no data. A note's mark stands on the data, and the legend explains it.

const (
	marginLabelWidth = 170
	labelRowHeight   = 16
	mostEndLabels    = 12
)

// marginLabel names a line, and would like to stand at a value of its axis.
type marginLabel struct {
	text string
	tone model.Tone
	at   float64
}

// endLabelled returns the lines that are named at their ends, not in the legend.
func endLabelled(p model.Panel) []model.Series {
	if lines := scales.EndLabelled(p); len(lines) <= mostEndLabels {
		return lines
	}
	return nil
}

// marginLabels returns the labels of a panel's guides, and its lines' latest values.
func marginLabels(p model.Panel) (top, right []marginLabel) {
	_, y := scales.Axes(p)
	add := func(labels *[]marginLabel, label string, tone model.Tone, at float64) {
		if label != "" {
			*labels = append(*labels, marginLabel{newPen(tickSize, ink).cut(label, marginLabelWidth), tone, at})
		}
	}
	for _, g := range p.Guides {
		if g.Vertical || p.Kind == model.Bars {
			add(&top, g.Label, g.Tone, g.At)
		} else {
			add(&right, g.Label, g.Tone, g.At)
		}
	}
	for _, s := range endLabelled(p) {
		if _, latest, found := scales.Latest(s); found {
			add(&right, strings.TrimSpace(typeset(y.Format(latest))+"  "+s.Name), s.Tone, min(max(latest, y.Min), y.Max))
		}
	}
	return top, right
}

// withoutMargins returns what is left of c when the panel's labels have their room.
func withoutMargins(c draw.Canvas, p model.Panel) draw.Canvas {
	top, right := marginLabels(p)
	var width vg.Length
	for _, label := range right {
		width = max(width, newPen(tickSize, ink).Width(label.text)+6)
	}
	rows := min(len(top), 1) + min(len(p.Stretches), 1)
	return draw.Crop(c, 0, -width, 0, -labelRowHeight*vg.Length(rows))
}

// annotate draws a panel's stretches, guides and knob changes, with all their labels.
func (f frame) annotate(p model.Panel, marks []int) {
	f.drawGuides(p, marks)
	f.labelTop(p)
	f.labelRight(p)
}

func markStyle() draw.LineStyle { return stroke(muted, 1, 1.2, 2.4) }

func (f frame) drawGuides(p model.Panel, marks []int) {
	for _, step := range marks {
		f.drawVertical(float64(step), markStyle())
	}
	for _, s := range p.Stretches {
		f.drawVertical(s.From, stroke(translucent(muted, 0.5), 0.6))
		f.drawVertical(s.To, stroke(translucent(muted, 0.5), 0.6))
	}
	for _, g := range p.Guides {
		style := stroke(tone(g.Tone), 1, 5, 3)
		if g.Vertical || p.Kind == model.Bars {
			f.drawVertical(g.At, style)
		} else if at, ok := f.point(f.x.Min, g.At); ok && f.ContainsY(at.Y) {
			f.StrokeLine2(style, f.Min.X, at.Y, f.Max.X, at.Y)
		}
	}
}

func (f frame) drawVertical(x float64, style draw.LineStyle) {
	if at, ok := f.point(x, f.y.Min); ok && f.ContainsX(at.X) {
		f.StrokeLine2(style, at.X, f.Min.Y, at.X, f.Max.Y)
	}
}

// labelTop names the stretches in one row, and the vertical guides in the next.
func (f frame) labelTop(p model.Panel) {
	y := f.Max.Y + 10
	for _, s := range p.Stretches {
		from, okFrom := f.point(s.From, f.y.Min)
		to, okTo := f.point(s.To, f.y.Min)
		if left, right := f.within(from).X, f.within(to).X; okFrom && okTo {
			pen := newPen(tickSize, tone(s.Tone)).aligned(text.XCenter)
			label := s.Label
			if pen.Width(label) > right-left-3 {
				label = pen.cut(scales.LastWord(label), right-left-3)
			}
			pen.write(f.Canvas, (left+right)/2, y, label)
		}
	}
	if len(p.Stretches) > 0 {
		y += labelRowHeight
	}
	labels, _ := marginLabels(p)
	slices.SortFunc(labels, func(a, b marginLabel) int { return cmp.Compare(a.at, b.at) })
	var free vg.Length
	for _, label := range labels {
		if at, ok := f.point(label.at, f.y.Min); ok && f.ContainsX(at.X) {
			pen := newPen(tickSize, tone(label.tone))
			width := pen.Width(label.text)
			left := max(min(at.X-width/2, slideWidth-margin-width), free)
			pen.write(f.Canvas, left, y, label.text)
			free = left + width + 8
		}
	}
}

func (f frame) labelRight(p model.Panel) {
	_, labels := marginLabels(p)
	var shown []marginLabel
	var wanted []float64
	for _, label := range labels {
		if at, ok := f.point(f.x.Min, label.at); ok && f.ContainsY(at.Y) {
			shown, wanted = append(shown, label), append(wanted, float64(at.Y))
		}
	}
	for i, y := range scales.Spread(wanted, tickSize+1, float64(f.Min.Y), float64(f.Max.Y)) {
		newPen(tickSize, tone(shown[i].tone)).write(f.Canvas, f.Max.X+5, vg.Length(y), shown[i].text)
	}
}

// drawNotes marks the points that are noted on one grid, or on a panel without grids.
func (f frame) drawNotes(p model.Panel, grid int) {
	for _, note := range p.Notes {
		if at, ok := f.point(note.X, note.Y); ok && note.Grid == grid && f.Contains(at) {
			drawNoteMark(f.Canvas, p, note, at)
		}
	}
}

func drawNoteMark(c draw.Canvas, p model.Panel, note model.Note, at vg.Point) {
	corners := [][]vg.Point{
		{{X: -7}, {Y: 7}, {X: 7}, {Y: -7}},
		{{X: -5, Y: -5}, {X: -5, Y: 5}, {X: 5, Y: 5}, {X: 5, Y: -5}},
		{{X: -7, Y: -5}, {Y: 7}, {X: 7, Y: -5}},
	}
	var shape []vg.Point
	for _, corner := range corners[scales.NoteShape(p, note)%len(corners)] {
		shape = append(shape, at.Add(corner))
	}
	shape = append(shape, shape[:2]...)
	c.StrokeLines(stroke(white, 3.6), shape)
	c.StrokeLines(stroke(tone(note.Tone), 1.8), shape)
}
