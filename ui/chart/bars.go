package chart

import (
	"fmt"
	"math"
	"slices"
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
	name   int  // an index into the panel's Y.Names
	first  bool // it is the first row of its name, and shows it
	series []model.Series
}

// barRows gives each bar its own row if there is room. Otherwise the bars of a name share one.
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

// drawBars draws a Bars panel in its box, lying down or, if there are many, upright.
func drawBars(a Area, p model.Panel, o Options) Plot {
	upright := standsUp(a.Inset(1, 1), p)
	lengths, _ := scales.Axes(p)
	p.Guides = slices.Clone(p.Guides)
	for i := range p.Guides {
		p.Guides[i].Vertical = !upright // they always mark a length
	}
	keys := [][]caption{legend(newPens(a.Theme, p), scales.Legend(p, nil)), guideKey(a.Theme, p, lengths), noteKey(a.Theme, p)}
	for i := range p.Guides {
		p.Guides[i].Label = "" // the key names them
	}
	const framing = 3 // two borders and an axis
	captioned, spare := p, max(a.H-framing-len(p.Y.Names), 1)
	if upright {
		captioned = model.Panel{Kind: model.Scatter, Title: p.Title, X: p.Y, Y: p.X}
		spare = a.H - framing - leastRows
	}
	inside := decorate(a, captioned, o, keys, min(spare, a.H-framing-1))
	switch {
	case inside.Empty() || len(p.Y.Names) == 0:
		return Plot{Area: inside}
	case upright:
		return drawUpright(inside, p)
	}
	return drawLying(inside, p, o)
}

func drawLying(a Area, p model.Panel, o Options) Plot {
	rows := barRows(p, a.H-1)
	x, y := scales.Axes(p)
	rows = rows[min(o.Skip, len(rows)-1):]
	hidden := 0
	if room := max(a.H-1, 1); len(rows) > room {
		room = max(room-1, 1)
		rows, hidden = rows[:room], len(rows)-room
	}
	// Each series that shares a row has a column of numbers, if a third of the width stays for the bars.
	column, columns := a.widestValue(x)+1, 1
	for _, row := range rows {
		columns = max(columns, len(row.series))
	}
	if a.Widest(p.Y.Names)+columns*column > a.W*2/3 {
		columns = 1
	}
	numberWidth := columns * column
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
			value := s.Y[row.name]
			if k < columns {
				a.PrintRight(a.W-(columns-1-k)*column, r*pitch, x.Format(value), a.Tone(s.Tone))
			}
			if k == 0 {
				f.Row(r*pitch).Bar(x.Share(0), x.Share(value), pens.of(s).stamp, a.Tone(s.Tone))
				f.Row(r*pitch).drawBarSpread(x, s, row.name)
			} else {
				f.Set(min(f.column(value), f.W-1), r*pitch, '┃', a.Tone(s.Tone))
			}
		}
	}
	for _, note := range p.Notes {
		r := slices.IndexFunc(rows, func(row barRow) bool { return float64(row.name) == note.Y })
		f.drawNoteMark(f.column(note.X), r*pitch, p, note)
	}
	f.drawXAxis(a.Row(f.H), p.X)
	f.drawGuides(p.Guides)
	drawMore(a.Row(f.H+1), hidden)
	return Plot{Area: f.Area, StrideX: f.W, StrideY: pitch, Hidden: hidden,
		Read: func(_, y int) string { return readBars(p, rows[y/pitch].name) }}
}

// drawBarSpread draws a whisker from the tip of a lying bar outwards, to the end of its spread.
func (a Area) drawBarSpread(x scales.Span, s model.Series, i int) {
	low, high := bounds(s, i)
	edge := func(value float64) int { return int(math.Round(numeric.Clamp(x.Share(value), 0, 1) * float64(a.W))) }
	from, to, end, glyph := edge(s.Y[i]), edge(high), edge(high)-1, '┤'
	if s.Y[i] < 0 {
		from, to, end, glyph = edge(low), edge(s.Y[i]), edge(low), '├'
	}
	if low < high && from < to {
		a.Sub(from, 0, to-from, 1).Fill('─', a.Tone(s.Tone))
		a.Set(end, 0, glyph, a.Tone(s.Tone))
	}
}

// Bar fills the area between two shares of its width, with a sliver if it is tiny.
func (a Area) Bar(base, tip float64, fill rune, style Style) {
	if math.IsNaN(base) || math.IsNaN(tip) {
		return
	}
	edge := func(share float64) int { return int(math.Round(numeric.Clamp(share, 0, 1) * float64(a.W))) }
	start, end := edge(base), edge(tip)
	if fill == fills[0] && !a.ASCII {
		fill = '▇' // leaves a hairline between neighbouring bars
	}
	switch {
	case start != end:
		a.Sub(min(start, end), 0, max(start, end)-min(start, end), a.H).Fill(fill, style)
	case tip > base:
		a.Set(start, 0, '▏', style)
	case tip < base:
		a.Set(start-1, 0, '▕', style)
	}
}

// standsUp reports whether there are more bars than rows, and room for their names side by side.
func standsUp(a Area, p model.Panel) bool {
	x, _ := scales.Axes(p)
	names, widest := len(p.Y.Names), a.Widest(p.Y.Names)
	return names > max(a.H-2, 0) && x.Min >= 0 && (widest <= 3 || names*(widest+1) <= a.W-5)
}

func drawUpright(a Area, p model.Panel) Plot {
	lengths, names := scales.Axes(p)
	rows := max(a.H-1, 1)
	y, ticks := lengths.OnRows(rows)
	gutter, rest := a.Sub(0, 0, a.W, rows).SplitX(min(a.widestTick(ticks)+1, a.W/2))
	f := frame{rest, names, y}
	f.drawYAxis(gutter, ticks)
	f.drawXAxis(a.Row(rows), p.Y)
	pens, n := newPens(a.Theme, p), len(p.Y.Names)
	for i := range n {
		present := barsAt(p, i)
		width := max((f.W/n-1)/max(len(present), 1), 1)
		left := i*f.W/n + max(f.W/n-width*len(present), 0)/2
		for k, s := range present {
			from := min(left+k*width, max((i+1)*f.W/n-1, left))
			for col := from; col < from+width; col++ {
				f.drawColumn(col, f.y.Share(s.Y[i]), pens.of(s))
			}
			if low, high := bounds(s, i); low < high {
				for row := f.row(high); row < f.row(s.Y[i]); row++ {
					f.underlay(from+width/2, row, '│', a.Tone(s.Tone))
				}
			}
		}
	}
	for _, note := range p.Notes {
		f.drawNoteMark(f.column(note.Y), f.row(note.X), p, note)
	}
	f.drawGuides(p.Guides)
	return Plot{Area: f.Area, StrideX: f.W / n, StrideY: f.H, Read: func(x, _ int) string { return readBars(p, x*n/f.W) }}
}

func readBars(p model.Panel, i int) string {
	parts := []string{p.Y.Names[i]}
	for _, s := range barsAt(p, i) {
		lengths := scales.Span{Percent: p.X.Percent}
		text := strings.TrimSpace(s.Name + " " + lengths.Precise(s.Y[i]))
		if low, high := bounds(s, i); low < high {
			text += " (" + lengths.Precise(low) + " to " + lengths.Precise(high) + ")"
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, " · ")
}

func drawMore(row Area, hidden int) {
	if hidden > 0 {
		row.PrintCentred(0, fmt.Sprintf("↓ %d more", hidden), row.Muted())
	}
}
