package ui

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

// drawFooter draws the timeline, the message and the hints, and returns the room above them.
func (m *app) drawFooter(a chart.Area) chart.Area {
	text, style := m.message(a)
	rows, hintRows := clamp(len(a.Wrap(text, a.W-2)), 1, 3), 1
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
		m.prompt.draw(message)
	default:
		m.prompt.draw(hints)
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
	case f.State == live.Ended:
		return "Try next: " + f.Preset.Next, a.Tone(model.Yellow)
	case m.Newcomer:
		if offer := f.Side().View.Stage + " · New here? t starts a three-minute tour."; a.Width(offer) <= a.W-2 {
			return strings.TrimPrefix(offer, " · "), a.Muted()
		}
	}
	return f.Side().View.Stage, a.Muted()
}

func (m *app) drawTimeline(a chart.Area) {
	f := m.frame
	digits := len(fmt.Sprint(f.Length))
	items := []string{fmt.Sprintf("step %*d/%d", digits, f.Step, f.Length)}
	metrics := f.Side().Run.Experiment.Metrics
	for _, metric := range metrics[:min(len(metrics), 2)] {
		items = append(items, fmt.Sprintf("%s %-6s", metric.Name, numeric.Short(f.Side().Metrics[metric.Name])))
	}
	items = append(items, fmt.Sprintf("%-19s", m.claimsStatus()))
	for len(items) > 1 && a.Width(strings.Join(items, "  ")) > a.W*2/3 {
		items = items[:len(items)-1]
	}
	rail := a.Sub(0, 0, a.PrintRight(a.W, 0, strings.Join(items, "  "), chart.Style{})-2, 1)
	column := func(step int) int {
		return int(float64(min(step, f.Length)) / float64(max(f.Length, 1)) * float64(rail.W-1))
	}
	rail.Fill('─', a.Faint())
	rail.Sub(0, 0, column(f.Step), 1).Fill('━', a.Accent())
	for _, step := range report.Marks(f.Side().Run) {
		rail.Set(column(step), 0, '◆', a.Tone(model.Yellow))
	}
	if f.State == live.Seeking {
		rail.Set(column(f.Target), 0, '○', a.Tone(model.Yellow))
	}
	rail.Set(column(f.Step), 0, '●', a.Accent().Strong())
	m.onSlide(rail, func(share float64) { m.act(func(s *live.Session) { s.Seek(int(share*float64(f.Length) + 0.5)) }) })
	m.onScroll(rail, func(direction int) { m.act(func(s *live.Session) { s.StepBy(direction) }) })
}

// hint names a key at the foot of the screen.
type hint struct{ key, does string }

func (m *app) hints() []hint {
	f := m.frame
	space := hint{"space", map[live.State]string{live.Playing: "pause", live.Paused: "play", live.Seeking: "pause", live.Ended: "run on"}[f.State]}
	switch {
	case m.page != nil:
		return append(m.page.hints(), hint{"esc", "close"})
	case m.stop() != nil:
		return append(m.lessonHints(), hint{"?", "help"}, hint{"q", "quit"})
	case f.Drive != nil:
		return []hint{{".", "present"}, {"↑↓", "choose"}, {"←→", "change"}, {"x", "switch input"}, {",", "back"}, {"i", "why"}, {"?", "help"}, {"esc", "close"}}
	case f.Why != nil:
		return []hint{space, {". ,", "step"}, {"↑↓←→", "synapse"}, {"a", "an active one"}, {"m", "drive"}, {"?", "help"}, {"esc", "close"}}
	case len(f.Sides) > 1:
		return []hint{space, {"↑↓←→", "knobs of " + live.SideName(f.Active)}, {"f", "other side"}, {"A", "keep A"}, {"B", "keep B"}, {"z", "zoom"}, {"?", "help"}, {"q", "quit"}}
	}
	return []hint{
		space, {"↑↓←→", "knobs"}, {"p", "presets"}, {"tab", "panels"}, {"z", "zoom"}, {"i", "why"}, {"r", "restart"}, {"[ ]", "seek"},
		{"f", "fork"}, {"m", "drive"}, {"c", "claims"}, {"s", "save"}, {"?", "help"}, {"q", "quit"},
	}
}

// drawHints drops hints from the middle until they fit; the last two always stay.
func (m *app) drawHints(a chart.Area) {
	hints := slices.DeleteFunc(m.hints(), func(h hint) bool {
		return h.key == "i" && !m.frame.CanExplain || h.key == "m" && !m.frame.CanDrive
	})
	label := func(h hint) string {
		if a.ASCII {
			return strings.NewReplacer("↑↓←→", "hjkl", "↑↓", "k j", "←→", "h l").Replace(h.key)
		}
		return h.key
	}
	width := func() (cells int) {
		for _, h := range hints {
			cells += a.Width(label(h)) + a.Width(h.does) + 3
		}
		return cells - 2
	}
	for len(hints) > 2 && width() > a.W {
		hints = append(hints[:len(hints)-3], hints[len(hints)-2:]...)
	}
	x := 0
	for _, h := range hints {
		end := a.Print(a.Print(x, 0, label(h), a.Accent())+1, 0, h.does, a.Muted())
		if k, ok := hintKey(h.key); ok {
			m.onClick(a.Sub(x, 0, end-x, 1), func(int, int) { m.clicked = m.key(k) })
		}
		x = end + 2
	}
}

// hintKey returns the key that a click on a hint stands for.
func hintKey(label string) (tea.KeyMsg, bool) {
	named := map[string]tea.KeyType{"space": tea.KeySpace, "tab": tea.KeyTab, "esc": tea.KeyEsc, "enter": tea.KeyEnter, "backspace": tea.KeyBackspace}
	if key, ok := named[label]; ok {
		return tea.KeyMsg{Type: key}, true
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(label)}, len(label) == 1
}
