package twosite

import (
	"math"
	"slices"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

const (
	selectiveSD = 0.05 // the sd at which fields count as selective
	twinOverlap = 0.9  // the overlap at which two fields count as the same
)

var relevantMetrics = []model.Metric{
	{Name: "sd_feature", Label: "feature tuning", Help: "The standard deviation of a cell's weights over features, averaged over cells: 0 is blind to feature, 0.143 is one feature only."},
	{Name: "sd_space", Label: "position tuning", Help: "The standard deviation of a cell's weights over positions, averaged over cells: 0 is blind to position."},
	{Name: "coverage", Label: "features covered", Help: "How many of the 7 features are some cell's favourite; it means nothing while feature tuning is under 0.05."},
	{Name: "full_coverage", Label: "every feature has a cell", Form: model.AsYesNo, Help: "Whether every feature has a cell of its own."},
	{Name: "purity", Label: "weight on the favourite", Form: model.AsPercent, Help: "The share of a cell's squared weights that lies on its favourite feature, averaged over cells."},
	eventFraction,
	{Name: "t_feature", Label: "features learnt at step", Help: "The step by which feature tuning had passed 0.05, sampled every 100."},
	{Name: "twin_steps", Label: "steps with twin cells", Help: "Steps, since the fields formed, in which some two of them overlapped by more than 0.9."},
}

// profile says what a receptive field is selective for. For the whole layer, it holds
// the means over the cells, and their counts.
type profile struct {
	sdFeature float64           // the sd over features of the weights averaged over positions
	sdSpace   float64           // the sd over positions of the weights averaged over features
	purity    float64           // the sum of the squared weights on the favourite feature
	cellsOn   [features]float64 // how many cells have each feature as their favourite
}

func profileOf(field []float64) (p profile) {
	var byFeature [features]float64   // means
	var byPosition [positions]float64 // sums
	for f := range byFeature {
		row := field[f*positions:][:positions]
		byFeature[f] = numeric.Mean(row)
		for at, w := range row {
			byPosition[at] += w
		}
	}
	favourite := argmax(byFeature[:])
	row := field[favourite*positions:][:positions]
	p.sdFeature = numeric.SD(byFeature[:])
	p.sdSpace = numeric.SD(byPosition[:]) / features
	p.purity = kernel.Dot(row, row)
	p.cellsOn[favourite] = 1
	return p
}

func (r *relevant) profile() (all profile) {
	for i := range middleCells {
		p := profileOf(r.field(i))
		all.sdFeature += p.sdFeature / middleCells
		all.sdSpace += p.sdSpace / middleCells
		all.purity += p.purity / middleCells
		all.cellsOn[argmax(p.cellsOn[:])]++
	}
	return all
}

// coverage returns how many features are the favourite of at least one cell.
func (p profile) coverage() (covered float64) {
	for _, cells := range p.cellsOn {
		covered += min(cells, 1)
	}
	return covered
}

// The channels of a relevantRecord's history.
const (
	featureChannel = iota
	spaceChannel
	thresholdChannel
	peakChannel
	relevantChannels
)

// relevantRecord holds the measurements that build up during a run.
type relevantRecord struct {
	history   model.History
	peak      float64   // the highest D since the last sample
	lastPeak  float64   // the highest D between the last two samples
	selective milestone // when sdFeature passed selectiveSD
	twinSteps int       // steps since then in which two cells had nearly the same field
}

func (r *relevant) record() {
	r.peak = max(r.peak, slices.Max(r.apical))
	if r.step%sampleEvery == 0 {
		r.sample()
	}
}

func (r *relevant) sample() {
	p := r.profile()
	r.lastPeak = r.peak
	r.peak = math.Inf(-1)
	if r.step == 0 {
		r.lastPeak = math.NaN() // there is no D before the first step
	}
	r.history.Add(float64(r.step), p.sdFeature, p.sdSpace, numeric.Mean(r.threshold), r.lastPeak)
	r.selective.note(r.step, p.sdFeature > selectiveSD)
	if r.selective.passed && r.hasTwins() {
		r.twinSteps += sampleEvery
	}
}

// hasTwins reports whether two cells have nearly the same field. Fields have unit length,
// so one cell's response to another's field is the cosine between the two.
func (r *relevant) hasTwins() bool {
	for i := range middleCells {
		for j := range i {
			if r.response(i, r.field(j)) > twinOverlap {
				return true
			}
		}
	}
	return false
}

func (r *relevant) Measure() model.Metrics {
	p := r.profile()
	return model.Metrics{
		"sd_feature":     p.sdFeature,
		"sd_space":       p.sdSpace,
		"purity":         p.purity,
		"coverage":       p.coverage(),
		"full_coverage":  numeric.Indicator(p.coverage() == features),
		"event_fraction": r.eventShare.mean(recentSteps),
		"t_feature":      r.selective.step(),
		"twin_steps":     float64(r.twinSteps),
	}
}
