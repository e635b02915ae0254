package chart

import "unicode"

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

// Set draws a glyph that is one cell wide. Any glyph will do: one that the
// terminal lacks is replaced when the canvas is written out.
func (a Area) Set(x, y int, glyph rune, style Style) {
	if k := a.at(x, y); k != nil {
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

// RowText returns what has been drawn in a row, a rune for each cell.
func (a Area) RowText(y int) []rune {
	text := make([]rune, a.W)
	for x := range text {
		text[x] = ' '
		if k := a.at(x, y); k != nil && k.glyph > 0 {
			text[x] = k.glyph
		}
	}
	return text
}
