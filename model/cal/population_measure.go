package cal

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

var populationMetrics = []model.Metric{
	{Name: "matches_won", Label: "matches detected", Help: "Contexts for which the matching basal drive gives a larger total output than any other."},
	{Name: "match_gap", Label: "extra output for a match", Help: "The mean total output when context and drive match, less the mean when they do not."},
	{Name: "matched_output", Label: "output, match", Help: "The expected total output of the population when context and basal drive match."},
	{Name: "mismatched_output", Label: "output, mismatch", Help: "The expected total output when the drive belongs to another context."},
	{Name: "strong_excitation", Label: "recall if strongly driven", Form: model.AsPercent, Help: "A neuron's mean recall of the contexts that drive it strongly."},
	{Name: "weak_excitation", Label: "recall if weakly driven", Form: model.AsPercent, Help: "A neuron's mean recall of the other contexts."},
	{Name: "overlap_70", Label: "spikes for 70% of a context", Form: model.AsPercent,
		Help: "The mean chance that a strongly driven neuron's best branch spikes when 70% of the context's inputs are kept."},
	{Name: "overlap_90", Label: "spikes for 90% of a context", Form: model.AsPercent, Help: "That chance when 90% of them are kept."},
	{Name: "rate_both", Label: "rate with context and drive", Help: "A neuron's mean output with strong drive, in a context that has come with strong drive."},
	{Name: "rate_drive_only", Label: "rate with the drive alone", Help: "A neuron's mean output with strong drive, in a context that has come with weak drive."},
	{Name: "rate_context_only", Label: "rate with the context alone", Help: "A neuron's mean output with weak drive, in a context that has come with strong drive."},
}

const (
	overlapLevels    = 11 // 0, 10, ..., 100% of a context's inputs
	probesPerLevel   = 4
	probesPerContext = overlapLevels * probesPerLevel
)

// probe is a test pattern that overlaps a context in part. It keeps level tenths of
// the context's active inputs, and replaces the rest with inputs from outside the
// context.
type probe struct {
	level  int
	active []int
}

func drawProbes(rng *rand.Rand, context []int, inputs int) (probes []probe) {
	outsiders := slices.DeleteFunc(upTo(inputs), func(j int) bool {
		_, inside := slices.BinarySearch(context, j)
		return inside
	})
	sample := func(from []int, n int) []int {
		shuffled := rng.Perm(len(from))
		return pick(from, shuffled[:min(n, len(from))])
	}
	for i := range probesPerContext {
		level := i / probesPerLevel
		kept := int(math.Round(float64(level*len(context)) / (overlapLevels - 1)))
		active := slices.Concat(sample(context, kept), sample(outsiders, len(context)-kept))
		probes = append(probes, probe{level: level, active: active})
	}
	return probes
}

// responses holds each member's response to every context, with learning off.
type responses struct {
	excitation [][]float64 // [member][context]
	best       [][]int     // [member][context]: the branch that answers most
}

func (p *population) responses() (s responses) {
	for i := range p.members {
		t, e := p.members[i].test(p.contexts)
		best := make([]int, len(t))
		for c := range best {
			best[c] = t.best(c)
		}
		s.excitation = append(s.excitation, e)
		s.best = append(s.best, best)
	}
	return s
}

// meanBoost returns α Φ((m − θ) / sd): what Ca²⁺ spikes add on average to the output of
// a member with the basal drive m, if its tuft is sure to be excited.
func (s soma) meanBoost(strong bool) float64 {
	return s.boost * distuv.UnitNormal.CDF((s.mean(strong)-s.threshold)/s.sd)
}

// meanRate returns a member's expected output.
func (s soma) meanRate(strong bool, excitation float64) float64 {
	return s.mean(strong) + s.meanBoost(strong)*excitation
}

// outputs returns the sum of the members' expected outputs, for each context (row)
// with the basal drive of each context (column).
func (p *population) outputs(s responses) model.Grid {
	strongBoost, weakBoost := p.soma.meanBoost(true), p.soma.meanBoost(false)
	return model.NewGrid(len(p.contexts), len(p.contexts), func(context, drive int) float64 {
		var g strongAndWeak
		for i := range p.members {
			g.add(p.members[i].strong[drive], s.excitation[i][context])
		}
		return g.strongCount*p.soma.high + g.weakCount*p.soma.low + strongBoost*g.strong + weakBoost*g.weak
	})
}

// overlapCurve returns, by level of overlap, the spike probability of member
// i's best branch for a context.
func (p *population) overlapCurve(s responses, i, context int) (curve [overlapLevels]float64) {
	m := &p.members[i]
	for _, probe := range p.probes[context] {
		chance, _ := m.nmda.At(potential(m.weights[s.best[i][context]], probe.active))
		curve[probe.level] += chance / probesPerLevel
	}
	return curve
}

// meanOverlapCurve averages overlapCurve over every context's strong members.
func (p *population) meanOverlapCurve(s responses) []float64 {
	mean := make([]float64, overlapLevels)
	count := 0.0
	for i := range p.members {
		for context, strong := range p.members[i].strong {
			if !strong {
				continue
			}
			count++
			for level, chance := range p.overlapCurve(s, i, context) {
				mean[level] += (chance - mean[level]) / count
			}
		}
	}
	return mean
}

// meanRecall averages the excitation over the contexts that drive a member strongly, and over the rest.
func (p *population) meanRecall(s responses) (strong, weak float64) {
	var groups strongAndWeak
	for i := range p.members {
		for context, e := range s.excitation[i] {
			groups.add(p.members[i].strong[context], e)
		}
	}
	return groups.means()
}

func (p *population) Measure() model.Metrics {
	s := p.responses()
	var matched, mismatched []float64
	outputs := p.outputs(s)
	won := 0.0
	for c := range p.contexts {
		row := outputs.Values[c*outputs.Cols:][:outputs.Cols]
		others := slices.Concat(row[:c], row[c+1:])
		matched = append(matched, row[c])
		mismatched = append(mismatched, others...)
		// The match wins only if it leads every other drive by more than rounding error.
		if countAbove(others, row[c]-1e-9) == 0 {
			won++
		}
	}
	strong, weak := p.meanRecall(s)
	overlap := p.meanOverlapCurve(s)
	return model.Metrics{
		"matches_won": won, "match_gap": numeric.Mean(matched) - numeric.Mean(mismatched),
		"matched_output": numeric.Mean(matched), "mismatched_output": numeric.Mean(mismatched),
		"strong_excitation": strong, "weak_excitation": weak,
		"overlap_70": overlap[7], "overlap_90": overlap[9],
		"rate_both": p.soma.meanRate(true, strong), "rate_drive_only": p.soma.meanRate(true, weak), "rate_context_only": p.soma.meanRate(false, strong),
	}
}
