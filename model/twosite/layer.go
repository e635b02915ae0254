package twosite

import (
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// receptiveFields holds the basal weights of some cells, and their latest activities.
type receptiveFields struct {
	inputs   int       // of each cell
	weights  []float64 // [cell][input]
	activity []float64
}

// newReceptiveFields returns weights of unit length that are equal but for some noise.
func newReceptiveFields(setup model.Setup, cells, inputs int) receptiveFields {
	f := receptiveFields{inputs: inputs, weights: make([]float64, cells*inputs), activity: make([]float64, cells)}
	rng := setup.Stream("weights")
	noise := initNoiseParam.Of(setup.Values)
	start := make([]float64, inputs)
	for i := range cells {
		for k := range start {
			start[k] = 1 + noise*(2*rng.Float64()-1)
		}
		kernel.AddToUnit(f.field(i), start, 1)
	}
	return f
}

func (f *receptiveFields) cells() int { return len(f.activity) }

// field returns a cell's weights, not a copy of them.
func (f *receptiveFields) field(cell int) []float64 { return f.weights[cell*f.inputs:][:f.inputs] }

// activate sets every cell's activity to its response to x.
func (f *receptiveFields) activate(x []float64) {
	for cell := range f.activity {
		f.activity[cell] = f.response(cell, x)
	}
}

// response returns the activity that x would give a cell.
func (f *receptiveFields) response(cell int, x []float64) float64 {
	return kernel.Dot(f.field(cell), x)
}

// tile returns a copy of a cell's weights as an image with so many columns.
func (f *receptiveFields) tile(cell, cols int) model.Grid {
	return model.Grid{Rows: f.inputs / cols, Cols: cols, Values: slices.Clone(f.field(cell))}
}

// layer is a group of two-site cells that share their inhibition. To take a step, set
// activity and excitation, call decideEvents, and then call learn for each cell.
type layer struct {
	receptiveFields
	cell    dendrite.TwoSite
	rule    rules.ApicalGate
	basal   siteRule
	oneSite bool // the control of one_site.go

	threshold  []float64    // each cell's Θ
	eventShare recentValues // the share of the cells that had an event, step by step

	// The values of the latest step.
	excitation []float64 // E, the input to each apical dendrite from outside the cell
	apical     []float64 // D, each cell's apical potential
	inhibition float64   // I, the mean activity of the layer
	event      []bool    // whether each cell had a learning event
	events     int       // how many did
}

func newLayer(setup model.Setup, cells, inputs int) layer {
	return layer{
		receptiveFields: newReceptiveFields(setup, cells, inputs),
		excitation:      make([]float64, cells), apical: make([]float64, cells), threshold: make([]float64, cells),
		event: make([]bool, cells),
	}
}

func (l *layer) tune(v model.Values) {
	l.cell = dendrite.TwoSite{SelfGain: selfGainParam.Of(v), InhibitionGain: inhibitionGainParam.Of(v)}
	l.rule = rules.ApicalGate{Eta: learningRateParam.Of(v), Tau: tauThetaParam.Of(v), Delta: deltaThetaParam.Of(v)}
}

// decideEvents computes the apical potentials, and from them which cells have a learning event.
func (l *layer) decideEvents() {
	l.inhibition = numeric.Mean(l.activity)
	l.events = 0
	for i, activity := range l.activity {
		l.apical[i] = l.potential(activity, l.excitation[i], l.inhibition)
		l.event[i] = l.rule.Event(l.apical[i], l.threshold[i])
		if l.event[i] {
			l.events++
		}
	}
	l.eventShare.add(float64(l.events) / float64(l.cells()))
}

// learn applies the rule to a cell whose input was x. Under the paper's rule its weights change
// only at an event. Its threshold moves in every step. If w watches the cell, learn explains the change.
func (l *layer) learn(cell int, x []float64, w watchRequest) {
	watched := w.follows(cell)
	if watched {
		l.explainTerms(&l.basal, w, l.rule.Eta, x[w.input])
	}
	scale := 1.0
	if l.basal.typed.Typed() {
		if l.basal.load(l, cell) {
			scale = l.basal.stepToUnit(l.field(cell), x, l.rule.Eta)
		}
	} else if l.event[cell] {
		scale = l.rule.Learn(l.field(cell), x).Scale
	}
	if watched {
		addScaling(w.update, scale)
		l.giveReason(w)
	}
	l.threshold[cell] = l.rule.Threshold(l.threshold[cell], l.event[cell])
}

// learnAll updates cells that all had the input x.
func (l *layer) learnAll(x []float64, w watchRequest) {
	plain := w.update == nil && !l.basal.typed.Typed()
	for cell, event := range l.event {
		if plain && !event {
			// Most cells have no event and only lower their threshold, so save the call.
			l.threshold[cell] = l.rule.Threshold(l.threshold[cell], false)
			continue
		}
		l.learn(cell, x, w)
	}
}

// highestMargin returns the cell with the largest D − Θ. If any cells have just had an
// event, it chooses among those: the event raised their Θ, so they may no longer lead.
func (l *layer) highestMargin() int {
	margin := func(cell int) float64 { return l.apical[cell] - l.threshold[cell] }
	best := max(slices.Index(l.event, true), 0) // the first cell with an event, or else cell 0
	for i, event := range l.event {
		if event == l.event[best] && margin(i) > margin(best) {
			best = i
		}
	}
	return best
}

func argmax(xs []float64) int { return slices.Index(xs, slices.Max(xs)) }
