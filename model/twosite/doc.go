// Package twosite holds the experiments of Körding & König 2000, doi:10.1088/0954-898X/11/1/302.
package twosite

import "github.com/apical/apical/model"

// Paper lists the experiments, in the order in which they are best seen.
var Paper = model.Paper{
	Key:    "twosite",
	Theory: "Two sites of integration",
	Cite:   "Körding & König 2000",
	DOI:    "10.1088/0954-898X/11/1/302",
}
