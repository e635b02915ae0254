package coincidence

import (
	"fmt"
	"strconv"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// maps holds one quantity as a grid for each rule and kind of neuron.
type maps struct {
	quantity
	grids  [2][2]model.Grid
	inputs int
}

func (s *survey) View() model.View {
	known := s.order[:max(len(s.finished()), waveSites)]
	var standIn [mapSites]site
	for at := range site(mapSites) {
		standIn[at], _ = at.nearest(known)
	}
	view := model.View{Stage: s.stage()}
	for _, q := range quantitiesOf(s.task.sides) {
		m := maps{quantity: q, inputs: s.task.inputs}
		for rule := range ruleKeys {
			for kind, name := range kindNames {
				grid := model.NewGrid(mapRows, mapCols, func(row, col int) float64 { return s.value(q, standIn[row*mapCols+col], rule, kind) })
				grid.Title, grid.Tone = name, kindTones[kind]
				m.grids[rule][kind] = grid
			}
		}
		view.Panels = append(view.Panels, m.mapPanel(0), m.mapPanel(1), m.rowPanel(0), m.rowPanel(1), m.sumPanel(0), m.sumPanel(1))
	}
	return view
}

func (s *survey) stage() string {
	wave := s.finishedWaves()
	if wave == waves {
		return "all cells finished"
	}
	if testing, before, _ := s.schedule.at(s.steps); !testing {
		return fmt.Sprintf("pass %d of %d: training, %d%%", wave+1, waves, int(100*float64(before)/float64(s.schedule.training)))
	}
	return fmt.Sprintf("pass %d of %d: testing", wave+1, waves)
}

func (m *maps) id(rule int, what string) string { return ruleKeys[rule] + "_" + m.name + "_" + what }

func (m *maps) mapPanel(rule int) model.Panel {
	// The axes reach half a cell beyond the outermost sites.
	across, up := maxScale/(2*(mapCols-1.0)), max(float64(m.inputs-2), 1)/(2*(mapRows-1))
	return model.Panel{
		Kind: model.Heat, ID: m.id(rule, "map"), Title: ruleNames[rule] + ": " + m.label,
		Read:  "Each cell is a whole run; the bright region is where learning succeeds. A cell still to come borrows its nearest neighbour's value.",
		X:     model.Axis{Label: "distraction s", Range: declare.Span(-across, maxScale+across)},
		Y:     model.Axis{Label: "distractors", Range: declare.Span(1-up, float64(m.inputs-1)+up)},
		Scale: model.Scale{Label: m.label, Range: m.shown}, Grids: m.grids[rule][:],
	}
}

func (m *maps) row(rule, kind, row int) []float64 {
	return m.grids[rule][kind].Values[row*mapCols:][:mapCols]
}

func (m *maps) rowPanel(rule int) model.Panel {
	p := model.Panel{
		Kind: model.Scatter, ID: m.id(rule, "row"), Title: fmt.Sprintf("%s, %d distractors", ruleNames[rule], distractorsIn(middleRow, m.inputs)),
		Read: "The middle row of the maps: the further right a curve falls, the more distraction that neuron withstands.",
		X:    model.Axis{Label: "distraction s", Range: declare.Span(0, maxScale)}, Y: model.Axis{Label: m.label, Range: m.shown},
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

func (m *maps) sumPanel(rule int) model.Panel {
	p := model.Panel{
		Kind: model.Bars, ID: m.id(rule, "sums"), Title: ruleNames[rule] + ": row sums",
		Read: "Each row of the maps summed over its 20 distractions, by the number of distractors.",
		X:    model.Axis{Label: "Σ " + m.label, Range: declare.Span(0, mapCols*m.shown.Min+mapCols/2)}, Y: model.Axis{Label: "distractors"},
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
