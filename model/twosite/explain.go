package twosite

import (
	"fmt"
	"maps"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/explain"
	"github.com/apical/apical/rules"
)

// watchRequest asks for the change of one weight to be explained in update.
// The zero value asks for nothing.
type watchRequest struct {
	update      *model.Update
	cell, input int
}

// watching returns the request that u makes of one layer of weights, which is empty if u
// is nil or concerns another layer. The inputs of a cell form an image with cols columns.
func watching(u *model.Update, layer, cols int) watchRequest {
	if u == nil || u.Synapse.Layer != layer {
		return watchRequest{}
	}
	return watchRequest{update: u, cell: u.Synapse.Index[0], input: pixelIndex(u.Synapse, cols)}
}

func (w watchRequest) follows(cell int) bool { return w.update != nil && w.cell == cell }

// pixelIndex returns the input of a synapse whose indices are cell, row and column.
func pixelIndex(s model.Synapse, cols int) int { return s.Index[1]*cols + s.Index[2] }

func synapseAt(layer, cell, input, cols int) model.Synapse {
	return model.Synapse{Layer: layer, Index: [3]int{cell, input / cols, input % cols}}
}

// explainTerms fills in the terms of the watched weight at one of the layer's sites, given
// its input x. It must be called before the cell learns.
func (l *layer) explainTerms(site *siteRule, w watchRequest, rate, x float64) {
	signals := site.typed.Traces(w.cell, w.input)
	maps.Copy(signals, map[string]float64{
		"x": x, "w": w.update.Before, "y": l.output()[w.cell],
		"D": l.apical[w.cell], "theta": l.threshold[w.cell], "E": l.excitation[w.cell], "I": l.inhibition,
	})
	explain.Step(w.update, site.declared, rate, signals)
}

// addScaling adds the term for the step back to length 1, which multiplied the weights by scale.
func addScaling(u *model.Update, scale float64) {
	growth := explain.Total(u)
	u.Terms = append(u.Terms, model.Term{
		Name: "normalising", Value: (scale - 1) * (u.Before + growth),
		Numbers: fmt.Sprintf("%s × (%s + %s)", numeric.Short(scale-1), numeric.Short(u.Before), numeric.Short(growth)),
	})
}

// giveReason says why the paper's rule did what it did to the watched basal weight.
func (l *layer) giveReason(w watchRequest) {
	if !l.basal.declared.IsPapers() {
		return
	}
	u, i := w.update, w.cell
	// D is a sum, so leaving out its other inputs gives each part with its gain.
	own, inhibition := l.cell.Apical(l.activity[i], 0, 0), -l.cell.Apical(0, 0, l.inhibition)
	potential := fmt.Sprintf("D (own input %s + excitation %s − inhibition %s)", numeric.Short(own), numeric.Short(l.excitation[i]), numeric.Short(inhibition))
	if l.oneSite {
		potential = "With one site D is the activity, which is never below 0. " + potential
	}
	switch {
	case !l.event[i]:
		u.Sentence = potential + " did not pass the threshold, so no weight of this cell changes."
	case l.rule.Eta == 0:
		u.Sentence = potential + " passed the threshold: a learning event, but the learning rate is 0."
	case explain.Total(u) > 0:
		u.Sentence = potential + " passed the threshold: a learning event. This input is strong for its weight, so the synapse grows."
	default:
		u.Sentence = potential + " passed the threshold: a learning event. But this input is weak for its weight, so the synapse loses out in the scaling."
	}
}

// topDownReason says why the paper's decaying rule changed a top-down weight whose input was x.
func topDownReason(x float64) string {
	if x == 0 {
		return "This higher unit is silent, so its apical synapse only fades."
	}
	return "This higher unit is on, so its apical synapse moves towards the cell's activity: it learns to predict the cell."
}

// The rivals of Fig 3, declared for the inspector. Users cannot edit them.
var (
	hebbRival = rival(formula.Term{Name: "Hebb", Formula: "y*x"})
	bcmRival  = rival(formula.Term{Name: "BCM", Formula: "y*(y - m)*x"}, formula.Signal{Name: "m", Meaning: "recent mean of A²"})
)

func rival(term formula.Term, more ...formula.Signal) *formula.Rule {
	site := rules.ApicalGateSite()
	site.Signals, site.Terms = append(site.Signals, more...), []formula.Term{term}
	return &formula.Rule{Site: site, Terms: site.Terms}
}

const hebbReason = "Nothing gates Hebb's rule: in every step the synapse gains input times activity, and then all are scaled back to length 1."

func explainHebb(u *model.Update, step rules.UnitStep, rate, activity, x float64) {
	explain.Step(u, hebbRival, rate, map[string]float64{"x": x, "y": activity})
	addScaling(u, step.Scale)
	u.Sentence = hebbReason
}

func explainBCM(u *model.Update, step rules.UnitStep, rate, activity, threshold, x float64) {
	explain.Step(u, bcmRival, rate, map[string]float64{"x": x, "y": activity, "m": threshold})
	addScaling(u, step.Scale)
	switch {
	case x == 0:
		u.Sentence = "This input is silent, so the weight changes only as the cell's weights are scaled back to length 1."
	case step.Gain > 0:
		u.Sentence = "The cell's response stands out from its own recent activity, so its weights move towards this stimulus."
	default:
		u.Sentence = "The cell's response falls short of its own recent activity, so its weights move away from this stimulus."
	}
}
