// Package bayes holds the experiments of Jordan et al. 2024, doi:10.1371/journal.pcbi.1012047.
package bayes

import "github.com/apical/apical/model"

// Paper lists the experiments, in the order in which they are best seen.
var Paper = model.Paper{
	Key:    "bayes",
	Theory: "Bayesian dendrites",
	Cite:   "Jordan et al. 2024",
	DOI:    "10.1371/journal.pcbi.1012047",

	Experiments: []*model.Experiment{&onsetExperiment, &reliabilityExperiment, &orientationExperiment, &reversalExperiment, &suppressionExperiment},
}
