package ui

import (
	"fmt"

	"charm.land/lipgloss/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// A stop has two layouts:
//
//	wide                               narrow
//	╭ words ─╮╭ picture ──────╮         words, without a frame
//	╰────────╯│               │        ╭ picture ───────────╮
//	╭ knobs ─╮│               │        ╰────────────────────╯
//	╰────────╯╰───────────────╯         a row of knobs

// leastPicture is how many rows the words leave to the picture, on a narrow screen.
const leastPicture = 10

func (m *app) wideLesson() bool { return m.Width >= 116 && m.Height >= timelineHeight }

// stop returns the lesson's stop that shapes the screen, if there is one.
func (m *app) stop() *presets.Stop {
	if m.frame.Lesson == nil || m.frame.Lesson.Free {
		return nil
	}
	return &m.frame.Lesson.Stop
}

func (m *app) startLesson() {
	m.open(nil)
	m.do((*live.Session).StartLesson)
}

func stopHeading(l *live.Lesson) string {
	return fmt.Sprintf("%d/%d · %s", l.Index+1, l.Stops, l.Stop.Title)
}

// lessonKey reports whether a lesson has used the key.
func (m *app) lessonKey(name string) bool {
	seen := m.frame.Lesson
	answer := func(c live.Command) {
		m.notice, m.explained = live.Notice{}, false
		m.do(func(s *live.Session) error {
			if !s.StillShows(seen) {
				return nil
			}
			return c(s)
		})
	}
	switch {
	case seen == nil:
		return false
	case name == "o" || seen.Free && name == "backspace":
		m.knob, m.panel = 0, 0
		m.act((*live.Session).ToggleFree)
	case seen.Free:
		return false
	case name == "enter":
		answer((*live.Session).GoOn)
	case name == "." && seen.Phase == live.Telling && seen.Stop.View == "drive" && m.frame.Drive == nil && m.frame.Why == nil:
		// Reaching the goal closed the pane. A key that is still held would step on, and spoil the result.
	case name == ">":
		m.do((*live.Session).NextStop)
	case name == "backspace" || name == "<":
		m.do((*live.Session).GoBack)
	case len(name) == 1 && name >= "1" && name <= "4":
		answer(func(s *live.Session) error { return s.Choose(int(name[0] - '0')) })
	default:
		return false
	}
	return true
}

// lessonHints lists the keys of the stop's present phase, the most needed first.
func (m *app) lessonHints(space hint) []hint {
	l := m.frame.Lesson
	waiting := l.Phase <= live.Asking
	hints := []hint{{"enter", enterDoes(l)}}
	switch {
	case waiting && len(l.Stop.Choices) > 0:
		hints = []hint{{fmt.Sprint("1-", len(l.Stop.Choices)), "choose"}}
	case m.frame.Drive != nil:
		hints = append(hints, hint{".", "present"}, hint{"←→", "change"}, hint{"↑↓", "choose"})
	case m.frame.Why != nil:
		hints = append(hints, m.whyHints()...)
	case len(l.Stop.Knobs) > 1:
		hints = append(hints, hint{"←→", "turn"}, hint{"↑↓", "choose"})
	case len(l.Stop.Knobs) == 1:
		hints = append(hints, hint{"←→", "turn"})
	}
	if m.frame.Drive == nil { // there, x switches an input
		hints = append(hints, hint{"x", "glossary"})
	}
	return append(hints, hint{"<", "back"}, hint{">", "skip"}, hint{"o", "explore"}, space)
}

func enterDoes(l *live.Lesson) string {
	waiting := l.Phase <= live.Asking
	switch {
	case waiting && l.Stop.Hint != "" && !l.Prompted:
		return "hint"
	case waiting && l.Stop.HasGoal():
		return "show me"
	case waiting && l.Stop.Plays():
		return "play"
	case l.Phase == live.Trying:
		return "hurry"
	case l.Index+1 == l.Stops:
		return "finish"
	}
	return "next stop"
}

// drawLesson draws the stop's words and knobs, and its picture in the room that is left.
func (m *app) drawLesson(a chart.Area) {
	// A stop that names no knobs shows none, until the learner reaches for one.
	stop, inPane := m.stop(), m.frame.Why != nil || m.frame.Drive != nil
	withKnobs := (len(stop.Knobs) > 0 || stop.HasGoal() && stop.View == "" || m.knobTouched) && !inPane
	var words, picture, knobs chart.Area
	if m.wideLesson() {
		words, picture = a.SplitX(clamp(a.W*7/20, 40, 60))
		if withKnobs {
			words, knobs = words.SplitY(words.H - min(len(m.knobs()), 4) - 2)
			m.drawKnobList(m.knobBox(knobs), knobs)
		}
		words = words.Box(stopHeading(m.frame.Lesson), true).Inset(1, 0)
		m.drawStopWords(words, m.fitStopWords(words, true))
	} else {
		if withKnobs {
			a, knobs = a.SplitY(a.H - 1)
			m.drawKnobRow(knobs)
		}
		words = a.Inset(1, 0)
		words.H = max(a.H-leastPicture, min(a.H, 4))
		fitted := m.fitStopWords(words, false)
		words.H = min(lipgloss.Height(fitted.block), words.H)
		_, picture = a.SplitY(words.H)
		m.drawStopWords(words, fitted)
	}
	m.drawStopPicture(picture)
}

func (m *app) drawStopPicture(a chart.Area) {
	const roomForTwo = 22 // rows
	forked := len(m.frame.Sides) > 1
	if forked {
		var strip chart.Area
		a, strip = a.SplitY(a.H - 1)
		m.drawForkKey(strip)
	}
	switch {
	case m.frame.Why != nil || m.frame.Drive != nil:
		m.drawPanels(m.drawPane(a), 0)
	case len(m.panels()) == 2 && a.H >= roomForTwo:
		height := a.H / 2
		if first := m.panelAt(0); first.Kind == model.Diagram {
			_, full := chart.CircuitHeights(first, a.W)
			height = min(full, a.H-panelHeight)
		}
		top, bottom := a.SplitY(height)
		m.pages = nil
		m.drawPanel(top, 0)
		m.drawPanel(bottom, 1)
	case len(m.panels()) == 2 && !m.explained:
		// A small screen gives all its room to the first panel. tab shows the other too.
		m.pages = nil
		m.drawPanel(a, 0)
	default:
		m.drawPanels(a, 0)
	}
}

// drawForkKey says what A and B are, in the terms of the stop: by the knobs in which they differ.
func (m *app) drawForkKey(a chart.Area) {
	var sides [2]string
	for _, p := range m.frame.Params {
		if valueA, valueB := m.frame.Sides[0].Values[p.Name], m.frame.Sides[1].Values[p.Name]; valueA != valueB && p.Name != model.StepsName {
			sides[0] += fmt.Sprintf(" %s %s", p.Label, p.Describe(valueA))
			sides[1] += fmt.Sprintf(" %s %s", p.Label, p.Describe(valueB))
		}
	}
	if sides[0] == "" {
		sides = [2]string{" as it was", " with the change"}
	}
	a.Print(1, 0, "╌ A:"+sides[0]+"    ━ B:"+sides[1], a.Accent())
}
