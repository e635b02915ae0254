package chart

import (
	"strings"
	"sync"

	"charm.land/lipgloss/v2"
)

// Box draws a titled border, and returns its inside. A focused box has heavy
// lines where there is no colour to tell it by.
func (a Area) Box(title string, focused bool) Area {
	if a.W < 3 || a.H < 3 {
		return a.Sub(0, 0, 0, 0)
	}
	look, heading := boxLook{width: a.W, height: a.H, colour: a.Faint().FG}, Style{Bold: true}
	if focused {
		look.colour, look.heavy, heading = a.Accent().FG, !a.coloured(), a.Accent().Strong()
	}
	border := look.render()
	for y := range a.H {
		copy(a.canvas.cells[(a.Y+y)*a.canvas.W+a.X:][:a.W], border.cells[y*a.W:])
	}
	if title = a.Fit(title, a.W-4); title != "" {
		a.Print(1, 0, " "+title+" ", heading)
	}
	return a.Inset(1, 1)
}

// boxLook is all that an empty box depends on.
type boxLook struct {
	width, height int
	colour        Colour
	heavy         bool
}

// renderedBoxes keeps the boxes of recent screens, since they seldom change from frame to frame.
var renderedBoxes = struct {
	sync.Mutex
	byLook map[boxLook]*Canvas
}{byLook: map[boxLook]*Canvas{}}

const mostRenderedBoxes = 32

// render returns a canvas with the empty box. The caller must not draw on it.
func (look boxLook) render() *Canvas {
	renderedBoxes.Lock()
	defer renderedBoxes.Unlock()
	if box, known := renderedBoxes.byLook[look]; known {
		return box
	}
	border := lipgloss.RoundedBorder()
	if look.heavy {
		border = lipgloss.ThickBorder()
	}
	style := lipgloss.NewStyle().Border(border).BorderForeground(look.colour.rgba()).Width(look.width).Height(look.height)
	if lipgloss.Width(border.Top) > 1 {
		// RUNEWIDTH_EASTASIAN makes Lip Gloss count two cells for each line glyph.
		style = style.Border(lipgloss.ASCIIBorder())
	}
	box := NewCanvas(look.width, look.height, Theme{})
	box.Place(0, 0, style.Render())
	box.Inset(1, 1).Fill(0, Style{}) // plots tell an untouched cell from a space
	if len(renderedBoxes.byLook) == mostRenderedBoxes {
		clear(renderedBoxes.byLook)
	}
	renderedBoxes.byLook[look] = box
	return box
}

// PrintOnBorder writes the first of the texts for which a bottom border still has
// a plain stretch, at the first such place. It reports whether there was one.
func (a Area) PrintOnBorder(texts ...string) bool {
	if a.Empty() {
		return false
	}
	for _, text := range texts {
		stretch := 0
		for x := range a.W {
			stretch++
			if !strings.ContainsRune("─━-", a.at(x, a.H-1).glyph) {
				stretch = 0
			}
			if stretch == a.Width(text)+2 {
				a.Print(x+1-stretch, a.H-1, " "+text+" ", a.Accent())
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
