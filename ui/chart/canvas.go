package chart

import (
	"fmt"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/muesli/termenv"
)

type cell struct {
	glyph rune // 0 is blank
	mark  rune // a combining character on it, if any
	style Style
}

// covered marks the second cell of a wide character.
const covered = -1

// Canvas is a screenful of cells.
type Canvas struct {
	Area
	cells []cell
}

// NewCanvas returns a blank canvas. Sizes below 0 count as 0.
func NewCanvas(width, height int, theme Theme) *Canvas {
	width, height = max(width, 0), max(height, 0)
	c := &Canvas{cells: make([]cell, width*height)}
	c.Area = Area{Theme: theme, canvas: c, W: width, H: height}
	return c
}

// String returns the rows, with as few escape sequences as will do.
func (c *Canvas) String() string {
	out := make([]byte, 0, 6*len(c.cells))
	for y := range c.H {
		if y > 0 {
			out = append(out, '\n')
		}
		out = c.appendRow(out, c.cells[y*c.W:][:c.W])
	}
	return string(out)
}

func (c *Canvas) appendRow(out []byte, row []cell) []byte {
	blank := func(k cell) bool { return k.glyph == 0 || k.glyph == ' ' }
	for len(row) > 0 && blank(row[len(row)-1]) && row[len(row)-1].style.BG == 0 {
		row = row[:len(row)-1]
	}
	var pen Style
	for x, k := range row {
		wide := k.glyph > 0 && runeWidth(k.glyph) == 2
		switch {
		case k.glyph == covered && x > 0 && row[x-1].glyph > 0 && runeWidth(row[x-1].glyph) == 2:
			continue
		case k.glyph == covered, wide && (x+1 == len(row) || row[x+1].glyph != covered), blank(k):
			// Half of a wide character that was drawn over is blank too.
			k = cell{glyph: ' ', style: Style{FG: pen.FG, BG: k.style.BG, Bold: pen.Bold}}
		}
		if k.style != pen && c.coloured() {
			out, pen = c.appendStyle(out, pen, k.style), k.style
		}
		out = utf8.AppendRune(out, k.glyph)
		if k.mark != 0 {
			out = utf8.AppendRune(out, k.mark)
		}
	}
	if pen != (Style{}) {
		out = append(out, "\x1b[0m"...)
	}
	return out
}

func (c *Canvas) appendStyle(out []byte, from, to Style) []byte {
	out = append(out, "\x1b["...)
	if to.Bold && !from.Bold {
		out = append(out, "1;"...)
	} else if from.Bold && !to.Bold {
		out = append(out, "22;"...)
	}
	if to.FG != from.FG {
		out = append(c.appendColour(out, to.FG, false), ';')
	}
	if to.BG != from.BG {
		out = append(c.appendColour(out, to.BG, true), ';')
	}
	out[len(out)-1] = 'm'
	return out
}

type paletteKey struct {
	colour     Colour
	profile    termenv.Profile
	background bool
}

// palette remembers nearest colours, which are slow to find.
var palette = struct {
	sync.Mutex
	codes map[paletteKey]string
}{codes: map[paletteKey]string{}}

func (c *Canvas) appendColour(out []byte, colour Colour, background bool) []byte {
	layer := byte('3')
	if background {
		layer = '4'
	}
	if colour == 0 {
		return append(out, layer, '9')
	}
	if c.Profile == termenv.TrueColor {
		out = append(out, layer, '8', ';', '2')
		for _, shift := range [...]int{16, 8, 0} {
			out = strconv.AppendUint(append(out, ';'), uint64(uint8(colour>>shift)), 10)
		}
		return out
	}
	key := paletteKey{colour, c.Profile, background}
	palette.Lock()
	defer palette.Unlock()
	if _, known := palette.codes[key]; !known {
		palette.codes[key] = c.Profile.Color(fmt.Sprintf("#%06x", uint32(colour&^colourSet))).Sequence(background)
	}
	return append(out, palette.codes[key]...)
}

// Area is a rectangle of a canvas. Coordinates count from its top left corner,
// and whatever falls outside it is not drawn.
type Area struct {
	Theme
	canvas     *Canvas
	X, Y, W, H int
}

// Sub returns the part of a rectangle that lies within the area.
func (a Area) Sub(x, y, w, h int) Area {
	left, top := min(max(x, 0), a.W), min(max(y, 0), a.H)
	a.W, a.H = max(min(x+w, a.W)-left, 0), max(min(y+h, a.H)-top, 0)
	a.X, a.Y = a.X+left, a.Y+top
	return a
}

// Inset returns the area without a margin on each side.
func (a Area) Inset(x, y int) Area { return a.Sub(x, y, a.W-2*x, a.H-2*y) }

// SplitX cuts the area after w columns.
func (a Area) SplitX(w int) (left, right Area) { return a.Sub(0, 0, w, a.H), a.Sub(w, 0, a.W-w, a.H) }

// SplitY cuts the area after h rows.
func (a Area) SplitY(h int) (top, bottom Area) { return a.Sub(0, 0, a.W, h), a.Sub(0, h, a.W, a.H-h) }

// Row returns one row of the area.
func (a Area) Row(y int) Area { return a.Sub(0, y, a.W, 1) }

// Empty reports whether the area has no cell.
func (a Area) Empty() bool { return a.W == 0 || a.H == 0 }

// Holds reports whether a point of the canvas lies in the area.
func (a Area) Holds(x, y int) bool { return x >= a.X && x < a.X+a.W && y >= a.Y && y < a.Y+a.H }

func (a Area) at(x, y int) *cell {
	if x < 0 || x >= a.W || y < 0 || y >= a.H {
		return nil
	}
	return &a.canvas.cells[(a.Y+y)*a.canvas.W+a.X+x]
}

// Set draws a glyph that is one cell wide.
func (a Area) Set(x, y int, glyph rune, style Style) {
	if k := a.at(x, y); k != nil {
		if a.ASCII && glyph > unicode.MaxASCII {
			glyph = asciiGlyph(glyph)
		}
		*k = cell{glyph: glyph, style: style}
	}
}

// underlay draws a glyph if the cell is blank.
func (a Area) underlay(x, y int, glyph rune, style Style) {
	if k := a.at(x, y); k != nil && k.glyph == 0 {
		a.Set(x, y, glyph, style)
	}
}

// Fill sets every cell.
func (a Area) Fill(glyph rune, style Style) {
	for y := range a.H {
		for x := range a.W {
			a.Set(x, y, glyph, style)
		}
	}
}

// Print writes text from (x, y), cut to fit, and returns the column after it.
func (a Area) Print(x, y int, text string, style Style) int {
	var last *cell
	for _, r := range a.Text(a.Fit(text, a.W-x)) {
		width := runeWidth(r)
		if width == 0 {
			if last != nil && unicode.Is(unicode.Mn, r) {
				last.mark = r
			}
			continue
		}
		a.Set(x, y, r, style)
		if last = a.at(x, y); width == 2 {
			a.Set(x+1, y, covered, style)
		}
		x += width
	}
	return x
}

// PrintRight writes text that ends before column x, and returns where it starts.
func (a Area) PrintRight(x, y int, text string, style Style) int {
	start := max(x-a.Width(text), 0)
	a.Sub(0, 0, x, a.H).Print(start, y, text, style)
	return start
}

// PrintCentred writes text in the middle of a row.
func (a Area) PrintCentred(y int, text string, style Style) {
	a.Print(max(a.W-a.Width(text), 0)/2, y, text, style)
}

// Paragraph writes wrapped text from row y, and returns the row after it.
func (a Area) Paragraph(y int, text string, style Style) int {
	lines := a.Wrap(text, a.W)
	for i, line := range lines {
		if y+i == a.H-1 && i < len(lines)-1 {
			line += " " + lines[i+1] // overflows, and so shows the cut
		}
		a.Print(0, y+i, line, style)
	}
	return y + len(lines)
}

// Box draws a titled border, and returns its inside. A focused box has heavy
// lines where there is no colour to tell it by.
func (a Area) Box(title string, focused bool) Area {
	if a.W < 2 || a.H < 2 {
		return a.Sub(0, 0, 0, 0)
	}
	lines, style, heading := []rune("─│╭╮╰╯"), a.Faint(), Style{Bold: true}
	if focused {
		style, heading = a.Accent(), a.Accent().Strong()
		if !a.coloured() {
			lines = []rune("━┃┏┓┗┛")
		}
	}
	a.Row(0).Fill(lines[0], style)
	a.Row(a.H-1).Fill(lines[0], style)
	a.Sub(0, 0, 1, a.H).Fill(lines[1], style)
	a.Sub(a.W-1, 0, 1, a.H).Fill(lines[1], style)
	for i, corner := range lines[2:] {
		a.Set(i%2*(a.W-1), i/2*(a.H-1), corner, style)
	}
	if title = a.Fit(title, a.W-4); title != "" {
		a.Print(1, 0, " "+title+" ", heading)
	}
	return a.Inset(1, 1)
}

// PrintOnBorder writes the first of the texts for which a bottom border still has
// a plain stretch, at the first such place. It reports whether there was one.
func (a Area) PrintOnBorder(texts ...string) bool {
	for _, text := range texts {
		plain := 0
		for x := range a.W {
			if plain++; a.H == 0 || !strings.ContainsRune("─━-", a.at(x, a.H-1).glyph) {
				plain = 0
			}
			if plain == a.Width(text)+2 {
				a.Print(x+1-plain, a.H-1, " "+text+" ", a.Accent())
				return true
			}
		}
	}
	return false
}

// Footnote writes text at the right of a Box's bottom border, if it fits.
func (a Area) Footnote(text string) {
	if text != "" && a.Width(text)+4 <= a.W {
		a.PrintRight(a.W-1, a.H-1, " "+text+" ", a.Muted())
	}
}
