// Package scales works out a panel's ranges, ticks, numbers, legend and colours,
// once for both the terminal and the exported pictures.
package scales

import (
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// huge bounds every range, so that differences of its ends stay finite.
const huge = 1e300

// Span is a range that is safe to draw: finite, not empty, and positive if Log.
type Span struct {
	model.Range
	Log     bool
	Percent bool // values are written as percentages
	Whole   bool // it counts something, so ticks are whole numbers
}

// Share returns how far along the span x lies, 0 at Min and 1 at Max; NaN for a gap.
func (s Span) Share(x float64) float64 {
	if s.Log {
		if x <= 0 {
			return math.Inf(-1)
		}
		return (math.Log(x) - math.Log(s.Min)) / (math.Log(s.Max) - math.Log(s.Min))
	}
	return (x - s.Min) / (s.Max - s.Min)
}

// At is the inverse of Share.
func (s Span) At(share float64) float64 {
	if s.Log {
		return math.Exp(math.Log(s.Min) + share*(math.Log(s.Max)-math.Log(s.Min)))
	}
	return s.Min + share*(s.Max-s.Min)
}

// Axes returns the spans of a panel's X and Y axes.
func Axes(p model.Panel) (x, y Span) {
	if p.Kind == model.Heat {
		return heatAxes(p)
	}
	xs, ys := extents(p)
	xAxis, yAxis := p.X, p.Y
	// A line or a bar that was cut off at the edge would be misread.
	for _, s := range p.Series {
		switch p.Kind {
		case model.Lines:
			yAxis = holding(yAxis, s.Y)
		case model.Bars:
			xAxis = holding(xAxis, s.Y)
		}
	}
	x, y = xs.span(xAxis), ys.span(yAxis)
	if p.Kind == model.Scatter || p.Kind == model.Bars {
		x = x.rounded(p.X)
	}
	y = y.rounded(p.Y)
	y.Whole = y.Whole || isHistogramOfCounts(p) && y.Max > 1
	return x, y
}

// extents returns how far a panel's data, guides and notes reach.
func extents(p model.Panel) (xs, ys extent) {
	xs, ys = newExtent(p.X), newExtent(p.Y)
	for _, s := range p.Series {
		if p.Kind == model.Bars {
			xs.add(0)
			xs.add(s.Y...)
			xs.add(s.High...)
			continue
		}
		xs.add(s.X...)
		ys.add(s.Y...)
		ys.add(s.Low...)
		ys.add(s.High...)
		if s.Style == model.Columns {
			ys.add(0)
		}
	}
	for _, g := range p.Guides {
		if !g.Vertical && p.Kind != model.Bars {
			ys.add(g.At)
		} else if !p.X.Steps {
			xs.add(g.At)
		}
	}
	if p.Kind != model.Heat {
		for _, note := range p.Notes {
			xs.add(note.X)
			ys.add(note.Y)
		}
	}
	return xs, ys
}

// heatAxes are never rounded, because a map's cells fill them edge to edge.
func heatAxes(p model.Panel) (x, y Span) {
	xs, ys := extents(p)
	if len(p.Grids) > 0 {
		xs.add(0, float64(p.Grids[0].Cols))
		ys.add(0, float64(p.Grids[0].Rows))
	}
	return xs.span(p.X), ys.span(p.Y)
}

// holding widens an axis' fixed range to take in the values, unless they
// overshoot it by too little to be seen.
func holding(a model.Axis, values []float64) model.Axis {
	const unseen = 0.005 // of the range
	if a.Range == (model.Range{}) || a.Grow {
		return a
	}
	e := newExtent(a)
	fixed := e.span(a)
	e.add(values...)
	if e.low < fixed.At(-unseen) {
		a.Range.Min = e.low
	}
	if e.high > fixed.At(1+unseen) {
		a.Range.Max = e.high
	}
	return a
}

// rounded moves the ends that follow the data out to round numbers, so that
// they do not tremble during a run.
func (s Span) rounded(a model.Axis) Span {
	if s.Log || a.Steps || len(a.Names) > 0 {
		return s
	}
	step := numeric.RoundStep((s.Max - s.Min) / 8)
	if s.Min != a.Range.Min {
		s.Min = step * math.Floor(s.Min/step+1e-9)
	}
	if s.Max != a.Range.Max {
		s.Max = step * math.Ceil(s.Max/step-1e-9)
	}
	return s
}

func isHistogramOfCounts(p model.Panel) bool {
	for _, s := range p.Series {
		if s.Style != model.Columns || slices.ContainsFunc(s.Y, func(y float64) bool { return y != math.Trunc(y) }) {
			return false
		}
	}
	return len(p.Series) > 0
}

// Colours returns the span of a panel's colour scale.
func Colours(p model.Panel) Span {
	axis := model.Axis{Range: p.Scale.Range, Percent: p.Scale.Percent}
	values := newExtent(axis)
	if axis.Range == (model.Range{}) {
		for _, g := range p.Grids {
			values.add(g.Values...)
		}
		if p.Scale.Signed {
			values.add(-values.low, -values.high)
		}
	}
	return values.span(axis).rounded(axis)
}

// Union returns the least range that holds both.
func Union(a, b model.Range) model.Range {
	return model.Range{Min: min(a.Min, b.Min), Max: max(a.Max, b.Max)}
}

// Shared returns two runs' versions of a panel with the same axes and the same
// colour scale, so that they can be compared by eye. A map keeps its own axes,
// which say where its cells are.
func Shared(a, b model.Panel) (model.Panel, model.Panel) {
	if a.Kind == model.Heat || a.Kind == model.Tiles {
		colours := Union(Colours(a).Range, Colours(b).Range)
		a.Scale.Range, b.Scale.Range = colours, colours
		return a, b
	}
	xOfA, yOfA := Axes(a)
	xOfB, yOfB := Axes(b)
	for _, p := range []*model.Panel{&a, &b} {
		p.X.Range, p.X.Grow = Union(xOfA.Range, xOfB.Range), false
		p.Y.Range, p.Y.Grow = Union(yOfA.Range, yOfB.Range), false
	}
	return a, b
}

// extent collects the least and the greatest of the values that can be drawn.
type extent struct {
	low, high float64
	log       bool
}

func newExtent(a model.Axis) extent { return extent{math.Inf(1), math.Inf(-1), a.Log} }

func (e *extent) add(values ...float64) {
	for _, v := range values {
		if !numeric.Finite(v) || e.log && v <= 0 {
			continue
		}
		if v < e.low {
			e.low = v
		}
		if v > e.high {
			e.high = v
		}
	}
}

// span returns the range that an axis shows of the extent.
func (e extent) span(a model.Axis) Span {
	if len(a.Names) > 0 {
		return Span{Range: model.Range{Min: -0.5, Max: float64(len(a.Names)) - 0.5}}
	}
	if a.Range != (model.Range{}) {
		if !a.Grow {
			e = newExtent(a)
		}
		e.add(a.Range.Min, a.Range.Max)
	}
	low, high := numeric.Clamp(e.low, -huge, huge), numeric.Clamp(e.high, -huge, huge)
	switch {
	case low > high && a.Log:
		low, high = 1, 10
	case low > high:
		low, high = 0, 1
	case high-low > 1e-9*math.Abs(high)+1/huge:
		// The range is wide enough. The other cases open up a single value.
	case a.Log:
		low, high = max(low, 1/huge)/2, max(high, 1/huge)*2
	case math.Abs(high) <= 2/huge:
		low, high = 0, 1
	default:
		low, high = low-math.Abs(low)/10, high+math.Abs(high)/10
	}
	return Span{Range: model.Range{Min: low, Max: high}, Log: a.Log, Percent: a.Percent, Whole: a.Steps && high-low >= 1}
}
