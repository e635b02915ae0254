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
	motionProbes  = 500
	probeGroup    = 20   // probes that are held at once
	glimpseProbes = 12   // scored while the run goes on
	glimpseGap    = 4000 // steps between two such scores, once the start is over
	// Probes leave out inputs weaker than this share of the strongest, which
	// together carry a thousandth of the drive.
	probeCutoff = 1e-4
)

var (
	ringNames = [...]string{"inner", "middle", "outer"}
	ringRadii = [len(ringNames)]float64{2.5, 4.5, 6.5}
)

// drawProbes returns movements as seen with this noise, that seem to end well
// inside the field.
func drawProbes(stream rand.PCG, noise float64) []datasets.Movement {
	rng, probes := rand.New(&stream), make([]datasets.Movement, 0, motionProbes)
	for len(probes) < motionProbes {
		if seen := datasets.DrawMovement(rng).Seen(rng, noise); seen.EndsInside() {
			probes = append(probes, seen)
		}
	}
	return probes
}

// probe is a seen movement, with all that does not depend on the weights.
type probe struct {
	seen datasets.Movement
	x    []kernel.Active
	p    []float64
}

func (in *motionInputs) probe(seen datasets.Movement) probe {
	code := datasets.MotionCode{Tuning: in.tuning}
	code.Encode(seen)
	return probe{seen, in.steady(make([]kernel.Active, 0, 1800), &code, probeCutoff), seen.Odds(in.noise)}
}

// glimpses are the few probes that are scored as the run goes on.
type glimpses struct {
	inputs motionInputs
	probes [glimpseProbes]probe
}

// newGlimpses picks probes evenly by speed, on which the scores depend most.
func newGlimpses(stream rand.PCG, inputs motionInputs) *glimpses {
	all := drawProbes(stream, inputs.noise)
	slices.SortStableFunc(all, func(a, b datasets.Movement) int { return cmp.Compare(a.Speed, b.Speed) })
	g := &glimpses{inputs: inputs}
	for i := range g.probes {
		g.probes[i] = inputs.probe(all[(2*i+1)*len(all)/(2*glimpseProbes)])
	}
	return g
}

// motionScore holds sums over neurons and probes.
type motionScore struct {
	rings               [len(ringNames)]struct{ n, q, p, gap float64 }
	n, q, p, qq, pp, qp float64
}

func (m *motionScore) add(pr *probe, learned *fieldMap) {
	endX, endY := pr.seen.End()
	for neuron, p := range pr.p {
		q := learned[neuron]
		m.n, m.q, m.p = m.n+1, m.q+q, m.p+p
		m.qq, m.pp, m.qp = m.qq+q*q, m.pp+p*p, m.qp+q*p
		dx, dy := float64(neuron%datasets.MotionSide)+0.5-endX, float64(neuron/datasets.MotionSide)+0.5-endY
		for i, radius := range ringRadii {
			if r := &m.rings[i]; dx*dx+dy*dy <= radius*radius {
				r.n, r.q, r.p, r.gap = r.n+1, r.q+q, r.p+p, r.gap+math.Abs(q-p)
				break
			}
		}
	}
}

// ring returns the means of q and p in ring i.
func (m *motionScore) ring(i int) (q, p float64) {
	return m.rings[i].q / m.rings[i].n, m.rings[i].p / m.rings[i].n
}

// correlation is 0 while q is the same everywhere, up to its float32 rounding.
func (m *motionScore) correlation() float64 {
	spreadQ, spreadP := m.qq-m.q*m.q/m.n, m.pp-m.p*m.p/m.n
	if spreadQ <= 1e-9*m.qq {
		return 0
	}
	return (m.qp - m.q*m.p/m.n) / math.Sqrt(spreadQ*spreadP)
}

func (m *motionScore) metrics() model.Metrics {
	metrics, gap, n := model.Metrics{"correlation": m.correlation()}, 0.0, 0.0
	for i, name := range ringNames {
		metrics["q_"+name], metrics["p_"+name] = m.ring(i)
		gap, n = gap+m.rings[i].gap, n+m.rings[i].n
	}
	metrics["ring_gap"] = gap / n
	return metrics
}

// check scores the glimpses, for the progress curves.
func (s *motionSim) check() {
	if s.glimpses == nil || s.glimpses.inputs != s.batch.inputs {
		s.glimpses = newGlimpses(s.probeStream, s.batch.inputs)
	}
	s.latest = motionScore{}
	var q fieldMap
	for i := range s.glimpses.probes {
		s.field.predict(&q, s.glimpses.probes[i].x)
		s.latest.add(&s.glimpses.probes[i], &q)
	}
	innerQ, innerP := s.latest.ring(0)
	s.progress.Add(float64(s.step), s.latest.correlation(), innerQ, innerP)
	s.due = s.step + min(max(s.step/2, 500), glimpseGap-s.step%glimpseGap)
}

func (s *motionSim) Glance() model.Metrics { return s.latest.metrics() }

func (s *motionSim) Measure() model.Metrics {
	var score motionScore
	probes, maps := make([]probe, probeGroup), make([]fieldMap, probeGroup)
	for seen := range slices.Chunk(drawProbes(s.probeStream, s.batch.inputs.noise), probeGroup) {
		parallel.Each(len(seen), parallel.Func(func(i int) {
			probes[i] = s.batch.inputs.probe(seen[i])
			s.field.predict(&maps[i], probes[i].x)
		}))
		for i := range seen {
			score.add(&probes[i], &maps[i])
		}
	}
	return score.metrics()
}
