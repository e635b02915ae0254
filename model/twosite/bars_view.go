package twosite

import (
	"fmt"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var angleAxis = model.Axis{Label: "angle (°; 90 is vertical)", Range: declare.Span(0, angles)}

func (b *bars) View() model.View {
	view := b.stage()
	view.Panels = []model.Panel{
		b.fieldsPanel(b.order), b.coveragePanel(), b.specificityPanel(),
		b.activityPanel(), b.eventsPanel(),
		{
			Kind: model.Scatter, ID: "preferences", Title: "Preferred orientations", Wide: true,
			Read: "The cells cluster on some orientations, even when their summed activity is the same for all.",
			X:    angleAxis, Y: model.Axis{Label: "cells", Range: declare.Span(0, float64(b.cells())/4), Grow: true},
			Series: []model.Series{histogramSeries("cells per 10°", model.Blue, b.preferences())},
		},
	}
	return view
}

// stage describes the phase of the run, and sets the pace. The cells become tuned in
// the first quarter of a run, so it hurries through the rest.
func (b *bars) stage() model.View {
	tuned := 0
	for _, s := range b.sampledSpecificity {
		if s > tunedSpecificity {
			tuned++
		}
	}
	switch {
	case tuned == b.cells():
		return model.View{Stage: "all cells are tuned", Hurry: 2}
	case tuned > 0:
		return model.View{Stage: fmt.Sprintf("%d of %d cells are tuned", tuned, b.cells())}
	case b.step < settlingTime:
		return model.View{Stage: "flat fields: waiting for a cell to tune"}
	case b.eventShare.mean(sampleEvery) == 0:
		return model.View{Stage: "no events: waiting for Θ to sink to D", Hurry: 3}
	}
	return model.View{Stage: "cells learn, but none is tuned", Hurry: 3}
}

func (b *bars) fieldsPanel(order []int) model.Panel {
	tiles := make([]model.Grid, len(order))
	for n, cell := range order {
		tiles[n] = b.tile(cell, imageSide)
		tiles[n].Flash = b.event[cell]
	}
	return model.Panel{
		Kind: model.Tiles, ID: "fields", Title: "Receptive fields, by orientation", Wide: true, Tall: true,
		Read:  "Each tile is one cell's 9×9 basal weights, and flashes when the cell has a learning event.",
		Grids: tiles, Scale: model.Scale{Label: "weight", Range: declare.Span(0, max(b.set.Image(0)[pixels/2], b.set.Image(45)[pixels/2]))},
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
	ticks := model.Series{Name: "cells", Tone: model.Blue, Style: model.Dots, X: b.preferences(), Y: slices.Repeat([]float64{0.1}, b.cells())}
	return model.Panel{
		Kind: model.Scatter, ID: "coverage", Title: "Mean activity for each bar",
		Read: "A level line means that all bars are served alike, however often each is shown (1 is the commonest); a dot marks each cell's preference.",
		X:    angleAxis, Y: model.Axis{Label: "activity", Range: declare.Span(0, 1), Grow: true},
		Series: []model.Series{
			overAngles("how often", model.Muted, frequency).As(model.Dashed),
			overAngles("activity", model.Green, b.meanActivityByAngle(0, b.cells())), ticks,
		},
	}
}

func (b *bars) specificityPanel() model.Panel {
	var series []model.Series
	for cell := range min(b.cells(), maxTraces) {
		trace := b.traces.Series(cell, "cells", model.Blue)
		trace.Low, trace.High = nil, nil // draw the line without its band
		series = append(series, trace)
	}
	series = append(series, b.history.Series(specificityChannel, "mean", model.Ink))
	return timeChart("specificity", "Specificity of each cell",
		"Cells leave the flat state one after another, each within a few hundred steps; up to 64 are drawn.",
		barsLength, model.Axis{Label: "specificity", Range: declare.Span(0, 1), Grow: true}, series...)
}

func (b *bars) activityPanel() model.Panel {
	return timeChart("activity", "Mean activity and event rate",
		"The layer's activity hardly moves while its cells specialise, and the thresholds bring the share of steps with an event to 1/(1 + ΔΘ).",
		barsLength, model.Axis{Label: "mean of 100 steps", Range: declare.Span(0, 1), Grow: true},
		b.history.Series(activityChannel, "activity", model.Green), b.history.Series(eventChannel, "events", model.Red))
}

func (b *bars) eventsPanel() model.Panel {
	chances := b.eventChances()
	const halfBin = 0.5 / activityBins
	return model.Panel{
		Kind: model.Scatter, ID: "events", Title: "Chance of a learning event",
		Read: "Over the run so far, a cell has learned mostly from the bars to which it already responded most.",
		X:    model.Axis{Label: "the cell's activity A", Range: declare.Span(0, 1)}, Y: model.Axis{Label: "chance", Range: declare.Span(0, 1)},
		Series: []model.Series{model.Curve("events", model.Red, declare.Span(halfBin, 1-halfBin), activityBins, func(a float64) float64 {
			return chances[int(a*activityBins)]
		}).As(model.Columns)},
	}
}
