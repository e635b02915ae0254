// Package chart draws panels as text. Plots are drawn cell by cell on a Canvas.
// Frames, paragraphs and tables are rendered by Lip Gloss and placed on it. The
// package knows nothing of the event loop, so the explorer and the headless
// commands draw alike.
//
// The package serves this program only, and its API is not promised.
package chart

import (
	"image/color"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/colorprofile"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// Theme says what the terminal can show.
type Theme struct {
	Profile colorprofile.Profile // how many colours it has
	Light   bool                 // its background is light
	ASCII   bool                 // it takes no byte above 127
	Console bool                 // it has only the glyphs of the Linux console's font
}

// Colour is an RGB value, or 0 for the terminal's own colour.
type Colour uint32

// colourSet tells black from no colour.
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

// Gloss returns the style for use with Lip Gloss and Bubbles. Draw what they
// render with Area.Place, or print it with Theme.Show.
func (s Style) Gloss() lipgloss.Style {
	style := lipgloss.NewStyle()
	if s.Bold {
		style = style.Bold(true)
	}
	if s.FG != 0 {
		style = style.Foreground(s.FG.rgba())
	}
	if s.BG != 0 {
		style = style.Background(s.BG.rgba())
	}
	return style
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

// paper returns the colour that the background is taken to have.
func (t Theme) paper() Colour {
	if t.Light {
		return colourSet | 0xFFFFFF
	}
	return colourSet | 0x141418
}

func (t Theme) coloured() bool { return t.Profile >= colorprofile.ANSI }

// paints reports whether colour alone can carry a heat map.
func (t Theme) paints() bool { return t.Profile >= colorprofile.ANSI256 }
