// Package chart draws panels as text on a grid of cells. It knows nothing of the
// event loop, so the explorer and the headless commands draw alike.
//
// The package serves this program only, and its API is not promised.
package chart

import (
	"image/color"
	"strings"

	"github.com/mattn/go-runewidth"
	"github.com/muesli/termenv"

	"github.com/apical/apical/internal/textfile"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// Theme says what the terminal can show.
type Theme struct {
	Profile termenv.Profile
	Light   bool
	ASCII   bool // no byte above 127
}

// Colour is an RGB value, or 0 for the terminal's own colour.
type Colour uint32

const colourSet = 1 << 24

func colourOf(c color.RGBA) Colour {
	return colourSet | Colour(c.R)<<16 | Colour(c.G)<<8 | Colour(c.B)
}

func (c Colour) rgba() color.RGBA { return color.RGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), 0xFF} }

// opposite returns black for a bright colour, and white for a dark one.
func (c Colour) opposite() Colour {
	if rgb := c.rgba(); 3*int(rgb.R)+6*int(rgb.G)+int(rgb.B) > 1300 {
		return colourSet
	}
	return colourSet | 0xFFFFFF
}

func mix(a, b Colour, share float64) Colour { return colourOf(scales.Mix(a.rgba(), b.rgba(), share)) }

// Style is how a cell is painted. None of it shows on a terminal without
// colour, so meaning must be in the glyphs too.
type Style struct {
	FG, BG Colour
	Bold   bool
}

// Strong returns the style in bold.
func (s Style) Strong() Style {
	s.Bold = true
	return s
}

// Tone returns the style of a tone. Ink is the terminal's own text colour.
func (t Theme) Tone(tone model.Tone) Style {
	if tone == model.Ink {
		return Style{}
	}
	return Style{FG: colourOf(scales.Tone(tone, t.Light))}
}

// Faded returns a tone moved a share of the way to the background.
func (t Theme) Faded(tone model.Tone, share float64) Style {
	return Style{FG: mix(colourOf(scales.Tone(tone, t.Light)), t.paper(), share)}
}

// Muted is the style of secondary text.
func (t Theme) Muted() Style { return t.Tone(model.Muted) }

// Faint is the style of borders and rails.
func (t Theme) Faint() Style { return t.Faded(model.Muted, 0.45) }

// Accent is the style of what has the focus.
func (t Theme) Accent() Style { return t.Tone(model.Blue) }

func (t Theme) paper() Colour {
	if t.Light {
		return colourSet | 0xFFFFFF
	}
	return colourSet | 0x141418
}

func (t Theme) coloured() bool { return t.Profile != termenv.Ascii }

// paints reports whether colour alone can carry a heat map.
func (t Theme) paints() bool { return t.Profile <= termenv.ANSI256 }

// narrow measures ambiguous characters as one cell, whatever the locale.
var narrow = runewidth.Condition{StrictEmojiNeutral: true}

func runeWidth(r rune) int {
	if r < 0x300 {
		return 1
	}
	return narrow.RuneWidth(r)
}

// Text returns s as it will be shown: on one line, harmless, and in ASCII if need be.
func (t Theme) Text(s string) string {
	if s = textfile.Plain(s); t.ASCII {
		return Transliterate(s)
	}
	return s
}

// Width returns the number of cells that s takes.
func (t Theme) Width(s string) (cells int) {
	for _, r := range t.Text(s) {
		cells += runeWidth(r)
	}
	return cells
}

// Fit shortens s to at most width cells, and marks the cut.
func (t Theme) Fit(s string, width int) string {
	if t.Width(s) <= width {
		return s
	}
	ellipsis := t.Text("…")
	if width <= t.Width(ellipsis) {
		return ""
	}
	return narrow.Truncate(t.Text(s), width, ellipsis)
}

// Wrap breaks s into lines of at most width cells.
func (t Theme) Wrap(s string, width int) (lines []string) {
	if width <= 0 {
		return nil
	}
	for paragraph := range strings.Lines(s) {
		lines = append(lines, t.wrapParagraph(paragraph, width)...)
	}
	return lines
}

func (t Theme) wrapParagraph(s string, width int) (lines []string) {
	line, used := "", 0
	for word := range strings.FieldsSeq(t.Text(s)) {
		size := t.Width(word)
		if used > 0 && used+1+size <= width {
			line, used = line+" "+word, used+1+size
			continue
		}
		if used > 0 {
			lines = append(lines, line)
		}
		for size > width && width > 1 {
			head := narrow.Truncate(word, width, "")
			if head == "" {
				break
			}
			lines, word = append(lines, head), word[len(head):]
			size = t.Width(word)
		}
		line, used = word, size
	}
	if used > 0 {
		lines = append(lines, line)
	}
	return lines
}

// Widest returns the width of the longest of the texts.
func (t Theme) Widest(texts []string) (cells int) {
	for _, s := range texts {
		cells = max(cells, t.Width(s))
	}
	return cells
}
