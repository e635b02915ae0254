package twosite

import (
	"math"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// This file holds the control that the paper argues against but does not simulate: a cell
// with one site. What would reach the apical dendrite reaches the soma, so its output is
//
//	max(A + E − inhibition_gain I, 0)
//
// and that output is also what must pass the threshold. E and I are the same signals
// as with two sites, so they follow the other cells' basal drive A and not their output.

var oneSiteParam = declare.Switch{
	Name: "one_site", Label: "one site", Origin: model.Ours,
	Help: "The control: inhibition and teacher reach the soma and change the cell's activity, which alone decides when it learns.",
}

var teacherShare = model.Metric{
	Name: "teacher_share", Label: "output due to the teacher", Form: model.AsPercent,
	Help: "How much of the cells' activity, over all stimuli, would change without the teaching input; with two sites, none.",
}

// unlessOneSite returns the self gain, marked as idle in a cell with one site.
func unlessOneSite(selfGain declare.Real) declare.Real {
	selfGain.Idle = func(v model.Values) string {
		if oneSiteParam.Of(v) {
			return "a cell with one site always feels its own activity in full"
		}
		return ""
	}
	selfGain.Wake = func(model.Values) model.Values { return oneSiteParam.To(false) }
	return selfGain
}

// tuneSites follows [layer.tune] in the experiments that offer the control.
func (l *layer) tuneSites(v model.Values) {
	if l.oneSite = oneSiteParam.Of(v); l.oneSite {
		l.cell.SelfGain = 1
	}
}

// potential returns D, which is compared with the threshold. With one site it is the output.
func (l *layer) potential(drive, excitation, inhibition float64) float64 {
	d := l.cell.Apical(drive, excitation, inhibition)
	if l.oneSite && d < 0 {
		return 0
	}
	return d
}

// outputFor returns the activity that a cell would pass on, given these inputs.
func (l *layer) outputFor(drive, excitation, inhibition float64) float64 {
	if l.oneSite {
		return l.potential(drive, excitation, inhibition)
	}
	return drive
}

// output returns the activities that the cells passed on in the latest step, not a copy of them.
func (l *layer) output() []float64 {
	if l.oneSite {
		return l.apical
	}
	return l.activity
}

func (l *layer) meanOutput() float64 {
	if l.oneSite {
		return numeric.Mean(l.apical)
	}
	return l.inhibition
}

// outputTally sums up what a layer would give for a set of stimuli.
type outputTally struct {
	means         []float64 // the mean output for each stimulus
	cases, firing float64   // pairs of a cell and a stimulus, and those with an output above 0
	// Sums over the cases of the difference between the outputs with and without
	// the excitation, and of the larger of the two.
	taught, larger float64
}

// add notes a stimulus that gives the cells these basal drives and apical excitations.
func (t *outputTally) add(l *layer, drives, excitation []float64) {
	inhibition, sum := numeric.Mean(drives), 0.0
	for i, drive := range drives {
		with, without := l.outputFor(drive, excitation[i], inhibition), l.outputFor(drive, 0, inhibition)
		sum += with
		t.cases++
		t.firing += numeric.Indicator(with > 0)
		t.taught += math.Abs(with - without)
		t.larger += max(with, without)
	}
	t.means = append(t.means, sum/float64(len(drives)))
}

func (t outputTally) firingShare() float64 { return t.firing / t.cases }

func (t outputTally) teacherShare() float64 {
	if t.taught == 0 {
		return 0
	}
	return t.taught / t.larger
}
