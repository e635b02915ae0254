// Package coincidence holds the experiments of Schubert & Gros 2021, doi:10.3389/fncom.2021.718020,
// after the preprint of 13 July 2021.
//
// A neuron gets many plastic basal inputs and one apical input, the teacher. The
// paper calls their currents proximal (Ip) and distal (Id). One direction of the
// basal input space, the signal, predicts the teacher. Some others, the distractors,
// vary more but predict nothing. The question is whether a plain Hebbian or BCM rule
// finds the signal, in a neuron with two compartments and in a point neuron.
//
// The experiments are in surface.go, align.go, classify.go and map.go. All that
// learn do so through neuronGroup.learn, in group.go.
//
// Inputs and weights are stored as coordinates along the task's directions, not
// synapse by synapse. The rules give the same result in any orthonormal basis, and
// in this one the distraction only multiplies some of the coordinates. So one stream
// of samples serves every strength of distraction.
package coincidence

import "github.com/apical/apical/model"

// Paper lists the experiments, in the order in which they are best seen.
var Paper = model.Paper{
	Key:         "coincidence",
	Theory:      "Coincidence detection",
	Cite:        "Schubert & Gros 2021",
	DOI:         "10.3389/fncom.2021.718020",
	Experiments: []*model.Experiment{surfaceExperiment, alignExperiment, classifyExperiment, alignMapExperiment, classifyMapExperiment},
	Glossary:    glossary,
}
