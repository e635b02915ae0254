// Package network holds the experiments of Baronig & Legenstein 2024 in which 60
// pyramidal neurons say whether an object belongs to a named class (Figs 5 to 7). The
// task is called context-dependent feature association (CDFA).
//
// The object reaches the basal dendrites, and the six most strongly driven neurons
// fire: they are the winners. The name of the class, or context, reaches the apical
// tufts. A winner whose tuft responds to the context makes a Ca²⁺ spike, and the
// network answers yes if there are enough of these.
//
// The basal weights learn first, by a Krotov rule, and are then frozen. After that the
// tufts learn by CAL, and the threshold of the answer learns by Adam. Both sides
// take a typed rule in place of the paper's: see sites.go.
package network

import (
	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
)

// Experiments lists the network experiments, in the order of the paper.
var Experiments = []*model.Experiment{cdfaExperiment, capacityExperiment, continualExperiment}

const (
	neurons     = datasets.CDFAValues // one for each feature value, ideally
	winnerCount = datasets.CDFAFeatures
	wMax        = 1.0 / datasets.CDFAContextActive
)

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func percent(part, whole int) float64 { return 100 * float64(part) / float64(whole) }
