package dlr

import (
	"fmt"
	"math"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// shownCell returns the cell in training or, when the table is full, the last one.
func (s *gridSim) shownCell() int { return min(s.cell, gridCells-1) }

func (s *gridSim) View() model.View {
	shown := s.shownCell()
	return model.View{Stage: s.now(), Panels: []model.Panel{s.circuit(shown), s.lossTable(), s.runsPanel(shown), s.patternPanel(), s.spreadPanel()}}
}

func (s *gridSim) lossTable() model.Panel {
	beside := func(ours, paper float64) string {
		if math.IsNaN(ours) {
			return fmt.Sprintf("   ·/%.2f", paper)
		}
		return fmt.Sprintf("%.2f/%.2f", ours, paper)
	}
	header := []string{"neuron"}
	baseline := []string{"one line"}
	for i, task := range gridTasks {
		header = append(header, task.name)
		baseline = append(baseline, beside(s.points[i].bestNLL, task.paperLR))
	}
	rows := [][]string{header}
	for i, neuron := range gridNeurons {
		row := []string{neuron.name}
		for j, paper := range neuron.paper {
			row = append(row, beside(s.meanOfBest(i*len(gridTasks)+j, s.plan.best), paper))
		}
		rows = append(rows, row)
	}
	return model.Panel{
		Kind: model.Table, ID: "table", Title: "Loss: ours/the paper's", Wide: true, Rows: append(rows, baseline),
		Read: "A row is a kind of neuron, named by its number of branches. Each cell is the mean loss of the best runs, so lower is better. One line is exact logistic regression.",
	}
}

func (s *gridSim) runsPanel(cell int) model.Panel {
	panel := model.Panel{
		Kind: model.Tiles, ID: "runs", Title: "What each run of this trial predicts", Scale: probabilityScale, Wide: true,
		Read: "Each tile is one neuron's prediction over the two input rates. They differ only by chance.",
	}
	for _, n := range s.cellNeurons(cell) {
		panel.Grids = append(panel.Grids, rateTile(n.q))
	}
	return panel
}

func (s *gridSim) patternPanel() model.Panel {
	panel := model.Panel{
		Kind: model.Heat, ID: "pattern", Title: "Loss of each neuron on each task",
		Scale: model.Scale{Label: "loss (nats)", CSVName: "NLL", Range: declare.Span(0.1, 0.8)},
		Read:  "A low loss means that this kind of neuron learns the task. Our results stand beside the paper's.",
	}
	for _, task := range gridTasks {
		panel.X.Names = append(panel.X.Names, task.name)
	}
	for _, neuron := range gridNeurons {
		panel.Y.Names = append(panel.Y.Names, neuron.label)
		panel.Y.CSVNames = append(panel.Y.CSVNames, neuron.name)
	}
	grid := func(title string, at func(cell int) float64) model.Grid {
		g := model.NewGrid(len(gridNeurons), len(gridTasks), func(row, col int) float64 { return at(row*len(gridTasks) + col) })
		g.Title = title
		return g
	}
	panel.Grids = []model.Grid{grid("ours", func(cell int) float64 { return s.meanOfBest(cell, s.plan.best) }), grid("paper", paperLoss)}
	return panel
}

func (s *gridSim) spreadPanel() model.Panel {
	runs := model.Series{Name: "a run", Tone: model.Muted, Style: model.Dots}
	cells := model.Series{Name: "best runs", CSVName: "cell", Tone: dendriteTone, Style: model.Markers}
	for cell := range s.cell {
		for _, loss := range s.cellLosses(cell) {
			addPoint(&runs, paperLoss(cell), loss)
		}
		addPoint(&cells, paperLoss(cell), s.meanOfBest(cell, s.plan.best))
	}
	equal := model.Series{Name: "equal", Tone: referenceTone, Style: model.Dashed, X: []float64{0.1, 0.7}, Y: []float64{0.1, 0.7}}
	return model.Panel{
		Kind: model.Scatter, ID: "spread", Title: "Our runs against the paper",
		Read:   "Markers on the line match the paper; dots far above it are stuck runs, which the table leaves out.",
		X:      model.Axis{Label: "the paper's loss", CSVName: "paper's NLL", Range: declare.Span(0.1, 0.7)},
		Y:      model.Axis{Label: "our loss", CSVName: "ours", Range: declare.Span(0, 1), Grow: true},
		Series: []model.Series{equal, runs, cells},
	}
}
