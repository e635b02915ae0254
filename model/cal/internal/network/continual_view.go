package network

import (
	"fmt"
	"math"
	"strconv"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const (
	oldTone = model.Teal
	newTone = model.Orange
)

func (c *continual) View() model.View {
	view, preparing := c.preparing()
	switch {
	case preparing:
		view.Hurry = 12
	case c.ended == 0:
		view.Stage = fmt.Sprintf("%d old tasks together", c.old)
	default:
		view.Stage = fmt.Sprintf("new task %d of %d, θ frozen", c.current(), len(c.stages)-1)
	}
	view.Panels = []model.Panel{
		c.taskPanel(),
		c.errorPanel(c.length, c.errors.Series(0, "old", oldTone), c.errors.Series(1, "new", newTone)),
		c.recruitPanel(),
		c.answerPanel(),
		detectorPanel(c.basal),
	}
	return view
}

// taskPanel is Fig 7A.
func (c *continual) taskPanel() model.Panel {
	panel := model.Panel{
		Kind: model.Bars, ID: "tasks", Title: "Test error of each task",
		Read:   "Each new task falls from chance when its turn comes; the bars before it stay down if nothing is forgotten.",
		X:      model.Axis{Label: "%", Range: declare.Span(0, 60), Grow: true},
		Y:      model.Axis{Label: "task"},
		Series: []model.Series{{Name: "old", Tone: oldTone}, {Name: "new", Tone: newTone}},
	}
	for n, s := range c.testStages() {
		name, errors := strconv.Itoa(n), [2]float64{math.NaN(), math.NaN()}
		if errors[min(n, 1)] = s.percent(); n == 0 {
			name = "old"
		}
		panel.Y.Names = append(panel.Y.Names, name)
		for i, e := range errors {
			panel.Series[i].Y = append(panel.Series[i].Y, e)
		}
	}
	return panel
}

// recruitPanel is Fig 7B, for the whole network.
func (c *continual) recruitPanel() model.Panel {
	s := c.look(c.naming.contexts)
	old, recruited := 0, 0
	panel := c.branchPanel("", "Each cell is an apical branch: dark if free, mid-scale if an old task holds it, and bright once a new task has taken it.",
		model.Scale{Label: "free, old, new", Range: declare.Span(0, 2)},
		func(branch int) float64 {
			before := s.load(branch, c.old)
			switch {
			case s.load(branch, c.old+c.current()) > before:
				recruited++
				return 2
			case before > 0:
				old++
			}
			return math.Min(float64(before), 1)
		})
	panel.Title = fmt.Sprintf("Branches: %d old, %d new, %d free", old, recruited, s.width-old-recruited)
	return panel
}
