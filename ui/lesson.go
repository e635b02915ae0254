package ui

import (
	"fmt"
	"slices"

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
	opening, choicesAt := openingLines(text, l)
	closing := closingLines(text, l)
	box, rest := a.SplitY(min(max(len(opening), len(closing))+2, max(a.H-5, 3)))
	inside := box.Box(fmt.Sprintf("%d/%d · %s", l.Index+1, l.Stops, l.Stop.Title), true).Inset(1, 0)
	box.Footnote(m.frame.Preset.Base)
	lines := opening
	switch l.Phase {
	case live.Arriving:
		lines = []line{{"Getting there…", a.Muted()}}
	case live.Telling:
		if lines = slices.Concat(wrapped(text, l.Stop.Ask, a.Muted()), closing); len(lines) > inside.H {
			lines = closing // no room to repeat the question
		}
	}
	for y, line := range lines {
		inside.Print(0, y, line.text, line.style)
	}
	for i, c := range choicesAt {
		m.onClick(inside.Sub(c.x, c.y, c.w, c.h), func(int, int) { m.lessonKey(fmt.Sprint(i + 1)) })
	}
	return rest
}

// openingLines returns the text, the question and the choices, and where each choice stands.
func openingLines(a chart.Area, l *live.Lesson) (lines []line, choices []cell) {
	lines = slices.Concat(wrapped(a, l.Stop.Text, chart.Style{}), wrapped(a, l.Stop.Ask, a.Tone(model.Yellow).Strong()))
	row := ""
	for i, choice := range l.Stop.Choices {
		text := fmt.Sprintf("[%d] %s", i+1, choice)
		if i+1 == l.Choice {
			text = fmt.Sprintf("[●] %s", choice)
		}
		if row != "" && a.Width(row+text) > a.W {
			lines, row = append(lines, line{row, a.Accent()}), ""
		}
		choices = append(choices, cell{x: a.Width(row), y: len(lines), w: a.Width(text), h: 1})
		if row += text; a.Width(row)+3 <= a.W {
			row += "   "
		} else {
			lines, row = append(lines, line{row, a.Accent()}), ""
		}
	}
	if row != "" {
		lines = append(lines, line{row, a.Accent()})
	}
	return lines, choices
}

func closingLines(a chart.Area, l *live.Lesson) (lines []line) {
	stop := l.Stop
	if l.Strayed {
		return wrapped(a, "You changed the run on the way, so it tells its own story. backspace plays the stop again as written.", a.Tone(model.Yellow))
	}
	if stop.Answer > 0 {
		verdict, tone := "The answer: ", model.Yellow
		if l.Choice == stop.Answer {
			verdict, tone = "✓ As you predicted: ", model.Green
		} else if l.Choice > 0 {
			verdict = "Not quite. The answer: "
		}
		lines = wrapped(a, verdict+stop.Choices[stop.Answer-1], a.Tone(tone).Strong())
	}
	if stop.Then == "" {
		stop.Then = stop.Text
	}
	lines = append(lines, wrapped(a, stop.Then, chart.Style{})...)
	if l.Unmet != nil {
		lines = append(lines, wrapped(a, "✗ "+l.Unmet.Error(), a.Tone(model.Red))...)
	}
	return lines
}
