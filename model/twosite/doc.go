// Package twosite holds the experiments of Körding & König 2000, doi:10.1088/0954-898X/11/1/302.
//
// All four use one cell and one rule. They differ in what reaches the apical
// dendrite: inhibition alone, a teacher, a partner cell, or a higher area.
package twosite

import "github.com/apical/apical/model"

// Paper lists the experiments, in the order in which they are best seen.
var Paper = model.Paper{
	Key:    "twosite",
	Theory: "Two sites of integration",
	Cite:   "Körding & König 2000",
	DOI:    "10.1088/0954-898X/11/1/302",

	Experiments: []*model.Experiment{&barsExperiment, &teacherExperiment, &coherentExperiment, &relevantExperiment},
}
