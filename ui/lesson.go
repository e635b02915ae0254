package ui

import (
	"cmp"
	"fmt"

	"charm.land/lipgloss/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// stop returns the lesson's stop that shapes the screen, if there is one.
func (m *app) stop() *presets.Stop {
	if m.frame.Lesson == nil || m.wandering {
		return nil
	}
	return &m.frame.Lesson.Stop
}

// lessonKey reports whether a lesson has used the key.
func (m *app) lessonKey(name string) bool {
	switch {
	case m.frame.Lesson == nil:
		return false
	case m.wandering && (name == "o" || name == "backspace"):
		m.wandering = false
		m.do((*live.Session).Revisit)
	case m.wandering:
		return false
	case name == "o":
		m.wandering, m.knob, m.panel = true, 0, 0
	case name == "enter":
		m.do((*live.Session).GoOn)
	case name == "backspace":
		m.do((*live.Session).GoBack)
	case len(name) == 1 && name >= "1" && name <= "4":
		m.do(func(s *live.Session) error { return s.Choose(int(name[0] - '0')) })
	default:
		return false
	}
	return true
}

func (m *app) lessonHints() []hint {
	l := m.frame.Lesson
	var hints []hint
	onward := "next stop"
	switch {
	case l.Phase == live.Asking && len(l.Stop.Choices) > 0:
		hints, onward = []hint{{fmt.Sprint("1-", len(l.Stop.Choices)), "predict"}}, "just try"
	case l.Phase == live.Asking && l.Stop.Plays():
		onward = "play"
	case l.Phase == live.Trying:
		onward = "skip ahead"
	case l.Index+1 == l.Stops:
		onward = "finish"
	}
	hints = append(hints, hint{"enter", onward}, hint{"backspace", "back"})
	switch {
	case m.frame.Drive != nil:
		hints = append(hints, hint{".", "present"}, hint{"x", "switch input"})
	case m.frame.Why != nil:
		hints = append(hints, hint{". ,", "step"})
	}
	return append(hints, hint{"o", "explore"}, hint{"space", "pause"}, hint{"tab", "panels"})
}

// drawLesson draws the stop's words at the top, and returns the room below.
// The box keeps one height through a stop, so that the panels stay still.
func (m *app) drawLesson(a chart.Area) chart.Area {
	l := m.frame.Lesson
	text := a.Inset(2, 0)
	opening, choicesAt := renderOpening(text, l)
	closing := renderClosing(text, l)
	box, rest := a.SplitY(min(max(lipgloss.Height(opening), lipgloss.Height(closing))+2, max(a.H-5, 3)))
	inside := box.Box(fmt.Sprintf("%d/%d · %s", l.Index+1, l.Stops, l.Stop.Title), true).Inset(1, 0)
	box.Footnote(m.frame.Preset.Base)
	words := opening
	switch l.Phase {
	case live.Arriving:
		words = a.Styled("Getting there…", a.Muted())
	case live.Telling:
		words = chart.Stack(a.Block(l.Stop.Ask, a.Muted(), text.W), closing)
		if lipgloss.Height(words) > inside.H {
			words = closing // no room to repeat the question
		}
	}
	inside.Place(0, 0, words)
	for i, c := range choicesAt {
		m.onClick(inside.Sub(c.x, c.y, c.w, c.h), func(int, int) { m.lessonKey(fmt.Sprint(i + 1)) })
	}
	return rest
}

// renderOpening returns the text, the question and the choices, and where each choice stands.
func renderOpening(a chart.Area, l *live.Lesson) (block string, choices []cell) {
	const gap = "   "
	block = chart.Stack(a.Block(l.Stop.Text, chart.Style{}, a.W), a.Block(l.Stop.Ask, a.Tone(model.Yellow).Strong(), a.W))
	row := ""
	for i, choice := range l.Stop.Choices {
		text := fmt.Sprintf("[%d] %s", i+1, choice)
		if i+1 == l.Choice {
			text = "[●] " + choice
		}
		// Choices stand side by side for as long as they fit.
		if row != "" && a.Width(row+gap+text) > a.W {
			block, row = chart.Stack(block, a.Styled(a.Fit(row, a.W), a.Accent())), ""
		} else if row != "" {
			row += gap
		}
		choices = append(choices, cell{x: a.Width(row), y: lipgloss.Height(block), w: a.Width(text), h: 1})
		row += text
	}
	if row != "" {
		block = chart.Stack(block, a.Styled(a.Fit(row, a.W), a.Accent()))
	}
	return block, choices
}

// renderClosing returns what is said once the stop has been played.
func renderClosing(a chart.Area, l *live.Lesson) string {
	stop := l.Stop
	if l.Strayed {
		return a.Block("You changed the run on the way, so it tells its own story. backspace plays the stop again as written.", a.Tone(model.Yellow), a.W)
	}
	var answer, failure string
	if stop.Answer > 0 {
		verdict, tone := "The answer: ", model.Yellow
		if l.Choice == stop.Answer {
			verdict, tone = "✓ As you predicted: ", model.Green
		} else if l.Choice > 0 {
			verdict = "Not quite. The answer: "
		}
		answer = a.Block(verdict+stop.Choices[stop.Answer-1], a.Tone(tone).Strong(), a.W)
	}
	if l.Unmet != nil {
		failure = a.Block("✗ "+l.Unmet.Error(), a.Tone(model.Red), a.W)
	}
	return chart.Stack(answer, a.Block(cmp.Or(stop.Then, stop.Text), chart.Style{}, a.W), failure)
}
