package scales

import (
	"cmp"
	"slices"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// ForkA is the style of run A's curves when they are laid over run B's.
const ForkA model.Style = -1

// IsCurve reports whether a series' points are joined.
func IsCurve(s model.Series) bool {
	return s.Style == model.Solid || s.Style == model.Dashed || s.Style == ForkA
}

// AllSeries returns a panel's own series, and those drawn over its grids.
func AllSeries(p model.Panel) []model.Series {
	series := slices.Clip(p.Series)
	for _, g := range p.Grids {
		series = append(series, g.Over...)
	}
	return series
}

// Legend returns one series for each name that needs explaining. The series in
// labelled are left out, because their names stand beside them.
func Legend(p model.Panel, labelled []model.Series) (entries []model.Series) {
	if p.Kind == model.Raster || p.Kind == model.Bars && len(p.Series) == 1 && p.X.Label != "" {
		return nil // an axis already says what they are
	}
	listed := map[string]bool{"": true}
	for _, s := range labelled {
		listed[s.Name] = true
	}
	for _, s := range AllSeries(p) {
		if !listed[s.Name] && s.Style != ForkA {
			listed[s.Name] = true
			entries = append(entries, s)
		}
	}
	return entries
}

// EndLabelled returns the lines whose latest value is printed at their end. A
// bundle of lines under one name, or of many without a name, gets no labels.
func EndLabelled(p model.Panel) (lines []model.Series) {
	const mostUnnamed = 3
	if p.Kind != model.Lines && (p.Kind != model.Scatter || !p.X.Steps) {
		return nil
	}
	sharing := map[string]int{}
	for _, s := range p.Series {
		sharing[s.Name]++
	}
	for _, s := range p.Series {
		if IsCurve(s) && (sharing[s.Name] == 1 || s.Name == "" && sharing[""] <= mostUnnamed) {
			lines = append(lines, s)
		}
	}
	return lines
}

// Latest returns a series' last point that is not a gap.
func Latest(s model.Series) (x, y float64, found bool) {
	for i := min(len(s.X), len(s.Y)) - 1; i >= 0; i-- {
		if numeric.Finite(s.X[i]) && numeric.Finite(s.Y[i]) {
			return s.X[i], s.Y[i], true
		}
	}
	return 0, 0, false
}

// Spread moves labels along an axis until they are at least gap apart, keeping
// their order. They stay between low and high if there is room for them all.
func Spread(wanted []float64, gap, low, high float64) []float64 {
	order := make([]int, len(wanted))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(wanted[a], wanted[b]) })
	places := make([]float64, len(wanted))
	for _, i := range order {
		places[i] = max(wanted[i], low)
		low = places[i] + gap
	}
	// The first pass may have pushed the last labels off the end.
	for _, i := range slices.Backward(order) {
		places[i] = min(places[i], high)
		high = places[i] - gap
	}
	return places
}

// NoteKey returns one note for each label, in the order of their shapes.
func NoteKey(p model.Panel) (key []model.Note) {
	for _, note := range p.Notes {
		if !slices.ContainsFunc(key, func(n model.Note) bool { return n.Label == note.Label }) {
			key = append(key, note)
		}
	}
	return key
}

// NoteShape numbers the mark of a note. Notes that share a label share a shape.
func NoteShape(p model.Panel, note model.Note) int {
	return slices.IndexFunc(NoteKey(p), func(n model.Note) bool { return n.Label == note.Label })
}

// LastWord shortens the label of a narrow stretch: "context 3" becomes "3".
func LastWord(label string) string { return label[strings.LastIndex(label, " ")+1:] }
