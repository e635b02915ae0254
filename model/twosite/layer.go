package twosite

import (
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// fields holds the basal weights of some cells, and their latest activities.
type fields struct {
	inputs   int
	weights  []float64 // [cell][input]
	activity []float64
}

func newFields(setup model.Setup, cells, inputs int) fields {
	f := fields{inputs, make([]float64, cells*inputs), make([]float64, cells)}
	rng, noise, start := setup.Stream("weights"), setup.Values.Float(initNoise.Name), make([]float64, inputs)
	for i := range cells {
		for k := range start {
			start[k] = 1 + noise*(2*rng.Float64()-1)
		}
		kernel.AddToUnit(f.field(i), start, 1)
	}
	return f
}

func (f *fields) cells() int { return len(f.activity) }

func (f *fields) field(cell int) []float64 { return f.weights[cell*f.inputs:][:f.inputs] }

// activate shows x to every cell.
func (f *fields) activate(x []float64) {
	for cell := range f.activity {
		f.activity[cell] = f.response(cell, x)
	}
}

// response returns the activity that x would give a cell.
func (f *fields) response(cell int, x []float64) float64 { return kernel.Dot(f.field(cell), x) }

// tile pictures a cell's weights.
func (f *fields) tile(cell, cols int) model.Grid {
	return model.Grid{Rows: f.inputs / cols, Cols: cols, Values: slices.Clone(f.field(cell))}
}

// layer is a group of two-site cells that share their inhibition. A step sets
// activity and excitation, calls gate, and then has each cell learn.
type layer struct {
	fields
	cell dendrite.TwoSite
	rule rules.ApicalGate

	excitation, apical, threshold []float64
	inhibition                    float64
	event                         []bool
	events                        int // in the latest step
	eventShare                    recent
}

func newLayer(setup model.Setup, cells, inputs int) layer {
	return layer{
		fields:     newFields(setup, cells, inputs),
		excitation: make([]float64, cells), apical: make([]float64, cells), threshold: make([]float64, cells),
		event: make([]bool, cells),
	}
}

func (l *layer) tune(v model.Values) {
	l.cell = dendrite.TwoSite{SelfGain: v.Float(selfGain.Name), InhibitionGain: v.Float(inhibitionGain.Name)}
	l.rule = rules.ApicalGate{Eta: v.Float(learningRate.Name), Tau: v.Float(tauTheta.Name), Delta: v.Float(deltaTheta.Name)}
}

// gate decides which cells have a learning event.
func (l *layer) gate() {
	l.inhibition, l.events = numeric.Mean(l.activity), 0
	for i, activity := range l.activity {
		l.apical[i] = l.cell.Apical(activity, l.excitation[i], l.inhibition)
		if l.event[i] = l.rule.Event(l.apical[i], l.threshold[i]); l.event[i] {
			l.events++
		}
	}
	l.eventShare.add(float64(l.events) / float64(l.cells()))
}

// learn updates a cell, whose input was x, and explains it if it is watched.
func (l *layer) learn(cell int, x []float64, w watch) {
	step := rules.UnitStep{Scale: 1}
	if l.event[cell] {
		step = l.rule.Learn(l.field(cell), x)
	}
	if w.follows(cell) {
		l.explain(w, step, x[w.input])
	}
	l.threshold[cell] = l.rule.Threshold(l.threshold[cell], l.event[cell])
}

// learnAll updates cells that all had the input x.
func (l *layer) learnAll(x []float64, w watch) {
	for cell := range l.cells() {
		l.learn(cell, x, w)
	}
}

// keenest returns the cell whose D stands highest against its Θ, among those
// that have just had an event, if any has.
func (l *layer) keenest() int {
	best := max(slices.Index(l.event, true), 0)
	for i, event := range l.event {
		if event == l.event[best] && l.apical[i]-l.threshold[i] > l.apical[best]-l.threshold[best] {
			best = i
		}
	}
	return best
}

func argmax(xs []float64) int { return slices.Index(xs, slices.Max(xs)) }
