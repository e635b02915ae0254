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

// taskPanel shows the test error of the old tasks and of each new one (Fig 7A).
func (c *continual) taskPanel() model.Panel {
	panel := model.Panel{
		Kind: model.Bars, ID: "tasks", Title: "Test error of each task",
		Read:   "Each new task falls from chance when its turn comes; the bars before it stay down if nothing is forgotten.",
		X:      model.Axis{Label: "%", Range: declare.Span(0, 60), Grow: true},
		Y:      model.Axis{Label: "task"},
		Series: []model.Series{{Name: "old", Tone: oldTone}, {Name: "new", Tone: newTone}},
	}
	for n, s := range c.testStages() {
		// Each row has a bar in one of the two series, and NaN in the other.
		name := "old"
		oldError, newError := s.percent(), math.NaN()
		if n > 0 {
			name = strconv.Itoa(n)
			oldError, newError = math.NaN(), s.percent()
		}
		panel.Y.Names = append(panel.Y.Names, name)
		panel.Series[0].Y = append(panel.Series[0].Y, oldError)
		panel.Series[1].Y = append(panel.Series[1].Y, newError)
	}
	return panel
}

// recruitPanel shows which branches are free, and which serve an old or a new task. It
// is Fig 7B for the whole network.
func (c *continual) recruitPanel() model.Panel {
	s := c.responsesTo(c.search.contexts)
	old, recruited := 0, 0
	panel := c.branchPanel("", "Each cell is an apical branch: dark if free, mid-scale if an old task holds it, and bright once a new task has taken it.",
		model.Scale{Label: "free, old, new", Range: declare.Span(0, 2)},
		func(branch int) float64 {
			before := s.tunedContexts(branch, c.old)
			switch {
			case s.tunedContexts(branch, c.old+c.current()) > before:
				recruited++
				return 2
			case before > 0:
				old++
				return 1
			}
			return 0
		})
	panel.Title = fmt.Sprintf("Branches: %d old, %d new, %d free", old, recruited, s.width-old-recruited)
	return panel
}
