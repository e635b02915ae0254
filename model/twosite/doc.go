// Package twosite holds the experiments of Körding & König 2000, doi:10.1088/0954-898X/11/1/302.
//
// A cell has two sites of integration. Its basal input alone sets its activity A.
// Its apical potential D never changes A, but decides when the cell learns: a step
// in which D passes the cell's threshold Θ is a learning event, and moves the basal
// weights towards the input. The basal weights are also called the receptive field.
//
// All the experiments use this cell and this rule, which are in layer.go. They differ
// in what reaches the apical dendrite: the cell's own activity and inhibition (bars.go),
// a teacher as well (teacher.go), a partner cell (coherent.go), or a higher area (relevant.go).
// variations.go runs the first with other constants.
package twosite

import "github.com/apical/apical/model"

// Paper lists the experiments, in the order in which they are best seen.
var Paper = model.Paper{
	Key:    "twosite",
	Theory: "Two sites of integration",
	Cite:   "Körding & König 2000",
	DOI:    "10.1088/0954-898X/11/1/302",

	Glossary:    glossary,
	Experiments: []*model.Experiment{&barsExperiment, &variationsExperiment, &teacherExperiment, &coherentExperiment, &relevantExperiment},
}
