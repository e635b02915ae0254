package dlr

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

// confusionPanel counts the held-out rows by their true and their predicted class.
// predictions has the neurons' probabilities for one row of the subset after another.
func (s *tableSim) confusionPanel(predictions []float64) model.Panel {
	t := s.Split
	classes := len(t.Classes)
	counts := make([]int, classes*classes)
	for row, class := range t.subsetLabels {
		counts[int(class)*classes+chosenClass(predictions[row*len(s.q):][:len(s.q)])]++
	}
	// Names that would not fit across the panel are numbered, and given only beside the rows.
	const room = 28
	numbered := utf8.RuneCountInString(strings.Join(t.Classes, " ")) > max(room, 3*classes)
	rows := [][]string{{"true class"}}
	for i, name := range t.Classes {
		heading := name
		if numbered {
			heading = strconv.Itoa(i + 1)
			name = heading + " " + name
		}
		rows[0] = append(rows[0], heading)
		row := []string{name}
		for _, count := range counts[i*classes:][:classes] {
			row = append(row, strconv.Itoa(count))
		}
		rows = append(rows, row)
	}
	return model.Panel{
		Kind: model.Table, ID: "confusion", Title: "What each class is taken for", Rows: rows, Tall: classes > 6, Wide: classes > 6,
		Read: "Each held-out row is counted by its true class and its predicted one, so right answers lie on the diagonal.",
	}
}

// effectsMap shows the effects when there are several neurons or branches.
func (s *tableSim) effectsMap(c classifier) model.Panel {
	t := s.Split
	return model.Panel{
		Kind: model.Heat, ID: "effects", Title: "Each feature's effect", Tall: len(t.Features) > 8,
		Read: "Each column is a branch. A positive effect means that higher values of the feature excite that branch.",
		X:    model.Axis{Names: s.lineNames()}, Y: model.Axis{Names: t.rankedNames},
		Scale: model.Scale{Label: "logits", CSVName: "logits per sd", Signed: true},
		Grids: []model.Grid{model.NewGrid(len(t.ranked), len(c.lines), func(i, line int) float64 { return c.lines[line].Coefficients[t.ranked[i]] })},
	}
}

// boundaryPanel maps one neuron's prediction over the two features that it weighs most.
func (s *tableSim) boundaryPanel(c classifier) model.Panel {
	const (
		cells = 24
		reach = 2.0 // standard deviations
	)
	t := s.Split
	pair := c.rankFeatures()[:2]
	slices.Sort(pair)
	features, q := make([]float64, len(t.Features)), make([]float64, 1)
	centre := func(i int) float64 { return reach * ((2*float64(i)+1)/cells - 1) }
	grid := model.NewGrid(cells, cells, func(row, col int) float64 {
		features[pair[0]], features[pair[1]] = centre(col), centre(row)
		c.predict(q, features, quickLogit)
		return q[0]
	})
	grid.Over = []model.Series{
		{Name: t.Classes[0], Tone: referenceTone, Style: model.Markers},
		{Name: t.Classes[1], Tone: model.Red, Style: model.Markers},
	}
	for _, row := range diagram.Spread(len(t.subsetLabels)) {
		addPoint(&grid.Over[int(t.subsetLabels[row])], t.subsetRow(row)[pair[0]], t.subsetRow(row)[pair[1]])
	}
	axis := func(feature int) model.Axis {
		return model.Axis{Label: t.Features[feature] + " (z-score)", CSVName: t.Features[feature] + " (sd)", Range: declare.Span(-reach, reach)}
	}
	return model.Panel{
		Kind: model.Heat, ID: "boundary", Title: "What the neuron predicts", X: axis(pair[0]), Y: axis(pair[1]), Grids: []model.Grid{grid},
		Scale: model.Scale{Label: "chance of " + t.Classes[1], Range: declare.Span(0, 1), Percent: true},
		Read: fmt.Sprintf("The chance of %s over the two features that the branches weigh most, with the others at their means. "+
			"The marks are held-out rows. A regression could only draw one straight edge.", t.Classes[1]),
	}
}
