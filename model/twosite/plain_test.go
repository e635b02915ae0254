package twosite

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
)

// This file holds the experiments equation by equation, with no shortcuts and
// none of the packages dendrite, rules and kernel. The tests compare against it.

func plainDot(a, b []float64) (sum float64) {
	for k := range a {
		sum += a[k] * b[k]
	}
	return sum
}

func plainGrow(w, x []float64, gain float64) {
	for k := range w {
		w[k] += gain * x[k]
	}
	length := math.Sqrt(plainDot(w, w))
	for k := range w {
		w[k] /= length
	}
}

type plainLayer struct {
	w        [][]float64
	a, theta []float64

	rate, tau, delta, self, inhibition float64
}

func newPlainLayer(s model.Setup, cells, inputs int) *plainLayer {
	v, rng := s.Values, s.Stream("weights")
	l := &plainLayer{
		a: make([]float64, cells), theta: make([]float64, cells),
		rate: v["learning_rate"], tau: v["tau_theta"], delta: v["delta_theta"], self: v["self_gain"], inhibition: v["inhibition_gain"],
	}
	for range cells {
		w := make([]float64, inputs)
		for k := range w {
			w[k] = 1 + v["init_noise"]*(2*rng.Float64()-1)
		}
		plainGrow(w, w, 0)
		l.w = append(l.w, w)
	}
	return l
}

func (l *plainLayer) step(x func(cell int) []float64, excitation func(cell int) float64) {
	mean := 0.0
	for i, w := range l.w {
		l.a[i] = plainDot(w, x(i))
		mean += l.a[i] / float64(len(l.w))
	}
	for i, w := range l.w {
		if l.self*l.a[i]+excitation(i)-l.inhibition*mean > l.theta[i] {
			plainGrow(w, x(i), l.rate)
			l.theta[i] += l.tau * l.delta
		} else {
			l.theta[i] -= l.tau
		}
	}
}

// A plain run returns the weights of each layer, cell by cell.
type plainRun func(s model.Setup, steps int) [][][]float64

func plainBars(s model.Setup, steps int) [][][]float64 {
	v, rng := s.Values, s.Stream("stimuli")
	l := newPlainLayer(s, v.Int("cells"), pixels)
	set := datasets.NewOrientedBars(v["bar_width"], v["bar_length"], v["orientation_ratio"])
	strength := v["teacher_strength"]
	for range steps {
		angle := set.Draw(rng)
		l.step(func(int) []float64 { return set.Image(angle) }, func(cell int) float64 {
			if (cell < len(l.w)/2) == (angle >= 90) {
				return strength
			}
			return 0
		})
	}
	return [][][]float64{l.w}
}

func plainCoherent(s model.Setup, steps int) [][][]float64 {
	v, rng := s.Values, s.Stream("stimuli")
	l, bcm, hebb := newPlainLayer(s, 2, streamPixels), newPlainLayer(s, 2, streamPixels), newPlainLayer(s, 2, streamPixels)
	streams := datasets.TwoStreams{Vertical: v["p_vertical"], Coherence: v["coherence"]}
	var images [4][streamPixels]float64
	for p := range images {
		images[p] = datasets.StreamPattern(p).Image(datasets.StreamStyle(v.Int("patterns")))
	}
	coupling, tau := v["coupling"], v["bcm_tau"]
	for range steps {
		left, right := streams.Draw(rng)
		x := [2][]float64{images[left][:], images[right][:]}
		l.step(func(cell int) []float64 { return x[cell] }, func(cell int) float64 { return coupling * l.a[1-cell] })
		for i := range x {
			a := plainDot(bcm.w[i], x[i])
			plainGrow(bcm.w[i], x[i], l.rate*a*(a-bcm.theta[i]))
			bcm.theta[i] += (a*a - bcm.theta[i]) / tau
			plainGrow(hebb.w[i], x[i], l.rate*plainDot(hebb.w[i], x[i]))
		}
	}
	return [][][]float64{l.w, bcm.w, hebb.w}
}

func plainRelevant(s model.Setup, steps int) [][][]float64 {
	v, rng, topRNG := s.Values, s.Stream("stimuli"), s.Stream("random code")
	l := newPlainLayer(s, middleCells, features*positions)
	code, gain, tau, normalised := v.Int("top_code"), v["topdown_gain"], v["topdown_tau"], v.Int("topdown_rule") == 1
	topDown := make([][]float64, middleCells)
	for i := range topDown {
		topDown[i] = make([]float64, topUnits)
		for j := 0; normalised && j < topUnits; j++ {
			topDown[i][j] = 1 / math.Sqrt(topUnits)
		}
	}
	x, z := make([]float64, features*positions), make([]float64, topUnits)
	for range steps {
		plainPair(x, z, code, rng, topRNG)
		l.step(func(int) []float64 { return x }, func(cell int) float64 { return gain * plainDot(topDown[cell], z) })
		for i, row := range topDown {
			if normalised {
				plainGrow(row, z, l.a[i]/tau)
				continue
			}
			for j := range row {
				row[j] += (l.a[i]*z[j] - row[j]) / tau
			}
		}
	}
	return [][][]float64{l.w, topDown}
}

func plainPair(x, z []float64, code int, rng, topRNG *rand.Rand) {
	clear(x)
	clear(z)
	a, b := featureGrid.Draw(rng)
	x[a], x[b] = 1, 1
	z[[...]int{featureGrid.FeaturePair(a, b), featureGrid.PositionPair(a, b), topRNG.IntN(topUnits)}[code]] = 1
}
