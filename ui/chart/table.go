package chart

import (
	"slices"
	"strings"

	"github.com/apical/apical/model"
)

// ColumnWidths shares a width among a table's columns, narrowing the widest
// first. Two cells are left between columns.
func (t Theme) ColumnWidths(rows [][]string, width int) []int {
	var widths []int
	for _, row := range rows {
		for c, text := range row {
			if c == len(widths) {
				widths = append(widths, 0)
			}
			widths[c] = max(widths[c], min(t.Width(text), width))
		}
	}
	total := 2 * (len(widths) - 1)
	for _, w := range widths {
		total += w
	}
	for ; total > width && len(widths) > 0 && slices.Max(widths) > 1; total-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	return widths
}

func drawTable(a Area, p model.Panel, o Options) Plot {
	if len(p.Rows) == 0 {
		return Plot{Area: a}
	}
	body := p.Rows[1:]
	body = body[min(o.Skip, max(len(body)-1, 0)):]
	hidden := 0
	if len(body) > a.H-1 {
		room := max(a.H-2, 0)
		body, hidden = body[:room], len(body)-room
	}
	rows := append([][]string{p.Rows[0]}, body...)
	a = a.Inset(1, 0)
	widths := a.ColumnWidths(rows, a.W)
	spare := a.W
	for _, w := range widths {
		spare -= w
	}
	spacing := min(max(spare/max(len(widths), 1), 2), 6)
	pitch := min(max(a.H/len(rows), 1), 2)
	for r, row := range rows {
		x, style := 0, Style{}
		if r == 0 {
			style = a.Muted().Strong()
		}
		for c, text := range row {
			a.Sub(x, r*pitch, widths[c], 1).Print(0, 0, text, style)
			x += widths[c] + spacing
		}
	}
	drawMore(a.Row(len(rows)), hidden)
	return Plot{Area: a.Sub(-1, pitch, a.W, len(body)*pitch), StrideX: a.W, StrideY: pitch, Hidden: hidden,
		Read: func(_, y int) string { return strings.Join(body[y/pitch], " · ") }}
}
