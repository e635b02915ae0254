package coincidence

import (
	"fmt"
	"maps"
	"math"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/explain"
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

// learnAndExplain takes a training step, and fills in u with what it did.
func (c *comparison) learnAndExplain(u *model.Update, sample []float64) {
	i, input := c.locate(u.Synapse)
	n, s, entry := &c.neurons[i], &c.settings, c.task.directions.Entry
	signals := n.typed.Traces(0, input)
	signals["w"] = c.Weight(u.Synapse)
	c.learn(s, sample)
	maps.Copy(signals, map[string]float64{
		"x": entry(c.input.X, input), "x_mean": entry(c.input.Mean, input),
		"y": n.rate, "y_mean": n.meanRate, "threshold": n.threshold(s), "Ip": n.current, "Id": c.apicalSideOf(i).atSoma,
	})
	explain.Step(u, c.rule, s.step.Eta, signals)
	if !c.rule.IsPapers() {
		return
	}
	level, levelName := n.meanRate, "its mean"
	if n.bcm {
		level, levelName = n.threshold(s), "the threshold θM"
	}
	baseline := "zero"
	if n.centres(s) {
		baseline = "its mean"
	}
	pre := entry(c.presynaptic(s, n), input)
	u.Sentence = fmt.Sprintf("The rate was %s %s and this input %s %s, %s.",
		aboveOrBelow(n.rate-level), levelName, aboveOrBelow(pre), baseline, outcome(s.step.Terms(signals["w"], pre, n.post)))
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
