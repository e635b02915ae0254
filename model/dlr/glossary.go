package dlr

import "github.com/apical/apical/model"

var glossary = []model.Definition{
	{Term: "DLR", Meaning: "Dendritic logistic regression: each synapse changes by its input times the error of the branch's prediction."},
	{Term: "sample", Meaning: "One lesson for the neuron: its inputs fire for a short while, and then a Ca²⁺ spike comes or does not."},
	{Term: "prediction", Meaning: "The chance that the neuron gives a Ca²⁺ spike before it comes, written q. It rises with the branch's potential."},
	{Term: "outcome", Meaning: "Whether the Ca²⁺ spike came, written z: 1 if it did, and 0 if not."},
	{Term: "drive", Meaning: "What an input delivers to its synapse in one sample, written x. Firing at 125 Hz gives about 1."},
	{Term: "PSP", Meaning: "Postsynaptic potential: the brief rise in a branch's potential that one input spike causes."},
	{Term: "bias", Meaning: "An input that always fires at the same rate. Its weight makes the branch more or less excitable."},
	{Term: "cloud", Meaning: "A group of samples with similar rates and the same outcome. Where clouds overlap, no prediction can be sure."},
	{Term: "nats", Meaning: "The unit of the loss, which is the mean of −ln of the chance given to what happened. Always guessing 50% scores 0.69."},
	{Term: "perceptron", Meaning: "The classic learner that says only yes or no, and takes a full step after each mistake."},
	{Term: "regression", Meaning: "Logistic regression: the standard way to fit one straight boundary between classes, using all the data at once."},
	{Term: "potentiation", Meaning: "A lasting growth of a synapse's weight."},
	{Term: "depression", Meaning: "A lasting fall of a synapse's weight."},
	{Term: "saturating", Meaning: "A way for branches to combine: the prediction rises with their summed output, and stays high."},
	{Term: "soft XOR", Meaning: "A way for branches to combine: the prediction is high if one is active, and falls again if both are."},
	{Term: "XOR", Meaning: "Exclusive or: one of two things, but not both. No straight line separates its two outcomes."},
	{Term: "true chance", Meaning: "How likely the object really is to land on a neuron, given the noisy report of its movement. It follows from Bayes' rule."},
	{Term: "held-out row", Meaning: "A row that is never learnt from, so that it tests what was learnt on new cases."},
	{Term: "confusion matrix", Meaning: "A count of test rows by their true class and their predicted one. Mistakes lie off the diagonal."},
	{Term: "logit", Meaning: "The logarithm of the odds, ln(q / (1 − q)). One logit more makes a chance of 50% into 73%."},
	{Term: "z-score", Meaning: "A value, less the mean of its column, in standard deviations."},
	{Term: "calibration", Meaning: "Whether predicted chances are honest: of the rows given 70%, about 70% should be positive."},
}
