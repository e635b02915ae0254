package chart

import (
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// rampLevels is coarse enough that neighbouring cells, and successive frames,
// often share a colour: that is most of what keeps the output small. It is odd,
// so that a signed scale has a middle.
const rampLevels = 21

// painter turns a grid's values into cells.
type painter struct {
	theme   Theme
	span    scales.Span
	signed  bool
	colours [rampLevels]Colour
	shades  []rune
}

func newPainter(theme Theme, p model.Panel) *painter {
	paint := &painter{theme: theme, span: scales.Colours(p), signed: p.Scale.Signed, shades: []rune("·░▒▓█")}
	switch {
	case paint.signed:
		paint.shades = []rune("=-·+#")
	case theme.ASCII:
		paint.shades = []rune(".:-+*#@")
	}
	// Points are hard to see on a map at full strength.
	fade := 0.0
	if slices.ContainsFunc(scales.AllSeries(p), func(s model.Series) bool { return s.Style == model.Dots }) {
		fade = 0.5
	}
	for level := range paint.colours {
		ramp := scales.Ramp(float64(level)/(rampLevels-1), paint.signed, theme.Light)
		paint.colours[level] = mix(colourOf(ramp), theme.paper(), fade)
	}
	return paint
}

func (p *painter) level(value float64) int {
	if math.IsNaN(value) {
		return gap
	}
	return int(math.Round(numeric.Clamp(p.span.Share(value), 0, 1) * (rampLevels - 1)))
}

// swatch returns a whole cell of one level.
func (p *painter) swatch(level int) (rune, Style) {
	switch {
	case level == gap:
		return 0, Style{}
	case p.theme.paints():
		return ' ', Style{BG: p.colours[level]}
	}
	return p.shades[level*len(p.shades)/rampLevels], Style{}
}

// stronger returns the value that must not be lost when two share a pixel.
func (p *painter) stronger(a, b float64) float64 {
	if math.IsNaN(a) || p.signed && math.Abs(b) > math.Abs(a) || !p.signed && b > a {
		return b
	}
	return a
}

// cover returns the entries, of n, that pixel i of size shows.
func cover(i, size, n int) (from, to int) {
	if size >= n {
		from = (2*i + 1) * n / (2 * size)
		return from, from + 1
	}
	return i * n / size, (i + 1) * n / size
}

// picture is a grid stretched over so many pixels, two to a cell's height.
type picture struct {
	grid          model.Grid
	width, height int
	upward        bool // row 0 is at the bottom
	named         bool // its rows have names
}

func drawable(g model.Grid) bool { return g.Rows > 0 && g.Cols > 0 && len(g.Values) >= g.Rows*g.Cols }

// pixel returns the strongest value under a pixel, and where in the grid it is.
func (p *painter) pixel(pic picture, x, y int) (value float64, row, col int) {
	value = math.NaN()
	if y >= pic.height || x >= pic.width || !drawable(pic.grid) {
		return value, 0, 0
	}
	height := pic.height
	if pic.upward {
		y = height - 1 - y
	} else if pic.named && height >= 2*pic.grid.Rows {
		y, height = y/2, height/2 // whole lines, so that each row stands by its name
	}
	left, right := cover(x, pic.width, pic.grid.Cols)
	top, bottom := cover(y, height, pic.grid.Rows)
	row, col = top, left
	for r := top; r < bottom; r++ {
		for c := left; c < right; c++ {
			if v := pic.grid.Values[r*pic.grid.Cols+c]; v != value && p.stronger(value, v) == v {
				value, row, col = v, r, c
			}
		}
	}
	return value, row, col
}

func (p *painter) paint(a Area, pic picture) {
	for y := range a.H {
		for x := range a.W {
			upper, _, _ := p.pixel(pic, x, 2*y)
			lower, _, _ := p.pixel(pic, x, 2*y+1)
			top, bottom := p.level(upper), p.level(lower)
			switch {
			case top == bottom || !p.theme.paints() || p.theme.ASCII:
				glyph, style := p.swatch(p.level(p.stronger(upper, lower)))
				a.Set(x, y, glyph, style)
			case top == gap:
				a.Set(x, y, '▄', Style{FG: p.colours[bottom]})
			case bottom == gap:
				a.Set(x, y, '▀', Style{FG: p.colours[top]})
			default:
				a.Set(x, y, '▀', Style{FG: p.colours[top], BG: p.colours[bottom]})
			}
		}
	}
}

// read describes the one or two entries that a cell shows.
func (p *painter) read(pic picture, x, y int, where func(row, col int) string) string {
	var text string
	lastRow := -1
	for half := 2 * y; half < min(2*y+2, pic.height); half++ {
		if value, row, col := p.pixel(pic, x, half); row != lastRow {
			if text != "" {
				text += "  |  "
			}
			text, lastRow = text+where(row, col)+" = "+p.span.Precise(value), row
		}
	}
	return text
}

// inkOn returns a text style that can be read on a level's colour.
func (p *painter) inkOn(level int) Style {
	behind := p.colours[level]
	return Style{FG: mix(behind, behind.opposite(), 0.75), BG: behind}
}
