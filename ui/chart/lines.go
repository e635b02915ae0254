package chart

import (
	"math"
	"slices"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// bin is what a series has in one column.
type bin struct {
	sum, count, low, high float64
	x                     float64 // of its last point
}

func (b bin) mean() float64 { return b.sum / b.count }

// bins reduces a series to one bin per column, keeping each column's extremes.
func (f frame) bins(s model.Series) []bin {
	bins := make([]bin, f.W)
	for i := range min(len(s.X), len(s.Y)) {
		col, y := f.column(s.X[i]), s.Y[i]
		if col < 0 || col >= f.W || math.IsNaN(y) {
			continue
		}
		low, high := bounds(s, i)
		b := &bins[col]
		if b.count == 0 {
			b.low, b.high = low, high
		}
		b.sum, b.count, b.low, b.high, b.x = b.sum+y, b.count+1, min(b.low, low), max(b.high, high), s.X[i]
	}
	return bins
}

func bounds(s model.Series, i int) (low, high float64) {
	if i < len(s.Low) && i < len(s.High) && s.Low[i] <= s.High[i] {
		return s.Low[i], s.High[i]
	}
	return s.Y[i], s.Y[i]
}

// levels returns the row, from the bottom, of the line in each column. Between
// points that lie columns apart it is interpolated.
func (f frame) levels(s model.Series, bins []bin) []int {
	shares := make([]float64, f.W)
	for col, b := range bins {
		shares[col] = numeric.Clamp(f.y.Share(b.mean()), 0, 1)
	}
	for i := 1; i < min(len(s.X), len(s.Y)); i++ {
		from, to := f.column(s.X[i-1]), f.column(s.X[i])
		if to-from < 2 || math.IsNaN(s.X[i-1]) {
			continue
		}
		y0, y1 := numeric.Clamp(f.y.Share(s.Y[i-1]), 0, 1), numeric.Clamp(f.y.Share(s.Y[i]), 0, 1)
		for col := from + 1; col < to; col++ {
			shares[col] = y0 + (y1-y0)*float64(col-from)/float64(to-from)
		}
	}
	levels := make([]int, f.W)
	for col, share := range shares {
		levels[col] = slot(share, f.H)
		if col > 0 && levels[col-1] != gap && f.within(share, levels[col-1], levels[col-1]) {
			levels[col] = levels[col-1]
		}
	}
	return levels
}

// within reports whether a share lies in the rows from low to high, or nearly.
// Without the slack, a flat line on the edge of two rows would be a square wave.
func (f frame) within(share float64, low, high int) bool {
	const slack = 0.2 // of a row
	at := numeric.Clamp(share, 0, 1) * float64(f.H)
	return at >= float64(low)-slack && at <= float64(high+1)+slack
}

func drawLines(a Area, p model.Panel, o Options) Plot {
	f := drawAxes(a, p, o.Marks)
	pens := newPens(a.Theme, p)
	binned, levelled := make([][]bin, len(p.Series)), make([][]int, len(p.Series))
	for i, s := range p.Series {
		binned[i] = f.bins(s)
		levelled[i] = f.levels(s, binned[i])
		f.drawExtremes(s, binned[i], levelled[i])
	}
	for i, s := range p.Series {
		pen, levels := pens.of(s), levelled[i]
		for y, row := range trace(levels, f.H) {
			for x, glyph := range row[:min(len(row), f.W)] {
				if stroke := slices.Index(strokeSets[0], glyph); stroke >= 0 && levels[x] != gap {
					f.Set(x, y, pen.strokes[stroke], pen.style)
				}
			}
		}
	}
	f.drawGuides(p.Guides)
	return Plot{Area: f.Area, StrideY: f.H, Point: f.point, Read: func(x, _ int) string { return f.readColumn(p, binned, x) }}
}

// drawExtremes shows, behind the line through the means, how far a column reaches
// where the line nearby does not reach as far.
func (f frame) drawExtremes(s model.Series, bins []bin, levels []int) {
	style := f.Faded(s.Tone, 0.55)
	for col, b := range bins {
		if b.count == 0 {
			continue
		}
		low, high := levels[col], levels[col]
		for _, level := range levels[max(col-1, 0):min(col+2, f.W)] {
			if level != gap {
				low, high = min(low, level), max(high, level)
			}
		}
		if !f.within(f.y.Share(b.low), low, high) || !f.within(f.y.Share(b.high), low, high) {
			top, bottom := f.row(b.high), f.row(b.low)
			f.Sub(col, top, 1, bottom-top+1).Fill('┆', style)
		}
	}
}

func (f frame) readColumn(p model.Panel, binned [][]bin, col int) string {
	x, _ := f.point(col, 0)
	var parts []string
	for i, s := range p.Series {
		b, found := nearestBin(binned[i], col)
		if !found {
			continue
		}
		text := strings.TrimSpace(s.Name + " " + numeric.Digits(b.mean(), 4))
		if b.low < b.high {
			text += " (" + numeric.Short(b.low) + " to " + numeric.Short(b.high) + ")"
		}
		if parts = append(parts, text); len(parts) == 1 {
			x = b.x
		}
	}
	return strings.Join(append([]string{reading(p.X, "x", x)}, parts...), " · ")
}

// nearestBin finds the data nearest to a column that lies within the series.
func nearestBin(bins []bin, col int) (bin, bool) {
	left, right := col, col
	for left >= 0 && bins[left].count == 0 {
		left--
	}
	for right < len(bins) && bins[right].count == 0 {
		right++
	}
	switch {
	case left < 0 || right == len(bins):
		return bin{}, false
	case col-left <= right-col:
		return bins[left], true
	}
	return bins[right], true
}
