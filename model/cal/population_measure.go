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

// probe keeps level tenths of a context's inputs, and swaps the rest for outsiders.
type probe struct {
	level  int
	active []int
}

func drawProbes(rng *rand.Rand, context []int, inputs int) (probes []probe) {
	outsiders := slices.DeleteFunc(upTo(inputs), func(j int) bool {
		_, inside := slices.BinarySearch(context, j)
		return inside
	})
	some := func(of []int, n int) []int { return pick(of, rng.Perm(len(of))[:min(n, len(of))]) }
	for i := range probesPerContext {
		level := i / probesPerLevel
		kept := int(math.Round(float64(level*len(context)) / (overlapLevels - 1)))
		probes = append(probes, probe{level, slices.Concat(some(context, kept), some(outsiders, len(context)-kept))})
	}
	return probes
}

// survey is the population's answer to every context, with learning off.
type survey struct {
	excitation [][]float64 // [member][context]
	best       [][]int     // [member][context]: the branch that answers most
}

func (p *population) survey() (s survey) {
	for i := range p.members {
		t, e := p.members[i].test(p.contexts)
		best := make([]int, len(t))
		for c := range best {
			best[c] = t.best(c)
		}
		s.excitation, s.best = append(s.excitation, e), append(s.best, best)
	}
	return s
}

// outputs returns the expected total output for context c (row) with the basal
// drive m of context c′ (column): Σ m + α Φ((m − θ) / sd) e(c).
func (p *population) outputs(s survey) model.Grid {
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
func (p *population) overlapCurve(s survey, i, context int) (curve [overlapLevels]float64) {
	m := &p.members[i]
	for _, probe := range p.probes[context] {
		chance, _ := m.nmda.At(potential(m.weights[s.best[i][context]], probe.active))
		curve[probe.level] += chance / probesPerLevel
	}
	return curve
}

// meanOverlapCurve averages overlapCurve over every context's strong members.
func (p *population) meanOverlapCurve(s survey) []float64 {
	mean, count := make([]float64, overlapLevels), 0.0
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
	s := p.survey()
	var groups strongAndWeak
	for i := range p.members {
		for context, e := range s.excitation[i] {
			groups.add(p.members[i].strong[context], e)
		}
	}
	var matched, mismatched []float64
	outputs, won := p.outputs(s), 0.0
	for c := range p.contexts {
		row := outputs.Values[c*outputs.Cols:][:outputs.Cols]
		others := slices.Concat(row[:c], row[c+1:])
		matched, mismatched = append(matched, row[c]), append(mismatched, others...)
		// A lead within rounding error is a tie.
		won += numeric.Indicator(countAbove(others, row[c]-1e-9) == 0)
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
