package chart

import (
	"math"
	"slices"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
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

// bounds returns the extremes of point i, which are its value if it has none.
func bounds(s model.Series, i int) (low, high float64) {
	if i < len(s.Low) && i < len(s.High) && s.Low[i] <= s.High[i] {
		return s.Low[i], s.High[i]
	}
	return s.Y[i], s.Y[i]
}

// shares returns how far up the frame the line is in each column; NaN in a gap.
// Between points that lie columns apart it is interpolated.
func (f frame) shares(s model.Series, bins []bin) []float64 {
	shares := make([]float64, f.W)
	for col, b := range bins {
		shares[col] = numeric.Clamp(f.y.Share(b.mean()), 0, 1)
	}
	for i := 1; i < min(len(s.X), len(s.Y)); i++ {
		from, to := f.column(s.X[i-1]), f.column(s.X[i])
		if to-from < 2 || math.IsNaN(s.X[i-1]) {
			continue
		}
		start, end := f.spot(s, i-1), f.spot(s, i)
		start.y, end.y = numeric.Clamp(start.y, 0, 1), numeric.Clamp(end.y, 0, 1)
		for col := from + 1; col < to; col++ {
			along := ((float64(col)+0.5)/float64(f.W) - start.x) / (end.x - start.x)
			shares[col] = start.y + along*(end.y-start.y)
		}
	}
	return shares
}

// levels returns the row, from the bottom, of the line in each column.
func (f frame) levels(shares []float64) []int {
	levels := make([]int, f.W)
	for col, share := range shares {
		levels[col] = slot(share, f.H)
		if col > 0 && levels[col-1] != gap && f.within(share, levels[col-1], levels[col-1]) {
			levels[col] = levels[col-1]
		}
	}
	return levels
}

// within reports whether a share lies in the rows from low to high, or very nearly.
// Without the slack, a flat line on the edge of two rows would be a square wave.
func (f frame) within(share float64, low, high int) bool {
	const slack = 0.02 // of a row
	at := numeric.Clamp(share, 0, 1) * float64(f.H)
	return at >= float64(low)-slack && at <= float64(high+1)+slack
}

func (f frame) drawLines(p model.Panel, pens pens, form form) Plot {
	binned, levels := make([][]bin, len(p.Series)), make([][]int, len(p.Series))
	for i, s := range p.Series {
		binned[i] = f.bins(s)
		levels[i] = f.levels(f.shares(s, binned[i]))
		f.drawExtremes(s, binned[i], levels[i])
	}
	for i, s := range p.Series {
		if form == tracedLines {
			f.drawTraced(levels[i], pens.of(s))
		} else {
			f.drawSeries(f.averaged(s), pens.of(s))
		}
	}
	return Plot{Area: f.Area, StrideY: f.H, Point: f.point, Read: func(x, _ int) string { return f.readColumn(p, binned, x) }}
}

// drawTraced draws asciigraph's line in the pen's own strokes.
func (f frame) drawTraced(levels []int, pen pen) {
	for y, row := range trace(levels, f.H) {
		for x, glyph := range row[:min(len(row), f.W)] {
			if stroke := slices.Index(strokeSets[0], glyph); stroke >= 0 && levels[x] != gap {
				f.Set(x, y, pen.strokes[stroke], pen.style)
			}
		}
	}
}

// averaged returns a line with the points in each column of dots merged into their mean.
func (f frame) averaged(s model.Series) model.Series {
	line := model.Series{Style: s.Style}
	if !scales.IsCurve(s) {
		line.Style = model.Solid
	}
	previous, count := 0, 0.0
	for i := range min(len(s.X), len(s.Y)) {
		dot, last := slot(f.x.Share(s.X[i]), f.W*dotsX), len(line.Y)-1
		switch {
		case last < 0 || dot != previous:
			line.X, line.Y, previous, count = append(line.X, s.X[i]), append(line.Y, s.Y[i]), dot, 1
		case math.IsNaN(line.Y[last]):
			line.Y[last] = s.Y[i]
		case !math.IsNaN(s.Y[i]):
			count++
			line.Y[last] += (s.Y[i] - line.Y[last]) / count
		}
	}
	return line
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
		text := strings.TrimSpace(s.Name + " " + f.y.Precise(b.mean()))
		if b.low < b.high {
			text += " (" + f.y.Format(b.low) + " to " + f.y.Format(b.high) + ")"
		}
		if len(parts) == 0 {
			x = b.x // the first series' own point is truer than the column's middle
		}
		parts = append(parts, text)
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
