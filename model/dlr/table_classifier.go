package dlr

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/logistic"
	"github.com/apical/apical/internal/numeric"
)

// classifier predicts a row's class from its standardised features, without noise.
// It describes both the neurons and the regression that they are compared with.
//
// Two classes take one neuron, which predicts the positive one. More classes take a
// neuron each, which predicts its class against the rest.
type classifier struct {
	lines       []logistic.Model // [neuron][branch]: each branch's output, as a regression on the features
	branches    int              // in each neuron
	interaction dendrite.Interaction
}

func newClassifier(neurons, branches, features int) classifier {
	c := classifier{lines: make([]logistic.Model, neurons*branches), branches: branches}
	for i := range c.lines {
		c.lines[i].Coefficients = make([]float64, features)
	}
	return c
}

func (c classifier) neurons() int { return len(c.lines) / c.branches }

// combine returns a neuron's q, given the sum of its branches' outputs.
func combine(interaction dendrite.Interaction, branches int, sum float64) float64 {
	if branches == 1 {
		return sum
	}
	return interaction.At(sum)
}

// logitFunc works out a line's logit. The results of the two kinds differ in the last bits.
type logitFunc func(m logistic.Model, s []float64) float64

func quickLogit(m logistic.Model, s []float64) float64 {
	return m.Intercept + kernel.Dot(m.Coefficients, s)
}

// predict writes each neuron's probability into q. Those of several neurons are scaled to add up to 1.
func (c classifier) predict(q, s []float64, logit logitFunc) {
	for neuron := range q {
		sum := 0.0
		for _, line := range c.lines[neuron*c.branches:][:c.branches] {
			sum += numeric.Sigmoid(logit(line, s))
		}
		q[neuron] = combine(c.interaction, c.branches, sum)
	}
	if len(q) == 1 {
		return
	}
	const least = 1e-300 // keeps the total above 0 when every neuron says no
	floats.AddConst(least, q)
	floats.Scale(1/numeric.Sum(q), q)
}

// effects returns each feature's coefficient, summed over a neuron's branches, for one neuron after another.
func (c classifier) effects() []float64 {
	n := len(c.lines[0].Coefficients)
	effects := make([]float64, c.neurons()*n)
	for i, line := range c.lines {
		floats.Add(effects[i/c.branches*n:][:n], line.Coefficients)
	}
	return effects
}

// rankFeatures returns the features, from the one with the largest coefficient on any line to the smallest.
func (c classifier) rankFeatures() []int {
	n := len(c.lines[0].Coefficients)
	negativeSize, ranked := make([]float64, n), make([]int, n)
	for _, line := range c.lines {
		for j, coefficient := range line.Coefficients {
			negativeSize[j] = min(negativeSize[j], coefficient, -coefficient)
		}
	}
	floats.ArgsortStable(negativeSize, ranked)
	return ranked
}

// chosenClass returns the class that the probabilities of predict speak for.
func chosenClass(q []float64) int {
	if len(q) == 1 {
		return int(numeric.Indicator(q[0] >= 0.5))
	}
	return max(slices.Index(q, slices.Max(q)), 0)
}

// target returns z for one of so many neurons: 1 if the row is of the class that it predicts.
func target(neuron, neurons int, class float64) float64 {
	if neurons == 1 {
		return class
	}
	return numeric.Indicator(int(class) == neuron)
}

// tableScore adds up the loss and the right answers over some rows.
type tableScore struct{ loss, right, rows float64 }

func (s *tableScore) add(q []float64, class float64) {
	if len(q) == 1 {
		s.loss += logistic.Loss(q[0], class)
	} else {
		s.loss += logistic.Loss(q[int(class)], 1)
	}
	s.right += numeric.Indicator(chosenClass(q) == int(class))
	s.rows++
}

func (s tableScore) nll() float64      { return s.loss / s.rows }
func (s tableScore) accuracy() float64 { return s.right / s.rows }
