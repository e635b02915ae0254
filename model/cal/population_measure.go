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
	{Name: "matches_won", Help: "Contexts for which the matching basal drive gives a larger total output than any other."},
	{Name: "match_gap", Help: "Mean total output when context and drive match, less the mean when they do not."},
	{Name: "matched_output", Help: "Expected total output of the population when context and basal drive match."},
	{Name: "mismatched_output", Help: "The same when the drive belongs to another context."},
	{Name: "strong_excitation", Help: "Mean apical excitation of neurons in the contexts that drive them strongly."},
	{Name: "weak_excitation", Help: "Mean apical excitation of neurons in the other contexts."},
	{Name: "overlap_70", Help: "Mean spike probability of a strong neuron's best branch when 70% of the context's inputs are kept."},
	{Name: "overlap_90", Help: "The same when 90% are kept."},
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

// outputs returns the expected total output for context c (row) with the basal
// drive m of context c′ (column): Σ m + α Φ((m − θ) / sd) e(c).
func (p *population) outputs(s responses) model.Grid {
	fires := func(strong bool) float64 {
		return distuv.UnitNormal.CDF((p.soma.mean(strong) - p.soma.threshold) / p.soma.sd)
	}
	strongBoost, weakBoost := p.soma.boost*fires(true), p.soma.boost*fires(false)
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

func (p *population) Measure() model.Metrics {
	s := p.responses()
	var groups strongAndWeak
	for i := range p.members {
		for context, e := range s.excitation[i] {
			groups.add(p.members[i].strong[context], e)
		}
	}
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
	strong, weak := groups.means()
	overlap := p.meanOverlapCurve(s)
	return model.Metrics{
		"matches_won": won, "match_gap": numeric.Mean(matched) - numeric.Mean(mismatched),
		"matched_output": numeric.Mean(matched), "mismatched_output": numeric.Mean(mismatched),
		"strong_excitation": strong, "weak_excitation": weak,
		"overlap_70": overlap[7], "overlap_90": overlap[9],
	}
}
