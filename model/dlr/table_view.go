package dlr

import (
	"fmt"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/logistic"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

func (s *tableSim) View() model.View {
	m, t := s.asRegression(), s.Split
	return model.View{
		Stage: t.stage(), Hurry: earlyHurry(s.step, 8000),
		Panels: []model.Panel{s.lossPanel(m), s.effectsPanel(m), s.calibrationPanel(m), {
			Kind: model.Table, ID: "columns", Title: "What was done with each column", Wide: true, Rows: t.columnRows,
			Read: "Check here that the table was read as you meant it; a missing value counts as its column's mean.",
		}},
	}
}

// stage points to the table of columns, which a small screen shows on a later page.
func (t *tableSplit) stage() string {
	stage := fmt.Sprintf("%d rows to learn from, %d held out", len(t.train), len(t.test))
	if len(t.Doubts()) > 0 {
		stage += "; check the last panel's notes"
	}
	return stage
}

func (s *tableSim) lossPanel(m logistic.Model) model.Panel {
	t := s.Split
	branch := s.losses.Series(0, "dendrite", dendriteTone)
	now := s.scoreProbe(m).nll()
	branch.X, branch.Y, branch.Low, branch.High = append(branch.X, float64(max(s.step, 1))), append(branch.Y, now), nil, nil
	title := "Held-out loss"
	if len(t.probeLabels) < len(t.test) {
		title = fmt.Sprintf("Loss on %d held-out rows", len(t.probeLabels))
	}
	level := t.probeBaselineScore.nll()
	x := logStepAxis(tableSteps)
	return model.Panel{
		Kind: model.Scatter, ID: "loss", Title: title,
		Read: "The dendrite learns from one row at a time, and closes in on a logistic regression that was fitted to all training rows at once.",
		X:    x, Y: model.Axis{Label: "NLL (nats)", Range: declare.Span(0, 0.8), Grow: true},
		Series: []model.Series{
			{Name: "regression", Tone: referenceTone, Style: model.Dashed, X: []float64{1, max(x.Range.Max, float64(s.step))}, Y: []float64{level, level}},
			branch,
		},
	}
}

func (s *tableSim) effectsPanel(m logistic.Model) model.Panel {
	t := s.Split
	branch, baseline := make([]float64, len(t.ranked)), make([]float64, len(t.ranked))
	for i, j := range t.ranked {
		branch[i], baseline[i] = m.Coefficients[j], t.baseline.Coefficients[j]
	}
	return model.Panel{
		Kind: model.Bars, ID: "effects", Title: "Each feature's effect", Tall: true,
		Read: fmt.Sprintf("A bar to the right means that higher values speak for %s = %s; features that rise and fall together share their effect.", t.Label, t.Positive),
		X:    model.Axis{Label: "logits per sd", Range: declare.Span(min(slices.Min(baseline), 0), max(slices.Max(baseline), 0.1)), Grow: true},
		Y:    model.Axis{Names: t.rankedNames},
		Series: []model.Series{
			{Name: "dendrite", Tone: dendriteTone, Y: branch},
			{Name: "regression", Tone: referenceTone, Y: baseline},
		},
	}
}

func (s *tableSim) calibrationPanel(m logistic.Model) model.Panel {
	t := s.Split
	branch := calibration(t.probeLabels, func(row int) float64 { return s.predictProbe(m, row) })
	baseline := calibration(t.probeLabels, func(row int) float64 { return t.probeBaseline[row] })
	branch.Name, branch.Tone, baseline.Name, baseline.Tone = "dendrite", dendriteTone, "regression", referenceTone
	unit := model.Range{Max: 1}
	return model.Panel{
		Kind: model.Scatter, ID: "calibration", Title: "Calibration",
		Read: fmt.Sprintf("Held-out rows are grouped by prediction; honest probabilities lie on the diagonal, where that share of a group is %s.", t.Positive),
		X:    model.Axis{Label: "predicted q", Range: unit}, Y: model.Axis{Label: "true share", Range: unit},
		Series: []model.Series{{Tone: model.Muted, Style: model.Dashed, X: []float64{0, 1}, Y: []float64{0, 1}}, baseline, branch},
	}
}

// calibration groups rows by their prediction, and gives each group's mean prediction and mean label.
func calibration(labels []float64, predict func(row int) float64) model.Series {
	groups := make([]struct{ q, z, rows float64 }, min(max(len(labels)/100, 5), 10))
	for row, z := range labels {
		q := predict(row)
		g := &groups[min(int(q*float64(len(groups))), len(groups)-1)]
		g.q, g.z, g.rows = g.q+q, g.z+z, g.rows+1
	}
	series := model.Series{Style: model.Markers}
	least, left := min(5, float64(len(labels))/4), float64(len(labels))
	for i := range groups {
		g := groups[i]
		if rest := left - g.rows; rest > 0 && min(g.rows, rest) < least { // too few for a share: join the next
			next := &groups[i+1]
			next.q, next.z, next.rows = next.q+g.q, next.z+g.z, next.rows+g.rows
		} else if g.rows > 0 {
			series.X, series.Y, left = append(series.X, g.q/g.rows), append(series.Y, g.z/g.rows), rest
		}
	}
	return series
}

// columnRows puts what a user should check first, and plain numbers last.
func columnRows(e *datasets.Examples) [][]string {
	const mostListed = 100
	var label, doubtful, others, plain [][]string
	for _, note := range e.Notes {
		doubtful = append(doubtful, []string{"(file)", note})
	}
	for _, c := range e.Columns {
		switch row := []string{c.Name, c.Use}; {
		case c.Name == e.Label:
			label = append(label, row)
		case c.Doubtful:
			doubtful = append(doubtful, row)
		case c.Plain:
			plain = append(plain, row)
		default:
			others = append(others, row)
		}
	}
	if len(plain) > mostListed {
		plain = [][]string{{fmt.Sprintf("(the other %d)", len(plain)), "numbers"}}
	}
	return slices.Concat([][]string{{"column", "use"}}, label, doubtful, others, plain)
}
