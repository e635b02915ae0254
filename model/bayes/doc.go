// Package bayes holds the experiments of Jordan et al. 2024,
// doi:10.1371/journal.pcbi.1012047.
//
// In this theory a dendrite's reversal potential is its opinion, and its conductance is
// its confidence. The soma averages the opinions, weighted by confidence, which gives a
// Gaussian posterior; its noisy voltage samples from that posterior. The neuron is
// [dendrite.ConductanceCell], and its learning rule is [rules.Bayes].
//
// Start with onset.go and prior.go, where nothing learns, and then reliability.go, where one
// neuron does. The orientation, reversal and suppression experiments all use the network of
// network.go, which training.go trains.
package bayes

import "github.com/apical/apical/model"

// Paper lists the experiments, in the order in which they are best seen.
var Paper = model.Paper{
	Key:    "bayes",
	Theory: "Bayesian dendrites",
	Cite:   "Jordan et al. 2024",
	DOI:    "10.1371/journal.pcbi.1012047",

	Experiments: []*model.Experiment{
		&onsetExperiment, &priorExperiment, &reliabilityExperiment, &orientationExperiment, &reversalExperiment, &suppressionExperiment,
	},
	Glossary: glossary,
}
