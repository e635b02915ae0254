package export

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

const nameWidth = 190 // the most that a row's name may take

// frame is the area within a pair of axes.
type frame struct {
	draw.Canvas
	x, y    scales.Span
	fromTop bool // y counts named rows
}

// point places a value. What lies far outside is brought nearer, but stays outside.
func (f frame) point(x, y float64) (at vg.Point, ok bool) {
	const far = 1e4
	across, up := f.x.Share(x), f.y.Share(y)
	if f.fromTop {
		up = 1 - up
	}
	at = vg.Point{X: f.X(numeric.Clamp(across, -far, far)), Y: f.Y(numeric.Clamp(up, -far, far))}
	return at, numeric.Finite(x) && numeric.Finite(y)
}

// within returns the point of the frame that is nearest to at.
func (f frame) within(at vg.Point) vg.Point {
	return vg.Point{X: min(max(at.X, f.Min.X), f.Max.X), Y: min(max(at.Y, f.Min.Y), f.Max.Y)}
}

// axes is a panel's pair of axes, ready to be drawn.
type axes struct {
	*plot.Plot
	frame
}

// newAxes chooses ticks for a frame of about this size.
func newAxes(p model.Panel, size vg.Point) axes {
	a := axes{Plot: plot.New()}
	a.x, a.y = scales.Axes(p)
	a.fromTop = len(p.Y.Names) > 0
	a.BackgroundColor = nil
	labels, ticks := newPen(labelSize, ink), newPen(tickSize, ink)
	for _, axis := range []*plot.Axis{&a.X, &a.Y} {
		axis.Min, axis.Max, axis.Padding = 0, 1, 4
		axis.LineStyle, axis.Tick.LineStyle, axis.Tick.Length = stroke(muted, 0.8), stroke(muted, 0.8), 4
		axis.Label.TextStyle, axis.Label.Padding = labels.aligned(text.XCenter).Style, 5
		axis.Tick.Label.Font, axis.Tick.Label.Color, axis.Tick.Label.Handler = ticks.Font, ticks.Color, ticks.Handler
	}
	a.X.Label.Text, a.Y.Label.Text = labels.cut(p.X.Label, size.X), labels.cut(p.Y.Label, size.Y+50)
	a.X.Tick.Marker = numberTicks(a.x, min(int(size.X/48), 10))
	a.Y.Tick.Marker = numberTicks(a.y, min(int(size.Y/32), 7))
	if len(p.X.Names) > 0 {
		a.nameColumns(p.X.Names, size.X)
	}
	if a.fromTop {
		a.nameRows(p.Y.Names, size.Y)
	}
	return a
}

func (a axes) nameRows(names []string, height vg.Length) {
	style := &a.Y.Tick.Label
	if room := height / vg.Length(len(names)); room >= 6.5 {
		style.Font.Size = min(tickSize, room*0.95)
	}
	ticks := nameTicks(names, true, int(height/style.Font.Size))
	for i := range ticks {
		ticks[i].Label = pen{*style}.cut(ticks[i].Label, nameWidth)
	}
	a.Y.Tick.Marker = ticks
}

// nameColumns stands long names on end; of short ones, such as numbers, it leaves some out.
func (a axes) nameColumns(names []string, width vg.Length) {
	const longest = 90
	style := &a.X.Tick.Label
	names = slices.Clone(names)
	var needed vg.Length
	for i, name := range names {
		names[i] = pen{*style}.cut(name, max(longest, width/vg.Length(len(names))-6))
		needed = max(needed, style.Width(names[i])+5)
	}
	switch {
	case needed*vg.Length(len(names)) <= width:
		// They all fit side by side.
	case needed <= 3*tickSize:
		// Short names stay level, with more space so that the gaps show.
		needed += 8
	default:
		style.Rotation, style.XAlign, style.YAlign = math.Pi/2, text.XRight, -0.3
		needed = tickSize
		for i, name := range names {
			if name != "" {
				names[i] += "  " // keeps it off its tick
			}
		}
	}
	a.X.Tick.Marker = nameTicks(names, false, int(width/needed))
}

// draw draws the axes along the edges of c, and returns what they enclose.
func (a axes) draw(c draw.Canvas) frame {
	a.Draw(c)
	a.Canvas = a.DataCanvas(c)
	return a.frame
}

// drawAxes draws a panel's axes with faint rulings, and leaves room for its labels.
func drawAxes(c draw.Canvas, p model.Panel) frame {
	c = withoutMargins(c, p)
	size := c.Size().Sub(vg.Point{X: 55, Y: 42})
	if isPlane(p) {
		spare := (size.X - size.Y) / 2
		c, size.X = draw.Crop(c, spare, -spare, 0, 0), size.Y
	}
	a := newAxes(p, size)
	f := a.draw(c)
	if !f.fromTop {
		for _, t := range a.Y.Tick.Marker.Ticks(0, 1) {
			if !t.IsMinor() {
				f.StrokeLine2(stroke(faint, 0.6), f.Min.X, f.Y(t.Value), f.Max.X, f.Y(t.Value))
			}
		}
	}
	return f
}

// isPlane reports whether both axes measure the same, so that angles matter.
// That both run from 0 to 1 is no sign of it.
func isPlane(p model.Panel) bool {
	x, y := scales.Axes(p)
	arrows := slices.ContainsFunc(p.Series, func(s model.Series) bool { return s.Style == model.Arrows })
	return p.Kind == model.Scatter && x.Range == y.Range && x.Log == y.Log && (arrows || x.Range != model.Range{Max: 1})
}
