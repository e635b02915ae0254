package export

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

func drawCurves(c draw.Canvas, p model.Panel, marks []int) {
	f := drawAxes(c, p)
	for _, s := range p.Series {
		f.drawSpread(s)
	}
	f.annotate(p, marks)
	alike := map[model.Tone]int{}
	for _, s := range p.Series {
		alike[s.Tone]++
	}
	for _, s := range p.Series {
		f.drawSeries(s, brush{colour: tone(s.Tone), crowded: alike[s.Tone] > 8})
	}
	f.drawNotes(p, 0)
}

// brush draws a series. A halo is a wider stroke, to go under one on a map.
type brush struct {
	colour  color.RGBA
	halo    vg.Length
	crowded bool // the line is one of many in its colour
}

func (b brush) line(s model.Series) draw.LineStyle {
	const width = 1.7
	if b.crowded && s.Style == model.Solid {
		return stroke(translucent(b.colour, 0.5), 0.9)
	}
	if s.Style == model.Dashed && b.halo == 0 {
		return stroke(b.colour, width, 6, 3.5)
	}
	return stroke(b.colour, width+2*b.halo)
}

func (f frame) drawSeries(s model.Series, b brush) {
	switch s.Style {
	case model.Solid, model.Dashed:
		for _, piece := range f.pieces(s.X, s.Y) {
			if len(piece) == 1 && f.Contains(piece[0]) {
				disc(f.Canvas, b.colour, piece[0], 1.5+b.halo)
			}
			f.StrokeLines(b.line(s), f.ClipLinesXY(piece)...)
		}
	case model.Dots, model.Markers:
		f.drawPoints(s, b)
	case model.Arrows:
		for i := 0; i+1 < len(s.X); i += 2 {
			tail, okTail := f.point(s.X[i], at(s.Y, i))
			head, okHead := f.point(s.X[i+1], at(s.Y, i+1))
			if shaft := f.ClipLinesXY([]vg.Point{tail, head}); okTail && okHead && len(shaft) > 0 {
				drawArrow(f.Canvas, b, shaft[0][0], shaft[0][len(shaft[0])-1])
			}
		}
	case model.Columns:
		f.drawColumns(s, b)
	}
}

// pieces returns the points of a line, broken at its gaps.
func (f frame) pieces(xs, ys []float64) [][]vg.Point {
	var all [][]vg.Point
	open := false
	for i, x := range xs {
		point, ok := f.point(x, at(ys, i))
		if ok && !open {
			all = append(all, nil)
		}
		open = ok
		if ok {
			all[len(all)-1] = append(all[len(all)-1], point)
		}
	}
	return all
}

func (f frame) drawPoints(s model.Series, b brush) {
	radius, opacity := vg.Length(4), 1.0
	if s.Style == model.Dots {
		radius, opacity = vg.Length(min(max(25/math.Sqrt(float64(len(s.X))), 1.1), 2.6)), 0.75
	}
	for i, x := range s.X {
		if point, ok := f.point(x, at(s.Y, i)); ok && f.Contains(point) {
			disc(f.Canvas, translucent(b.colour, opacity), point, radius+b.halo*radius/4)
		}
	}
}

func drawArrow(c draw.Canvas, b brush, tail, head vg.Point) {
	along := head.Sub(tail)
	length := vg.Length(math.Hypot(float64(along.X), float64(along.Y)))
	if length < 0.5 {
		disc(c, b.colour, head, 0.8+b.halo/2)
		return
	}
	size := min(9, length*0.45)
	along = along.Scale(size / length)
	neck, side := head.Sub(along), vg.Point{X: -along.Y, Y: along.X}.Scale(0.42)
	tip := []vg.Point{head, neck.Add(side), neck.Sub(side), head}
	c.StrokeLines(stroke(b.colour, max(size/5, 0.7)+2*b.halo), []vg.Point{tail, neck})
	c.StrokeLines(stroke(b.colour, 2*b.halo), tip)
	c.FillPolygon(b.colour, tip)
}

func (f frame) drawColumns(s model.Series, b brush) {
	half := (f.x.Max - f.x.Min) / 40
	if len(s.X) > 1 {
		half = 0.46 * (s.X[1] - s.X[0])
	}
	for i, x := range s.X {
		foot, _ := f.point(x-half, 0)
		if top, ok := f.point(x+half, at(s.Y, i)); ok {
			foot, top = f.within(foot), f.within(top)
			fill(f.Canvas, translucent(b.colour, 0.65), box(foot.X, foot.Y, top.X, top.Y))
		}
	}
}

// drawSpread shows Low and High: as a band about a line, and otherwise as whiskers.
func (f frame) drawSpread(s model.Series) {
	joined := scales.IsCurve(s)
	var lows, highs []vg.Point
	flush := func() {
		if len(lows) == 1 {
			f.StrokeLines(stroke(tone(s.Tone), 1), f.ClipLinesXY([]vg.Point{lows[0], highs[0]})...)
		} else if len(lows) > 1 {
			slices.Reverse(highs)
			f.FillPolygon(translucent(tone(s.Tone), 0.16), f.ClipPolygonXY(append(lows, highs...)))
		}
		lows, highs = nil, nil
	}
	for i, x := range s.X {
		low, okLow := f.point(x, at(s.Low, i))
		high, okHigh := f.point(x, at(s.High, i))
		if okLow && okHigh {
			lows, highs = append(lows, low), append(highs, high)
		}
		if !okLow || !okHigh || !joined {
			flush()
		}
	}
	flush()
}
