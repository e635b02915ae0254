package chart

import (
	"image/color"
	"unicode"
	"unicode/utf8"

	"charm.land/lipgloss/v2"
	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
)

// Place draws a block that Lip Gloss or Bubbles has rendered, with its top left
// corner at (x, y). Text from outside the program must have been through Text.
func (a Area) Place(x, y int, block string) {
	if x < a.W && y < a.H {
		uv.NewStyledString(block).Draw(blockScreen{a}, uv.Rect(x, y, a.W-x, a.H-y))
	}
}

// Show returns a block in the colours and glyphs that the terminal has, ready to print.
func (t Theme) Show(block string) string {
	canvas := NewCanvas(lipgloss.Width(block), lipgloss.Height(block), t)
	canvas.Place(0, 0, block)
	return canvas.String()
}

// blockScreen lets Lip Gloss's cell decoder draw on an area. It is a uv.Screen.
type blockScreen struct{ area Area }

func (s blockScreen) Bounds() uv.Rectangle { return uv.Rect(0, 0, s.area.W, s.area.H) }

func (blockScreen) WidthMethod() uv.WidthMethod { return ansi.WcWidth }

func (blockScreen) CellAt(int, int) *uv.Cell { return nil }

func (s blockScreen) SetCell(x, y int, c *uv.Cell) {
	// The decoder begins by clearing the area, but a block covers only its own cells.
	target := s.area.at(x, y)
	if c == nil || target == nil {
		return
	}
	style := Style{FG: fromGloss(c.Style.Fg), BG: fromGloss(c.Style.Bg), Bold: c.Style.Attrs&uv.AttrBold != 0}
	glyph, size := utf8.DecodeRuneInString(c.Content)
	*target = cell{glyph: glyph, style: style}
	if mark, _ := utf8.DecodeRuneInString(c.Content[size:]); len(c.Content) > size && unicode.Is(unicode.Mn, mark) {
		target.mark = mark
	}
	if c.Width == 2 {
		s.area.Set(x+1, y, covered, style)
	}
}

func fromGloss(c color.Color) Colour {
	if c == nil {
		return 0
	}
	return colourOf(color.RGBAModel.Convert(c).(color.RGBA))
}
