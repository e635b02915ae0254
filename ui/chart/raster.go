package chart

import (
	"math"

	"github.com/apical/apical/model"
)

// drawRaster gives each series a band, with its name in the gutter. If there
// are more series than rows, events are fine dots, and only some rows are named.
func (f frame) drawRaster(gutter Area, p model.Panel) Plot {
	n := len(p.Series)
	dotRow := func(i int) int { return (2*i + 1) * f.H * dotsY / (2 * n) }
	middleRow := func(i int) int {
		if n > f.H {
			return dotRow(i) / dotsY
		}
		top, height := f.band(i, n)
		return top + (height-1)/2
	}
	binned := make([][]bin, n)
	for i, s := range p.Series {
		binned[i] = f.bins(s)
		if i == 0 || middleRow(i) != middleRow(i-1) {
			gutter.PrintRight(gutter.W-1, middleRow(i), s.Name, f.Tone(s.Tone))
		}
		if n <= f.H {
			top, height := f.band(i, n)
			f.Sub(0, top, f.W, height).drawEvents(binned[i], f.Tone(s.Tone))
			continue
		}
		fine := pen{style: f.Tone(s.Tone), stamp: f.whisker()}
		for k, at := range s.X[:min(len(s.X), len(s.Y))] {
			if s.Y[k] > 0 {
				f.dot(slot(f.x.Share(at), f.W*dotsX), dotRow(i), fine)
			}
		}
	}
	for _, note := range p.Notes {
		if row := math.Round(note.Y); row >= 0 && row < float64(n) {
			f.drawNoteMark(f.column(note.X), middleRow(int(row)), p, note)
		}
	}
	return Plot{Area: f.Area, StrideY: f.H, Read: func(x, _ int) string { return f.readColumn(p, binned, x) }}
}

// drawEvents marks every column with an event, the more boldly the more of its
// steps had one.
func (a Area) drawEvents(bins []bin, style Style) {
	for col, b := range bins {
		glyph := '╷'
		switch {
		case !(b.high > 0):
			continue
		case b.mean() > 0.75:
			glyph = '┃'
		case b.mean() > 0.3:
			glyph = '│'
		}
		a.Sub(col, 0, 1, a.H).Fill(glyph, style)
	}
}
