package twosite

import (
	"math"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

var coherentMetrics = []model.Metric{
	selectivityMetric("hsel", "shared edge", "Selectivity for the edge that both cells see alike: the gap between the basal responses to a bright top and a bright bottom."),
	selectivityMetric("vsel", "common edge", "Selectivity for the commoner edge: the gap between the basal responses to a bright left and a bright right."),
	{Name: eventFraction.Name, Label: eventFraction.Label, Form: model.AsPercent, Help: "Share of the last 5,000 steps in which a cell learned; BCM and Hebb always do."},
	{Name: "same_winner", Label: "both cells agree", Form: model.AsYesNo, Help: "Whether both cells prefer the same horizontal edge."},
	{Name: "top_wins", Label: "bright top wins", Form: model.AsYesNo, Help: "Whether the left cell prefers a bright top to a bright bottom."},
	{Name: "t_half", Label: "shared edge learnt at step", Help: "The step by which the left cell's selectivity for the shared edge had passed 50%, sampled every 100."},
	{Name: "response_low", Label: "weakest response", Help: "The weakest basal response of either cell to any of the four patterns."},
	{Name: "response_high", Label: "strongest response", Help: "The strongest basal response of either cell to any of the four patterns."},
	selectivityMetric("twosite_hsel", "shared edge, two sites", "The two-site pair's selectivity for the shared edge, whichever rule is reported."),
	selectivityMetric("twosite_vsel", "common edge, two sites", "The two-site pair's selectivity for the common edge, whichever rule is reported."),
	selectivityMetric("bcm_hsel", "shared edge, BCM", "The BCM pair's selectivity for the shared edge."),
	selectivityMetric("bcm_vsel", "common edge, BCM", "The BCM pair's selectivity for the common edge."),
	selectivityMetric("hebb_hsel", "shared edge, Hebb", "The normalised Hebb pair's selectivity for the shared edge."),
	selectivityMetric("hebb_vsel", "common edge, Hebb", "The normalised Hebb pair's selectivity for the common edge."),
	teacherShare,
}

func selectivityMetric(name, label, help string) model.Metric {
	return model.Metric{Name: name, Label: label, Form: model.AsPercent, Help: help}
}

// stimulusPairs are the paper's six pairs of a left and a right pattern.
var stimulusPairs = [...][2]datasets.StreamPattern{
	{datasets.BrightLeft, datasets.BrightLeft}, {datasets.BrightLeft, datasets.BrightRight},
	{datasets.BrightRight, datasets.BrightLeft}, {datasets.BrightRight, datasets.BrightRight},
	{datasets.BrightTop, datasets.BrightTop}, {datasets.BrightBottom, datasets.BrightBottom},
}

// tuning is a cell's response to each pattern.
type tuning [4]float64

// horizontal and vertical return the difference between the responses to the two
// contrasts of that edge.
func (t tuning) horizontal() float64 { return t[datasets.BrightTop] - t[datasets.BrightBottom] }
func (t tuning) vertical() float64   { return t[datasets.BrightLeft] - t[datasets.BrightRight] }

func (c *coherent) tuning(rule learningRule, cell int) (t tuning) {
	for p := range t {
		t[p] = c.pair(rule).response(cell, c.patterns[p][:])
	}
	return t
}

// selectivity returns how well a rule's cells tell the two contrasts of each edge apart,
// averaged over both cells. These are the metrics hsel and vsel.
func (c *coherent) selectivity(rule learningRule) (horizontal, vertical float64) {
	left, right := c.tuning(rule, 0), c.tuning(rule, 1)
	horizontal = (math.Abs(left.horizontal()) + math.Abs(right.horizontal())) / 2
	vertical = (math.Abs(left.vertical()) + math.Abs(right.vertical())) / 2
	return horizontal, vertical
}

// coherentRecord holds the measurements of each rule's left cell that build up during a run.
type coherentRecord struct {
	responses [ruleCount]model.History // by rule, with a channel for each pattern
	half      [ruleCount]milestone     // by rule, when the horizontal selectivity passed 0.5
	margins   model.History            // the two-site cell's D − Θ, with a channel for each stimulus
}

func newCoherentRecord() (r coherentRecord) {
	for rule := range r.responses {
		r.responses[rule] = model.NewHistory(len(tuning{}))
	}
	r.margins = model.NewHistory(len(stimulusPairs))
	return r
}

func (c *coherent) sample() {
	for rule := range ruleCount {
		left := c.tuning(rule, 0)
		c.responses[rule].Add(float64(c.step), left[:]...)
		c.half[rule].note(c.step, math.Abs(left.horizontal()) > 0.5)
	}
	margins := c.leftMargins()
	c.margins.Add(float64(c.step), margins[:]...)
}

// leftMargins returns the D − Θ that each stimulus would give the left two-site cell.
func (c *coherent) leftMargins() (margins [len(stimulusPairs)]float64) {
	left, right := c.tuning(twoSiteRule, 0), c.tuning(twoSiteRule, 1)
	for s, shown := range stimulusPairs {
		own, partner := left[shown[0]], right[shown[1]]
		meanActivity := (own + partner) / 2
		margins[s] = c.twoSite.potential(own, c.coupling*partner, meanActivity) - c.twoSite.threshold[0]
	}
	return margins
}

// tallyPairs works out what the two-site cells would give for each stimulus.
func (c *coherent) tallyPairs() (tally outputTally) {
	left, right := c.tuning(twoSiteRule, 0), c.tuning(twoSiteRule, 1)
	for _, shown := range stimulusPairs {
		l, r := left[shown[0]], right[shown[1]]
		tally.add(&c.twoSite, []float64{l, r}, []float64{c.coupling * r, c.coupling * l})
	}
	return tally
}

func (c *coherent) Measure() model.Metrics {
	left, right := c.tuning(c.reported, 0), c.tuning(c.reported, 1)
	responses := slices.Concat(left[:], right[:])
	metrics := model.Metrics{
		"event_fraction": c.twoSite.eventShare.mean(recentSteps),
		"same_winner":    numeric.Indicator(left.horizontal()*right.horizontal() > 0),
		"top_wins":       numeric.Indicator(left.horizontal() > 0),
		"t_half":         c.half[c.reported].step(),
		"response_low":   slices.Min(responses),
		"response_high":  slices.Max(responses),
		"teacher_share":  c.tallyPairs().teacherShare(),
	}
	// BCM and Hebb learn in every step.
	if c.reported != twoSiteRule {
		metrics["event_fraction"] = 1
	}
	metrics["hsel"], metrics["vsel"] = c.selectivity(c.reported)
	for rule, name := range ruleNames {
		metrics[name+"_hsel"], metrics[name+"_vsel"] = c.selectivity(learningRule(rule))
	}
	return metrics
}
