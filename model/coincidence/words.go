package coincidence

import (
	"fmt"
	"math"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

var glossary = []model.Definition{
	{Term: "compartment", Meaning: "A part of a neuron with a current of its own. The compartment neuron has two, basal and apical, and fires fully only if both are driven."},
	{Term: "point", Meaning: "The point neuron is the rival with one compartment: it adds its basal and apical currents, and fires by their sum."},
	{Term: "signal", Meaning: "The one pattern across the basal inputs that predicts the apical input. Every input carries a little of it."},
	{Term: "distractor", Meaning: "A pattern across the basal inputs that varies at random, and says nothing about the apical input."},
	{Term: "distraction", Meaning: "The factor s by which the distractors are amplified. Above 1, each varies more than the signal."},
	{Term: "current", Meaning: "What one side of the neuron passes to the soma: its weighted inputs, rescaled by homeostasis. Ip is the basal current, and Id the apical one."},
	{Term: "alignment", Meaning: "The correlation ρ of the basal current with the apical one. At 1 it is a perfect copy, and at 0 unrelated."},
	{Term: "boost", Meaning: "The rise in firing rate when apical input meets basal input. It stands for a Ca²⁺ spike and the burst that follows."},
	{Term: "Hebb", Meaning: "A rule that strengthens a synapse when its input and the firing rate are on the same side of their means."},
	{Term: "BCM", Meaning: "The rule of Bienenstock, Cooper and Munro: active synapses grow when the firing rate is above a threshold, and shrink when it is below."},
	{Term: "homeostasis", Meaning: "Slow changes of a gain and a bias, which hold the variance and the mean of a current at their targets."},
	{Term: "gain", Meaning: "The factor by which homeostasis multiplies a current."},
	{Term: "bias", Meaning: "The amount that homeostasis subtracts from a current."},
	{Term: "probe", Meaning: "The pair of basal and apical currents that is being given to both neurons."},
	{Term: "objective", Meaning: "A score L for each pair of currents. The paper explains BCM as raising its mean."},
}

// twoDecimals writes a current or a correlation.
func twoDecimals(x float64) string { return numeric.Short(math.Round(100*x) / 100) }

func countDistractors(n int) string {
	if n == 1 {
		return "1 distractor"
	}
	return fmt.Sprint(n, " distractors")
}
