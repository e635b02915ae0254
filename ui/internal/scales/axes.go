// Package scales maps a panel's data to positions and colours, in the same way
// for the terminal and for exported pictures.
package scales

import (
	"math"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// huge bounds every range, so that differences of its ends stay finite.
const huge = 1e300

// Span is a range that is safe to draw: finite, not empty, and positive if Log.
type Span struct {
	model.Range
	Log bool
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
	xs, ys := newExtent(p.X), newExtent(p.Y)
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
		if !g.Vertical {
			ys.add(g.At)
		} else if !p.X.Steps {
			xs.add(g.At)
		}
	}
	if p.Kind == model.Heat && len(p.Grids) > 0 {
		xs.add(0, float64(p.Grids[0].Cols))
		ys.add(0, float64(p.Grids[0].Rows))
	}
	return xs.span(p.X), ys.span(p.Y)
}

// Colours returns the span of a panel's colour scale.
func Colours(p model.Panel) Span {
	axis := model.Axis{Range: p.Scale.Range}
	values := newExtent(axis)
	if axis.Range == (model.Range{}) {
		for _, g := range p.Grids {
			values.add(g.Values...)
		}
		if p.Scale.Signed {
			values.add(-values.low, -values.high)
		}
	}
	return values.span(axis)
}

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

func (e *extent) span(a model.Axis) Span {
	if len(a.Names) > 0 {
		return Span{Range: model.Range{Min: -0.5, Max: float64(len(a.Names)) - 0.5}}
	}
	if a.Range != (model.Range{}) {
		if !a.Grow {
			*e = newExtent(a)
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
	case a.Log:
		low, high = max(low, 1/huge)/2, max(high, 1/huge)*2
	case math.Abs(high) <= 2/huge:
		low, high = 0, 1
	default:
		low, high = low-math.Abs(low)/10, high+math.Abs(high)/10
	}
	return Span{model.Range{Min: low, Max: high}, a.Log}
}
