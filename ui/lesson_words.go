package ui

import (
	"cmp"
	"fmt"

	"charm.land/lipgloss/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// stopWords is the text of a stop, as it is built up from the top.
type stopWords struct {
	area    chart.Area
	airy    bool // a blank line parts the paragraphs
	block   string
	choices []cell // where each choice stands
}

// fitStopWords renders the stop for an area. If it is too long, the blank lines go, and then the set-up.
func (m *app) fitStopWords(a chart.Area, airy bool) *stopWords {
	l := *m.frame.Lesson
	words := renderStop(a, &l, airy)
	if airy && lipgloss.Height(words.block) > a.H {
		words = renderStop(a, &l, false)
	}
	if l.Phase == live.Telling && lipgloss.Height(words.block) > a.H {
		l.Stop.Text = ""
		words = renderStop(a, &l, false)
	}
	return words
}

func (m *app) drawStopWords(a chart.Area, words *stopWords) {
	a.Place(0, 0, words.block)
	m.explainWordsIn(a)
	for i, c := range words.choices {
		m.onClick(a.Sub(c.x, c.y, c.w, c.h), func(int, int) { m.lessonKey(fmt.Sprint(i + 1)) })
	}
}

func renderStop(a chart.Area, l *live.Lesson, airy bool) *stopWords {
	w := &stopWords{area: a, airy: airy}
	if l.Phase == live.Arriving {
		w.add("Getting there…", a.Muted())
		return w
	}
	w.add(l.Stop.Text, chart.Style{})
	switch {
	case l.Stop.HasGoal():
		w.addTask(l)
	case l.Phase == live.Telling:
		w.addAnswer(l)
	default:
		w.addQuestion(l)
	}
	if l.Unmet != nil {
		w.add("✗ "+l.Unmet.Error(), a.Tone(model.Red))
	}
	return w
}

// add appends a paragraph, unless it is empty.
func (w *stopWords) add(text string, style chart.Style) {
	if text == "" {
		return
	}
	w.addGap()
	w.block = chart.Stack(w.block, w.area.Block(text, style, w.area.W))
}

func (w *stopWords) addGap() {
	if w.airy && w.block != "" {
		w.block = chart.Stack(w.block, " ")
	}
}

func (w *stopWords) addQuestion(l *live.Lesson) {
	const gap = "   "
	a := w.area
	w.add(l.Stop.Ask, a.Tone(model.Yellow).Strong())
	var labels []string
	width := -len(gap)
	for i, choice := range l.Stop.Choices {
		label := fmt.Sprintf("[%d] %s", i+1, choice)
		if i+1 == l.Choice {
			label = "[●] " + choice
		}
		labels = append(labels, label)
		width += len(gap) + a.Width(label)
	}
	// The choices stand side by side if they all fit, and otherwise one below another.
	row := ""
	for _, label := range labels {
		place := cell{x: a.Width(row), y: lipgloss.Height(w.block), w: a.Width(label), h: 1}
		if width <= a.W && !w.airy {
			row += label + gap
		} else {
			lines := a.Block(label, a.Accent(), a.W)
			w.block, place.h = chart.Stack(w.block, lines), lipgloss.Height(lines)
		}
		w.choices = append(w.choices, place)
	}
	if row != "" {
		w.block = chart.Stack(w.block, a.Styled(row[:len(row)-len(gap)], a.Accent()))
	}
	if l.Phase == live.Asking && l.Prompted && len(labels) > 0 {
		w.add("Make a guess with a number key, or press enter again to just watch.", a.Muted())
	} else if l.Phase == live.Asking {
		w.add(l.Stop.Keys, a.Muted())
	}
}

func (w *stopWords) addAnswer(l *live.Lesson) {
	a, stop := w.area, l.Stop
	switch {
	case stop.Answer == 0:
		w.add(stop.Ask, a.Tone(model.Yellow))
	case l.Choice == stop.Answer:
		w.add(stop.Ask+" ✓ You were right: "+stop.Choices[stop.Answer-1], a.Tone(model.Green).Strong())
	default:
		w.add(stop.Ask+" The answer: "+stop.Choices[stop.Answer-1], a.Tone(model.Yellow).Strong())
	}
	if l.OtherRun {
		w.add("The picture shows your own settings. With the lesson's:", a.Muted())
	}
	w.add(stop.Then, chart.Style{Bold: true})
	if l.Choice > 0 && l.Choice != stop.Answer {
		reason := fmt.Sprintf("You chose “%s”.", stop.Choices[l.Choice-1])
		if stop.WhyNot != nil {
			reason += " " + stop.WhyNot[l.Choice-1]
		}
		w.add(reason, a.Tone(model.Orange))
	}
}

func (w *stopWords) addTask(l *live.Lesson) {
	a, stop := w.area, l.Stop
	task := cmp.Or(stop.Ask, "Reach the goal.")
	if l.Phase == live.Telling {
		done := " ✓ You did it."
		if l.Solution != "" {
			done = " ✓ Done, with " + l.Solution + "."
		}
		w.add(task+done, a.Tone(model.Green).Strong())
		w.add(stop.Then, chart.Style{Bold: true})
		return
	}
	w.add("Your task: "+task, a.Tone(model.Yellow).Strong())
	switch {
	case l.Phase == live.Trying && l.Solution != "":
		w.add("Showing it with "+l.Solution+"…", a.Accent())
	case l.Phase == live.Trying:
		w.add("Playing it again with your change…", a.Accent())
	case l.Changed:
		w.add("Not yet. So far, "+l.Missing, a.Accent())
	case l.Missing != "":
		w.add("So far, "+l.Missing, a.Accent())
	}
	if l.Prompted && stop.Hint != "" {
		w.add("Hint: "+stop.Hint, a.Tone(model.Orange))
	}
	w.add(stop.Keys, a.Muted())
}
