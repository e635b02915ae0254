package dlr

import (
	"fmt"
	"math"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

func (s *gridSim) View() model.View {
	// When the table is full, keep showing its last cell.
	shown := min(s.cell, gridCells-1)
	row, col := cellPosition(shown)
	stage := gridNeurons[row].name + " on " + gridTasks[col].name
	return model.View{Stage: stage, Panels: []model.Panel{s.lossTable(), s.runsPanel(shown), s.patternPanel(), s.spreadPanel()}}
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
		Read: "Each cell is the mean NLL of the best runs, so lower is better; one line is exact logistic regression.",
	}
}

func (s *gridSim) runsPanel(cell int) model.Panel {
	panel := model.Panel{
		Kind: model.Tiles, ID: "runs", Title: "The runs of the latest cell", Scale: probabilityScale, Wide: true,
		Read: "Each tile is one neuron's q over the two input rates; they differ only by chance, and some get stuck.",
	}
	for _, n := range s.cellNeurons(cell) {
		panel.Grids = append(panel.Grids, rateTile(n.q))
	}
	return panel
}

func (s *gridSim) patternPanel() model.Panel {
	panel := model.Panel{
		Kind: model.Heat, ID: "pattern", Title: "The same table in colour", Scale: model.Scale{Label: "NLL", Range: declare.Span(0.1, 0.8)},
		Read: "Dark cells are tasks that a neuron learns; the pattern is the paper's, though single cells differ.",
	}
	for _, task := range gridTasks {
		panel.X.Names = append(panel.X.Names, task.name)
	}
	for _, neuron := range gridNeurons {
		panel.Y.Names = append(panel.Y.Names, neuron.name)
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
	cells := model.Series{Name: "cell", Tone: dendriteTone, Style: model.Markers}
	for cell := range s.cell {
		for _, loss := range s.cellLosses(cell) {
			addPoint(&runs, paperLoss(cell), loss)
		}
		addPoint(&cells, paperLoss(cell), s.meanOfBest(cell, s.plan.best))
	}
	equal := model.Series{Name: "equal", Tone: referenceTone, Style: model.Dashed, X: []float64{0.1, 0.7}, Y: []float64{0.1, 0.7}}
	return model.Panel{
		Kind: model.Scatter, ID: "spread", Title: "Our runs against the paper",
		Read: "Markers on the line match the paper; dots far above it are stuck runs, which the table leaves out.",
		X:    model.Axis{Label: "paper's NLL", Range: declare.Span(0.1, 0.7)}, Y: model.Axis{Label: "ours", Range: declare.Span(0, 1), Grow: true},
		Series: []model.Series{equal, runs, cells},
	}
}
