package coincidence

import (
	"fmt"
	"math"

	"github.com/apical/apical/model"
)

func (c *comparison) Layers() []model.Layer {
	dims := []model.Dim{{Name: "input", Size: c.task.inputs}}
	if c.task.outputs == 2 {
		dims = []model.Dim{{Name: "class", Size: 2, Labels: []string{"1", "0"}}, dims[0]}
	}
	return []model.Layer{{Name: kindNames[compartment], Dims: dims}, {Name: kindNames[point], Dims: dims}}
}

// locate returns the indices of a synapse's neuron and of its input.
func (c *comparison) locate(s model.Synapse) (neuron, input int) {
	if c.task.outputs == 2 {
		return 2*s.Layer + s.Index[0], s.Index[1]
	}
	return s.Layer, s.Index[0]
}

// Weight returns the weight of one synapse, which it computes from the stored coordinates.
func (c *comparison) Weight(s model.Synapse) float64 {
	i, input := c.locate(s)
	return c.task.directions.Entry(c.neurons[i].weights, input)
}

// Notable picks the compartment neuron's input that was furthest above its mean.
func (c *comparison) Notable() model.Synapse {
	var s model.Synapse
	inputDim := c.task.outputs - 1 // in classification, the class comes before the input
	highest := math.Inf(-1)
	for input := range c.task.inputs {
		excess := c.task.directions.Entry(c.input.Centred, input)
		if excess > highest {
			highest = excess
			s.Index[inputDim] = input
		}
	}
	return s
}

// explain fills in u with the step that has just been taken. w is the weight before it.
func (c *comparison) explain(u *model.Update, w float64) {
	i, input := c.locate(u.Synapse)
	n := &c.neurons[i]
	s := &c.settings
	entry := c.task.directions.Entry
	pre := entry(c.presynaptic(s, n), input)
	correlation, decay := s.step.Terms(w, pre, n.post)

	// The postsynaptic factor compares the rate with a level, which depends on the rule.
	name := "Hebb"
	post := "(y − ỹ)"
	level := model.Symbol{Symbol: "ỹ", Meaning: "its running mean", Value: n.meanRate}
	postNumbers := fmt.Sprintf("(%.2f − %.2f)", n.rate, level.Value)
	if n.bcm {
		name = "BCM"
		post = "y (y − θM)"
		level = model.Symbol{Symbol: "θM", Meaning: "the BCM threshold", Value: n.threshold(s)}
		postNumbers = fmt.Sprintf("%.2f (%.2f − %.2f)", n.rate, n.rate, level.Value)
	}
	x, mean := entry(c.input.X, input), entry(c.input.Mean, input)
	u.Symbols = []model.Symbol{
		{Symbol: "Ip", Meaning: "basal current", Value: n.current},
		{Symbol: "Id", Meaning: "apical teacher", Value: c.apicalSideOf(i).atSoma},
		{Symbol: "y", Meaning: "firing rate", Value: n.rate},
		level,
		{Symbol: "x", Meaning: "this input", Value: x},
	}

	// The presynaptic factor is the input, less its mean if the rule centres it.
	preText := "x"
	preNumbers := fmt.Sprintf("(%.2f)", x)
	baseline := "zero"
	if n.centres(s) {
		preText = "(x − m)"
		preNumbers = fmt.Sprintf("(%.2f − %.2f)", x, mean)
		baseline = "its mean"
		u.Symbols = append(u.Symbols, model.Symbol{Symbol: "m", Meaning: "its running mean", Value: mean})
	}
	u.Symbols = append(u.Symbols,
		model.Symbol{Symbol: "μw", Meaning: "learning rate", Value: s.step.Eta},
		model.Symbol{Symbol: "ε", Meaning: "weight decay", Value: s.step.Decay})
	u.Rule = fmt.Sprintf("Δw = μw [%s %s − ε w]", post, preText)
	u.Terms = []model.Term{
		{Name: name, Numbers: fmt.Sprintf("%.3g × %s %s", s.step.Eta, postNumbers, preNumbers), Value: correlation},
		{Name: "decay", Numbers: fmt.Sprintf("−%.3g × %.3g × %.3f", s.step.Eta, s.step.Decay, w), Value: decay},
	}
	u.Sentence = fmt.Sprintf("The rate was %s %s and this input %s %s, %s.",
		aboveOrBelow(n.rate-level.Value), level.Symbol, aboveOrBelow(pre), baseline, outcome(correlation, decay))
}

func aboveOrBelow(difference float64) string {
	switch {
	case difference > 0:
		return "above"
	case difference < 0:
		return "below"
	}
	return "at"
}

// outcome ends the explanation's sentence, given the two terms of the weight change.
func outcome(correlation, decay float64) string {
	switch {
	case correlation+decay == 0:
		return "and the weight stays as it is"
	case correlation*(correlation+decay) <= 0:
		// The total change does not have the sign of the correlation term.
		return "but the decay towards 0 counts for more"
	case correlation > 0:
		return "so the weight rises"
	}
	return "so the weight falls"
}
