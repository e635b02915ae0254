package chart

import (
	"math"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// Braille has 2 by 4 dots a cell.
const (
	dotsX, dotsY = 2, 4
	braille      = 0x2800
)

var brailleBits = [dotsY][dotsX]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// dot draws one fine dot, counted from the top left of the area.
func (a Area) dot(x, y int, p pen) {
	if x < 0 || y < 0 {
		return
	}
	k := a.at(x/dotsX, y/dotsY)
	if k == nil {
		return
	}
	glyph := p.stamp
	if glyph == 0 {
		glyph = braille | brailleBits[y%dotsY][x%dotsX]
		if k.glyph&^0xFF == braille {
			glyph |= k.glyph
		}
	}
	if p.style.BG = k.style.BG; k.glyph >= '▅' && k.glyph <= '█' && a.paints() {
		p.style.BG = k.style.FG // a dot leaves no hole in a column
	}
	if p.contrasts && p.style.BG != 0 {
		p.style.FG = p.style.BG.opposite()
	}
	a.Set(x/dotsX, y/dotsY, glyph, p.style)
}

// spot is a position in shares of an area's width and height, from its bottom left.
type spot struct{ x, y float64 }

func (f frame) spot(s model.Series, i int) spot { return spot{f.x.Share(s.X[i]), f.y.Share(s.Y[i])} }

func (a Area) dotAt(s spot) (x, y int) {
	return slot(s.x, a.W*dotsX), a.H*dotsY - 1 - slot(s.y, a.H*dotsY)
}

// stroke draws the part of a segment that lies in the area.
func (a Area) stroke(from, to spot, p pen, dashed bool) {
	dx, dy := to.x-from.x, to.y-from.y
	// The segment is inside between these shares of its length (Liang–Barsky clipping).
	enter, leave := 0.0, 1.0
	for _, axis := range [...]struct{ start, run float64 }{{from.x, dx}, {from.y, dy}} {
		if axis.run != 0 {
			t0, t1 := -axis.start/axis.run, (1-axis.start)/axis.run
			enter, leave = max(enter, min(t0, t1)), min(leave, max(t0, t1))
		}
	}
	length := (leave - enter) * max(math.Abs(dx)*float64(a.W*dotsX), math.Abs(dy)*float64(a.H*dotsY))
	if !(enter <= leave && length <= float64(dotsY*(a.W+a.H))) {
		return
	}
	steep := math.Abs(dy)*float64(a.H*dotsY) > math.Abs(dx)*float64(a.W*dotsX)
	n := int(length) + 1
	for i := range n + 1 {
		t := enter + (leave-enter)*float64(i)/float64(n)
		x, y := a.dotAt(spot{from.x + t*dx, from.y + t*dy})
		along := x
		if steep {
			along = y
		}
		if !dashed || along%4 < 2 {
			a.dot(x, y, p)
		}
	}
}

func (f frame) drawSeries(s model.Series, p pen) {
	n := min(len(s.X), len(s.Y))
	if s.Style == model.Columns {
		f.drawColumns(s, p)
		return
	}
	whisker := pen{style: f.Faded(s.Tone, 0.5), stamp: f.whisker()}
	for i := range n {
		if low, high := bounds(s, i); low < high {
			x := f.x.Share(s.X[i])
			f.stroke(spot{x, f.y.Share(low)}, spot{x, f.y.Share(high)}, whisker, false)
		}
	}
	for i := range n {
		here := f.spot(s, i)
		switch {
		case s.Style == model.Arrows:
			if i%2 == 1 {
				f.drawArrow(f.spot(s, i-1), here, p)
			}
		case s.Style == model.Dots || s.Style == model.Markers || i == 0 || math.IsNaN(s.Y[i-1]):
			x, y := f.dotAt(here)
			f.dot(x, y, p)
		default:
			f.stroke(f.spot(s, i-1), here, p, s.Style != model.Solid)
		}
	}
}

// whisker returns the stamp of a thin mark: none, unless there is no braille.
func (a Area) whisker() rune {
	if a.ASCII {
		return ':'
	}
	return 0
}

// drawArrow draws a head that points the way, and a shaft if there is room for one.
func (f frame) drawArrow(tail, head spot, p pen) {
	dx, dy := (head.x-tail.x)*float64(f.W*dotsX), (head.y-tail.y)*float64(f.H*dotsY)
	length := math.Hypot(dx, dy)
	if !(length > 0) || !numeric.Finite(length) {
		return
	}
	if length > 1.5*dotsY {
		f.stroke(tail, head, p, false)
	} else {
		head = tail
	}
	eighthsOfTurn := int(math.Round(math.Atan2(dy, dx) / (math.Pi / 4)))
	p.stamp = []rune("→↗↑↖←↙↓↘")[(eighthsOfTurn+8)%8]
	if f.ASCII && p.stamp == '←' {
		p.stamp = '<'
	}
	x, y := f.dotAt(head)
	f.dot(x, y, p)
}

func (f frame) drawColumns(s model.Series, p pen) {
	n := min(len(s.X), len(s.Y))
	heights := make([]float64, f.W)
	for i := range n {
		half := 0.5
		if n > 1 {
			half = (s.X[n-1] - s.X[0]) / float64(n-1) / 2
		}
		from, to := f.column(s.X[i]-half), f.column(s.X[i]+half)
		for col := max(from, 0); col < min(max(to, from+1), f.W); col++ {
			if share := f.y.Share(s.Y[i]); s.Y[i] != 0 && share > heights[col] {
				heights[col] = share
			}
		}
	}
	for col, share := range heights {
		f.drawColumn(col, share, p)
	}
}

// drawColumn fills a column from 0 up to a share of the frame, in eighths of a cell.
// Where it meets a taller one, that shows behind it; a shorter one stays in front.
func (f frame) drawColumn(col int, share float64, p pen) {
	if !(share > max(f.y.Share(0), 0)) {
		return
	}
	// The tick of 0 is in the middle of its row, so the column has only the upper half.
	foot := f.row(0)
	eighths := int(math.Round(min(share, 1)*float64(8*f.H))) - 8*(f.H-foot)
	switch {
	case eighths < -2:
		f.underlay(col, foot, '─', p.style)
	case f.ASCII || p.stamp != fills[0]:
		f.Set(col, foot, p.stamp, p.style)
	default:
		f.Set(col, foot, '▀', p.style)
	}
	for y := foot - 1; eighths > 0; y, eighths = y-1, eighths-8 {
		glyph, style := p.stamp, p.style
		if eighths < 8 && (p.stamp == fills[0] || eighths <= 4) {
			glyph = '▁' + rune(eighths-1)
		}
		if k := f.at(col, y); k != nil && k.glyph >= '▁' && k.glyph <= '█' && f.paints() && k.style.FG != 0 {
			switch {
			case k.glyph == '█' && glyph == '█':
				style.FG = mix(k.style.FG, style.FG, 0.5)
			case k.glyph == '█':
				style.BG = k.style.FG
			case glyph == '█':
				glyph, style = k.glyph, Style{FG: k.style.FG, BG: style.FG}
			case k.glyph > glyph:
				continue
			}
		}
		f.Set(col, y, glyph, style)
	}
}

func (f frame) drawScatter(p model.Panel, pens pens) Plot {
	for _, s := range p.Series {
		f.drawSeries(s, pens.of(s))
	}
	return Plot{Area: f.Area, Point: f.point, Read: func(x, y int) string { return f.readNearest(p, x, y) }}
}

func (f frame) readNearest(p model.Panel, col, row int) string {
	x, y := f.point(col, row)
	text := reading(p.X, "x", x) + " · " + reading(p.Y, "y", y)
	nearest, least := "", math.Inf(1)
	for _, s := range p.Series {
		for i := range min(len(s.X), len(s.Y)) {
			at := f.spot(s, i)
			distance := math.Hypot((at.x-f.x.Share(x))*float64(f.W), 2*(at.y-f.y.Share(y))*float64(f.H))
			if distance < least {
				least = distance
				nearest = strings.TrimSpace(s.Name + " (" + f.x.Precise(s.X[i]) + ", " + f.y.Precise(s.Y[i]) + ")")
			}
		}
	}
	if nearest != "" {
		text += " · nearest: " + nearest
	}
	return text
}
