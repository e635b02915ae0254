package cal

import (
	"fmt"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/rules"
)

// dlrNeuron is a tuft that learns by dendritic logistic regression to predict
// the spike of the soma.
type dlrNeuron struct {
	branch  dendrite.Logistic
	rule    rules.BranchDLR
	weights [][]float64 // [branch][input]
	absent  [][]bool    `clone:"shadowcopy"`
	u, f    []float64   // the branches' latest potentials and outputs
}

func (n *dlrNeuron) tune(v model.Values) {
	n.branch = dendrite.Logistic{Beta: dlrBeta.Of(v), U0: dlrMidpoint.Of(v)}
	n.rule = rules.BranchDLR{
		Eta:         dlrLearningRate.Of(v) * maxWeight.Of(v) * n.branch.Beta,
		Interaction: dendrite.Interaction{Alpha: dlrGain.Of(v), Theta: dlrThreshold.Of(v)},
	}
}

// outputs returns each branch's output for a pattern.
func (n *dlrNeuron) outputs(active []int) []float64 {
	f := make([]float64, len(n.weights))
	for k, w := range n.weights {
		f[k] = n.branch.At(potential(w, active))
	}
	return f
}

func (n *dlrNeuron) respond(active []int) {
	for k, w := range n.weights {
		n.u[k] = potential(w, active)
		n.f[k] = n.branch.At(n.u[k])
	}
}

// prediction returns q, the tuft's estimate of the chance that the soma fires.
func (n *dlrNeuron) prediction(f []float64) float64 { return n.rule.Interaction.At(numeric.Sum(f)) }

// signal returns the error of the latest prediction, which all branches share.
func (n *dlrNeuron) signal(backprop bool) float64 {
	return n.rule.Signal(numeric.Indicator(backprop), numeric.Sum(n.f))
}

func (n *dlrNeuron) learn(active []int, backprop bool) {
	g := n.signal(backprop)
	for k, w := range n.weights {
		change := n.rule.Change(g, n.f[k], 1)
		for _, j := range active {
			if !n.absent[k][j] {
				w[j] += change
			}
		}
	}
}

// test returns the branches' outputs and the prediction for each pattern.
func (n *dlrNeuron) test(patterns [][]int) (t tuning, q []float64) {
	for _, pattern := range patterns {
		f := n.outputs(pattern)
		t = append(t, f)
		q = append(q, n.prediction(f))
	}
	return t, q
}

// explain fills in what learn is about to do to synapse j of branch k.
func (n *dlrNeuron) explain(u *model.Update, k, j int, in *input, backprop, learning bool) {
	b := numeric.Indicator(backprop)
	q := n.prediction(n.f)
	f, x := n.f[k], in.levels[j]
	change := n.rule.Change(n.signal(backprop), f, x)
	u.Rule = "Δw = r (b − q) f (1 − f) x"
	u.Symbols = []model.Symbol{
		{Symbol: "x", Meaning: "whether this input is on", Value: x},
		{Symbol: "b", Meaning: "whether the soma fired", Value: b},
		{Symbol: "q", Meaning: "the tuft's prediction of b", Value: q},
		{Symbol: "f", Meaning: "this branch's output", Value: f},
		{Symbol: "r", Meaning: "step size", Value: n.rule.Eta},
	}
	switch {
	case n.absent[k][j]:
		u.Sentence = absentSentence
		return
	case !learning:
		u.Sentence = replaySentence
		return
	case x == 0:
		u.Sentence = "This input is off, and DLR leaves silent synapses alone."
	case backprop:
		u.Sentence = "The soma fired, and every branch hears how far the prediction fell short: this active synapse " + tuft.Direction(change) + "."
	default:
		u.Sentence = "The soma stayed silent, and every branch hears how far the prediction overshot: this active synapse " + tuft.Direction(change) + "."
	}
	u.Terms = []model.Term{{Name: "error", Value: change, Numbers: fmt.Sprintf("%.3g × (%g − %.3g) × %.3g × %.3g × %g", n.rule.Eta, b, q, f, 1-f, x)}}
}
