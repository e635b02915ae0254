package twosite

import "github.com/apical/apical/model"

var glossary = []model.Definition{
	{Term: "site", Meaning: "A place where a cell adds up input. With two, the soma sets the cell's activity, and the apical dendrite decides when it learns."},
	{Term: "activity", Meaning: "A cell's firing rate: the stimulus times its basal weights, summed. It is 1 if the two match perfectly."},
	{Term: "learning event", Meaning: "A step in which a cell's apical potential passes its threshold. The basal weights then move towards the stimulus. It stands for a Ca²⁺ spike."},
	{Term: "threshold", Meaning: "The apical potential above which a cell learns. It rises at each learning event and sinks between them, so that every cell gets its turn."},
	{Term: "layer", Meaning: "The cells that see the same stimulus. Their mean activity inhibits the apical dendrite of each."},
	{Term: "field", Meaning: "A cell's receptive field: its basal weights, laid out like the image. It shows the stimulus to which the cell responds most."},
	{Term: "tuned", Meaning: "Responding to some stimuli more than to others. A cell counts as tuned to an angle once its specificity passes 0.5."},
	{Term: "selectivity", Meaning: "How much more a cell responds to an edge with one side bright than with the other side bright. 100% is all or nothing."},
	{Term: "BCM", Meaning: "The rule of Bienenstock, Cooper and Munro: active synapses grow if the cell responds more than it usually does, and shrink otherwise."},
	{Term: "Hebb", Meaning: "Hebb's rule: a synapse grows by its input times the cell's activity, in every step."},
	{Term: "top-down", Meaning: "Coming from a higher brain area, one that lies further from the senses."},
}
