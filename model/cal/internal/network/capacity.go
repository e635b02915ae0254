package network

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// capacitySizes are the numbers of classes that are tried.
var capacitySizes = []int{25, 50, 100, 200, 300, mostClasses}

const mostClasses = 400

// capacityExperiment simulates 18 networks, one for each basal rule and number of
// classes, to show how the error rises when the branches run out (Fig 6C).
//
// The first steps train the basal layers, in [basal.learn], and draw the contexts.
// After that, one step is one batch for each network that has not finished, so the
// small ones finish first. The tufts learn in [classifier.learn].
var capacityExperiment = &model.Experiment{
	Name:    "cal-cdfa-capacity",
	Params:  capacityParams(),
	Metrics: capacityMetrics(),
	Length: func(v model.Values) int {
		return capacityOpeningSteps(v) + epochCount.Of(v)*batchesPerEpoch(v, mostClasses)
	},
	Check: checkBasal,
	Memory: func(s model.Setup) (bytes float64) {
		for _, n := range capacitySizes {
			bytes += float64(len(ruleNames)) * classifierBytes(s.Values, n)
		}
		return bytes + float64(len(ruleNames))*basalBytes
	},
	New: newCapacity,

	// The basal rules are named rivals here, so only the tufts take a typed rule.
	Sites: func(v model.Values) []model.Site {
		return []model.Site{tuftSite(v, len(basalRules)*len(capacitySizes))}
	},

	// The opening trains a basal layer for each rule, and draws the contexts.
	Opening: &model.Opening{
		Params: names(basalParams...),
		Sites:  []string{}, // no tuft learns in it
		Steps:  capacityOpeningSteps,
		Adopt: func(fresh, done model.Sim) {
			c, from := fresh.(*capacity), done.(*capacity)
			c.layers = from.layers
			c.search = from.search
			c.step = c.opening
		},
	},
}

// capacityParams returns the parameters of cal-cdfa that apply to every trial. All
// of them restart the run, because all points of a curve must share one setting.
func capacityParams() model.Params {
	// Eighteen networks are in memory at once, so each may have fewer branches.
	branches := withRanges(branchCount, branchCount.Slider, branchCount.Slider)
	params := declare.Restarting(declare.List(branches, kappa), apicalParams, declare.List(samplesPerClass), basalParams)
	// Every basal rule is run, so the basal parameters always have an effect.
	for i := range params {
		params[i].Idle, params[i].Wake = nil, nil
	}
	return params
}

func errorName(rule basalRuleKind, classes int) string {
	return fmt.Sprintf("error_%s_%d", ruleNames[rule], classes)
}

func tunedName(rule basalRuleKind, classes int) string {
	return fmt.Sprintf("tuned_%s_%d", ruleNames[rule], classes)
}

func capacityMetrics() []model.Metric {
	metrics := []model.Metric{
		{Name: "runs_done", Label: "networks trained", Help: "How many of the 18 networks have finished training."},
		{Name: "overload_rise", Label: "error rise, 100 to 300", Unit: "points", Help: "The error at 300 classes minus that at 100, with ad hoc basal weights, in percentage points."},
	}
	for _, rule := range basalRules {
		label := ruleLabels[rule]
		for _, n := range capacitySizes {
			metrics = append(metrics,
				model.Metric{
					Name: errorName(rule, n), Label: fmt.Sprintf("error, %s, %d", label, n), Unit: "%",
					Help: fmt.Sprintf("The test error with %s basal weights and %d classes, in percent, averaged over the last epoch.", label, n),
				},
				model.Metric{
					Name: tunedName(rule, n), Label: fmt.Sprintf("branches, %s, %d", label, n),
					Help: fmt.Sprintf("The branches finally in use with %s basal weights and %d classes.", label, n),
				})
		}
	}
	return metrics
}

func capacityOpeningSteps(v model.Values) int {
	return max(basalSteps(v, krotov), searchSteps(mostClasses))
}

// trial is one point of the curves. It gives the same result as a run of cal-cdfa with
// its basal rule and number of classes.
type trial struct {
	*classifier
	training
	rule  basalRuleKind
	left  int     // the batches still to learn
	total int     // the batches in all
	tuned float64 // the number of tuned branches at the end; NaN until then
}

// capacity is the simulation of [capacityExperiment].
type capacity struct {
	layers  []*basal      // by rule
	search  contextSearch // every trial uses the first of these contexts
	trials  []trial       // largest first, which balances the cores best
	step    int
	opening int // the number of steps before the trials begin
	stride  int // the number of steps that each call of Do takes
}

func newCapacity(s model.Setup) (model.Sim, error) {
	c := &capacity{opening: capacityOpeningSteps(s.Values)}
	c.search = newContextSearch(s, mostClasses, c.opening)
	for _, rule := range basalRules {
		c.layers = append(c.layers, newBasal(s, rule))
	}
	for _, n := range slices.Backward(capacitySizes) {
		t, err := newTask(s, n)
		if err != nil {
			return nil, err
		}
		batches := epochCount.Of(s.Values) * batchesPerEpoch(s.Values, n)
		for _, rule := range basalRules {
			learner := newClassifier(s, t)
			c.trials = append(c.trials, trial{
				classifier: learner, training: newTraining(learner), rule: rule,
				left: batches, total: batches, tuned: math.NaN(),
			})
		}
	}
	return c, nil
}

func (c *capacity) Tune(v model.Values) {
	for _, t := range c.trials {
		t.tune(v)
	}
}

// Follow implements [model.RuleFollower].
func (c *capacity) Follow(sites []*model.SiteRule) {
	rule := compileTuftRule(sites[tuftSiteIndex])
	for _, t := range c.trials {
		t.tufts.follow(rule)
	}
}

func (c *capacity) Step() error {
	_, err := c.Stride(1)
	return err
}

func (c *capacity) Stride(n int) (taken int, err error) {
	const batchesInStride = 24 // over all trials
	pieces := c.running()
	switch {
	case c.step < c.opening:
		// Stop at the end of the opening, and after about two usual steps' worth of tries.
		pieces = len(c.layers)
		c.stride = min(n, c.opening-c.step, max(1, 2*triesPerStep/c.search.tries))
	case pieces > 0 && c.trials[0].tufts.typed.inForce():
		// A typed term may fail, and the run must then stop at that very step.
		c.stride = 1
	case pieces > 0:
		c.stride = min(n, ceilDiv(batchesInStride, pieces))
	default:
		// Every trial has finished, so the remaining steps do nothing.
		c.stride = n
	}
	parallel.Each(pieces, c)
	c.step += c.stride
	for _, t := range c.trials {
		if err := t.tufts.typed.failure(); err != nil {
			return c.stride, err
		}
	}
	return c.stride, nil
}

// running counts the unfinished trials. The largest trials finish last, so these are
// the first in c.trials.
func (c *capacity) running() (n int) {
	for n < len(c.trials) && c.trials[n].left > 0 {
		n++
	}
	return n
}

// Do takes one piece of work through a stride. In the opening a piece is a basal
// layer, and afterwards it is a trial. The ad hoc layer has nothing to learn, so its
// piece draws the contexts instead.
func (c *capacity) Do(piece int) {
	for range c.stride {
		switch {
		case c.step >= c.opening:
			c.advance(&c.trials[piece])
		case basalRules[piece] == adhoc:
			c.search.step()
		case !c.layers[piece].frozen():
			c.layers[piece].learn(nil)
		}
	}
}

func (c *capacity) advance(t *trial) {
	if t.left == 0 {
		return
	}
	t.left--
	contexts := c.search.contexts
	t.learnAndTest(&t.training, c.layers[t.rule], contexts, nil)
	if t.left == 0 {
		t.tuned = float64(t.responsesTo(contexts).tunedBranches())
	}
}

func (c *capacity) Measure() model.Metrics {
	metrics := model.Metrics{"runs_done": float64(len(c.trials) - c.running())}
	for _, t := range c.trials {
		// An unfinished trial has no result yet.
		errorPercent := math.NaN()
		if t.left == 0 {
			errorPercent = t.epochError
		}
		metrics[errorName(t.rule, t.classes)] = errorPercent
		metrics[tunedName(t.rule, t.classes)] = t.tuned
	}
	metrics["overload_rise"] = metrics[errorName(adhoc, 300)] - metrics[errorName(adhoc, 100)]
	return metrics
}
