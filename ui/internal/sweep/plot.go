package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/seeds"
)

// Plot is one metric of a sweep, against one parameter or over two.
type Plot struct {
	layout Layout
	metric int
	axes   []int // indices of the parameters that take several values

	values [][]string        // of each of those axes, in the sweep's order
	points []numeric.Moments // one for each cell so far
}

// NewPlot refuses a metric that the sweep lacks, and a sweep that is neither a curve nor a map.
func NewPlot(l Layout, metric string) (*Plot, error) {
	p := &Plot{layout: l}
	var names []string
	for _, m := range l.Metrics {
		names = append(names, m.Name)
	}
	if p.metric = slices.Index(names, metric); p.metric < 0 {
		return nil, suggest.Unknown("metric", metric, names)
	}
	for i, axis := range l.Varied {
		if axis.Count > 1 {
			p.axes = append(p.axes, i)
		}
	}
	switch {
	case len(p.axes) == 0:
		return nil, errors.New("--plot needs a parameter with several values; add --vary, or use apical run --seeds for the mean of one setting")
	case len(p.axes) > 2:
		return nil, fmt.Errorf("--plot draws one parameter as a curve or two as a map, and this sweep varies %d; vary fewer, or use --summary", len(p.axes))
	}
	p.values = make([][]string, len(p.axes))
	return p, nil
}

// Add takes in the next cell, in the sweep's order.
func (p *Plot) Add(c Cell) {
	// The first parameter changes slowest.
	n, inner := len(p.points), 1
	if len(p.axes) == 2 {
		if inner = p.layout.Varied[p.axes[1]].Count; n < inner {
			p.values[1] = append(p.values[1], c.Values[p.axes[1]])
		}
	}
	if n%inner == 0 {
		p.values[0] = append(p.values[0], c.Values[p.axes[0]])
	}
	var point numeric.Moments
	if c.Rows > 0 {
		point = c.Metrics[p.metric]
	}
	p.points = append(p.points, point)
}

// Panel draws the cells, which must all have been added. The first parameter runs to the
// right, and in a map the second runs upwards.
func (p *Plot) Panel() model.Panel {
	metric := p.layout.Metrics[p.metric]
	name := cmp.Or(metric.Label, metric.Name)
	measure := model.Axis{Label: withUnit(name, metric.Unit), Percent: metric.Form != model.AsNumber, CSVName: metric.Name}
	x := p.ticks(0)
	panel := model.Panel{ID: "sweep", Read: p.read(metric)}
	if len(p.axes) == 1 {
		panel.Kind, panel.Title, panel.Y = model.Scatter, name+" against "+x.Label, measure
		p.drawCurve(&panel, x)
		return panel
	}
	y := p.ticks(1)
	slices.Reverse(y.order) // named rows run from the top down
	panel.Kind, panel.Title = model.Heat, fmt.Sprintf("%s by %s and %s", name, x.Label, y.Label)
	panel.X, panel.Y = x.named(), y.named()
	panel.Scale = model.Scale{Label: measure.Label, Percent: measure.Percent, CSVName: metric.Name}
	panel.Grids = []model.Grid{model.NewGrid(y.Count, x.Count, func(row, col int) float64 {
		return p.points[x.order[col]*y.Count+y.order[row]].Mean()
	})}
	return panel
}

func (p *Plot) drawCurve(panel *model.Panel, x ticks) {
	curve := model.Series{Tone: model.Blue}
	var points []numeric.Moments
	for place, i := range x.order {
		points = append(points, p.points[i])
		if x.numbers == nil {
			curve.X = append(curve.X, float64(place))
		} else {
			curve.X = append(curve.X, x.numbers[i])
		}
	}
	curve = seeds.WithSpread(curve, points)
	if x.numbers == nil {
		panel.X, panel.Series = x.named(), []model.Series{curve.As(model.Markers)}
		return
	}
	panel.X = model.Axis{Label: withUnit(x.Label, x.Unit), Log: evenerOnLogScale(curve.X), CSVName: x.Name}
	panel.Series = []model.Series{curve}
	const mostMarked = 40
	if len(points) <= mostMarked {
		panel.Series = append(panel.Series, model.Series{Tone: curve.Tone, Style: model.Markers, X: curve.X, Y: curve.Y})
	}
}

// read says what a point stands for, with the number of runs that it really has.
func (p *Plot) read(metric model.Metric) string {
	fewest, most := math.MaxInt, 0
	for _, m := range p.points {
		if m.N > 0 {
			fewest, most = min(fewest, m.N), max(most, m.N)
		}
	}
	count := strconv.Itoa(most)
	if fewest < most {
		count = fmt.Sprintf("%d to %d", fewest, most)
	}
	text := fmt.Sprintf("Each point is the mean of %s seeds, ± one sd.", count)
	switch {
	case most == 0:
		return "No run has given this result. " + metric.Help
	case most == 1:
		text = "Each value is from a single run."
	case len(p.axes) == 2:
		text = fmt.Sprintf("Each cell is the mean of %s seeds.", count)
	}
	if slices.ContainsFunc(p.points, func(m numeric.Moments) bool { return m.N == 0 }) {
		text += " A gap has no result."
	}
	return text + " " + metric.Help
}

// ticks are the values along one axis.
type ticks struct {
	Axis
	texts   []string
	numbers []float64 // nil if one of the values is a word, or inf
	order   []int     // indices of the values, with numbers rising
}

func (p *Plot) ticks(axis int) ticks {
	t := ticks{Axis: p.layout.Varied[p.axes[axis]], texts: p.values[axis]}
	for i, text := range t.texts {
		number, _ := strconv.ParseFloat(text, 64)
		t.numbers, t.order = append(t.numbers, number), append(t.order, i)
	}
	if t.Words == nil {
		slices.SortFunc(t.order, func(a, b int) int { return cmp.Compare(t.numbers[a], t.numbers[b]) })
	}
	if t.Words != nil || slices.Contains(t.numbers, math.Inf(1)) {
		t.numbers = nil
	}
	return t
}

// named returns an axis with an entry for each value. Numbers are rounded, unless two would then read alike.
func (t ticks) named() model.Axis {
	axis := model.Axis{Label: withUnit(t.Label, t.Unit), CSVName: t.Name}
	for _, i := range t.order {
		name, isWord := t.Words[t.texts[i]]
		if !isWord {
			number, _ := strconv.ParseFloat(t.texts[i], 64)
			name = numeric.Short(number)
		}
		axis.Names, axis.CSVNames = append(axis.Names, name), append(axis.CSVNames, t.texts[i])
	}
	if len(slices.Compact(slices.Clone(axis.Names))) < len(axis.Names) {
		axis.Names = axis.CSVNames
	}
	return axis
}

// evenerOnLogScale reports whether rising values leave a clearly smaller widest gap on a logarithmic axis.
func evenerOnLogScale(xs []float64) bool {
	low, high := xs[0], xs[len(xs)-1]
	if low <= 0 {
		return false
	}
	var linear, log float64 // the widest gaps, as shares of the axis
	for i := 1; i < len(xs); i++ {
		linear = max(linear, (xs[i]-xs[i-1])/(high-low))
		log = max(log, math.Log(xs[i]/xs[i-1])/math.Log(high/low))
	}
	return log < 0.8*linear
}

func withUnit(label, unit string) string {
	if unit == "" || strings.Contains(label, "("+unit+")") {
		return label
	}
	return label + " (" + unit + ")"
}
