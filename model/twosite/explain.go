package twosite

import (
	"fmt"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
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

func symbol(letter, meaning string, value float64) model.Symbol {
	return model.Symbol{Symbol: letter, Meaning: meaning, Value: value}
}

// fillIn writes numbers into a formula, one for each %s.
func fillIn(formula string, numbers ...float64) string {
	for _, x := range numbers {
		formula = strings.Replace(formula, "%s", numeric.Short(x), 1)
	}
	return formula
}

const thenScale = ", then scale to length 1"

// setUnitTerms splits the change of a weight into two terms: the growth, which gets
// the given name and numbers, and the scaling back to unit length.
func setUnitTerms(u *model.Update, step rules.UnitStep, x float64, name, numbers string) {
	growth, normalising := step.Terms(u.Before, x)
	u.Terms = []model.Term{
		{Name: name, Numbers: numbers, Value: growth},
		{Name: "normalising", Numbers: fillIn("%s × (%s + %s)", step.Scale-1, u.Before, growth), Value: normalising},
	}
}

// explain describes the two-site rule's step for the watched weight, whose input was x.
// It must be called before the cell's threshold moves.
func (l *layer) explain(w watchRequest, step rules.UnitStep, x float64) {
	u, i := w.update, w.cell
	// D is a sum, so leaving out its other inputs gives each term with its gain.
	own := l.cell.Apical(l.activity[i], 0, 0)
	inhibition := -l.cell.Apical(0, 0, l.inhibition)
	potential := fillIn("D = %s + %s − %s", own, l.excitation[i], inhibition)
	u.Rule = "if D = A + E − I > Θ:  w ← w + η x" + thenScale
	u.Symbols = []model.Symbol{
		symbol("D", "apical potential", l.apical[i]),
		symbol("Θ", "learning threshold", l.threshold[i]),
		symbol("A", "own activity × self gain", own),
		symbol("E", "apical excitation", l.excitation[i]),
		symbol("I", "mean activity × inhibition", inhibition),
		symbol("x", "this synapse's input", x),
		symbol("η", "learning rate", l.rule.Eta),
	}
	if !l.event[i] {
		setUnitTerms(u, step, x, "event", fillIn("0 (no event) × %s × %s", l.rule.Eta, x))
		u.Sentence = potential + " did not pass the threshold, so no weight of this cell changes, however hard it fired."
		return
	}
	setUnitTerms(u, step, x, "event", fillIn("%s × %s", step.Gain, x))
	switch change := u.Terms[0].Value + u.Terms[1].Value; {
	case l.rule.Eta == 0:
		u.Sentence = potential + " passed the threshold: a learning event, but the learning rate is 0."
	case change > 0:
		u.Sentence = potential + " passed the threshold: a learning event. This input is strong for its weight, so the synapse grows."
	default:
		u.Sentence = potential + " passed the threshold: a learning event. But this input is weak for its weight, so the synapse loses out in the scaling."
	}
}

// explainHebb describes a step of [rules.NormalisedHebb]. weight and input are the
// letters that stand for them in the formula.
func explainHebb(u *model.Update, step rules.UnitStep, weight, input string, rate, activity, x float64) {
	u.Rule = fmt.Sprintf("%[1]s ← %[1]s + η A %[2]s", weight, input) + thenScale
	u.Symbols = []model.Symbol{symbol("A", "the cell's activity", activity), symbol(input, "this synapse's input", x), symbol("η", "this rule's rate", rate)}
	setUnitTerms(u, step, x, "Hebb", fillIn("%s × %s × %s", rate, activity, x))
	u.Sentence = "Nothing gates Hebb's rule: in every step the synapse gains input times activity, and then all are scaled back to length 1."
}

func explainBCM(u *model.Update, step rules.UnitStep, rate, activity, threshold, x float64) {
	u.Rule = "w ← w + η A (A − m) x" + thenScale
	u.Symbols = []model.Symbol{
		symbol("A", "the cell's activity", activity), symbol("m", "recent mean of A²", threshold),
		symbol("x", "this synapse's input", x), symbol("η", "learning rate", rate),
	}
	setUnitTerms(u, step, x, "BCM", fillIn("%s × %s × %s × %s", rate, activity, activity-threshold, x))
	switch {
	case x == 0:
		u.Sentence = "This input is silent, so the weight changes only as the cell's weights are scaled back to length 1."
	case step.Gain > 0:
		u.Sentence = "The cell's response stands out from its own recent activity, so its weights move towards this stimulus."
	default:
		u.Sentence = "The cell's response falls short of its own recent activity, so its weights move away from this stimulus."
	}
}

func explainDecay(u *model.Update, rule rules.DecayingHebb, activity, z float64) {
	growth, decay := rule.Terms(u.Before, z, activity)
	u.Rule = "v ← v + (A z − v) / τV"
	u.Symbols = []model.Symbol{symbol("A", "the cell's activity", activity), symbol("z", "the higher unit, on or off", z), symbol("τV", "memory, in steps", 1/rule.Eta)}
	u.Terms = []model.Term{
		{Name: "Hebb", Numbers: fillIn("%s × %s / %s", activity, z, 1/rule.Eta), Value: growth},
		{Name: "decay", Numbers: fillIn("−%s / %s", u.Before, 1/rule.Eta), Value: decay},
	}
	u.Sentence = "This higher unit is silent, so its apical synapse only fades."
	if z != 0 {
		u.Sentence = "This higher unit is on, so its apical synapse moves towards the cell's activity: it learns to predict the cell."
	}
}
