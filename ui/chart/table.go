package chart

import (
	"strings"

	"charm.land/lipgloss/v2"
	"charm.land/lipgloss/v2/table"

	"github.com/apical/apical/model"
)

// Table renders rows as a block of at most width cells. The first row is the
// header. Cells wrap, so none is cut.
func (t Theme) Table(rows [][]string, width int) string { return t.renderTable(rows, width, true) }

func (t Theme) renderTable(rows [][]string, width int, wrap bool) string {
	const gap = 2
	data := table.NewStringData()
	var widest []int // of each column
	for _, row := range rows {
		cells := make([]string, len(row))
		for column, text := range row {
			if column == len(widest) {
				widest = append(widest, 1)
			}
			cells[column] = bindHyphens(t.Text(text))
			widest[column] = max(widest[column], t.Width(text))
		}
		data.Append(cells)
	}
	if len(widest) == 0 || width <= 0 {
		return ""
	}
	header := t.Muted().Strong().Gloss()
	styleOf := func(row, column int) (style lipgloss.Style) {
		if row == 0 {
			style = header
		}
		if column < len(widest)-1 {
			style = style.PaddingRight(gap)
		}
		// Columns of names and numbers stay whole, and those of sentences give way.
		if whole := widest[column] + style.GetPaddingRight(); whole <= width/len(widest) {
			style = style.Width(whole)
		}
		return style
	}
	return restoreHyphens(table.New().Data(data).StyleFunc(styleOf).Width(width).FitContent().Wrap(wrap).
		BorderTop(false).BorderBottom(false).BorderLeft(false).BorderRight(false).BorderColumn(false).Render())
}

func drawTable(a Area, p model.Panel, o Options) Plot {
	if len(p.Rows) == 0 {
		return Plot{Area: a}
	}
	body := p.Rows[1:]
	body = body[min(o.Skip, max(len(body)-1, 0)):]
	hidden := 0
	if len(body) > a.H-1 {
		room := max(a.H-2, 0) // less the header, and the row that says how many are hidden
		body, hidden = body[:room], len(body)-room
	}
	rows := append([][]string{p.Rows[0]}, body...)
	a = a.Inset(1, 0)
	// Where there is room, a blank line follows each row.
	pitch := min(max(a.H/len(rows), 1), 2)
	a.Place(0, 0, strings.ReplaceAll(a.renderTable(rows, a.W, false), "\n", strings.Repeat("\n", pitch)))
	drawMore(a.Row(len(rows)), hidden)
	return Plot{
		Area: a.Sub(-1, pitch, a.W, len(body)*pitch), StrideX: a.W, StrideY: pitch, Hidden: hidden,
		Read: func(_, y int) string { return strings.Join(body[y/pitch], " · ") },
	}
}
