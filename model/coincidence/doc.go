// Package coincidence holds the experiments of Schubert & Gros 2021, doi:10.3389/fncom.2021.718020,
// after the preprint of 13 July 2021.
//
// Inputs and weights are held as coordinates along the task's directions. No rule
// is altered by that rotation, and in it the distraction is a factor on some
// coordinates, so one stream of samples serves every setting.
package coincidence

import "github.com/apical/apical/model"

// Paper lists the experiments, in the order in which they are best seen.
var Paper = model.Paper{
	Key:         "coincidence",
	Theory:      "Coincidence detection",
	Cite:        "Schubert & Gros 2021",
	DOI:         "10.3389/fncom.2021.718020",
	Experiments: []*model.Experiment{surfaceExperiment, alignExperiment, classifyExperiment, alignMapExperiment, classifyMapExperiment},
}
