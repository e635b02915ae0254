package cal

import (
	"fmt"
	"math"

	"github.com/apical/apical/model"
)

// shownContexts returns as many of the contexts as a map can show, and an axis for them.
func (s *trainer) shownContexts() ([][]int, model.Axis) {
	const most = 40
	shown := s.task.patterns[:min(len(s.task.patterns), most)]
	axis := model.Axis{Label: "context", Names: names(len(shown), fromOne)}
	if len(shown) < len(s.task.patterns) {
		axis.Label = fmt.Sprintf("context (the first %d)", most)
	}
	return shown, axis
}

// contextsPanel is Fig 8A.
func (s *trainer) contextsPanel() model.Panel {
	contexts, axis := s.shownContexts()
	inputs := len(s.x.levels)
	grid := model.Grid{Rows: len(contexts), Cols: inputs, Values: make([]float64, len(contexts)*inputs)}
	for i, active := range contexts {
		for _, j := range active {
			grid.Values[i*inputs+j] = 1
		}
	}
	return model.Panel{
		Kind: model.Heat, ID: "contexts", Title: "The contexts", Read: "Each row is a context, and its bright cells are its active inputs.",
		X: s.inputAxis(), Y: axis, Grids: []model.Grid{grid}, Scale: model.Scale{Label: "active", Range: unit},
	}
}

// similarityPanel is Fig 8B.
func (s *trainer) similarityPanel() model.Panel {
	contexts, axis := s.shownContexts()
	return model.Panel{
		Kind: model.Heat, ID: "similarity", Title: "How alike the contexts are",
		Read: "The cosine similarity of two contexts. If they have equally many active inputs, it is the share of those that they have in common.",
		X:    axis, Y: model.Axis{Names: axis.Names}, Scale: model.Scale{Label: "alike", Range: unit, Percent: true},
		Grids: []model.Grid{model.NewGrid(len(contexts), len(contexts), func(a, b int) float64 { return similarity(contexts[a], contexts[b]) })},
	}
}

// similarity returns |a ∩ b| / √(|a| |b|) for two sorted lists of inputs; NaN if one is empty.
func similarity(a, b []int) float64 {
	shared := 0.0
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch {
		case a[i] < b[j]:
			i++
		case a[i] > b[j]:
			j++
		default:
			shared++
			i++
			j++
		}
	}
	return shared / math.Sqrt(float64(len(a)*len(b)))
}
