// Package dlr holds the experiments of Rao et al. 2021, doi:10.1101/2021.03.04.433822.
package dlr

import "github.com/apical/apical/model"

// Paper lists the experiments, in the order in which they are best seen.
var Paper = model.Paper{
	Key:    "dlr",
	Theory: "Dendritic logistic regression",
	Cite:   "Rao et al. 2021",
	DOI:    "10.1101/2021.03.04.433822",
	Experiments: []*model.Experiment{
		clustersExperiment, motionExperiment, orExperiment, andExperiment, xorExperiment, gridExperiment, tableExperiment,
	},
}
