package twosite

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

var angleAxis = model.Axis{Label: "bar's angle (90° is vertical)", CSVName: "angle (°; 90 is vertical)", Range: declare.Span(0, angles)}

func (b *bars) View() model.View {
	view := b.stage()
	view.Panels = []model.Panel{
		b.circuit(false), b.fieldsPanel(b.order), b.coveragePanel(), b.specificityPanel(),
		b.activityPanel(), b.eventsPanel(), b.preferencesPanel(),
	}
	return view
}

// stage describes the phase of the run, and sets the pace. The cells become tuned in
// the first quarter of a run, so it hurries through the rest.
func (b *bars) stage() model.View {
	switch tuned := b.tunedCells(); {
	case tuned == b.cells():
		return model.View{Stage: fmt.Sprintf("All %d cells are tuned: the basal weights of each look like a bar.", tuned), Hurry: 2}
	case tuned > 0:
		return model.View{Stage: fmt.Sprintf("Cells that are tuned to an angle so far: %d of %d. A cell that has just learnt raises its threshold, so others get a turn.", tuned, b.cells())}
	case b.step < settlingTime:
		return model.View{Stage: "All cells see the same bars, and none is tuned to an angle yet."}
	case b.eventShare.mean(sampleEvery) == 0:
		return model.View{Stage: "No cell has a learning event, because the thresholds are still above the apical potentials.", Hurry: 3}
	}
	return model.View{Stage: "The cells have learning events, but none is tuned to an angle.", Hurry: 3}
}

// untuned is the answer while no cell is tuned.
func untuned(m model.Metrics) string {
	return fmt.Sprintf("No cell is tuned to an angle: specificity is %.2f, where a bar has 1.", m["specificity"])
}

// Answer implements [model.Answerer].
func (b *bars) Answer(m model.Metrics) string {
	const even = 0.1 // the ripple below which all angles count as served alike
	tuned := fmt.Sprintf("%d of %d cells are tuned", b.tunedCells(), b.cells())
	firing := numeric.Percent(m["firing"]) + " of the cells fire for each bar."
	switch {
	case b.tunedCells() == 0:
		return untuned(m)
	case m["firing"] == 0:
		return tuned + ", but none fires for any bar."
	case m["ripple"] < even:
		return fmt.Sprintf("%s, and together they serve all angles alike, to within %s. %s", tuned, numeric.Percent(m["ripple"]), firing)
	}
	return fmt.Sprintf("%s, but the layer's activity differs by %s between angles. %s", tuned, numeric.Percent(m["ripple"]), firing)
}

// circuit draws the first cell, with the teacher's input if there is one.
func (b *bars) circuit(taught bool) model.Panel {
	basal := b.basalPathway(basalLayer, shownCell, b.image[:], imageSide, b.brightest())
	basal.Input.Text = "a bar of light, which every cell sees"
	if b.step > 0 {
		basal.Input.Text = fmt.Sprintf("a bar at %d°, which every cell sees", b.angle)
	}

	apical := model.Pathway{Input: model.Caption{Text: "its own activity, minus the cells' mean"}, Fixed: true, Strongest: 1}
	tuft := b.tuft(0.5)
	add := func(name string, level, weight float64) {
		apical.Names, apical.Readings = append(apical.Names, name), append(apical.Readings, fmt.Sprintf("%.2f", level))
		apical.Levels, tuft.Weights = append(apical.Levels, level), append(tuft.Weights, weight)
	}
	add("itself", b.activity[shownCell], b.cell.SelfGain)
	add("layer", b.inhibition, -b.cell.InhibitionGain)
	// Apical input that is given by hand takes the teacher's place.
	if taught || b.excitation[shownCell] != 0 {
		add("cue", b.excitation[shownCell], 1)
	}
	cause := causeIf(b.cell.SelfGain*b.cell.InhibitionGain, "outdoing the other cells")
	if taught {
		apical.Input.Text = "its activity, the others', and a cue"
		cause = cmp.Or(causeIf(b.strength, "a cue, on for bars ≥ 90°"), cause)
	}
	apical.Dendrites = []model.Dendrite{tuft}

	c := b.circuitWith(basal, apical, cause)
	c.Layer = b.population()
	c.Output.Text = "cell 1 is not tuned to an angle"
	if field := b.field(shownCell); b.set.specificity(field) > tunedSpecificity {
		c.Output.Text = fmt.Sprintf("cell 1 is tuned to bars at %.0f°", preferredAngle(field))
	}
	return diagram.Panel("One of the cells", circuitRead, c)
}

func (b *bars) Probes() []model.Probe { return b.probes() }

// brightest returns the largest pixel of a bar of length 1.
func (b *bars) brightest() float64 { return max(b.set.Image(0)[pixels/2], b.set.Image(45)[pixels/2]) }

func (b *bars) fieldsPanel(order []int) model.Panel {
	tiles := make([]model.Grid, len(order))
	for n, cell := range order {
		tiles[n] = b.tile(cell, imageSide)
		tiles[n].Flash = b.event[cell]
	}
	return model.Panel{
		Kind: model.Tiles, ID: "fields", Title: "Basal weights of each cell", Wide: true, Tall: true,
		Read:  "Each tile is one cell's 9×9 basal weights, its receptive field. The tiles are sorted by angle.",
		Grids: tiles, Scale: model.Scale{Label: "weight", Range: declare.Span(0, b.brightest())},
	}
}

// overAngles returns a curve from 0° to 180°, where it repeats the value at 0°.
func overAngles(name string, tone model.Tone, values []float64) model.Series {
	return model.Curve(name, tone, declare.Span(0, angles), angles+1, func(angle float64) float64 { return values[int(angle)%angles] })
}

func histogramSeries(name string, tone model.Tone, preferred []float64) model.Series {
	counts := histogram(preferred)
	return model.Curve(name, tone, declare.Span(binWidth/2, angles-binWidth/2), angleBins, func(angle float64) float64 {
		return counts[int(angle/binWidth)]
	}).As(model.Columns)
}

func (b *bars) coveragePanel() model.Panel {
	frequency := make([]float64, angles)
	for angle := range frequency {
		frequency[angle] = b.set.Probability(angle) / max(b.set.Probability(0), b.set.Probability(90))
	}
	return model.Panel{
		Kind: model.Lines, ID: "coverage", Title: "Layer's activity for each bar",
		Read: "A level line means that all bars are served alike. The dashed curve says how often each is shown, with 1 for the commonest.",
		X:    angleAxis, Y: model.Axis{Label: "mean activity", CSVName: "activity", Range: declare.Span(0, 1), Grow: true},
		Series: []model.Series{
			overAngles("how often", model.Muted, frequency).As(model.Dashed),
			overAngles("activity", model.Green, b.meanActivityByAngle()),
		},
	}
}

func (b *bars) preferencesPanel() model.Panel {
	preferred, top := b.preferences(), float64(b.cells())/4
	dots := model.Series{Name: "single cells", Tone: model.Ink, Style: model.Dots, X: preferred, Y: slices.Repeat([]float64{top}, b.cells())}
	return model.Panel{
		Kind: model.Scatter, ID: "preferences", Title: "Preferred orientations", Wide: true,
		Read: "A dot marks the angle that one cell prefers, and the columns count the dots.",
		X:    angleAxis, Y: model.Axis{Label: "cells", Range: declare.Span(0, top), Grow: true},
		Series: []model.Series{histogramSeries("cells per 10°", model.Blue, preferred), dots},
	}
}

var specificityAxis = model.Axis{Label: "specificity", Range: declare.Span(0, 1), Grow: true}

func (b *bars) specificityPanel() model.Panel {
	var series []model.Series
	for cell := range b.traced {
		trace := b.traces.Series(cell, "cells", model.Blue)
		trace.Low, trace.High = nil, nil // draw the line without its band
		series = append(series, trace)
	}
	series = append(series, b.history.Series(specificityChannel, "mean", model.Ink))
	panel := timeChart("specificity", "Specificity of each cell",
		"A cell's line rises from 0 towards 1 as its weights come to look like a bar; up to 64 cells are drawn.",
		barsLength, specificityAxis, series...)
	panel.Kind = model.Scatter // so many lines are a cloud, and need no row each
	return panel
}

func (b *bars) activityPanel() model.Panel {
	return timeChart("activity", "Mean activity and event rate",
		"The mean activity of the layer, and the share of its cells that have a learning event in a step, averaged over 100 steps.",
		barsLength, model.Axis{Label: "activity, or share of cells", CSVName: "mean of 100 steps", Range: declare.Span(0, 1), Grow: true},
		b.history.Series(activityChannel, "activity", model.Green), b.history.Series(eventChannel, "events", model.Red))
}

func (b *bars) eventsPanel() model.Panel {
	chances := b.eventChances()
	const halfBin = 0.5 / activityBins
	return model.Panel{
		Kind: model.Scatter, ID: "events", Title: "Chance of a learning event",
		Read: "How often, over the run so far, a cell had a learning event at each level of its own activity.",
		X:    model.Axis{Label: "the cell's activity", CSVName: "the cell's activity A", Range: declare.Span(0, 1)}, Y: model.Axis{Label: "chance", Range: declare.Span(0, 1), Percent: true},
		Series: []model.Series{model.Curve("events", model.Red, declare.Span(halfBin, 1-halfBin), activityBins, func(a float64) float64 {
			return chances[int(a*activityBins)]
		}).As(model.Columns)},
	}
}
