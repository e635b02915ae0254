package chart

import (
	"math"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// stripScale states the scale that all the rows share.
func stripScale(t Theme, y scales.Span) []caption {
	text := "scale " + y.Brief(y.Min) + " to " + y.Brief(y.Max)
	if y.Log {
		text += ", log"
	}
	return t.plainCaptions(text)
}

// band returns the rows of series i of n. All bands are equally high, and the
// rows left over are at the top, where the guides' labels go.
func (f frame) band(i, n int) (top, height int) {
	height = f.H / n
	return f.H%n + i*height, height
}

// drawStrips gives each series a band, with its name in the gutter and its
// latest value at the right edge of rest.
func (f frame) drawStrips(gutter, rest Area, p model.Panel) Plot {
	binned := make([][]bin, len(p.Series))
	strip := func(i int) frame {
		top, height := f.band(i, len(p.Series))
		return frame{f.Sub(0, top, f.W, height), f.x, f.y}
	}
	for i, s := range p.Series {
		binned[i] = f.bins(s)
		strip(i).drawStrip(s, binned[i], p.Guides)
		top, height := f.band(i, len(p.Series))
		baseline := top + height - 1
		gutter.PrintRight(gutter.W-1, baseline, s.Name, f.Tone(s.Tone))
		if _, latest, found := scales.Latest(s); found {
			value := f.y.Format(latest)
			rest.Sub(f.W, 0, rest.W, rest.H).Print(1+max(f.widestValue(f.y)-f.Width(value), 0), baseline, value, f.Tone(s.Tone))
		}
	}
	for _, note := range p.Notes {
		if f.showsX(note.X) {
			on := strip(nearestSeries(binned, f.column(note.X), note.Y))
			on.drawNoteMark(on.column(note.X), on.row(note.Y), p, note)
		}
	}
	return Plot{Area: f.Area, StrideY: f.H,
		Read: func(x, _ int) string { return f.readColumn(p, binned, x) },
		Point: func(col, row int) (float64, float64) {
			x, _ := f.point(col, row)
			return x, math.NaN()
		}}
}

// drawStrip fills each column up to the series' mean in it. The bottom of the
// scale is one eighth of a row high, so that it can be told from a gap.
func (f frame) drawStrip(s model.Series, bins []bin, guides []model.Guide) {
	glyphs := []rune("▁▂▃▄▅▆▇█")
	if !f.has('▂') {
		glyphs = []rune("_.:-=+*#")
	}
	eighthsAt := func(share float64) int { return 1 + int(math.Round(numeric.Clamp(share, 0, 1)*float64(8*f.H-1))) }
	for col, share := range f.shares(s, bins) {
		if math.IsNaN(share) {
			continue
		}
		row := f.H - 1
		for eighths := eighthsAt(share); eighths > 0; eighths -= 8 {
			f.Set(col, row, glyphs[min(eighths, 8)-1], f.Tone(s.Tone))
			row--
		}
		// A brief peak that the mean hides shows above it, if it is a row higher.
		if peak := f.y.Share(bins[col].high); bins[col].count > 0 && eighthsAt(peak) >= eighthsAt(share)+8 {
			top := f.row(bins[col].high)
			f.Sub(col, top, 1, row-top+1).Fill('┆', f.Faded(s.Tone, 0.55))
		}
	}
	for _, g := range guides {
		if !g.Vertical && f.H >= leastRows && f.showsY(g.At) {
			f.drawGuideLine(g)
		}
	}
}

// nearestSeries returns the index of the series that passes nearest to y in a column.
func nearestSeries(binned [][]bin, col int, y float64) (nearest int) {
	least := math.Inf(1)
	for i, bins := range binned {
		if b, found := nearestBin(bins, col); found && math.Abs(b.mean()-y) < least {
			nearest, least = i, math.Abs(b.mean()-y)
		}
	}
	return nearest
}
