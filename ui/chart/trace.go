package chart

import (
	"math"
	"slices"
	"strings"

	"github.com/guptarohit/asciigraph"
)

// gap is the level of a column without data.
const gap = -1

// trace returns the glyphs, top row first, of a line through one level per
// column, from 0 (bottom) to rows−1. It is the only caller of asciigraph, which
// is given nothing but small whole numbers, gaps and both bounds: on other input
// it panics, drops spikes, or picks a height of its own.
func trace(levels []int, rows int) [][]rune {
	if rows < 1 || !slices.ContainsFunc(levels, func(l int) bool { return l != gap }) {
		return nil
	}
	// Column x shows the move from point x to point x+1, so each level is given
	// one place late, and twice where a line begins.
	points := make([]float64, len(levels)+1)
	points[0] = math.NaN()
	for x, level := range levels {
		points[x+1] = math.NaN()
		if level != gap {
			points[x+1] = float64(min(max(level, 0), rows-1))
			if math.IsNaN(points[x]) {
				points[x] = points[x+1]
			}
		}
	}
	top := max(rows-1, 1)
	text := asciigraph.Plot(points, asciigraph.Height(top), asciigraph.LowerBound(0), asciigraph.UpperBound(float64(top)),
		asciigraph.YAxisValueFormatter(func(float64) string { return "" }))

	lines := strings.Split(text, "\n")
	glyphs := make([][]rune, 0, rows)
	for _, line := range lines[max(len(lines)-rows, 0):] {
		runes := []rune(line)
		axis := slices.IndexFunc(runes, func(r rune) bool { return r == '┤' || r == '┼' })
		glyphs = append(glyphs, runes[axis+1:])
	}
	return glyphs
}
