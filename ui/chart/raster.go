package chart

import (
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

func drawRaster(a Area, p model.Panel, o Options) Plot {
	n := len(p.Series)
	if n == 0 {
		return Plot{Area: a}
	}
	names := make([]string, n)
	for i, s := range p.Series {
		names[i] = s.Name
	}
	x, y := scales.Axes(p)
	gutter := min(a.Widest(names)+1, a.W/3)
	f := frame{a.Sub(gutter, 0, a.W-gutter, max(a.H-1, 1)), x, y}
	spare := 0 // rows at the top, where the guides' labels go
	if f.H%n*10 <= f.H*3 {
		spare = f.H % n
	}
	labels := a.Sub(0, 0, gutter-1, f.H)
	f.drawXAxis(a.Row(max(a.H-1, 1)), p.X, o.Marks)

	binned := make([][]bin, n)
	for i, s := range p.Series {
		binned[i] = f.bins(s)
		top, bottom := spare+i*(f.H-spare)/n, spare+(i+1)*(f.H-spare)/n
		labels.Row(top).Fill(' ', Style{})
		labels.PrintRight(labels.W, top, s.Name, a.Tone(s.Tone))
		if n <= f.H {
			f.Sub(0, top, f.W, bottom-top).drawEvents(binned[i], a.Tone(s.Tone))
			continue
		}
		crowded := pen{style: a.Tone(s.Tone), stamp: f.whisker()}
		for k, at := range s.X[:min(len(s.X), len(s.Y))] {
			if s.Y[k] > 0 {
				f.dot(slot(x.Share(at), f.W*dotsX), (2*i+1)*f.H*dotsY/(2*n), crowded)
			}
		}
	}
	f.drawGuides(p.Guides)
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
