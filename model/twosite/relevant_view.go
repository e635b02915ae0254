package twosite

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

func (r *relevant) View() model.View {
	p := r.profile()
	view := r.stage(p)
	view.Panels = []model.Panel{
		r.fieldsPanel(),
		timeChart("spread", "What the cells tell apart",
			"How much a field varies across features and across positions; a curve near 0 means that the cells are blind to it.",
			relevantLength, model.Axis{Label: "sd of weights", Range: declare.Span(0, 0.15), Grow: true},
			r.history.Series(featureChannel, "feature", model.Orange), r.history.Series(spaceChannel, "position", model.Blue)),
		timeChart("threshold", "Threshold and apical potential",
			"No cell learns until the mean threshold Θ has sunk to the highest apical potentials D.",
			relevantLength, model.Axis{Label: "potential", Range: declare.Span(-0.4, 0), Grow: true},
			r.history.Series(peakChannel, "highest D", model.Green), r.history.Series(thresholdChannel, "Θ", model.Red)),
		r.topDownPanel(), coveragePanel(p),
	}
	return view
}

// stage describes the phase of the run, and sets the pace. It hurries except while
// the fields are forming their stripes.
func (r *relevant) stage(p profile) model.View {
	gap := numeric.Mean(r.threshold) - r.lastPeak // how far Θ must still sink before a cell can learn
	switch {
	case r.step < sampleEvery:
		return model.View{Stage: "waiting for Θ to sink to D"}
	case gap > 0 && r.eventShare.mean(10*sampleEvery) == 0:
		return model.View{Stage: fmt.Sprintf("waiting for Θ to sink to D: %.3f to go", gap), Hurry: 2}
	case p.sdFeature > 2*selectiveSD:
		return model.View{Stage: fmt.Sprintf("blind to position; %.0f of %d features have a cell", p.coverage(), features), Hurry: 2}
	case p.sdSpace > 2*selectiveSD:
		return model.View{Stage: "blind to feature, tuned to position", Hurry: 2}
	case max(p.sdFeature, p.sdSpace) > selectiveSD/5:
		return model.View{Stage: "stripes are forming"}
	case r.step > relevantLength/2:
		return model.View{Stage: "cells learn, but no stripe has formed", Hurry: 3}
	}
	return model.View{Stage: "cells learn; waiting for a stripe", Hurry: 1.5}
}

func (r *relevant) fieldsPanel() model.Panel {
	tiles := make([]model.Grid, middleCells)
	for i := range tiles {
		tiles[i] = r.tile(i, positions)
		tiles[i].Title = "cell " + strconv.Itoa(i+1)
		tiles[i].Flash = r.event[i]
	}
	return model.Panel{
		Kind: model.Tiles, ID: "fields", Title: "Fields: feature (row) × position", Wide: true,
		Read:  "A bright row is a cell that responds to one feature wherever it appears; a bright column, to one position.",
		Grids: tiles, Scale: model.Scale{Label: "weight", Range: declare.Span(0, 1/math.Sqrt(positions))},
	}
}

func (r *relevant) topDownPanel() model.Panel {
	grid := model.NewGrid(middleCells, topUnits, func(cell, unit int) float64 { return r.topDown[cell][unit] })
	return model.Panel{
		Kind: model.Heat, ID: "topdown", Title: "Top-down weights V",
		Read: "Each cell comes to be excited, at its apical dendrite, by the higher units whose pairs drive it most.",
		X:    model.Axis{Label: "higher unit (a pair)", Range: declare.Span(0.5, topUnits+0.5)}, Y: model.Axis{Label: "cell", Range: declare.Span(0.5, middleCells+0.5)},
		Grids: []model.Grid{grid}, Scale: model.Scale{Label: "V", Range: declare.Span(0, slices.Max(grid.Values))},
	}
}

func coveragePanel(p profile) model.Panel {
	cells := model.Series{Name: "cells", Tone: model.Orange, Y: p.cellsOn[:]}
	// While the fields are still flat, a cell's favourite feature is only noise.
	if p.sdFeature < selectiveSD {
		cells.Name, cells.Tone = "by chance", model.Muted
	}
	names := make([]string, features)
	for f := range names {
		names[f] = strconv.Itoa(f + 1)
	}
	return model.Panel{
		Kind: model.Bars, ID: "coverage", Title: "Cells on each feature",
		Read: "The paper reports exactly one cell for each feature; a gap is a feature that no cell prefers, and the counts are grey while no cell is selective.",
		X:    model.Axis{Label: "cells", Range: declare.Span(0, 3), Grow: true}, Y: model.Axis{Label: "feature", Names: names},
		Series: []model.Series{cells},
	}
}
