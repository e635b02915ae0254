// Package coincidence holds the experiments of Schubert & Gros 2021, doi:10.3389/fncom.2021.718020.
package coincidence

import "github.com/apical/apical/model"

// Paper lists the experiments, in the order in which they are best seen.
var Paper = model.Paper{
	Key:    "coincidence",
	Theory: "Coincidence detection",
	Cite:   "Schubert & Gros 2021",
	DOI:    "10.3389/fncom.2021.718020",
}
