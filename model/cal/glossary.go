package cal

import "github.com/apical/apical/model"

var glossary = []model.Definition{
	{Term: "context", Meaning: "A pattern of active inputs that reaches the tuft. It stands for the situation, or for what another brain area expects."},
	{Term: "recall", Meaning: "The chance that a context sets off enough NMDA spikes for a Ca²⁺ spike, if the soma fires too."},
	{Term: "tuning", Meaning: "How likely each branch is to fire an NMDA spike for each context. Above one half, the branch is tuned to that context."},
	{Term: "association", Meaning: "The part of the rule that strengthens active synapses while the soma fires, until a Ca²⁺ spike comes."},
	{Term: "clustering", Meaning: "The part of the rule that makes branches compete: active synapses grow on a branch that spiked, and shrink on the others."},
	{Term: "dissociation", Meaning: "The part of the rule that weakens active synapses when the soma stays silent."},
}
