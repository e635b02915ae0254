package ui

import (
	"unicode"

	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/ui/chart"
)

// field is a line of typed text.
type field struct{ textinput.Model }

func newField(placeholder string) field {
	f := field{textinput.New()}
	f.Prompt, f.Placeholder, f.CharLimit = "", placeholder, 1000
	f.SetVirtualCursor(false) // the terminal's own cursor shows without colour too
	f.Focus()
	return f
}

// edit applies a key or a paste.
func (f *field) edit(msg tea.Msg) {
	// Some terminals send a character that was typed with AltGr as Alt and that
	// character. Alt with a letter from a to z is a command, such as "word back".
	if k, ok := msg.(tea.KeyPressMsg); ok && k.Mod.Contains(tea.ModAlt) && k.Text == "" {
		if unicode.IsPrint(k.Code) && (k.Code < 'a' || k.Code > 'z') {
			msg = tea.KeyPressMsg{Code: k.Code, Text: string(k.Code)}
		}
	}
	f.Model, _ = f.Update(msg)
}

// draw shows the text, and puts the terminal's cursor in it.
func (f *field) draw(m *app, a chart.Area) {
	if a.W < 2 || a.H == 0 {
		return
	}
	f.SetStyles(textinput.Styles{
		Focused: textinput.StyleState{Text: chart.Style{Bold: true}.Gloss(), Placeholder: a.Muted().Gloss()},
		Cursor:  textinput.CursorStyle{Shape: tea.CursorBlock, Blink: true},
	})
	f.SetWidth(a.W - 1)       // the last cell is for the cursor
	f.SetCursor(f.Position()) // scrolls the cursor into the new width
	a.Place(0, 0, f.View())
	m.cursor = f.Cursor()
	m.cursor.X += a.X
	m.cursor.Y += a.Y
}
