package twosite

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

func (r *relevant) View() model.View {
	p := r.profile()
	view := r.stage(p)
	view.Panels = []model.Panel{
		r.circuit(), r.fieldsPanel(),
		timeChart("spread", "What the cells tell apart",
			"How much a cell's weights vary across features and across positions; a curve near 0 means that the cells are blind to it.",
			relevantLength, model.Axis{Label: "tuning", CSVName: "sd of weights", Range: declare.Span(0, 0.15), Grow: true},
			r.history.Series(featureChannel, "feature", model.Orange), r.history.Series(spaceChannel, "position", model.Blue)),
		timeChart("threshold", "Threshold and apical potential",
			"A cell can learn only once its threshold lies below the highest apical potentials. The threshold is the mean of all cells.",
			relevantLength, model.Axis{Label: "potential", Range: declare.Span(-0.4, 0), Grow: true},
			inCSV("highest D", r.history.Series(peakChannel, "highest potential", model.Green)),
			inCSV("Θ", r.history.Series(thresholdChannel, "threshold", model.Red))),
		r.topDownPanel(), coveragePanel(p),
	}
	return view
}

// stage describes the phase of the run, and sets the pace. It hurries except while
// the fields are forming their stripes.
func (r *relevant) stage(p profile) model.View {
	const waiting = "No basal synapse learns until the thresholds have sunk to the apical potentials"
	gap := numeric.Mean(r.threshold) - r.lastPeak
	switch {
	case r.step < sampleEvery:
		return model.View{Stage: waiting + "."}
	case gap > 0 && r.eventShare.mean(10*sampleEvery) == 0:
		return model.View{Stage: fmt.Sprintf("%s: %.3f to go.", waiting, gap), Hurry: 2}
	case p.sdFeature > 2*selectiveSD:
		return model.View{Stage: fmt.Sprintf("The weights have become rows: cells respond to a feature wherever it is. %.0f of %d features have a cell.", p.coverage(), features), Hurry: 2}
	case p.sdSpace > 2*selectiveSD:
		return model.View{Stage: "The weights have become columns: cells respond to a position, whatever feature is there.", Hurry: 2}
	case max(p.sdFeature, p.sdSpace) > selectiveSD/5:
		return model.View{Stage: "Some cells' weights begin to form a pattern. A bright row would stand for a feature, and a bright column for a position."}
	case r.step > relevantLength/2:
		return model.View{Stage: "The cells have learning events, but their weights form no pattern.", Hurry: 3}
	}
	return model.View{Stage: "The cells have begun to have learning events, and their weights form no pattern yet.", Hurry: 1.5}
}

// Answer implements [model.Answerer].
func (r *relevant) Answer(m model.Metrics) string {
	feature, position := m["sd_feature"], m["sd_space"]
	switch {
	case feature < selectiveSD && position < selectiveSD:
		return fmt.Sprintf("The cells have singled out neither: tuning is %.3f for feature and %.3f for position, where a clean stripe has 0.14.", feature, position)
	case feature > 2*position:
		return fmt.Sprintf("The cells keep the feature (tuning %.3f) and ignore its position (%.3f). %.0f of the %d features have a cell.", feature, position, m["coverage"], features)
	case position > 2*feature:
		return fmt.Sprintf("The cells keep the position (tuning %.3f) and ignore which feature is there (%.3f).", position, feature)
	}
	return fmt.Sprintf("The cells ignore neither: tuning is %.3f for feature and %.3f for position.", feature, position)
}

func (r *relevant) circuit() model.Panel {
	basal := r.basalPathway(basalLayer, shownCell, r.input[:], positions, 1/math.Sqrt(positions))
	basal.Input = model.Caption{Text: "two things (features), each at a position", More: "A row is a feature, and a column a position."}

	tuft := diagram.WithSynapses(r.tuft(0.2), diagram.Spread(topUnits), func(unit int) (float64, model.Synapse) {
		return r.topDown[shownCell][unit], synapseAt(topDownLayer, shownCell, unit, 1)
	})
	signals := [...]string{featureCode: "the two features", positionCode: "the two positions", randomCode: "only noise"}
	c := r.circuitWith(basal, model.Pathway{
		Input:    model.Caption{Text: "a higher area signals " + signals[r.code], More: "Each ○ is one cell of that area."},
		Levels:   slices.Clone(r.top[:]),
		Binary:   true,
		Learning: model.Caption{Text: "these top-down synapses"}, Dendrites: []model.Dendrite{tuft},
	}, causeIf(r.gain, "the higher area's signal"))
	c.Layer = r.population()
	switch p := profileOf(r.field(shownCell)); {
	case max(p.sdFeature, p.sdSpace) < selectiveSD:
		c.Output.Text = "cell 1 prefers no feature and no position"
	case p.sdFeature > p.sdSpace:
		c.Output.Text = fmt.Sprintf("cell 1 responds most to feature %d", argmax(p.cellsOn[:])+1)
	default:
		c.Output.Text = "cell 1 responds by position, not by feature"
	}
	return diagram.Panel("One of the cells", circuitRead, c)
}

func (r *relevant) Probes() []model.Probe { return r.probes() }

func (r *relevant) fieldsPanel() model.Panel {
	tiles := make([]model.Grid, middleCells)
	for i := range tiles {
		tiles[i] = r.tile(i, positions)
		tiles[i].Title = "cell " + strconv.Itoa(i+1)
		tiles[i].Flash = r.event[i]
	}
	return model.Panel{
		Kind: model.Tiles, ID: "fields", Title: "Rows: features; columns: positions", Wide: true,
		Read:  "Each tile is one cell's basal weights. A bright row is a cell that responds to one feature wherever it appears; a bright column, to one position.",
		Grids: tiles, Scale: model.Scale{Label: "weight", Range: declare.Span(0, 1/math.Sqrt(positions))},
	}
}

func (r *relevant) topDownPanel() model.Panel {
	grid := model.NewGrid(middleCells, topUnits, func(cell, unit int) float64 { return r.topDown[cell][unit] })
	return model.Panel{
		Kind: model.Heat, ID: "topdown", Title: "Top-down weights",
		Read: "Each row holds the synapses through which the higher area's units excite one cell's apical dendrite.",
		X:    model.Axis{Label: "higher unit (a pair)", Range: declare.Span(0.5, topUnits+0.5)}, Y: model.Axis{Label: "cell", Range: declare.Span(0.5, middleCells+0.5)},
		Grids: []model.Grid{grid}, Scale: model.Scale{Label: "weight", CSVName: "V", Range: declare.Span(min(slices.Min(grid.Values), 0), slices.Max(grid.Values))},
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
