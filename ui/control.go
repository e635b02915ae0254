package ui

import (
	"math"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
)

// control is one row of a list of knobs.
type control struct {
	param   model.Param
	value   float64
	chosen  bool
	changed bool // it is off its default
	idle    bool // it has no effect now
}

// draw returns the slider's rail, which is empty if there is none.
func (c control) draw(a chart.Area) (rail chart.Area) {
	const labelWidth, valueWidth = 15, 5
	p := c.param
	name, number, knob := chart.Style{}, chart.Style{}, a.Accent()
	text := shortValue(p, c.value)
	if c.changed {
		number, knob = a.Tone(model.Yellow), a.Tone(model.Yellow)
		a.Set(a.W-1, 0, '*', number)
	}
	if c.idle {
		name, number, knob = a.Muted(), a.Muted(), a.Faint()
	}
	if c.chosen {
		name = a.Accent().Strong()
		a.Set(0, 0, '▸', name)
	}
	end := a.PrintRight(a.W-1, 0, text, number) - 1
	label := knobLabel(p)
	if a.Width(label) > min(labelWidth, end-1) {
		label = p.Label
	}
	start := max(a.Sub(0, 0, end, 1).Print(1, 0, label, name), labelWidth) + 1
	if p.Kind == model.Switch || p.Kind == model.Choice {
		return a.Sub(0, 0, 0, 0)
	}
	rail = a.Sub(start, 0, min(end, a.W-1-valueWidth)-start, 1)
	if rail.W < 3 {
		return a.Sub(0, 0, 0, 0)
	}
	at, handle := int(math.Round(p.Share(c.value)*float64(rail.W-1))), '●'
	if c.idle {
		handle = '○'
	}
	drawRail(rail, at, knob)
	rail.Set(at, 0, handle, knob)
	return rail
}
