package twosite

import (
	"cmp"
	"math"
	"slices"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

const (
	specific     = 0.5  // the specificity at which a cell counts as tuned
	settlingTime = 2000 // steps left out of the activity's extremes
	sortEvery    = 1000 // steps; tiles that moved in every frame could not be watched
	maxTraces    = 64   // cells whose own specificity is charted
	activityBins = 10   // from 0 to 1
)

var barsMetrics = []model.Metric{
	{Name: "specificity", Help: "How oriented the cells' fields are on average: 0 is flat, 1 is as sharp as a bar."},
	{Name: "activity", Help: "The layer's mean activity over the last 5,000 steps; 1 is a perfect match to the bar."},
	eventFraction,
	{Name: "bias", Help: "Mean activity for bars within 15° of vertical, over that for bars within 15° of horizontal."},
	{Name: "ripple", Help: "How uneven the mean activity is over the 180 bars: (max − min)/mean."},
	{Name: "lowest_specificity", Help: "The specificity of the flattest cell."},
	{Name: "fullest_bin", Help: "The most cells whose preferred orientations share one of eighteen 10° bins."},
	{Name: "t_first", Help: "The step by which one cell's specificity had passed 0.5, sampled every 100."},
	{Name: "t_half", Help: "The step by which the mean specificity had passed 0.5, sampled every 100."},
	{Name: "t_last", Help: "The step by which every cell's specificity had passed 0.5, sampled every 100."},
	{Name: "activity_low", Help: "The lowest 100-step mean of the activity after step 2,000."},
	{Name: "activity_high", Help: "The highest 100-step mean of the activity after step 2,000."},
	{Name: "events_weak", Help: "The chance of a learning event at an activity of 0.6 to 0.7, over the whole run."},
	{Name: "events_strong", Help: "The chance of a learning event at an activity of 0.9 or more, over the whole run."},
	{Name: "events_rise", Help: "1 if the chance of an event rises with every 0.1 of activity from 0.5 up, otherwise 0."},
}

// The channels of a barsRecord's history.
const (
	activityChannel = iota
	specificityChannel
	eventChannel
)

// barsRecord is what is kept of a run's past.
type barsRecord struct {
	meanActivity              recent
	activityLow, activityHigh float64
	shown, learned            [activityBins]int // cell-steps, by activity

	sampled           []float64 // each cell's specificity
	first, half, last milestone
	history, traces   model.History

	order    []int     // cells by sortedBy
	sortedBy []float64 // each cell's preferred angle
}

func newBarsRecord(cells int) barsRecord {
	r := barsRecord{
		activityLow: math.Inf(1), activityHigh: math.Inf(-1),
		sampled: make([]float64, cells), order: make([]int, cells), sortedBy: make([]float64, cells),
		history: model.NewHistory(3), traces: model.NewHistory(min(cells, maxTraces)),
	}
	for i := range r.order {
		r.order[i] = i
	}
	return r
}

func (b *bars) record() {
	b.meanActivity.add(b.inhibition)
	for i, activity := range b.activity {
		bin := min(int(activity*activityBins), activityBins-1) // weights and pixels are never negative
		b.shown[bin]++
		if b.event[i] {
			b.learned[bin]++
		}
	}
	if b.step%sampleEvery == 0 {
		b.sample()
	}
}

func (b *bars) sample() {
	b.specificities(b.sampled)
	mean, activity := numeric.Mean(b.sampled), b.meanActivity.mean(sampleEvery)
	b.first.note(b.step, slices.Max(b.sampled) > specific)
	b.half.note(b.step, mean > specific)
	b.last.note(b.step, slices.Min(b.sampled) > specific)
	if b.step > settlingTime {
		b.activityLow, b.activityHigh = min(b.activityLow, activity), max(b.activityHigh, activity)
	}
	b.history.Add(float64(b.step), activity, mean, b.eventShare.mean(sampleEvery))
	b.traces.Add(float64(b.step), b.sampled[:min(b.cells(), maxTraces)]...)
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

func (b *bars) preferences() []float64 { return b.preferredAngles(make([]float64, b.cells())) }

// netActivity returns the mean activity that each bar would give cells from
// up to, but not including, to. Rates are linear, so their mean field gives it.
func (b *bars) netActivity(from, to int) []float64 {
	var sum [pixels]float64
	for i := from; i < to; i++ {
		for k, w := range b.field(i) {
			sum[k] += w
		}
	}
	net := make([]float64, angles)
	for angle := range net {
		bar := b.stimulus(angle)
		net[angle] = kernel.Dot(sum[:], bar[:]) / float64(to-from)
	}
	return net
}

// eventChances returns the chance of an event in each bin of activity; NaN if it never occurred.
func (r *barsRecord) eventChances() []float64 {
	chances := make([]float64, activityBins)
	for bin := range chances {
		chances[bin] = float64(r.learned[bin]) / float64(r.shown[bin])
	}
	return chances
}

func (b *bars) Measure() model.Metrics {
	each, net, chances := b.specificities(make([]float64, b.cells())), b.netActivity(0, b.cells()), b.eventChances()
	rising := true
	for bin := activityBins/2 + 1; bin < activityBins; bin++ {
		rising = rising && chances[bin] > chances[bin-1]
	}
	low, high := b.activityLow, b.activityHigh
	if low > high {
		low, high = math.NaN(), math.NaN()
	}
	return model.Metrics{
		"specificity": numeric.Mean(each), "lowest_specificity": slices.Min(each),
		"activity": b.meanActivity.mean(recentSteps), "activity_low": low, "activity_high": high,
		"event_fraction": b.eventShare.mean(recentSteps),
		"bias":           bias(net), "ripple": ripple(net), "fullest_bin": slices.Max(histogram(b.preferences())),
		"t_first": b.first.step(), "t_half": b.half.step(), "t_last": b.last.step(),
		"events_weak": chances[6], "events_strong": chances[9], "events_rise": numeric.Indicator(rising),
	}
}
