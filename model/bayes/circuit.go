package bayes

import (
	"fmt"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const circuitRead = "Each dendrite pulls the soma towards a voltage of its own, which its exciting synapses raise and its inhibiting ones lower. " +
	"How hard it pulls is its conductance, or confidence."

var (
	kindNames = []string{"exciting", "inhibiting"}

	noTeacher  = model.Teacher{Caption: model.Caption{Text: "none: nothing learns"}}
	setByKnobs = model.Caption{Text: "knobs set the synapses", More: "Each number is a conductance, in nS."}
)

// confidence returns the conductance that a dendrite gives the soma.
func confidence(d dendrite.Opinion) float64 { return d.Forward * d.Conductance }

// confidenceGauge shows a dendrite's confidence as its part of the soma's total conductance.
func confidenceGauge(d dendrite.Opinion, soma dendrite.Posterior) model.Gauge {
	g := confidence(d)
	reading := fmt.Sprintf("%.1f nS", g)
	switch {
	case g >= 999.5:
		reading = ">1 µS"
	case g >= 9.95:
		reading = fmt.Sprintf("%.0f nS", g)
	}
	return model.Gauge{Value: g, Range: declare.Span(0, soma.Conductance), Reading: reading}
}

// somaAt returns a soma at this voltage. Its gauge marks another voltage, which the word names.
func somaAt(voltage, mark float64, word string, scale model.Range) model.Compartment {
	return model.Compartment{
		Name:  "soma " + millivolts(voltage),
		Gauge: model.Gauge{Value: voltage, Range: scale, Marks: []float64{mark}, Reading: "┊" + word},
	}
}

// targetTeacher returns the teacher that gives the soma this target.
func targetTeacher(target float64, active bool, more string) model.Teacher {
	return model.Teacher{Active: active, Caption: model.Caption{Text: "correct value: " + millivolts(target), More: more}}
}

// pairPathway returns a dendrite on which one input makes an exciting and an inhibiting synapse.
// The input's level runs from 0 to 1, and the reading puts it in words.
func pairPathway(d model.Dendrite, level float64, reading string) model.Pathway {
	return model.Pathway{
		Name: "input", Levels: []float64{level, level}, Readings: []string{reading, reading},
		Dendrites: []model.Dendrite{d},
	}
}

// cuePathway returns a dendrite with two fixed synapses. Their conductances are full once
// the cue is on, and are multiplied by its gates.
func cuePathway(d model.Dendrite, full, gates synapsePair, strongest float64) model.Pathway {
	d.Weights = full[:]
	p := model.Pathway{Name: "input", Binary: true, Fixed: true, Strongest: strongest, Dendrites: []model.Dendrite{d}}
	for _, gate := range gates {
		reading := "× " + numeric.Short(gate)
		switch gate {
		case 0:
			reading = "off"
		case 1:
			reading = "on"
		}
		p.Levels, p.Readings = append(p.Levels, numeric.Indicator(gate > 0)), append(p.Readings, reading)
	}
	return p
}

// sensePathways labels the basal pathways of two senses, which share their captions.
func sensePathways(first, second model.Pathway, learning, input model.Caption) []model.Pathway {
	first.Learning, first.GaugeName, second.Input = learning, "confidence", input
	if len(second.Dendrites) == 1 {
		second.Names = kindNames
	}
	return []model.Pathway{first, second}
}
