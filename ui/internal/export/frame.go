package export

import (
	"cmp"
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

const (
	nameWidth       = 190 // the most that a row's name may take
	guideLabelWidth = 120
)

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
	a.X.Tick.Marker = plot.ConstantTicks(numberTicks(a.x, min(int(size.X/48), 10), p.X.Steps))
	a.Y.Tick.Marker = plot.ConstantTicks(numberTicks(a.y, min(int(size.Y/32), 7), p.Y.Steps || counts(p) && a.y.Max > 1))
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
	ticks := nameTicks(names, true, height, style.Font.Size)
	for i := range ticks {
		ticks[i].Label = pen{*style}.cut(ticks[i].Label, nameWidth)
	}
	a.Y.Tick.Marker = plot.ConstantTicks(ticks)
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
	case needed <= 3*tickSize:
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
	a.X.Tick.Marker = plot.ConstantTicks(nameTicks(names, false, width, needed))
}

// draw draws the axes along the edges of c, and returns what they enclose.
func (a axes) draw(c draw.Canvas) frame {
	a.Draw(c)
	a.Canvas = a.DataCanvas(c)
	return a.frame
}

// drawAxes draws a panel's axes with faint rulings, and leaves room for its guides' labels.
func drawAxes(c draw.Canvas, p model.Panel) frame {
	c = roomForGuides(c, p.Guides)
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
	return p.Kind == model.Scatter && x == y && (arrows || x.Range != model.Range{Max: 1})
}

// counts reports whether a panel is a histogram of whole numbers.
func counts(p model.Panel) bool {
	return len(p.Series) > 0 && !slices.ContainsFunc(p.Series, func(s model.Series) bool {
		return s.Style != model.Columns || slices.ContainsFunc(s.Y, func(y float64) bool { return y != math.Trunc(y) })
	})
}

func roomForGuides(c draw.Canvas, guides []model.Guide) draw.Canvas {
	var right, top vg.Length
	for _, g := range guides {
		switch p := newPen(tickSize, ink); {
		case g.Label == "":
		case g.Vertical:
			top = 16
		default:
			right = max(right, p.Width(p.cut(g.Label, guideLabelWidth))+6)
		}
	}
	return draw.Crop(c, 0, -right, 0, -top)
}

func markStyle() draw.LineStyle { return stroke(muted, 1, 1.2, 2.4) }

// drawGuides draws the guides and the marks of knob changes.
func (f frame) drawGuides(guides []model.Guide, marks []int) {
	for _, step := range marks {
		if at, _ := f.point(float64(step), f.y.Min); f.ContainsX(at.X) {
			f.StrokeLine2(markStyle(), at.X, f.Min.Y, at.X, f.Max.Y)
		}
	}
	for _, g := range guides {
		style := stroke(tone(g.Tone), 1, 5, 3)
		switch at, ok := f.guideAt(g); {
		case !ok:
		case g.Vertical:
			f.StrokeLine2(style, at, f.Min.Y, at, f.Max.Y)
		default:
			f.StrokeLine2(style, f.Min.X, at, f.Max.X, at)
		}
	}
}

func (f frame) guideAt(g model.Guide) (at vg.Length, visible bool) {
	point, ok := f.point(g.At, g.At)
	if g.Vertical {
		return point.X, ok && f.ContainsX(point.X)
	}
	return point.Y, ok && f.ContainsY(point.Y)
}

// labelGuides names the guides of one direction outside the frame, where they
// hide no data, moving labels apart that would overlap.
func (f frame) labelGuides(guides []model.Guide, vertical bool) {
	guides = slices.SortedFunc(slices.Values(guides), func(a, b model.Guide) int { return cmp.Compare(a.At, b.At) })
	free := vg.Length(0)
	for _, g := range guides {
		at, visible := f.guideAt(g)
		if !visible || g.Vertical != vertical || g.Label == "" {
			continue
		}
		p := newPen(tickSize, tone(g.Tone))
		label := p.cut(g.Label, guideLabelWidth)
		if vertical {
			width := p.Width(label)
			left := max(min(at-width/2, slideWidth-margin-width), free)
			p.write(f.Canvas, left, f.Max.Y+10, label)
			free = left + width + 8
		} else {
			p.write(f.Canvas, f.Max.X+5, max(at, free), label)
			free = max(at, free) + tickSize
		}
	}
}

// annotate draws guides and marks with all their labels.
func (f frame) annotate(guides []model.Guide, marks []int) {
	f.drawGuides(guides, marks)
	f.labelGuides(guides, true)
	f.labelGuides(guides, false)
}
