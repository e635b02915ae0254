package dlr

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
)

const (
	motionProbes   = 500  // probes in the full score
	probeGroup     = 20   // how many of them are in memory at once
	progressProbes = 12   // probes in the quick score that the progress curves show
	progressGap    = 4000 // the most steps between two quick scores
	// Probes leave out inputs weaker than this share of the strongest, which
	// together carry a thousandth of the drive.
	probeCutoff = 1e-4
)

// Neurons are pooled into rings by their distance, in cells, from where a probe
// seems to end.
var (
	ringNames = [...]string{"inner", "middle", "outer"}
	ringRadii = [len(ringNames)]float64{2.5, 4.5, 6.5}
)

// drawProbes returns test movements as they are seen with this noise. It keeps only
// those that seem to end well inside the field.
func drawProbes(stream rand.PCG, noise float64) []datasets.Movement {
	rng := rand.New(&stream)
	probes := make([]datasets.Movement, 0, motionProbes)
	for len(probes) < motionProbes {
		if seen := datasets.DrawMovement(rng).Seen(rng, noise); seen.EndsInside() {
			probes = append(probes, seen)
		}
	}
	return probes
}

// probe is a test movement, with everything about it that does not depend on the
// weights.
type probe struct {
	seen datasets.Movement
	x    []kernel.Active // the inputs' drives, without noise
	p    []float64       // each neuron's true chance of being covered
}

func (in *motionInputs) probe(seen datasets.Movement) probe {
	code := datasets.MotionCode{Tuning: in.tuning}
	code.Encode(seen)
	x := in.rateDrives(make([]kernel.Active, 0, 1800), &code, probeCutoff)
	return probe{seen: seen, x: x, p: seen.Odds(in.noise)}
}

// probeSet holds the few probes that are scored while the run goes on.
type probeSet struct {
	inputs motionInputs // the settings with which they were encoded
	all    [progressProbes]probe
}

// newProbeSet picks probes that are spread evenly over the speeds. The scores depend
// most on speed, so these few then stand in well for all.
func newProbeSet(stream rand.PCG, inputs motionInputs) *probeSet {
	seen := drawProbes(stream, inputs.noise)
	slices.SortStableFunc(seen, func(a, b datasets.Movement) int { return cmp.Compare(a.Speed, b.Speed) })
	set := &probeSet{inputs: inputs}
	for i := range set.all {
		// Cut the sorted list into equal parts, and take the middle of part i.
		middle := (2*i + 1) * len(seen) / (2 * progressProbes)
		set.all[i] = inputs.probe(seen[middle])
	}
	return set
}

// motionScore compares the learnt chances q with the true chances p. It holds sums
// over every neuron of every probe that was added.
type motionScore struct {
	rings      [len(ringNames)]ringSums
	n          float64 // the number of terms in each sum
	q, p       float64 // Σ q and Σ p
	qq, pp, qp float64 // Σ q², Σ p² and Σ q p
}

// ringSums holds the sums over the neurons in one ring.
type ringSums struct {
	n    float64 // the number of terms in each sum
	q, p float64 // Σ q and Σ p
	gap  float64 // Σ |q − p|
}

func (m *motionScore) add(pr *probe, learned *fieldMap) {
	endX, endY := pr.seen.End()
	for neuron, p := range pr.p {
		q := learned[neuron]
		m.n++
		m.q += q
		m.p += p
		m.qq += q * q
		m.pp += p * p
		m.qp += q * p

		// The neuron counts towards the smallest ring that holds its centre, if any.
		dx := float64(neuron%datasets.MotionSide) + 0.5 - endX
		dy := float64(neuron/datasets.MotionSide) + 0.5 - endY
		for i, radius := range ringRadii {
			if dx*dx+dy*dy <= radius*radius {
				ring := &m.rings[i]
				ring.n++
				ring.q += q
				ring.p += p
				ring.gap += math.Abs(q - p)
				break
			}
		}
	}
}

// ring returns the means of q and p in ring i.
func (m *motionScore) ring(i int) (q, p float64) {
	return m.rings[i].q / m.rings[i].n, m.rings[i].p / m.rings[i].n
}

// correlation returns Pearson's r of q with p.
func (m *motionScore) correlation() float64 {
	spreadQ := m.qq - m.q*m.q/m.n
	spreadP := m.pp - m.p*m.p/m.n
	// Before learning, q is the same everywhere and its spread is only rounding error,
	// so report no correlation.
	if spreadQ <= 1e-9*m.qq {
		return 0
	}
	return (m.qp - m.q*m.p/m.n) / math.Sqrt(spreadQ*spreadP)
}

func (m *motionScore) metrics() model.Metrics {
	metrics := model.Metrics{"correlation": m.correlation()}
	var gap, n float64
	for i, name := range ringNames {
		metrics["q_"+name], metrics["p_"+name] = m.ring(i)
		gap += m.rings[i].gap
		n += m.rings[i].n
	}
	metrics["ring_gap"] = gap / n
	return metrics
}

// scoreProgress takes the quick score, and extends the progress curves.
func (s *motionSim) scoreProgress() {
	// Encode the probes again if a parameter of the inputs has changed.
	if s.probes == nil || s.probes.inputs != s.batch.inputs {
		s.probes = newProbeSet(s.probeStream, s.batch.inputs)
	}
	s.latest = motionScore{}
	var q fieldMap
	for i := range s.probes.all {
		s.field.predict(&q, s.probes.all[i].x)
		s.latest.add(&s.probes.all[i], &q)
	}
	innerQ, innerP := s.latest.ring(0)
	s.progress.Add(float64(s.step), s.latest.correlation(), innerQ, innerP)

	// Score more often at first, and never skip a multiple of progressGap.
	gap := max(s.step/2, 500)
	untilMultiple := progressGap - s.step%progressGap
	s.nextScore = s.step + min(gap, untilMultiple)
}

func (s *motionSim) Glance() model.Metrics { return s.latest.metrics() }

func (s *motionSim) Measure() model.Metrics {
	var score motionScore
	probes := make([]probe, probeGroup)
	maps := make([]fieldMap, probeGroup)
	for seen := range slices.Chunk(drawProbes(s.probeStream, s.batch.inputs.noise), probeGroup) {
		parallel.Each(len(seen), parallel.Func(func(i int) {
			probes[i] = s.batch.inputs.probe(seen[i])
			s.field.predict(&maps[i], probes[i].x)
		}))
		// Add the probes in order, so that the sums do not depend on the number of
		// cores.
		for i := range seen {
			score.add(&probes[i], &maps[i])
		}
	}
	return score.metrics()
}
