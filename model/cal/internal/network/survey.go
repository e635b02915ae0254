package network

import (
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model/cal/internal/tuft"
)

// survey is the tufts' response to every context, with no learning and no draw.
type survey struct {
	width      int
	contexts   int       // how many it holds at the present weights
	excitation []float64 // [class][neuron] e_a
	tuned      []bool    // [class][branch] p > 0.5
}

func newSurvey(classes, width int) survey {
	return survey{width: width, excitation: make([]float64, classes*neurons), tuned: make([]bool, classes*width)}
}

func (s *survey) excitationBy(class int) []float64 { return s.excitation[class*neurons:][:neurons] }

func (s *survey) tunedTo(class int) []bool { return s.tuned[class*s.width:][:s.width] }

// look brings the survey up to date. A class without a context yet excites nothing.
func (c *classifier) look(contexts []uint64) *survey {
	s, t := &c.survey, &c.tufts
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

// test calls visit with each test sample and its expected number of Ca²⁺ spikes.
// Only a winner can make one.
func (c *classifier) test(b *basal, contexts []uint64, visit func(class int, member bool, spikes float64)) {
	s := c.look(contexts)
	for n := c.train; n < len(c.samples); n++ {
		class, spikes := int(c.samples[n].Class), 0.0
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

// percent is NaN if nothing was asked.
func (s score) percent() float64 { return percent(s.wrong, s.asked) }

// testError is the percentage of wrong answers with a threshold in Ca²⁺ spikes.
func (c *classifier) testError(b *basal, contexts []uint64, threshold float64) float64 {
	var all score
	c.test(b, contexts, func(_ int, member bool, spikes float64) { all.add(member == (spikes >= threshold)) })
	return all.percent()
}

// load returns how many of the first classes a branch is tuned to.
func (s *survey) load(branch, classes int) (n int) {
	for at := branch; at < classes*s.width; at += s.width {
		if s.tuned[at] {
			n++
		}
	}
	return n
}

// tunedBranches counts the branches that are tuned to any context.
func (s *survey) tunedBranches() (n int) {
	for branch := range s.width {
		if s.load(branch, s.contexts) > 0 {
			n++
		}
	}
	return n
}

// tally counts how often each small whole number occurs.
type tally []int

func (t *tally) add(value int) {
	for len(*t) <= value {
		*t = append(*t, 0)
	}
	(*t)[value]++
}

// atLeast counts the values from low up.
func (t tally) atLeast(low int) (n int) {
	for _, count := range t[min(low, len(t)):] {
		n += count
	}
	return n
}

func (t tally) exactly(value int) int { return t.atLeast(value) - t.atLeast(value+1) }

func (t tally) mean() float64 {
	sum := 0
	for value, count := range t {
		sum += value * count
	}
	return float64(sum) / float64(t.atLeast(0))
}

// census holds the four histograms of Fig 6D to 6G. A context activates a neuron
// if e_a > 0.5.
type census struct {
	contextsOfBranch, neuronsOfContext, contextsOfNeuron tally
	branchesOfPair                                       tally // tuned ones, of one neuron to one context
}

func (s *survey) census() (c census) {
	classes, perNeuron := len(s.excitation)/neurons, s.width/neurons
	for branch := range s.width {
		c.contextsOfBranch.add(s.load(branch, classes))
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
