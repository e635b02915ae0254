package ui

import (
	"fmt"
	"os"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/internal/userpath"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// prompt asks for a line at the foot of the screen.
type prompt struct {
	field
	label, advice string
	// submit gets the text, or the placeholder if none was typed. If it fails,
	// the prompt stays for the text to be mended.
	submit func(text string) error
}

func (m *app) ask(label, suggestion, advice string, submit func(string) error) {
	m.prompt = &prompt{newField(suggestion), label, advice, submit}
}

func (p *prompt) key(m *app, k tea.KeyPressMsg) {
	switch k.String() {
	case "esc":
		m.prompt = nil
	case "tab":
		p.SetValue(p.text())
	case "enter":
		m.prompt = nil
		if err := p.submit(p.text()); err != nil {
			m.prompt = p
			m.post(live.Notice{Text: err.Error(), Bad: true})
		}
	default:
		p.edit(k)
	}
}

func (p *prompt) text() string {
	if text := strings.TrimSpace(p.Value()); text != "" {
		return text
	}
	return p.Placeholder
}

func (p *prompt) draw(m *app, a chart.Area) {
	_, rest := a.SplitX(a.Print(0, 0, p.label, a.Accent().Strong()) + 1)
	p.field.draw(m, rest)
}

func (m *app) askValue() {
	p := m.chosenKnob()
	advice := fmt.Sprintf("Type %s; enter sets it, esc leaves it.", p.Allowed())
	m.ask(p.Name+" =", p.Format(m.frame.Side().Values[p.Name]), advice, func(text string) error {
		value, err := p.Parse(text)
		if err == nil {
			m.setKnob(p.Name, value)
		}
		return err
	})
}

func (m *app) askSave() {
	m.leaveMean()
	m.askPath("Save as", ".toml", "Saves every parameter and change, up to this step.", func(path string, replace bool) live.Command {
		return func(s *live.Session) error { return s.Save(path, replace) }
	})
}

func (m *app) askExport() {
	if m.showsMean() {
		m.askExportMean()
		return
	}
	const advice = "Writes each panel as CSV, SVG and PNG, the weights, and a file that replays the run."
	m.askPath("Export to", "-export", advice, func(dir string, replace bool) live.Command {
		return func(s *live.Session) error { return s.Export(dir, replace) }
	})
}

// exporter writes a folder. It runs on the session's goroutine, so it reads nothing of the screen's.
type exporter func(dir string, replace bool) error

// askFolder exports what the screen holds and the session does not. Once the folder is
// known, take names that and returns its exporter.
func (m *app) askFolder(suffix, advice string, take func() (string, exporter)) {
	m.askPath("Export to", suffix, advice, func(dir string, replace bool) live.Command {
		what, write := take()
		return func(s *live.Session) error {
			if err := write(dir, replace); err != nil {
				return fmt.Errorf("%w; e tries again", err)
			}
			s.Say(fmt.Sprintf("Exported %s to %s", what, dir))
			return nil
		}
	})
}

// askPath asks where to write, and asks again before anything there is replaced.
func (m *app) askPath(label, suffix, advice string, write func(path string, replace bool) live.Command) {
	finish := func(path string, replace bool) {
		m.post(live.Notice{Text: "Writing " + path + "…"})
		m.do(write(path, replace))
	}
	m.ask(label, freeName(m.frame.Preset.Base, suffix), advice+" enter writes, esc cancels.", func(path string) error {
		path, err := userpath.Pasted(path)
		if err != nil {
			return err
		}
		if _, err := os.Lstat(path); err != nil {
			finish(path, false)
			return nil
		}
		m.ask("Replace it? (y/n)", "n", path+" exists.", func(answer string) error {
			if strings.EqualFold(answer, "y") || strings.EqualFold(answer, "yes") {
				finish(path, true)
			}
			return nil
		})
		return nil
	})
}

func freeName(stem, suffix string) string {
	for n := 1; ; n++ {
		name := fmt.Sprintf("%s-%d%s", stem, n, suffix)
		if _, err := os.Lstat(name); err != nil {
			return name
		}
	}
}
