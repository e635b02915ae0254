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

	// Its opening holds a layer for every rule, and the contexts.
	Opening: &model.Opening{
		Params: names(basalParams...),
		Steps:  capacityOpeningSteps,
		Adopt: func(fresh, done model.Sim) {
			c, from := fresh.(*capacity), done.(*capacity)
			c.layers, c.naming, c.step = from.layers, from.naming, c.opening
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
		params[i].Idle = nil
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
		{Name: "runs_done", Help: "How many of the 18 networks have finished training."},
		{Name: "overload_rise", Help: "The error at 300 classes minus that at 100, with ad hoc basal weights, in percentage points."},
	}
	for _, rule := range basalRules {
		label := ruleLabels[rule]
		for _, n := range capacitySizes {
			metrics = append(metrics,
				model.Metric{Name: errorName(rule, n), Help: fmt.Sprintf("The test error with %s basal weights and %d classes, in percent, averaged over the last epoch.", label, n)},
				model.Metric{Name: tunedName(rule, n), Help: fmt.Sprintf("The branches finally in use with %s basal weights and %d classes.", label, n)})
		}
	}
	return metrics
}

func capacityOpeningSteps(v model.Values) int {
	return max(basalSteps(v, krotov), namingSteps(mostClasses))
}

// trial is one point of the curves: the run of cal-cdfa with a rule and a size.
type trial struct {
	*classifier
	course
	rule        basalRuleKind
	left, total int     // batches
	tuned       float64 // branches, when the training ended
}

// capacity trains all trials side by side, a batch of each in a step, so that the
// small ones finish first (Fig 6C).
type capacity struct {
	layers        []*basal // by rule
	naming        naming   // every trial uses the first of these contexts
	trials        []trial  // largest first, which balances the cores best
	step, opening int
	stride        int // the steps that Do takes
}

func newCapacity(s model.Setup) (model.Sim, error) {
	c := &capacity{opening: capacityOpeningSteps(s.Values)}
	c.naming = newNaming(s, mostClasses, c.opening)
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
			network := newClassifier(s, t)
			c.trials = append(c.trials, trial{network, newCourse(network), rule, batches, batches, math.NaN()})
		}
	}
	return c, nil
}

func (c *capacity) Tune(v model.Values) {
	for _, t := range c.trials {
		t.tune(v)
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
		pieces, c.stride = len(c.layers), min(n, c.opening-c.step, max(1, 2*triesPerStep/c.naming.tries))
	case pieces > 0:
		c.stride = min(n, ceilDiv(batchesInStride, pieces))
	default:
		c.stride = n
	}
	parallel.Each(pieces, c)
	c.step += c.stride
	return c.stride, nil
}

// running counts the unfinished trials, which come first.
func (c *capacity) running() (n int) {
	for n < len(c.trials) && c.trials[n].left > 0 {
		n++
	}
	return n
}

// Do advances one layer or one trial. The ad hoc layer has nothing to learn, so its
// piece draws the contexts.
func (c *capacity) Do(piece int) {
	for range c.stride {
		switch {
		case c.step >= c.opening:
			c.advance(&c.trials[piece])
		case basalRules[piece] == adhoc:
			c.naming.step()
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
	layer, contexts := c.layers[t.rule], c.naming.contexts
	t.follow(&t.course, layer, contexts, nil)
	if t.left == 0 {
		t.tuned = float64(t.look(contexts).tunedBranches())
	}
}

func (c *capacity) Measure() model.Metrics {
	metrics := model.Metrics{"runs_done": float64(len(c.trials) - c.running())}
	for _, t := range c.trials {
		if t.left > 0 {
			t.epochError = math.NaN()
		}
		metrics[errorName(t.rule, t.classes)], metrics[tunedName(t.rule, t.classes)] = t.epochError, t.tuned
	}
	metrics["overload_rise"] = metrics[errorName(adhoc, 300)] - metrics[errorName(adhoc, 100)]
	return metrics
}
