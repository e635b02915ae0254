// Package cal holds the experiments of Baronig & Legenstein 2024, doi:10.3389/fnins.2023.1276706.
package cal

import (
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/network"
)

// Paper lists the experiments, in the order in which they are best seen.
var Paper = model.Paper{
	Key:      "cal",
	Theory:   "Context association",
	Cite:     "Baronig & Legenstein 2024",
	DOI:      "10.3389/fnins.2023.1276706",
	Glossary: glossary,
	Experiments: append([]*model.Experiment{
		cellExperiment, patternsExperiment, ruleExperiment, backpropExperiment, capacityExperiment,
		sparseExperiment, populationExperiment, versusExperiment,
	}, network.Experiments...),
}
