package cal

import "github.com/apical/apical/model"

var glossary = []model.Definition{
	{Term: "context", Meaning: "A pattern of active inputs that reaches the tuft. It stands for the situation, or for what another brain area expects."},
	{Term: "recall", Meaning: "The chance that a context sets off enough NMDA spikes for a Ca²⁺ spike, if the soma fires too."},
	{Term: "tuning", Meaning: "How likely each branch is to fire an NMDA spike for each context. Above one half, the branch is tuned to that context."},
	{Term: "paired", Meaning: "A context is paired if the soma fires while it is shown. Its pairing is how often that happens."},
	{Term: "clustered", Meaning: "Active inputs are clustered if they land on one branch, and scattered if they are spread over several."},
	{Term: "drive", Meaning: "The input that reaches a soma through its basal dendrites. It stands for what the senses report."},
	{Term: "blend", Meaning: "A new context made of inputs from several learnt ones. A neuron that keeps its contexts apart ignores it."},
	{Term: "CAL", Meaning: "Context association learning, the rule of this paper."},
	{Term: "DLR", Meaning: "Dendritic logistic regression, the rule of Rao et al. 2022: all branches follow the gradient of one prediction of the soma's spike."},
	{Term: "regulariser", Meaning: "The part of the rule that shrinks the silent synapses of a branch that spiked, and pulls its summed weight towards 1."},
	{Term: "association", Meaning: "The part of the rule that strengthens active synapses while the soma fires, until a Ca²⁺ spike comes."},
	{Term: "clustering", Meaning: "The part of the rule that makes branches compete: active synapses grow on a branch that spiked, and shrink on the others."},
	{Term: "dissociation", Meaning: "The part of the rule that weakens active synapses when the soma stays silent."},
	{Term: "object", Meaning: "What a network sees on its basal side: one of ten values for each of six features, such as shape and colour."},
	{Term: "class", Meaning: "The objects that share three given feature values, as blue stars share two. Its name is the context that reaches the tufts."},
	{Term: "task", Meaning: "To tell the members of one class from other objects."},
	{Term: "winner", Meaning: "In a network, one of the six neurons that an object drives most. Only these fire."},
	{Term: "Krotov", Meaning: "A Hebbian rule by which the neurons that fire move their basal weights towards the object. Krotov+ also stops two of them from learning the same thing."},
	{Term: "ad hoc", Meaning: "Ideal basal weights, set by hand so that each neuron detects one feature value."},
	{Term: "epoch", Meaning: "One pass through all the training samples. They come in batches, and the weights change once for each batch."},
	{Term: "threshold θ", Meaning: "A network's threshold: the number of Ca²⁺ spikes from which it says that an object is in the class. Only θ is told the right answers."},
}
