package twosite

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

const (
	tunedSpecificity = 0.5  // the specificity at which a cell counts as tuned
	settlingTime     = 2000 // the first steps, which the lowest and highest activity leave out
	sortEvery        = 1000 // steps between two sortings of the tiles, which would otherwise jump about
	maxTraces        = 64   // cells whose own specificity is charted
	activityBins     = 10   // bins of equal width, for activities from 0 to 1
)

var barsMetrics = []model.Metric{
	{Name: "specificity", Label: "specificity", Help: "How oriented the cells' fields are on average: 0 is flat, 1 is as sharp as a bar."},
	{Name: "activity", Label: "mean activity", Help: "The layer's mean activity over the last 5,000 steps; 1 is a perfect match to the bar."},
	eventFraction,
	{Name: "bias", Label: "vertical over horizontal", Unit: "times", Help: "Mean activity for bars within 15° of vertical, over that for bars within 15° of horizontal."},
	{Name: "ripple", Label: "unevenness", Form: model.AsPercent, Help: "How much the layer's mean activity differs between the 180 bars: highest less lowest, over the mean."},
	{Name: "lowest_specificity", Label: "lowest specificity", Help: "The specificity of the flattest cell."},
	{Name: "fullest_bin", Label: "largest cluster", Help: "The most cells whose preferred orientations share one of eighteen 10° bins."},
	{Name: "t_first", Label: "first cell tuned at step", Help: "The step by which one cell's specificity had passed 0.5, sampled every 100."},
	{Name: "t_half", Label: "tuned at step", Help: "The step by which the mean specificity had passed 0.5, sampled every 100."},
	{Name: "t_last", Label: "last cell tuned at step", Help: "The step by which every cell's specificity had passed 0.5, sampled every 100."},
	{Name: "activity_low", Label: "lowest mean activity", Help: "The lowest 100-step mean of the activity after step 2,000."},
	{Name: "activity_high", Label: "highest mean activity", Help: "The highest 100-step mean of the activity after step 2,000."},
	{Name: "events_weak", Label: "learns when weakly active", Form: model.AsPercent, Help: "The chance of a learning event at an activity of 0.6 to 0.7, over the whole run."},
	{Name: "events_strong", Label: "learns when strongly active", Form: model.AsPercent, Help: "The chance of a learning event at an activity of 0.9 or more, over the whole run."},
	{Name: "events_rise", Label: "more active, more learning", Form: model.AsYesNo, Help: "Whether the chance of an event rises with every 0.1 of activity from 0.5 up."},
	{Name: "firing", Label: "cells that fire", Form: model.AsPercent, Help: "The share of the cells whose activity is above 0, averaged over the 180 bars."},
}

// The channels of a barsRecord's history.
const (
	activityChannel = iota
	specificityChannel
	eventChannel
)

// barsRecord holds the measurements that build up during a run.
type barsRecord struct {
	meanActivity              recentValues // the layer's mean activity in each step
	activityLow, activityHigh float64      // the extremes of its mean between two samples

	// For each bin of activity, how often a cell's activity fell in it, and how
	// often that cell then had a learning event.
	shown, learnt [activityBins]int

	sampledSpecificity []float64 // of each cell, at the latest sample
	// When the specificity of one cell, of the mean and of every cell passed tunedSpecificity.
	firstTuned, meanTuned, allTuned milestone

	history model.History // of the whole layer, with the channels above
	traces  model.History // of specificity, with a channel for each charted cell
	traced  int           // how many cells are charted

	order    []int     // the cells in the order of their tiles
	sortedBy []float64 // each cell's preferred angle when they were last sorted
}

func newBarsRecord(cells, traced int) barsRecord {
	r := barsRecord{
		activityLow: math.Inf(1), activityHigh: math.Inf(-1),
		sampledSpecificity: make([]float64, cells), order: make([]int, cells), sortedBy: make([]float64, cells),
		history: model.NewHistory(3), traces: model.NewHistory(traced), traced: traced,
	}
	for i := range r.order {
		r.order[i] = i
	}
	return r
}

// record notes the step that has just been taken.
func (b *bars) record() {
	b.meanActivity.add(b.meanOutput())
	for i, activity := range b.output() {
		bin := max(min(int(activity*activityBins), activityBins-1), 0)
		b.shown[bin]++
		if b.event[i] {
			b.learnt[bin]++
		}
	}
	if b.step%sampleEvery == 0 {
		b.sample()
	}
}

// sample takes the measurements that are too costly for every step.
func (b *bars) sample() {
	b.specificities(b.sampledSpecificity)
	mean := numeric.Mean(b.sampledSpecificity)
	activity := b.meanActivity.mean(sampleEvery)
	b.firstTuned.note(b.step, slices.Max(b.sampledSpecificity) > tunedSpecificity)
	b.meanTuned.note(b.step, mean > tunedSpecificity)
	b.allTuned.note(b.step, slices.Min(b.sampledSpecificity) > tunedSpecificity)
	if b.step > settlingTime {
		b.activityLow = min(b.activityLow, activity)
		b.activityHigh = max(b.activityHigh, activity)
	}
	b.history.Add(float64(b.step), activity, mean, b.eventShare.mean(sampleEvery))
	b.traces.Add(float64(b.step), b.sampledSpecificity[:b.traced]...)
	if b.step%sortEvery == 0 {
		b.preferredAngles(b.sortedBy)
		slices.SortStableFunc(b.order, func(i, j int) int { return cmp.Compare(b.sortedBy[i], b.sortedBy[j]) })
	}
}

func (b *bars) specificities(dst []float64) []float64 {
	for i := range dst {
		dst[i] = b.set.specificity(b.field(i))
	}
	return dst
}

func (b *bars) preferredAngles(dst []float64) []float64 {
	for i := range dst {
		dst[i] = preferredAngle(b.field(i))
	}
	return dst
}

// preferences returns each cell's preferred angle, in degrees.
func (b *bars) preferences() []float64 { return b.preferredAngles(make([]float64, b.cells())) }

// tunedCells counts the cells that were tuned at the latest sample.
func (b *bars) tunedCells() (tuned int) {
	for _, s := range b.sampledSpecificity {
		if s > tunedSpecificity {
			tuned++
		}
	}
	return tuned
}

// basalDrives sets the basal drive that each cell would get from the bar at an angle.
func (b *bars) basalDrives(drive []float64, angle int) {
	bar := b.stimulus(angle)
	for cell := range drive {
		drive[cell] = b.response(cell, bar[:])
	}
}

// tallyBars works out what the cells would give for the bar at each angle.
func (b *bars) tallyBars() (tally outputTally) {
	drive, excitation := make([]float64, b.cells()), make([]float64, b.cells())
	for angle := range angles {
		b.basalDrives(drive, angle)
		b.teach(excitation, angle)
		tally.add(&b.layer, drive, excitation)
	}
	return tally
}

// meanActivityByAngle returns the layer's mean activity for the bar at each angle.
func (b *bars) meanActivityByAngle() []float64 {
	if b.oneSite {
		return b.tallyBars().means
	}
	// With two sites, activity is linear in the weights, so these can be summed first.
	var sum [pixels]float64
	for i := range b.cells() {
		for k, w := range b.field(i) {
			sum[k] += w
		}
	}
	byAngle := make([]float64, angles)
	for angle := range byAngle {
		bar := b.stimulus(angle)
		byAngle[angle] = kernel.Dot(sum[:], bar[:]) / float64(b.cells())
	}
	return byAngle
}

// eventChances returns the chance of an event in each bin of activity; NaN if it never occurred.
func (r *barsRecord) eventChances() []float64 {
	chances := make([]float64, activityBins)
	for bin := range chances {
		chances[bin] = float64(r.learnt[bin]) / float64(r.shown[bin])
	}
	return chances
}

func (b *bars) Measure() model.Metrics { return b.metrics(b.tallyBars()) }

func (b *bars) metrics(tally outputTally) model.Metrics {
	byAngle := b.meanActivityByAngle()
	chances := b.eventChances()
	rising := true
	for bin := activityBins/2 + 1; bin < activityBins; bin++ {
		rising = rising && chances[bin] > chances[bin-1]
	}
	low, high := b.activityLow, b.activityHigh
	// Until settlingTime has passed, there are no extremes.
	if low > high {
		low, high = math.NaN(), math.NaN()
	}
	metrics := model.Metrics{
		"lowest_specificity": slices.Min(b.specificities(make([]float64, b.cells()))),
		"activity":           b.meanActivity.mean(recentSteps),
		"activity_low":       low,
		"activity_high":      high,
		"event_fraction":     b.eventShare.mean(recentSteps),
		"bias":               bias(byAngle),
		"ripple":             ripple(byAngle),
		"t_first":            b.firstTuned.step(),
		"events_weak":        chances[6], // activity 0.6 to 0.7
		"events_strong":      chances[9], // activity 0.9 or more
		"firing":             tally.firingShare(),
		"events_rise":        numeric.Indicator(rising),
	}
	maps.Copy(metrics, b.tuningMetrics())
	return metrics
}

// tuningMetrics returns the [comparedMetrics].
func (b *bars) tuningMetrics() model.Metrics {
	return model.Metrics{
		"specificity": numeric.Mean(b.specificities(make([]float64, b.cells()))),
		"fullest_bin": slices.Max(histogram(b.preferences())),
		"t_half":      b.meanTuned.step(),
		"t_last":      b.allTuned.step(),
	}
}
