package bayes

import (
	"fmt"
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
)

var glossary = []model.Definition{
	{Term: "belief", Meaning: "The bell curve of voltages that the soma takes. Its middle is the neuron's best guess, and a narrow bell means that it is sure."},
	{Term: "conductance", Meaning: "How easily current passes through open channels. The more a synapse opens, the harder it pulls the voltage."},
	{Term: "confidence", Meaning: "A dendrite's conductance. The soma averages its dendrites' opinions, and each counts by its confidence."},
	{Term: "contrast", Meaning: "How strong a cue is. It multiplies the rates of all the detectors."},
	{Term: "coupling", Meaning: "The conductance between a dendrite and the soma. If it is infinite (inf), the two have the same voltage."},
	{Term: "cue", Meaning: "What one sense reports about a stimulus."},
	{Term: "current-based", Meaning: "A simpler model of a neuron, which adds up its inputs as currents. It has no measure of how sure each of them is."},
	{Term: "detector", Meaning: "An input cell that fires most when a cue is near its own preferred angle."},
	{Term: "exc", Meaning: "Excitation: conductance that pulls the voltage up, towards 0 mV at the usual settings."},
	{Term: "inh", Meaning: "Inhibition: conductance that pulls the voltage down, towards −85 mV at the usual settings."},
	{Term: "ideal observer", Meaning: "Someone who knows how noisy each sense is, and weighs the cues by Bayes' rule. Nobody does better on average."},
	{Term: "mV", Meaning: "Millivolts, the unit of the voltage across the membrane."},
	{Term: "nS", Meaning: "Nanosiemens, the unit of conductance. A weight in nS·s, times its input's spikes a second, gives a conductance."},
	{Term: "opinion", Meaning: "The voltage that one dendrite pulls towards: its reversal potential. The belief of a whole neuron also takes in the prior, so the two differ."},
	{Term: "prior", Meaning: "What the neuron expects before any cue comes. It is set by the leak, and by input to the apical dendrite."},
	{Term: "pull", Meaning: "The current that a dendrite's synapses send to the soma for each input spike. One dendrite's share passes 100% if the other pulls the opposite way."},
	{Term: "reliability", Meaning: "The share of trust that a sense deserves. It is inversely proportional to the variance of its noise."},
	{Term: "rest", Meaning: "The voltage at which the leak holds a neuron that has no input."},
	{Term: "reversal potential", Meaning: "The voltage at which an input has no effect. It raises any voltage below this, and lowers any above."},
	{Term: "softplus", Meaning: "A smooth curve that is always above 0. Weights learn through it, so that weak ones change slowly and none turns negative."},
	{Term: "student", Meaning: "The neuron that learns. Its targets are the voltages of a teacher neuron, which sees the input without noise."},
	{Term: "sweep", Meaning: "One recording of the voltage, from 100 ms before a stimulus until 100 ms into it."},
	{Term: "target", Meaning: "The voltage that the soma should have had in a trial. Synapses learn from the difference."},
}

func millivolts(voltage float64) string { return fmt.Sprintf("%.1f mV", voltage) }

// degrees rounds an angle. Adding 0 turns −0 into 0.
func degrees(angle float64) string { return fmt.Sprintf("%.0f°", math.Round(angle)+0) }

// beliefText gives a posterior's mean and standard deviation.
func beliefText(p dendrite.Posterior) string {
	return fmt.Sprintf("%.1f ± %.1f mV", p.Mean, math.Sqrt(p.Variance))
}

// catVerdict reads a voltage as the paper's "cat neuron" does: above rest, a cat is near.
func catVerdict(voltage, rest float64) string {
	const unseen = 0.05 // mV; a smaller difference does not show in the rounded numbers
	switch {
	case voltage > rest+unseen:
		return "a cat"
	case voltage < rest-unseen:
		return "no cat"
	}
	return "undecided"
}
