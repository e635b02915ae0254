// Package dlr holds the experiments on dendritic logistic regression (DLR) of Rao et
// al. 2021, doi:10.1101/2021.03.04.433822.
//
// A dendritic branch predicts whether a Ca²⁺ spike will follow its input, and each
// synapse learns from the error of that prediction. The code uses these symbols:
//
//	r  an input's firing rate, in Hz
//	x  its drive: the mean, over one sample, of its postsynaptic potentials (PSPs)
//	w  its weight
//	u  the branch's potential, Σ w x
//	q  the predicted probability of a Ca²⁺ spike
//	z  the outcome: 1 if a Ca²⁺ spike came, and 0 if not
//
// In a neuron with several branches, f is one branch's output, F is their sum, and g
// is the error signal that they share. The loss is the negative log-likelihood (NLL)
// of held-out outcomes.
//
// Each experiment has a group of files, and is described at the top of the first:
//
//	clusters*.go  one branch against a perceptron
//	motion*.go    900 neurons that predict where an object will be
//	logic*.go     several branches that learn OR, AND and XOR
//	grid*.go      five kinds of neuron on each of those three tasks
//	table*.go     neurons of one or more branches on the user's own table
//
// The plane*.go files hold what the experiments with two input rates share. typed.go
// runs the rules that users type, in place of the paper's.
package dlr

import "github.com/apical/apical/model"

// Paper lists the experiments, in the order in which they are best seen.
var Paper = model.Paper{
	Key:      "dlr",
	Theory:   "Dendritic logistic regression",
	Cite:     "Rao et al. 2021",
	DOI:      "10.1101/2021.03.04.433822",
	Glossary: glossary,
	Experiments: []*model.Experiment{
		clustersExperiment, motionExperiment, orExperiment, andExperiment, xorExperiment, gridExperiment, tableExperiment, xorTableExperiment,
	},
}
