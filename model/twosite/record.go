package twosite

import (
	"math"

	"github.com/apical/apical/model"
)

const (
	sampleEvery = 100  // steps between two measurements of the fields
	recentSteps = 5000 // the last part of a run, over which rates are averaged
)

// recentValues keeps one value for each of the last recentSteps steps.
type recentValues struct {
	ring  [recentSteps]float64
	added int // how many values were ever added
}

func (r *recentValues) add(x float64) {
	r.ring[r.added%recentSteps] = x
	r.added++
}

// mean averages the last n values, or as many as there are; NaN if none.
func (r *recentValues) mean(n int) float64 {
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
		*m = milestone{passed: true, at: step}
	}
}

// step returns the step at which the milestone was passed, or NaN if it has not been.
func (m milestone) step() float64 {
	if !m.passed {
		return math.NaN()
	}
	return float64(m.at)
}

// timeChart returns a chart of series over the steps of a run with this usual length.
func timeChart(id, title, read string, length int, y model.Axis, series ...model.Series) model.Panel {
	steps := model.StepAxis(length)
	steps.Label, steps.CSVName = "stimuli shown", "step"
	return model.Panel{Kind: model.Lines, ID: id, Title: title, Read: read, X: steps, Y: y, Series: series}
}

// inCSV returns s with the name that it has in exported files.
func inCSV(name string, s model.Series) model.Series {
	s.CSVName = name
	return s
}
