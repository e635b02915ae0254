package seeds

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// panelAverage averages one panel, point by point, for as long as the seeds' panels line up.
type panelAverage struct {
	first    model.Panel // the first seed's
	possible bool
	shared   model.Panel // first, with only the words and marks that hold for every seed so far

	// series has the points of each series; nil for one that does not line up.
	series [][]numeric.Moments
	grids  [][]numeric.Moments
	guides []numeric.Moments
}

// wantsMean reports whether a panel is averaged, provided that its seeds line up.
func wantsMean(p model.Panel) bool {
	switch p.Kind {
	case model.Lines, model.Scatter, model.Bars:
		// Separate lines are like things, such as branches, which swap roles from seed to seed.
		return p.OverSeeds == model.Averaged || p.OverSeeds == model.ByKind && !p.Separate
	case model.Heat, model.Tiles:
		// Most maps are of weights or cells, unless their axes stand for parameters.
		return p.OverSeeds == model.Averaged || p.OverSeeds == model.ByKind && p.X.Knob != "" && p.Y.Knob != ""
	}
	return false
}

func newPanelAverage(p model.Panel) *panelAverage {
	a := &panelAverage{first: p, shared: p, possible: wantsMean(p)}
	if !a.possible {
		return a
	}
	a.shared.Guides, a.guides = slices.Clone(p.Guides), make([]numeric.Moments, len(p.Guides))
	a.shared.Notes, a.shared.Grids = slices.Clone(p.Notes), slices.Clone(p.Grids)
	a.series = make([][]numeric.Moments, len(p.Series))
	for i, s := range p.Series {
		if s.Style != model.Dots && s.Style != model.Arrows && !inBundle(p, i) {
			a.series[i] = make([]numeric.Moments, len(s.Y))
		}
	}
	for _, g := range p.Grids {
		a.grids = append(a.grids, make([]numeric.Moments, len(g.Values)))
	}
	return a
}

// inBundle reports whether series i is one of several that look alike, such as a line for each cell.
func inBundle(p model.Panel, i int) bool {
	alike := func(s model.Series) bool {
		return s.Name == p.Series[i].Name && s.Tone == p.Series[i].Tone && s.Style == p.Series[i].Style
	}
	return p.Kind != model.Bars && (slices.ContainsFunc(p.Series[:i], alike) || slices.ContainsFunc(p.Series[i+1:], alike))
}

func (a *panelAverage) add(p model.Panel) {
	if a.possible = a.possible && sameFrame(a.first, p); !a.possible {
		return
	}
	averaged := 0
	for i, s := range p.Series {
		if first := a.first.Series[i]; s.Name != first.Name || len(s.Y) != len(first.Y) || !sameNumbers(s.X, first.X) {
			a.series[i] = nil
		}
		if a.series[i] != nil {
			addEach(a.series[i], s.Y)
			averaged++
		}
	}
	// A line through one seed's cloud says nothing of another's. So means stand beside
	// single-seed series only in a panel that asks for it.
	if averaged < len(p.Series) && (averaged == 0 || p.OverSeeds != model.Averaged) {
		a.possible = false
	}
	for i, g := range p.Grids {
		addEach(a.grids[i], g.Values)
	}
	a.keepShared(p)
}

func addEach(moments []numeric.Moments, values []float64) {
	for i, value := range values {
		moments[i].Add(value)
	}
}

// sameFrame reports whether a place in one panel means the same as in the other.
func sameFrame(a, b model.Panel) bool {
	sameAxis := func(x, y model.Axis) bool {
		// A map's ranges say where its cells are.
		return x.Label == y.Label && slices.Equal(x.Names, y.Names) && (a.Kind != model.Heat || x.Range == y.Range)
	}
	sameGrid := func(g, h model.Grid) bool { return g.Cols == h.Cols && len(g.Values) == len(h.Values) }
	return a.Kind == b.Kind && sameAxis(a.X, b.X) && sameAxis(a.Y, b.Y) &&
		len(a.Series) == len(b.Series) && slices.EqualFunc(a.Grids, b.Grids, sameGrid)
}

func sameNumbers(a, b []float64) bool {
	return slices.EqualFunc(a, b, func(x, y float64) bool { return x == y || math.IsNaN(x) && math.IsNaN(y) })
}

// keepShared drops the words and marks that p does not share, and widens the ranges to hold it.
func (a *panelAverage) keepShared(p model.Panel) {
	s := &a.shared
	s.Title = sharedWords(s.Title, p.Title)
	if s.Read != p.Read {
		s.Read = ""
	}
	s.X.Range, s.Y.Range = scales.Union(s.X.Range, p.X.Range), scales.Union(s.Y.Range, p.Y.Range)
	s.Scale.Range = scales.Union(s.Scale.Range, p.Scale.Range)
	s.Notes = slices.DeleteFunc(s.Notes, func(n model.Note) bool { return !slices.Contains(p.Notes, n) })
	if !slices.Equal(s.Stretches, p.Stretches) {
		s.Stretches = nil
	}
	sameGuide := func(g, h model.Guide) bool { return g.Vertical == h.Vertical && g.Tone == h.Tone }
	if !slices.EqualFunc(s.Guides, p.Guides, sameGuide) {
		s.Guides = nil
	}
	for i := range s.Guides {
		s.Guides[i].Label = sharedWords(s.Guides[i].Label, p.Guides[i].Label)
		a.guides[i].Add(p.Guides[i].At)
	}
	sameLine := func(s, t model.Series) bool {
		return s.Name == t.Name && sameNumbers(s.X, t.X) && sameNumbers(s.Y, t.Y)
	}
	for i, g := range p.Grids {
		kept := &s.Grids[i]
		kept.Title, kept.Flash = sharedWords(kept.Title, g.Title), false
		if !slices.EqualFunc(kept.Over, g.Over, sameLine) {
			kept.Over = nil
		}
	}
}

// sharedWords returns the words with which both texts begin and end, and "…" for the rest.
func sharedWords(a, b string) string {
	if a == b {
		return a
	}
	x, y := strings.Fields(a), strings.Fields(b)
	shortest, head, tail := min(len(x), len(y)), 0, 0
	for head < shortest && x[head] == y[head] && x[head] != "…" {
		head++
	}
	for head+tail < shortest && x[len(x)-1-tail] == y[len(y)-1-tail] && x[len(x)-1-tail] != "…" {
		tail++
	}
	return strings.Join(slices.Concat(x[:head], []string{"…"}, x[len(x)-tail:]), " ")
}

// panel returns the mean of so many runs or else the first seed's panel, with a title that says which.
func (a *panelAverage) panel(firstSeed uint64, runs int) model.Panel {
	if !a.possible || runs == 1 {
		p := a.first
		p.Title = fmt.Sprintf("Seed %d · %s", firstSeed, p.Title)
		p.Read = fmt.Sprintf("Seed %d alone, not a mean. %s", firstSeed, p.Read)
		return p
	}
	p := a.shared
	p.Title = fmt.Sprintf("%d seeds · %s", runs, strings.TrimSuffix(p.Title, ": …"))
	p.Separate = false // a row of its own leaves a line no room for its spread
	p.Read = fmt.Sprintf("The mean of %d seeds", runs)
	if len(p.Series) > 0 {
		p.Read += ", ± one sd"
	}
	p.Read += "."
	if a.shared.Read != "" {
		// The panel's own sentence was written for one run, and need not be true of a mean.
		p.Read += " Of a single run: " + a.shared.Read
	}
	p.Notes, p.Guides, p.Series, p.Grids = slices.Clone(p.Notes), slices.Clone(p.Guides), slices.Clone(p.Series), slices.Clone(p.Grids)
	for i := range p.Guides {
		p.Guides[i].At = a.guides[i].Mean()
	}
	for i, s := range p.Series {
		if a.series[i] != nil {
			p.Series[i] = WithSpread(s, a.series[i])
			continue
		}
		p.Series[i].Name = strings.TrimSpace(fmt.Sprintf("%s (seed %d)", s.Name, firstSeed))
		p.Series[i].CSVName, p.Series[i].Low, p.Series[i].High = "", nil, nil
	}
	for i, cells := range a.grids {
		p.Grids[i].Values = WithSpread(model.Series{}, cells).Y
	}
	return p
}

// WithSpread returns s with the points' means for Y, and one sd below and above for Low and High.
func WithSpread(s model.Series, points []numeric.Moments) model.Series {
	s.Y, s.Low, s.High, s.Spread = make([]float64, len(points)), make([]float64, len(points)), make([]float64, len(points)), true
	for i, m := range points {
		s.Y[i], s.Low[i], s.High[i] = m.Mean(), m.Mean()-m.SD(), m.Mean()+m.SD()
	}
	return s
}
