package coincidence

import (
	"strconv"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// quantityMaps holds one quantity as a grid for each rule and kind of neuron.
type quantityMaps struct {
	quantity
	grids  [ruleCount][2]model.Grid
	rules  [ruleCount]string // their names
	inputs int
}

func (m *parameterMap) View() model.View {
	// A site that has no result yet shows that of the nearest site that has one.
	// The first pass has provisional results from the start.
	known := m.order[:max(len(m.finished()), sitesPerPass)]
	var nearestKnown [mapSites]site
	for at := range site(mapSites) {
		nearestKnown[at], _ = at.nearest(known)
	}
	view := model.View{Stage: m.stage(), Panels: []model.Panel{m.circuitPanel()}}
	for _, q := range quantitiesOf(m.task.outputs) {
		maps := quantityMaps{quantity: q, inputs: m.task.inputs}
		for rule := range ruleCount {
			maps.rules[rule] = m.ruleName(rule)
			for kind, name := range kindNames {
				grid := model.NewGrid(mapRows, mapCols, func(row, col int) float64 { return m.value(q, nearestKnown[row*mapCols+col], rule, kind) })
				grid.Title, grid.Tone = name, kindTones[kind]
				maps.grids[rule][kind] = grid
			}
		}
		view.Panels = append(view.Panels,
			maps.mapPanel(hebbRule), maps.mapPanel(bcmRule),
			maps.rowPanel(hebbRule), maps.rowPanel(bcmRule),
			maps.sumPanel(hebbRule), maps.sumPanel(bcmRule))
	}
	return view
}

func (m *quantityMaps) id(rule learningRule, what string) string {
	return ruleKeys[rule] + "_" + m.name + "_" + what
}

func (m *quantityMaps) mapPanel(rule learningRule) model.Panel {
	// The axes reach half a cell beyond the outermost sites.
	halfCol := maxScale / (2 * (mapCols - 1.0))
	halfRow := max(float64(m.inputs-2), 1) / (2 * (mapRows - 1))
	return model.Panel{
		Kind: model.Heat, ID: m.id(rule, "map"), Title: m.rules[rule] + ": " + m.label, OverSeeds: model.Averaged,
		Read:  "Each cell is a whole run; the brighter, the better it learnt. A cell still to come borrows its nearest neighbour's value.",
		X:     model.Axis{Label: "distraction s", Range: declare.Span(-halfCol, maxScale+halfCol)},
		Y:     model.Axis{Label: "distractors", Range: declare.Span(1-halfRow, float64(m.inputs-1)+halfRow)},
		Scale: model.Scale{Label: m.label, CSVName: m.csvName, Range: m.shown, Percent: m.percent}, Grids: m.grids[rule][:],
	}
}

func (m *quantityMaps) row(rule learningRule, kind, row int) []float64 {
	return m.grids[rule][kind].Values[row*mapCols:][:mapCols]
}

func (m *quantityMaps) rowPanel(rule learningRule) model.Panel {
	p := model.Panel{
		Kind: model.Scatter, ID: m.id(rule, "row"), Title: m.rules[rule] + ", " + countDistractors(distractorsIn(middleRow, m.inputs)),
		Read:   "The middle row of the maps: the further right a curve falls, the more distraction that neuron withstands.",
		X:      model.Axis{Label: "distraction s", Range: declare.Span(0, maxScale)},
		Y:      model.Axis{Label: m.label, CSVName: m.csvName, Range: m.shown, Percent: m.percent},
		Guides: []model.Guide{{Label: "halfway", At: m.halfway(), Tone: model.Muted}},
	}
	scales := make([]float64, mapCols)
	for col := range scales {
		scales[col] = site(col).scale()
	}
	for kind, name := range kindNames {
		p.Series = append(p.Series, model.Series{Name: name, Tone: kindTones[kind], X: scales, Y: m.row(rule, kind, middleRow)})
	}
	return p
}

func (m *quantityMaps) sumPanel(rule learningRule) model.Panel {
	p := model.Panel{
		Kind: model.Bars, ID: m.id(rule, "sums"), Title: m.rules[rule] + ": row sums",
		Read: "Each row of the maps summed over its 20 distractions, by the number of distractors.",
		X:    model.Axis{Label: "summed " + m.label, CSVName: "Σ " + m.csvName, Range: declare.Span(0, mapCols*m.shown.Min+mapCols/2)},
		Y:    model.Axis{Label: "distractors"},
	}
	p.X.Grow = true
	for row := range mapRows {
		p.Y.Names = append(p.Y.Names, strconv.Itoa(distractorsIn(row, m.inputs)))
	}
	for kind, name := range kindNames {
		sums := model.Series{Name: name, Tone: kindTones[kind]}
		for row := range mapRows {
			sums.Y = append(sums.Y, numeric.Sum(m.row(rule, kind, row)))
		}
		p.Series = append(p.Series, sums)
	}
	return p
}
