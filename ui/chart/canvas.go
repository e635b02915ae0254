package chart

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

type cell struct {
	glyph rune // 0 is blank
	mark  rune // a combining character on it, if any
	style Style
}

// covered marks the second cell of a wide character.
const covered = -1

func (k cell) isBlank() bool { return k.glyph == 0 || k.glyph == ' ' }

func (k cell) isWide() bool { return runeWidth(k.glyph) == 2 }

// Canvas is a screenful of cells. A heat map has thousands of them, each in its
// own colour, and a Lip Gloss style for each would take longer than a frame may.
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

// String returns the rows, in the colours and glyphs that the terminal has.
func (c *Canvas) String() string {
	var out strings.Builder
	out.Grow(6 * len(c.cells))
	sequences := map[Style]string{}
	for y := range c.H {
		if y > 0 {
			out.WriteByte('\n')
		}
		c.writeRow(&out, c.cells[y*c.W:][:c.W], sequences)
	}
	return out.String()
}

// writeRow writes one row. It keeps each style's escape sequence in sequences, for the next rows.
func (c *Canvas) writeRow(out *strings.Builder, row []cell, sequences map[Style]string) {
	for len(row) > 0 && row[len(row)-1].isBlank() && row[len(row)-1].style.BG == 0 {
		row = row[:len(row)-1]
	}
	var current Style
	for x := 0; x < len(row); x++ {
		k := row[x]
		switch {
		case k.isWide() && c.has(k.glyph) && x+1 < len(row) && row[x+1].glyph == covered:
			x++
		case k.isBlank(), k.glyph == covered, k.isWide() && c.has(k.glyph):
			// Half of a wide character is blank too. A blank shows only its
			// background, so the rest of the style need not change.
			k = cell{glyph: ' ', style: Style{FG: current.FG, BG: k.style.BG, Bold: current.Bold}}
		}
		if k.style != current && c.coloured() {
			current = k.style
			sequence, known := sequences[current]
			if !known {
				sequence = c.sequence(current)
				sequences[current] = sequence
			}
			out.WriteString(sequence)
		}
		out.WriteRune(c.Glyph(k.glyph))
		if k.mark != 0 && c.has(k.mark) {
			out.WriteRune(k.mark)
		}
	}
	if current != (Style{}) {
		out.WriteString(ansi.ResetStyle)
	}
}

// sequence returns the escape sequence that selects a style.
func (t Theme) sequence(s Style) string {
	style := make(ansi.Style, 0, 4).Reset()
	if s.Bold {
		style = style.Bold()
	}
	if s.FG != 0 {
		style = style.ForegroundColor(t.shown(s.FG))
	}
	if s.BG != 0 {
		style = style.BackgroundColor(t.shown(s.BG))
	}
	return style.String()
}
