package dlr

import (
	"fmt"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

func (s *tableSim) View() model.View {
	c := s.asClassifier()
	t := s.Split
	var score tableScore
	predictions := make([]float64, len(t.subsetBaseline))
	for row, class := range t.subsetLabels {
		q := predictions[row*len(s.q):][:len(s.q)]
		c.predict(q, t.subsetRow(row), quickLogit)
		score.add(q, class)
	}
	panels := []model.Panel{s.circuit(), s.lossPanel(score), s.effectsPanel(c), s.calibrationPanel(predictions), s.confusionPanel(predictions)}
	if len(s.q) == 1 && len(t.Features) > 1 {
		panels = append(panels, s.boundaryPanel(c))
	}
	return model.View{
		Stage: t.now(), Hurry: earlyHurry(s.step, 8000),
		Panels: append(panels, model.Panel{
			Kind: model.Table, ID: "columns", Title: "What was done with each column", Wide: true, Rows: t.columnRows,
			Read: "Check here that the table was read as you meant it; a missing value counts as its column's mean.",
		}),
	}
}

func (s *tableSim) lossPanel(score tableScore) model.Panel {
	t := s.Split
	branch := upToNow(s.losses.Series(0, "dendrite", dendriteTone), s.step, score.nll())

	title := "Held-out loss"
	if len(t.subsetLabels) < len(t.test) {
		title = fmt.Sprintf("Loss on %d held-out rows", len(t.subsetLabels))
	}
	level := t.subsetBaselineScore.nll()
	x := logStepAxis(tableSteps)
	x.Label = "rows shown"
	return model.Panel{
		Kind: model.Scatter, ID: "loss", Title: title,
		Read: "The dendrite learns from one row at a time. The dashed line is a logistic regression that was fitted to all training rows at once.",
		X:    x, Y: model.Axis{Label: "loss (nats)", CSVName: "NLL (nats)", Range: declare.Span(0, 0.8), Grow: true},
		Series: []model.Series{
			{Name: "regression", Tone: referenceTone, Style: model.Dashed, X: []float64{1, max(x.Range.Max, float64(s.step))}, Y: []float64{level, level}},
			branch,
		},
	}
}

func (s *tableSim) effectsPanel(c classifier) model.Panel {
	if len(c.lines) > 1 {
		return s.effectsMap(c)
	}
	t := s.Split
	branch := make([]float64, len(t.ranked))
	baseline := make([]float64, len(t.ranked))
	for i, j := range t.ranked {
		branch[i] = c.lines[0].Coefficients[j]
		baseline[i] = t.baseline.lines[0].Coefficients[j]
	}
	return model.Panel{
		Kind: model.Bars, ID: "effects", Title: "Each feature's effect", Tall: true,
		Read: fmt.Sprintf("A bar to the right means that higher values speak for %s; features that rise and fall together share their effect.", t.task()),
		X:    model.Axis{Label: "logits per standard deviation", CSVName: "logits per sd", Range: declare.Span(min(slices.Min(baseline), 0), max(slices.Max(baseline), 0.1)), Grow: true},
		Y:    model.Axis{Names: t.rankedNames},
		Series: []model.Series{
			{Name: "dendrite", Tone: dendriteTone, Y: branch},
			{Name: "regression", Tone: referenceTone, Y: baseline},
		},
	}
}

// calibrationPanel pools the predictions of all the neurons.
func (s *tableSim) calibrationPanel(predictions []float64) model.Panel {
	t := s.Split
	z := make([]float64, len(predictions))
	for i := range z {
		z[i] = target(i%len(s.q), len(s.q), t.subsetLabels[i/len(s.q)])
	}
	branch := calibration(z, func(i int) float64 { return predictions[i] })
	baseline := calibration(z, func(i int) float64 { return t.subsetBaseline[i] })
	class := "of the predicted class"
	if len(s.q) == 1 {
		class = t.Classes[1]
	}
	branch.Name, branch.Tone = "dendrite", dendriteTone
	baseline.Name, baseline.Tone = "regression", referenceTone
	unit := model.Range{Max: 1}
	return model.Panel{
		Kind: model.Scatter, ID: "calibration", Title: "Calibration",
		Read: fmt.Sprintf("Held-out rows are grouped by prediction; honest probabilities lie on the diagonal, where that share of a group is %s.", class),
		X:    model.Axis{Label: "predicted chance", CSVName: "predicted q", Range: unit}, Y: model.Axis{Label: "true share", Range: unit},
		Series: []model.Series{{Tone: model.Muted, Style: model.Dashed, X: []float64{0, 1}, Y: []float64{0, 1}}, baseline, branch},
	}
}

// calibrationBin holds sums over the rows whose predictions fall in one interval.
type calibrationBin struct{ q, z, rows float64 }

func (b *calibrationBin) add(other calibrationBin) {
	b.q += other.q
	b.z += other.z
	b.rows += other.rows
}

// calibration sorts rows into bins by their prediction. It returns a point for each
// bin, with the mean prediction as x and the share of positive labels as y.
func calibration(labels []float64, predict func(row int) float64) model.Series {
	// Aim for 100 rows in a bin, but use from 5 to 10 bins.
	bins := make([]calibrationBin, min(max(len(labels)/100, 5), 10))
	for row, z := range labels {
		q := predict(row)
		i := min(int(q*float64(len(bins))), len(bins)-1)
		bins[i].add(calibrationBin{q: q, z: z, rows: 1})
	}

	series := model.Series{Style: model.Markers}
	minRows := min(5, float64(len(labels))/4)
	unplotted := float64(len(labels))
	for i := range bins {
		bin := bins[i]
		laterRows := unplotted - bin.rows
		// A share of very few rows means little. If this bin is too small, or the
		// later bins together would be, merge it into the next.
		if laterRows > 0 && min(bin.rows, laterRows) < minRows {
			bins[i+1].add(bin)
			continue
		}
		if bin.rows > 0 {
			addPoint(&series, bin.q/bin.rows, bin.z/bin.rows)
			unplotted = laterRows
		}
	}
	return series
}

// columnRows lists what was done with each column. The label and anything doubtful
// come first, because the user should check them, and plain numbers come last.
func columnRows(e *datasets.Examples) [][]string {
	const maxListed = 100
	var label, doubtful, others, plain [][]string
	for _, note := range e.Notes {
		doubtful = append(doubtful, []string{"(file)", note})
	}
	for _, c := range e.Columns {
		row := []string{c.Name, c.Use}
		switch {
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
	if len(plain) > maxListed {
		plain = [][]string{{fmt.Sprintf("(the other %d)", len(plain)), "numbers"}}
	}
	return slices.Concat([][]string{{"column", "use"}}, label, doubtful, others, plain)
}
