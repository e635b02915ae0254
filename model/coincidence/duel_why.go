package coincidence

import (
	"fmt"
	"math"

	"github.com/apical/apical/model"
)

func (d *duel) Layers() []model.Layer {
	dims := []model.Dim{{Name: "input", Size: d.task.inputs}}
	if d.task.sides == 2 {
		dims = []model.Dim{{Name: "class", Size: 2, Labels: []string{"1", "0"}}, dims[0]}
	}
	return []model.Layer{{Name: kindNames[compartment], Dims: dims}, {Name: kindNames[point], Dims: dims}}
}

// locate returns a synapse's neuron, as an index, and its input.
func (d *duel) locate(s model.Synapse) (neuron, input int) {
	if d.task.sides == 2 {
		return 2*s.Layer + s.Index[0], s.Index[1]
	}
	return s.Layer, s.Index[0]
}

// Weight turns the coordinates back into the weight of one real synapse.
func (d *duel) Weight(s model.Synapse) float64 {
	i, input := d.locate(s)
	return d.task.directions.Entry(d.neurons[i].weights, input)
}

// Notable picks the compartment neuron's input that was furthest above its mean.
func (d *duel) Notable() model.Synapse {
	var s model.Synapse
	highest := math.Inf(-1)
	for input := range d.task.inputs {
		if excess := d.task.directions.Entry(d.input.Centred, input); excess > highest {
			highest, s.Index[d.task.sides-1] = excess, input
		}
	}
	return s
}

// explain describes the step that has just been taken, from the weight w.
func (d *duel) explain(u *model.Update, w float64) {
	i, input := d.locate(u.Synapse)
	n, r, entry := &d.neurons[i], &d.recipe, d.task.directions.Entry
	pre := entry(d.presynaptic(r, n), input)
	correlation, decay := r.step.Terms(w, pre, n.post)

	name, post, level := "Hebb", "(y − ỹ)", model.Symbol{Symbol: "ỹ", Meaning: "its running mean", Value: n.meanRate}
	postNumbers := fmt.Sprintf("(%.2f − %.2f)", n.rate, level.Value)
	if n.bcm {
		name, post, level = "BCM", "y (y − θM)", model.Symbol{Symbol: "θM", Meaning: "the BCM threshold", Value: n.threshold(r)}
		postNumbers = fmt.Sprintf("%.2f (%.2f − %.2f)", n.rate, n.rate, level.Value)
	}
	x, mean := entry(d.input.X, input), entry(d.input.Mean, input)
	u.Symbols = []model.Symbol{
		{Symbol: "Ip", Meaning: "basal current", Value: n.current},
		{Symbol: "Id", Meaning: "apical teacher", Value: d.apexOf(i).felt},
		{Symbol: "y", Meaning: "firing rate", Value: n.rate},
		level,
		{Symbol: "x", Meaning: "this input", Value: x},
	}
	preText, preNumbers, baseline := "x", fmt.Sprintf("(%.2f)", x), "zero"
	if n.centres(r) {
		preText, preNumbers, baseline = "(x − m)", fmt.Sprintf("(%.2f − %.2f)", x, mean), "its mean"
		u.Symbols = append(u.Symbols, model.Symbol{Symbol: "m", Meaning: "its running mean", Value: mean})
	}
	u.Symbols = append(u.Symbols,
		model.Symbol{Symbol: "μw", Meaning: "learning rate", Value: r.step.Eta},
		model.Symbol{Symbol: "ε", Meaning: "weight decay", Value: r.step.Decay})
	u.Rule = fmt.Sprintf("Δw = μw [%s %s − ε w]", post, preText)
	u.Terms = []model.Term{
		{Name: name, Numbers: fmt.Sprintf("%.3g × %s %s", r.step.Eta, postNumbers, preNumbers), Value: correlation},
		{Name: "decay", Numbers: fmt.Sprintf("−%.3g × %.3g × %.3f", r.step.Eta, r.step.Decay, w), Value: decay},
	}
	u.Sentence = fmt.Sprintf("The rate was %s %s and this input %s %s, %s.",
		side(n.rate-level.Value), level.Symbol, side(pre), baseline, outcome(correlation, decay))
}

func side(difference float64) string {
	switch {
	case difference > 0:
		return "above"
	case difference < 0:
		return "below"
	}
	return "at"
}

func outcome(correlation, decay float64) string {
	switch {
	case correlation+decay == 0:
		return "and the weight stays as it is"
	case correlation*(correlation+decay) <= 0:
		return "but the decay towards 0 counts for more"
	case correlation > 0:
		return "so the weight rises"
	}
	return "so the weight falls"
}
