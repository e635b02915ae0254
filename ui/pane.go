package ui

import (
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// pane is the choice within "why" or "drive", which take the arrow keys from
// the knobs and the top of the screen from the panels.
type pane struct {
	row    int // a dimension of the synapse and then a term; or a control and then the inputs
	input  int
	follow string // the term to choose as soon as it is there
}

func (m *app) toggleWhy() {
	m.open(nil)
	m.pane = pane{}
	m.do((*live.Session).ToggleWhy)
}

func (m *app) toggleDrive() {
	m.open(nil)
	m.pane = pane{}
	m.do((*live.Session).ToggleDrive)
}

// paneKey reports whether an open pane has used the key.
func (m *app) paneKey(name string) bool {
	switch {
	case m.frame.Drive != nil:
		return m.driveKey(name)
	case m.frame.Why != nil:
		return m.whyKey(name)
	}
	return false
}

// drawPane draws the open pane, and returns the room that is left for panels.
func (m *app) drawPane(a chart.Area) chart.Area {
	const least, roomy, leastPlot = 15, 19, 6
	height := clamp(a.H-panelHeight, least, roomy)
	if m.frame.Drive == nil && a.W >= 100 {
		height = least + 1 // no term needs a second line
	}
	if a.H-height < panelHeight-2 {
		height = a.H
		// The learner must see what their rule does, so the inspector keeps only its terms.
		if m.taskIsRule() && m.editor == nil && m.frame.Drive == nil && a.H-termsHeight(m.frame.Why) >= leastPlot {
			height = termsHeight(m.frame.Why)
		}
	}
	if drive := m.frame.Drive; drive != nil && !m.frame.CanExplain {
		height = min(stimulusHeight(drive), a.H) // the panels are the response
	}
	top, rest := a.SplitY(height)
	switch {
	case m.editor != nil:
		m.editor.draw(m, top)
	case m.frame.Drive != nil:
		m.drawDrive(top)
	default:
		m.drawWhy(top)
	}
	return rest
}
