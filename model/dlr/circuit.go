package dlr

import (
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// taughtCell returns a cell whose teacher decides whether a Ca²⁺ spike comes.
func taughtCell(tuft model.Pathway, teacher model.Caption, spike bool) model.Circuit {
	c := model.Circuit{
		Apical:  []model.Pathway{tuft},
		Trunk:   model.Compartment{Name: "no Ca²⁺ spike", Active: spike, Sends: true},
		Soma:    model.Compartment{Name: "soma", Active: spike},
		Teacher: model.Teacher{Caption: teacher, Active: spike, AtTrunk: true},
	}
	if spike {
		c.Trunk.Name = "Ca²⁺ spike"
	}
	return c
}

var learningCaption = model.Caption{Text: "these apical synapses", More: "They learn from each prediction and its outcome."}

// shareGauge shows a prediction or a branch's output.
func shareGauge(share float64) model.Gauge {
	return model.Gauge{Value: share, Range: declare.Span(0, 1), Reading: numeric.Percent(share)}
}

func branchLabel(b int) string { return fmt.Sprint("branch ", b+1) }

func predictionCaption(q float64, spike bool) model.Caption {
	return model.Caption{Text: "predicted chance of a Ca²⁺ spike: " + numeric.Percent(q), More: outcomeSentence(spike)}
}

func outcomeSentence(spike bool) string {
	if spike {
		return "One came."
	}
	return "None came."
}

// planeInputLabels stand for planeInputNames on screen.
var planeInputLabels = []string{"input 1", "input 2", "bias"}

// pathway returns the sample's three inputs, without dendrites.
func (s planeSample) pathway(maxHz float64) model.Pathway {
	p := model.Pathway{
		Input:    model.Caption{Text: "two inputs fire at random rates", More: "A third, the bias, keeps the same rate."},
		Learning: learningCaption, Names: planeInputLabels,
	}
	for _, rate := range s.rates {
		p.Levels = append(p.Levels, numeric.Clamp(rate/maxHz, 0, 1))
		p.Readings = append(p.Readings, fmt.Sprintf("%.0fHz", max(rate, 0)))
	}
	return p
}
