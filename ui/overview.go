package ui

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/report"
)

// The overview is a preset's first screen: its circuit, a few panels and a few knobs.
// It has two layouts:
//
//	large                              small
//	╭ circuit ───────╮╭ panels ─╮      ╭ circuit ─────╮╭ knobs ╮
//	╰────────────────╯│         │      ╰──────────────╯╰───────╯
//	╭ knobs ╮╭ panel ╮│         │      ╭ panel ────╮╭ panel ───╮
//	╰───────╯╰───────╯╰─────────╯      ╰───────────╯╰──────────╯

// overviewFits reports whether there is a circuit, and room for the small layout.
func (m *app) overviewFits(body chart.Area) bool {
	return len(m.panels()) > 1 && m.panelAt(0).Kind == model.Diagram && body.W >= 76 && body.H >= 17
}

func (m *app) drawOverview(body chart.Area) {
	if body.W < 112 || body.H < 27 {
		m.drawSmallOverview(body)
	} else {
		m.drawLargeOverview(body)
	}
}

func (m *app) drawSmallOverview(body chart.Area) {
	const leastPanels, roomyPanels = 7, 12 // rows
	circuitWidth := body.W - min(body.W/3, 32)
	enough, full := chart.CircuitHeights(m.panelAt(0), circuitWidth)
	knobs := len(m.knobs()) + 2
	height := min(max(enough, knobs, min(full, body.H-roomyPanels)), body.H-leastPanels)

	top, bottom := body.SplitY(height)
	left, right := top.SplitX(circuitWidth)
	m.drawPanel(left, 0)
	m.drawKnobsAndResults(right)
	m.drawPanels(bottom, 1)
}

func (m *app) drawLargeOverview(body chart.Area) {
	const knobsWidth, leastBelow, mostBelow = 31, 8, 12
	m.pages = nil
	left, right := body.SplitX(clamp(body.W*7/12, 68, 96))
	groups := m.stackedPanels()

	// With three panels or more, a small one moves in beside the knobs.
	beside, below := -1, leastBelow
	for i, group := range groups {
		if p := m.panelAt(group[0]); len(m.panels()) > 3 && len(groups) > 1 && len(group) == 1 && !p.Wide && !p.Tall {
			least, _ := chart.Heights(p, false)
			beside, below = i, clamp(least, leastBelow+1, mostBelow)
		}
	}
	_, full := chart.CircuitHeights(m.panelAt(0), left.W)
	circuit, rest := left.SplitY(min(full, left.H-below))
	m.drawPanel(circuit, 0)
	if beside < 0 {
		m.drawKnobsBesideHelp(rest, knobsWidth)
	} else {
		knobs, panel := rest.SplitX(knobsWidth)
		m.drawKnobsAndResults(knobs)
		m.drawPanel(panel, groups[beside][0])
		groups = slices.Delete(groups, beside, beside+1)
	}
	m.drawColumn(right, groups)
}

// stackedPanels groups the panels other than the circuit, by their places, so that
// those over one time axis are together.
func (m *app) stackedPanels() (groups [][]int) {
	for place := 1; place < len(m.panels()); place++ {
		p := m.panelAt(place)
		i := slices.IndexFunc(groups, func(group []int) bool { return p.X.Steps && chart.Stackable(m.panelAt(group[0]), p) })
		if i < 0 {
			groups = append(groups, []int{place})
		} else {
			groups[i] = append(groups[i], place)
		}
	}
	return groups
}

// drawColumn draws groups of panels one below another. Each gets the rows that it
// needs, and a share of the rest by what it wishes for.
func (m *app) drawColumn(a chart.Area, groups [][]int) {
	least, extra := make([]int, len(groups)), make([]int, len(groups))
	spare, allExtra := a.H, 0
	for i, group := range groups {
		fewest, wished := chart.Heights(m.panelAt(group[0]), false)
		if len(group) > 1 {
			fewest, wished = chart.StackHeights(m.panelsAt(group))
		}
		least[i], extra[i] = fewest, max(wished-fewest, 1)
		spare -= least[i]
		allExtra += extra[i]
	}
	for i, group := range groups {
		share := spare * extra[i] / allExtra
		spare -= share
		allExtra -= extra[i]

		var box chart.Area
		box, a = a.SplitY(max(least[i]+share, 0))
		if len(group) == 1 {
			m.drawPanel(box, group[0])
		} else {
			m.drawStack(box, group)
		}
	}
}

func (m *app) panelsAt(places []int) []model.Panel {
	panels := make([]model.Panel, len(places))
	for i, place := range places {
		panels[i] = m.panelAt(place)
	}
	return panels
}

// drawStack draws panels in one frame, over one time axis.
func (m *app) drawStack(a chart.Area, places []int) {
	focus := slices.Index(places, m.focusIndex())
	o := chart.Options{Focused: m.explained && focus >= 0, Marks: report.Marks(m.frame.Side().Run)}
	for i, section := range chart.DrawStack(a, m.panelsAt(places), focus, o) {
		m.answerClicks(section.Area, places[i], section.Plot)
	}
}
