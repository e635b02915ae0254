package twosite

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// shownCell is the cell that every circuit draws.
const shownCell = 0

const circuitRead = "The stimulus comes from below, through the basal weights. What comes from above sets a potential; " +
	"when that passes the cell's moving threshold, the basal weights learn."

// basalPathway draws the stimulus x and a cell's weights as images with so many columns.
// weights is the index of the cell's Layer, and strongest the weight that is drawn brightest.
func (l *layer) basalPathway(weights, cell int, x []float64, cols int, strongest float64) model.Pathway {
	field := model.Dendrite{Name: "basal weights", Tone: model.Orange, Weights: slices.Clone(l.field(cell))}
	levels, brightest := slices.Clone(x), slices.Max(x)
	for k := range x {
		field.Synapses = append(field.Synapses, synapseAt(weights, cell, k, cols))
		if brightest > 0 {
			levels[k] /= brightest
		}
	}
	return model.Pathway{
		Levels: levels, Columns: cols, Dendrites: []model.Dendrite{field}, Strongest: strongest,
		Learning: model.Caption{Text: "the basal synapses"},
	}
}

// tuft returns the apical dendrite without its synapses. Its gauge reaches so far to either
// side of the threshold, which would soon leave any fixed range.
func (l *layer) tuft(reach float64) model.Dendrite {
	potential, threshold := l.apical[shownCell], l.threshold[shownCell]
	d := model.Dendrite{Name: "tuft", Tone: model.Blue, Spike: l.event[shownCell], Gauge: model.Gauge{
		Value: potential, Range: declare.Span(threshold-reach, threshold+reach), Marks: []float64{threshold}, Reading: twoDecimals(potential),
	}}
	if l.oneSite {
		d.Name = "soma"
	}
	return d
}

// twoDecimals adds 0 so that a small negative number does not read as −0.00.
func twoDecimals(x float64) string { return fmt.Sprintf("%.2f", numeric.Round(x, 2)+0) }

// circuitWith joins the two sides of the cell. The cause says in words what lifts the
// tuft past its threshold, and is "" if the knobs have switched that off.
func (l *layer) circuitWith(basal, apical model.Pathway, cause string) model.Circuit {
	event, threshold := l.event[shownCell], twoDecimals(l.threshold[shownCell])
	apical.GaugeName = "tuft potential"
	if l.oneSite {
		apical.GaugeName = "soma's output"
	}
	c := model.Circuit{
		Apical: []model.Pathway{apical}, Basal: []model.Pathway{basal},
		Soma: model.Compartment{Name: "activity " + twoDecimals(l.output()[shownCell]), Active: l.output()[shownCell] > 0},
		Teacher: model.Teacher{Active: event, Caption: model.Caption{
			Text: "learn if soma > " + threshold, More: "Each learning event raises this threshold.",
		}},
	}
	if l.oneSite {
		return c
	}
	c.Teacher.Text, c.Teacher.AtTrunk = "learn if tuft > "+threshold, true
	if cause != "" {
		c.Teacher.Caption = model.Caption{Text: cause, More: "The cell learns if that lifts the tuft past " + threshold + "."}
	}
	c.Trunk = model.Compartment{Name: "no event", Active: event, Sends: true}
	if event {
		c.Trunk.Name = "learning event"
	}
	return c
}

// causeIf returns the cause, unless its gain is 0.
func causeIf(gain float64, cause string) string {
	if gain == 0 {
		return ""
	}
	return cause
}

func (l *layer) population() model.Population {
	p := model.Population{Name: fmt.Sprint(l.cells(), " cells"), Events: slices.Clone(l.event), LevelName: "fires", EventName: "learns"}
	for _, activity := range l.output() {
		p.Levels = append(p.Levels, numeric.Indicator(activity > 0))
	}
	return p
}

func (l *layer) probes() []model.Probe {
	events := make([]float64, l.cells())
	for i, event := range l.event {
		events[i] = numeric.Indicator(event)
	}
	return []model.Probe{
		{Name: "rates", Help: "Each cell's activity; 1 is a perfect match to a stimulus of length 1.", Values: l.output()},
		{Name: "potentials", Help: "Each cell's apical potential, in the units of activity.", Values: l.apical},
		{Name: "thresholds", Help: "Each cell's learning threshold after the step, in the units of activity.", Values: l.threshold},
		{Name: "excitation", Help: "The excitation that reaches each apical dendrite from a teacher, a partner or a higher area.", Values: l.excitation},
		{Name: "events", Help: "Whether each cell had a learning event.", Values: events},
	}
}
