package chart

import (
	"fmt"
	"math"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

func barValue(s model.Series, i int) float64 {
	if i < len(s.Y) {
		return s.Y[i]
	}
	return math.NaN()
}

// barsAt returns the series that have a bar under one name.
func barsAt(p model.Panel, i int) (present []model.Series) {
	for _, s := range p.Series {
		if !math.IsNaN(barValue(s, i)) {
			present = append(present, s)
		}
	}
	return present
}

// barRow is one text row: a bar, and ticks for series that got no row of their own.
type barRow struct {
	name   int
	first  bool
	series []model.Series
}

// barRows gives each bar a row if all fit in so many, or else each name.
func barRows(p model.Panel, room int) []barRow {
	var apart, together []barRow
	for i := range p.Y.Names {
		present := barsAt(p, i)
		together = append(together, barRow{i, true, present})
		for k := range max(len(present), 1) {
			apart = append(apart, barRow{i, k == 0, present[k:min(k+1, len(present))]})
		}
	}
	if len(apart) <= room {
		return apart
	}
	return together
}

func drawBars(a Area, p model.Panel, o Options) Plot {
	rows := barRows(p, a.H-1)
	if len(rows) == 0 {
		return Plot{Area: a}
	}
	x, y := scales.Axes(p)
	rows = rows[min(o.Skip, len(rows)-1):]
	hidden := 0
	if room := max(a.H-1, 1); len(rows) > room {
		room = max(room-1, 1)
		rows, hidden = rows[:room], len(rows)-room
	}
	const numberWidth = 7
	pitch := min(max((a.H-1)/len(rows), 1), 2)
	a = a.Sub(0, max(a.H-1-len(rows)*pitch-min(hidden, 1), 0)/2, a.W, a.H)
	gutter := min(a.Widest(p.Y.Names)+1, a.W/2)
	f := frame{a.Sub(gutter, 0, a.W-gutter-numberWidth, len(rows)*pitch), x, y}
	pens := newPens(a.Theme, p)
	for r, row := range rows {
		if row.first {
			a.PrintRight(gutter-1, r*pitch, p.Y.Names[row.name], Style{})
		}
		for k, s := range row.series {
			if value := s.Y[row.name]; k == 0 {
				f.Row(r*pitch).Bar(x.Share(0), x.Share(value), pens.of(s).stamp, a.Tone(s.Tone))
				a.PrintRight(a.W, r*pitch, numeric.Short(value), a.Tone(s.Tone))
			} else {
				f.Set(min(f.column(value), f.W-1), r*pitch, '┃', a.Tone(s.Tone))
			}
		}
	}
	f.drawXAxis(a.Row(f.H), p.X, nil)
	for _, g := range p.Guides {
		f.drawGuides([]model.Guide{{Vertical: true, At: g.At, Tone: g.Tone}})
	}
	drawMore(a.Row(f.H+1), hidden)
	return Plot{Area: f.Area, StrideX: f.W, StrideY: pitch, Hidden: hidden,
		Read: func(_, y int) string { return readBars(p, rows[y/pitch].name) }}
}

// Bar fills the area between two shares of its width, with a sliver if it is tiny.
func (a Area) Bar(base, tip float64, fill rune, style Style) {
	if math.IsNaN(base) || math.IsNaN(tip) {
		return
	}
	start := int(math.Round(numeric.Clamp(base, 0, 1) * float64(a.W)))
	eighths := int(math.Round((numeric.Clamp(tip, 0, 1) - numeric.Clamp(base, 0, 1)) * float64(8*a.W)))
	if fill == fills[0] && !a.ASCII {
		fill = '▇' // leaves a hairline between neighbouring bars
	}
	if eighths < 0 || tip < base {
		a.Sub(start-(4-eighths)/8, 0, (4-eighths)/8, a.H).Fill(fill, style)
		if eighths > -4 {
			a.Set(start-1, 0, '▕', style)
		}
		return
	}
	a.Sub(start, 0, (eighths+4)/8, a.H).Fill(fill, style)
	if eighths < 4 && tip > base {
		a.Set(start, 0, '▏', style)
	}
}

// standsUp reports whether there are more bars than rows, and room for their names side by side.
func standsUp(a Area, p model.Panel) bool {
	x, _ := scales.Axes(p)
	names, widest := len(p.Y.Names), a.Widest(p.Y.Names)
	return names > max(a.H-2, 0) && x.Min >= 0 && (widest <= 3 || names*(widest+1) <= a.W-5)
}

func drawUpright(a Area, p model.Panel) Plot {
	turned := model.Panel{Kind: model.Scatter, X: p.Y, Y: p.X}
	lengths, _ := scales.Axes(p)
	turned.Y.Range, turned.Y.Grow = lengths.Range, false
	f := drawAxes(a, turned, nil)
	pens, n := newPens(a.Theme, p), len(p.Y.Names)
	for i := range n {
		present := barsAt(p, i)
		width := max((f.W/n-1)/max(len(present), 1), 1)
		left := i*f.W/n + max(f.W/n-width*len(present), 0)/2
		for k, s := range present {
			from := min(left+k*width, max((i+1)*f.W/n-1, left))
			for col := from; col < from+width; col++ {
				if share := f.y.Share(s.Y[i]); share > 0 {
					f.drawColumn(col, share, pens.of(s))
				}
			}
		}
	}
	for _, g := range p.Guides {
		f.drawGuides([]model.Guide{{At: g.At, Tone: g.Tone}})
	}
	return Plot{Area: f.Area, StrideX: f.W / n, StrideY: f.H, Read: func(x, _ int) string { return readBars(p, x*n/f.W) }}
}

func readBars(p model.Panel, i int) string {
	parts := []string{p.Y.Names[i]}
	for _, s := range barsAt(p, i) {
		parts = append(parts, strings.TrimSpace(s.Name+" "+numeric.Digits(s.Y[i], 4)))
	}
	return strings.Join(parts, " · ")
}

func drawMore(row Area, hidden int) {
	if hidden > 0 {
		row.PrintCentred(0, fmt.Sprintf("↓ %d more", hidden), row.Muted())
	}
}
