package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

const driveWidth = 30

// inputColumns returns how many inputs stand in a row.
func inputColumns(inputs model.Inputs) int {
	switch {
	case inputs.Names != nil:
		return 1
	case inputs.Columns > 0:
		return inputs.Columns
	}
	return (driveWidth - 4) / 2
}

func inputRows(inputs model.Inputs) int {
	columns := inputColumns(inputs)
	return (len(inputs.Levels) + columns - 1) / columns
}

// stimulusHeight is that of a box with the controls, a heading and all inputs.
func stimulusHeight(drive *live.Drive) int { return len(drive.Controls) + inputRows(drive.Inputs) + 3 }

// driveKey reports whether it has used the key. The arrows move down through the
// controls, and then about the grid of inputs below them.
func (m *app) driveKey(name string) bool {
	drive, at := m.frame.Drive, &m.pane
	controls, inputs, columns := len(drive.Controls), len(drive.Inputs.Levels), inputColumns(drive.Inputs)
	at.row, at.input = min(at.row, controls), min(at.input, inputs-1)
	dx, dy, isArrow := arrow(name)
	switch {
	case name == "." || name == "enter":
		m.do((*live.Session).Present)
	case name == "x" || dx != 0 && at.row == controls && columns == 1:
		at.row = controls
		m.flipInput(at.input)
	case !isArrow:
		return false
	case at.row < controls && dx != 0:
		m.nudgeControl(at.row, dx)
	case at.row < controls || dy < 0 && at.input < columns: // among the controls, or up into them
		at.row = max(at.row+dy, 0)
	default:
		at.input = clamp(at.input+dx+dy*columns, 0, inputs-1)
	}
	return true
}

func (m *app) nudgeControl(index, direction int) {
	m.act(func(s *live.Session) { s.NudgeControl(index, direction) })
}

func (m *app) flipInput(input int) { m.act(func(s *live.Session) { s.FlipInput(input) }) }

func (m *app) drawDrive(a chart.Area) {
	drive := m.frame.Drive
	left, right := a.SplitX(min(driveWidth, a.W/2))
	left = m.drawSketchBelow(left, stimulusHeight(drive))
	list, grid := left.Box("Stimulus", false).SplitY(len(drive.Controls))
	for i, p := range drive.Controls {
		control{param: p, value: drive.Values[p.Name], chosen: i == m.pane.row}.draw(list.Row(i))
		m.onClick(list.Row(i), func(x, _ int) {
			m.pane.row = i
			m.nudgeControl(i, sideOf(x, list.W*2/3))
		})
	}
	m.drawInputs(grid.Inset(1, 0))

	response := right.Box("Response", false).Inset(1, 0)
	if drive.Response == "" {
		y := response.Paragraph(0, "Choose a stimulus, switch single inputs with x, and press . to present it once. "+
			"It is recorded, and rewinds like any other step.", chart.Style{})
		if m.pane.row < len(drive.Controls) {
			response.Paragraph(y+1, drive.Controls[m.pane.row].Help, a.Muted())
		}
		return
	}
	y := response.Paragraph(0, drive.Response, chart.Style{Bold: true})
	if why := m.frame.Why; why != nil && why.Update != nil {
		var where []string
		for _, part := range address(why) {
			where = append(where, part.text)
		}
		_, rest := response.SplitY(response.Paragraph(y, strings.Join(where, ", ")+": "+movement(why.Update), a.Muted()))
		accountOf(&live.Why{Update: why.Update}).draw(rest)
	}
}

// drawSketchBelow draws the neuron, if there is one, where the area has room
// beyond so many rows. It returns the rest.
func (m *app) drawSketchBelow(a chart.Area, rows int) chart.Area {
	panels := m.frame.Side().View.Panels
	i := slices.IndexFunc(panels, func(p model.Panel) bool { return p.Kind == model.Sketch })
	if i < 0 || a.H-rows < panelHeight {
		return a
	}
	rest, sketch := a.SplitY(rows)
	chart.Draw(sketch, panels[i], chart.Options{})
	return rest
}

func (m *app) drawInputs(a chart.Area) {
	drive := m.frame.Drive
	inputs, columns, active := drive.Inputs, inputColumns(drive.Inputs), m.pane.row >= len(drive.Controls)
	heading, grid := a.SplitY(1)
	title := "inputs"
	if active {
		title = fmt.Sprintf("input %d: x switches it", m.pane.input+1)
	}
	heading.Print(0, 0, title, a.Muted())
	first := window(m.pane.input/columns, inputRows(inputs), grid.H)
	for i := first * columns; i < min(len(inputs.Levels), (first+grid.H)*columns); i++ {
		box := grid.Sub(2*(i%columns), i/columns-first, 3, 1)
		style, shade := a.Tone(model.Green), 0
		if inputs.Levels[i] > 0.02 {
			shade = 1 + int(3.5*min(inputs.Levels[i], 1))
		}
		if slices.Contains(drive.Flip, i) {
			style = a.Tone(model.Yellow)
		}
		box.Set(1, 0, []rune("·░▒▓█")[shade], style)
		if inputs.Names != nil {
			grid.Print(4, i-first, inputs.Names[i], chart.Style{})
		}
		if active && i == m.pane.input {
			box.Set(0, 0, '[', a.Accent().Strong())
			box.Set(2, 0, ']', a.Accent().Strong())
		}
		m.onClick(box.Sub(0, 0, 2, 1), func(int, int) {
			m.pane = pane{row: len(drive.Controls), input: i}
			m.flipInput(i)
		})
	}
}
