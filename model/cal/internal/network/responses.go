package network

import (
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model/cal/internal/tuft"
)

// responses holds the tufts' response to every context, with learning off. It is
// computed from the spike probabilities, so it draws no random numbers.
type responses struct {
	width      int       // the number of branches in the network
	contexts   int       // how many contexts are up to date; learning sets it to 0
	excitation []float64 // [class][neuron] the chance of an NMDA spike on any branch
	tuned      []bool    // [class][branch] whether the branch is likely to spike
}

func newResponses(classes, width int) responses {
	return responses{width: width, excitation: make([]float64, classes*neurons), tuned: make([]bool, classes*width)}
}

func (s *responses) excitationBy(class int) []float64 { return s.excitation[class*neurons:][:neurons] }

func (s *responses) tunedTo(class int) []bool { return s.tuned[class*s.width:][:s.width] }

// responsesTo brings the cached responses up to date, and returns them. A class whose
// context has not been drawn yet excites nothing.
func (c *classifier) responsesTo(contexts []uint64) *responses {
	s := &c.responses
	t := &c.tufts
	for ; s.contexts < min(len(contexts), c.classes); s.contexts++ {
		t.excite(contexts[s.contexts])
		excitation, tuned := s.excitationBy(s.contexts), s.tunedTo(s.contexts)
		for j := range excitation {
			excitation[j] = dendrite.Excitation(t.p[j*t.perNeuron:][:t.perNeuron], 1)
		}
		for k, p := range t.p {
			tuned[k] = p > tuft.Likely
		}
	}
	return s
}

// test calls visit with each test sample and its expected number of Ca²⁺ spikes. That
// is a sum over the winners, because a Ca²⁺ spike needs the soma to fire.
func (c *classifier) test(b *basal, contexts []uint64, visit func(class int, member bool, spikes float64)) {
	s := c.responsesTo(contexts)
	for n := c.train; n < len(c.samples); n++ {
		class := int(c.samples[n].Class)
		spikes := 0.0
		excitation := s.excitationBy(class)
		for _, j := range c.winnersOf(b, n) {
			spikes += excitation[j]
		}
		visit(class, c.samples[n].Member, spikes)
	}
}

// score counts test answers.
type score struct{ wrong, asked int }

func (s *score) add(right bool) {
	s.asked++
	if !right {
		s.wrong++
	}
}

// percent returns the percentage of wrong answers, or NaN if nothing was asked.
func (s score) percent() float64 { return percent(s.wrong, s.asked) }

// testError returns the percentage of wrong answers. The threshold is in Ca²⁺ spikes.
func (c *classifier) testError(b *basal, contexts []uint64, threshold float64) float64 {
	var all score
	c.test(b, contexts, func(_ int, member bool, spikes float64) { all.add(member == (spikes >= threshold)) })
	return all.percent()
}

// tunedContexts returns how many contexts a branch is tuned to, among the given number
// of first classes.
func (s *responses) tunedContexts(branch, classes int) (n int) {
	for at := branch; at < classes*s.width; at += s.width {
		if s.tuned[at] {
			n++
		}
	}
	return n
}

// tunedBranches counts the branches that are tuned to any context.
func (s *responses) tunedBranches() (n int) {
	for branch := range s.width {
		if s.tunedContexts(branch, s.contexts) > 0 {
			n++
		}
	}
	return n
}

// histogram counts small whole numbers: element n is how often n was added.
type histogram []int

func (t *histogram) add(value int) {
	for len(*t) <= value {
		*t = append(*t, 0)
	}
	(*t)[value]++
}

// atLeast counts the values from low up.
func (t histogram) atLeast(low int) (n int) {
	for _, count := range t[min(low, len(t)):] {
		n += count
	}
	return n
}

func (t histogram) exactly(value int) int { return t.atLeast(value) - t.atLeast(value+1) }

func (t histogram) mean() float64 {
	sum := 0
	for value, count := range t {
		sum += value * count
	}
	return float64(sum) / float64(t.atLeast(0))
}

// histograms holds the counts of Fig 6D to 6G. A context activates a neuron if it is
// likely to make one of its branches spike.
type histograms struct {
	contextsOfBranch histogram // the contexts that each branch is tuned to
	neuronsOfContext histogram // the neurons that each context activates
	contextsOfNeuron histogram // the contexts that activate each neuron
	branchesOfPair   histogram // the tuned branches of each pair of a neuron and a context
}

func (s *responses) histograms() (c histograms) {
	classes := len(s.excitation) / neurons
	perNeuron := s.width / neurons
	for branch := range s.width {
		c.contextsOfBranch.add(s.tunedContexts(branch, classes))
	}
	var served [neurons]int
	for class := range classes {
		activated := 0
		for j, e := range s.excitationBy(class) {
			if e > tuft.Likely {
				activated++
				served[j]++
			}
			c.branchesOfPair.add(count(s.tunedTo(class)[j*perNeuron:][:perNeuron]))
		}
		c.neuronsOfContext.add(activated)
	}
	for _, n := range served {
		c.contextsOfNeuron.add(n)
	}
	return c
}

func count(flags []bool) (n int) {
	for _, flag := range flags {
		if flag {
			n++
		}
	}
	return n
}
