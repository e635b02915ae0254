package ui

import (
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/model"
)

func TestALabelIsChosenFromTheList(t *testing.T) {
	choices := []model.LabelChoice{{Column: "survived", Values: "2 classes: 0, 1"}, {Column: "alone", Values: "2 classes: no, yes"}}
	c := newLabelChooser("ship.csv", choices, Options{})
	for _, size := range []tea.WindowSizeMsg{{}, {Width: 5, Height: 3}, {Width: 80, Height: 24}} {
		c.Update(size)
		c.View()
	}
	c.Update(tea.KeyPressMsg{Code: tea.KeyDown})
	screen := c.View().Content
	c.Update(tea.KeyPressMsg{Code: tea.KeyEnter})
	if c.chosen != "alone" || !strings.Contains(screen, "▸ alone     2 classes: no, yes") {
		t.Errorf("chose %q from\n%s", c.chosen, screen)
	}
}
