// Package network holds the experiments of Baronig & Legenstein 2024 in which 60
// pyramidal neurons say whether an object belongs to a named class (Figs 5 to 7).
//
// The object reaches their basal dendrites and the name, or context, their apical
// tufts. A basal layer is trained first, and then frozen for a classifier.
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
