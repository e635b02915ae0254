package ui

import (
	"fmt"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// On a screen lower than this, the timeline shares a row with the hints.
const timelineHeight = 28

// drawFooter draws the message, the timeline and the hints, and returns the room above them.
func (m *app) drawFooter(a chart.Area) chart.Area {
	if a.H < messageHeight {
		return m.drawLowFooter(a)
	}
	message := m.message(a)
	// The story keeps two rows however short it is, so that the panels stand still.
	least := 2
	if m.stop() != nil {
		least = min(a.H/timelineHeight, 1)
	}
	rows := clamp(len(message), least, 3)
	body, footer := a.SplitY(a.H - rows - 1)
	if a.H >= timelineHeight {
		body, footer = a.SplitY(a.H - rows - 2)
	}
	text, controls := footer.Inset(1, 0).SplitY(rows)
	drawMessage(text, message)
	m.explainWordsIn(text)

	timeline, hints := controls.SplitY(1)
	if a.H < timelineHeight {
		timeline, hints = controls.SplitX(controls.W * 2 / 7)
		_, hints = hints.SplitX(2)
	}
	switch {
	case m.prompt == nil:
		m.drawTimeline(timeline)
		m.drawHints(hints)
	case a.H < timelineHeight:
		m.prompt.draw(m, controls)
	default:
		m.drawTimeline(timeline)
		m.prompt.draw(m, hints)
	}
	return body
}

// drawLowFooter has a single row, for the prompt, news or else the timeline.
func (m *app) drawLowFooter(a chart.Area) chart.Area {
	body, row := a.SplitY(a.H - 1)
	switch row = row.Inset(1, 0); {
	case m.notice.Text != "":
		drawMessage(row, m.message(a))
	case m.prompt != nil:
		m.prompt.draw(m, row)
	default:
		m.drawTimeline(row)
	}
	return body
}

// messageLine is one row of the message.
type messageLine struct {
	text  string
	style chart.Style
}

func drawMessage(a chart.Area, lines []messageLine) {
	for y, line := range lines {
		if y == a.H-1 && y+1 < len(lines) {
			line.text += " " + lines[y+1].text // overflows, and so shows the cut
		}
		a.Print(0, y, line.text, line.style)
	}
}

// message returns the most pressing thing that there is to say, wrapped for the area.
func (m *app) message(a chart.Area) []messageLine {
	wrap := func(text string, style chart.Style) (lines []messageLine) {
		for _, line := range a.Wrap(text, a.W-2) {
			lines = append(lines, messageLine{line, style})
		}
		return lines
	}
	if text, style := m.news(a); text != "" {
		return wrap(text, style)
	}
	f := m.frame
	answer := f.Side().Answer
	if m.stop() != nil {
		return nil // the stop tells the story, and this line could give an answer away
	}
	if answer == "" {
		return wrap(f.Side().View.Stage, chart.Style{})
	}
	lead := "Answer: "
	if len(f.Sides) > 1 {
		lead = "Answer of " + live.SideName(f.Active) + ": "
	}
	lines := wrap(lead+answer, a.Tone(model.Green).Strong())
	next := wrap("Try next: "+f.Preset.Next, a.Muted())
	if room := 2 + min(a.H/timelineHeight, 1); len(lines)+len(next) <= room && f.Preset.Next != "" {
		lines = append(lines, next...)
	}
	return lines
}

// news returns what goes before the run's own story, if there is anything.
func (m *app) news(a chart.Area) (string, chart.Style) {
	f := m.frame
	_, zoomed := m.page.(*zoom)
	sweeping, _ := m.page.(*sweepPage)
	switch {
	case m.notice.Mild:
		return "Note: " + m.notice.Text, a.Tone(model.Yellow)
	case m.notice.Bad:
		return "✗ " + m.notice.Text, a.Tone(model.Red)
	case m.prompt != nil:
		return m.prompt.advice, a.Muted()
	case m.editor != nil:
		return m.editor.advice(), a.Muted()
	case f.State == live.Seeking:
		return fmt.Sprintf("Seeking step %d: %d%%. esc stops here.", f.Target, 100*min(f.Step, f.Target)/max(f.Target, 1)), a.Tone(model.Yellow)
	case f.Diverged != nil:
		return "✗ The run " + f.Diverged.Error() + " (u), or rewind ([).", a.Tone(model.Red)
	case m.notice.Text != "":
		return m.notice.Text, a.Accent()
	case sweeping != nil:
		return sweeping.story(), chart.Style{}
	case m.termStory() != "" && !m.explained:
		return m.termStory(), a.Accent()
	case zoomed || m.explained && m.page == nil:
		return m.focused().Read, a.Accent()
	case m.page == nil && f.Why == nil && f.Drive == nil && m.knobTouched && m.idleAdvice() != "":
		return m.idleAdvice(), a.Tone(model.Yellow)
	case f.Lesson != nil && f.Lesson.Free:
		return "You are exploring freely. o returns to the lesson.", a.Accent()
	}
	return "", chart.Style{}
}
