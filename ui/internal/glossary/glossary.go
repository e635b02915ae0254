// Package glossary explains the words that the screens and the lessons use.
package glossary

import (
	"slices"
	"strings"
	"unicode"

	"github.com/apical/apical/model"
)

// common holds the words that all the papers share. Each paper adds its own.
var common = []model.Definition{
	{Term: "apical", Meaning: "On the side of the cell that points away from the soma: the trunk and the tuft. Input from other brain areas arrives there."},
	{Term: "basal", Meaning: "On the short dendrites around the soma. Input from the senses mostly arrives there."},
	{Term: "branch", Meaning: "One limb of a dendrite. It adds up its own synapses, apart from the other branches."},
	{Term: "Ca²⁺ spike", Meaning: "A calcium spike: a long, strong depolarisation at the top of the trunk. It makes the soma fire a burst."},
	{Term: "dendrite", Meaning: "The branching part of a neuron, on which its inputs arrive."},
	{Term: "loss", Meaning: "A number for how wrong the neuron is. Learning should lower it."},
	{Term: "NMDA spike", Meaning: "A spike within one branch, named after the NMDA receptors that make it. It takes several active synapses close together."},
	{Term: "potential", Meaning: "The voltage across the membrane. Active synapses raise it, each by its weight."},
	{Term: "seed", Meaning: "The number from which a run's random draws follow. The same seed gives the same run."},
	{Term: "soma", Meaning: "The cell body, where the neuron's output spikes begin."},
	{Term: "synapse", Meaning: "A contact through which one input reaches a dendrite."},
	{Term: "teacher", Meaning: "Whatever signal decides what the synapses learn. It may come from outside, or from the cell itself."},
	{Term: "trunk", Meaning: "The thick dendrite that joins the tuft to the soma."},
	{Term: "tuft", Meaning: "The crown of branches at the far end of the apical dendrite."},
	{Term: "weight", Meaning: "The strength of a synapse. To learn is to change weights."},
}

// Of returns the common words and those of the papers, in alphabetical order.
// A paper's own meaning of a word replaces the common one.
func Of(papers ...*model.Paper) []model.Definition {
	var all []model.Definition
	for _, paper := range papers {
		all = append(all, paper.Glossary...)
	}
	all = append(all, common...)
	slices.SortStableFunc(all, func(a, b model.Definition) int {
		return strings.Compare(strings.ToLower(a.Term), strings.ToLower(b.Term))
	})
	return slices.CompactFunc(all, func(a, b model.Definition) bool { return a.Term == b.Term })
}

// UsedIn returns the definitions of the terms that a text has in it.
func UsedIn(definitions []model.Definition, text string) []model.Definition {
	runes := []rune(text)
	return slices.DeleteFunc(slices.Clone(definitions), func(d model.Definition) bool {
		for x := range runes {
			if _, found := At([]model.Definition{d}, runes, x); found {
				return false
			}
		}
		return true
	})
}

// At returns the longest term that stands in the line at index x, alone or in the plural.
func At(definitions []model.Definition, line []rune, x int) (longest model.Definition, found bool) {
	for _, d := range definitions {
		for _, ending := range []string{"", "s", "es"} {
			if covers([]rune(d.Term+ending), line, x) && len(d.Term) > len(longest.Term) {
				longest, found = d, true
			}
		}
	}
	return longest, found
}

// covers reports whether the line has a whole word, or words, of which index x is a part.
func covers(word, line []rune, x int) bool {
	isLetter := func(i int) bool { return i >= 0 && i < len(line) && unicode.IsLetter(line[i]) }
	// Case tells symbols apart, such as θ and Θ, but not words.
	const longestSymbol = 3
	for start := max(x-len(word)+1, 0); start <= x && start+len(word) <= len(line); start++ {
		text := string(line[start : start+len(word)])
		same := text == string(word) || len(word) > longestSymbol && strings.EqualFold(text, string(word))
		if same && !isLetter(start-1) && !isLetter(start+len(word)) {
			return true
		}
	}
	return false
}
