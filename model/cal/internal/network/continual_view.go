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

// example asks about the class that is being learnt, or about the first of the old ones.
func (c *continual) example() *example {
	class := 0
	if c.current() > 0 {
		class = c.old + c.current() - 1
	}
	return c.ask(c.basal, c.search.contexts, class, c.showMember)
}

// Probes implements [model.Probed].
func (c *continual) Probes() []model.Probe { return c.example().probes() }

func (c *continual) View() model.View {
	view, preparing := c.preparing()
	scores := c.testStages()
	switch {
	case preparing:
		view.Hurry = 12
	case c.ended == 0:
		view.Stage = fmt.Sprintf("The tufts learn the old tasks, all together. A task is to tell the members of one class. Their error is %s.",
			inPercent(scores[0].percent()))
	default:
		view.Stage = fmt.Sprintf("The tufts now see only new task %d of %d, and the threshold is frozen. Its error is %s, and that of the old tasks %s.",
			c.current(), len(c.stages)-1, inPercent(scores[c.current()].percent()), inPercent(scores[0].percent()))
	}
	view.Panels = []model.Panel{
		c.example().circuit(!preparing),
		c.historyPanel(),
		c.taskPanel(),
		c.errorPanel(c.length, c.errors.Series(0, "old", oldTone), c.errors.Series(1, "new", newTone)),
		c.recruitPanel(),
		c.answerPanel(),
		detectorPanel(c.basal),
	}
	return view
}

// Answer implements [model.Answerer].
func (c *continual) Answer(m model.Metrics) string {
	if c.ended < 2 {
		return fmt.Sprintf("No new task has had its turn yet. The error on the old tasks is %s; guessing gives 50%%.", inPercent(m["old_error"]))
	}
	const slightRise = 1 // percentage points
	before, trained := c.stages[0].errors[0], meanError(c.testStages()[1:c.ended])
	verdict := "Yes."
	switch {
	case math.IsNaN(before + trained):
		verdict = "Too few samples to tell."
	case before > guessingError:
		verdict = "The old tasks were never learnt."
	case trained > guessingError:
		verdict = "The new tasks were not learnt."
	case m["old_forgetting"] > slightRise:
		verdict = "The old tasks suffered."
	case max(before, trained) > lowError:
		verdict = "Only in part."
	}
	return fmt.Sprintf("%s The error on the old tasks went from %s to %s. On the new tasks, after their turn, it is %s.",
		verdict, inPercent(before), inPercent(m["old_error"]), inPercent(trained))
}

// historyPanel shows the test error of every task at the end of every stage (Fig 7A).
func (c *continual) historyPanel() model.Panel {
	panel := model.Panel{
		Kind: model.Lines, ID: "after_each_task", Title: "Task by task", Separate: true, OverSeeds: model.Averaged,
		Read: "Fig 7A: every task is tested after the old ones are learnt, and again after each new one. " +
			"A line that falls is a task being learnt, and one that rises is a task being forgotten.",
		X: model.Axis{Label: "new tasks learnt", Range: declare.Span(0, float64(len(c.stages)-1))},
		Y: model.Axis{Label: "error (%)", Range: declare.Span(0, 60), Grow: true},
	}
	for task := range c.stages {
		line := model.Series{Name: "old", Tone: oldTone}
		if task > 0 {
			line = model.Series{Name: fmt.Sprint("new ", task), Tone: model.Nth((task - 1) % int(oldTone-model.Blue))} // never the old tasks' tone
		}
		for n, st := range c.stages {
			line.X, line.Y = append(line.X, float64(n)), append(line.Y, st.errors[task])
		}
		panel.Series = append(panel.Series, line)
	}
	return panel
}

// taskPanel shows the present test error of the old tasks and of each new one.
func (c *continual) taskPanel() model.Panel {
	panel := model.Panel{
		Kind: model.Bars, ID: "tasks", Title: "Test error of each task",
		Read:   "The present error of the old tasks together, and of each new one. Guessing gives 50%.",
		X:      model.Axis{Label: "wrong answers (%)", CSVName: "%", Range: declare.Span(0, 60), Grow: true},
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
	panel := c.branchPanel("", "Each square is a branch of a tuft: dark if free, mid-scale if an old task holds it, and bright once a new task has taken it.",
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
