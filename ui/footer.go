package ui

import (
	"fmt"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// drawFooter draws the timeline, the message and the hints, and returns the room above them.
func (m *app) drawFooter(a chart.Area) chart.Area {
	text, style := m.message(a)
	rows, hintRows := clamp(len(a.Wrap(text, a.W-2)), 1, 3), 1
	// On a very low screen the hints go, and the message stays only if it is news.
	if a.H < messageHeight {
		rows, hintRows = min(rows, 1), 0
		if m.prompt == nil && m.notice.Text == "" {
			rows = 0
		}
	}
	body, footer := a.SplitY(a.H - 1 - rows - hintRows)
	m.drawTimeline(footer.Row(0).Inset(1, 0))
	message := footer.Sub(1, 1, footer.W-2, rows)
	message.Paragraph(0, text, style)
	hints := footer.Sub(1, 1+rows, footer.W-2, hintRows)
	switch {
	case m.prompt == nil:
		m.drawHints(hints)
	case hintRows == 0:
		message.Fill(' ', chart.Style{})
		m.prompt.draw(m, message)
	default:
		m.prompt.draw(m, hints)
	}
	return body
}

// message returns the most pressing thing that there is to say.
func (m *app) message(a chart.Area) (string, chart.Style) {
	f := m.frame
	_, zoomed := m.page.(*zoom)
	switch {
	case m.notice.Mild:
		return "Note: " + m.notice.Text, a.Tone(model.Yellow)
	case m.notice.Bad:
		return "✗ " + m.notice.Text, a.Tone(model.Red)
	case m.prompt != nil:
		return m.prompt.advice, a.Muted()
	case f.State == live.Seeking:
		return fmt.Sprintf("Seeking step %d: %d%%. esc stops here.", f.Target, 100*min(f.Step, f.Target)/max(f.Target, 1)), a.Tone(model.Yellow)
	case f.Diverged != nil:
		return "✗ The run " + f.Diverged.Error() + " (u), or rewind ([).", a.Tone(model.Red)
	case m.notice.Text != "":
		return m.notice.Text, a.Tone(model.Green)
	case zoomed || m.explained && m.page == nil:
		return m.focused().Read, chart.Style{}
	case m.wandering && f.Lesson != nil:
		return "You are exploring freely. o returns to the lesson.", a.Accent()
	case f.Lesson != nil || f.Why != nil || f.Drive != nil || m.page != nil:
		// These have words of their own, so no advice is added.
	case f.State == live.Ended:
		return "Try next: " + f.Preset.Next, a.Tone(model.Yellow)
	case m.Newcomer:
		if offer := f.Side().View.Stage + " · New here? t starts a three-minute tour."; a.Width(offer) <= a.W-2 {
			return strings.TrimPrefix(offer, " · "), a.Muted()
		}
	}
	return f.Side().View.Stage, a.Muted()
}
