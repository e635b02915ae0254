package twosite

import (
	"math"

	"github.com/apical/apical/model"
)

const (
	sampleEvery = 100  // steps between two measurements of the fields
	recentSteps = 5000 // the last part of a run, over which rates are averaged
)

// recent keeps a value for each of the latest steps.
type recent struct {
	ring  [recentSteps]float64
	added int
}

func (r *recent) add(x float64) {
	r.ring[r.added%recentSteps] = x
	r.added++
}

// mean averages the last n values, or as many as there are; NaN if none.
func (r *recent) mean(n int) float64 {
	n = min(n, r.added)
	sum := 0.0
	for i := r.added - n; i < r.added; i++ {
		sum += r.ring[i%recentSteps]
	}
	return sum / float64(n)
}

// milestone remembers the first step at which something was true.
type milestone struct {
	passed bool
	at     int
}

func (m *milestone) note(step int, passed bool) {
	if passed && !m.passed {
		*m = milestone{true, step}
	}
}

// step returns NaN until the milestone is passed.
func (m milestone) step() float64 {
	if !m.passed {
		return math.NaN()
	}
	return float64(m.at)
}

// course starts a chart over a run of this usual length.
func course(id, title, read string, length int, y model.Axis, series ...model.Series) model.Panel {
	return model.Panel{Kind: model.Scatter, ID: id, Title: title, Read: read, X: model.StepAxis(length), Y: y, Series: series}
}
