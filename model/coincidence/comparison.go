package coincidence

import (
	"slices"

	"github.com/apical/apical/model"
)

// The two kinds of neuron, as indices into whatever is kept for each.
const (
	compartment = iota
	point
)

var (
	kindNames = [2]string{"compartment", "point"}
	kindTones = [2]model.Tone{model.Blue, model.Orange}
	// kindPrefixes start the names of each kind's metrics, as in rho and point_rho.
	kindPrefixes = [2]string{"", "point_"}
)

const teacherTone = model.Green

const (
	blockSamples = 32  // training samples that are generated at a time
	curvePoints  = 100 // points on a learning curve, in a run of the usual length
	shownSamples = 100 // test samples that are plotted
)

// The channels of a comparison's history. Each but the last is the first of two:
// add the kind of neuron to it.
const (
	rhoChannel = 2 * iota
	accuracyChannel
	gainChannel
	biasChannel
	distalGainChannel
)

// comparison is the compartment neuron and the point neuron learning side by side
// from the same samples. It is what [align] and [classify] have in common.
type comparison struct {
	model.Watcher
	neuronGroup
	settings    settings
	rule        *model.SiteRule `clone:"shadowcopy"`
	usualLength int             // in steps; it sets the time axis and how often the curves get a point

	training sampleStream
	block    []float64 // training samples, end to end
	used     int       // how many values of block have been learnt from
	testSet  []float64 `clone:"shadowcopy"` // test samples, end to end; they never change

	recent  [2]tally // for each kind of neuron, its score since the last point of the history
	history model.History
}

func newComparison(setup model.Setup, t *task, usualLength int) comparison {
	blockSize := blockSamples * t.inputs
	c := comparison{
		neuronGroup: newNeuronGroup(t, []variant{compartment: {}, point: {point: true}}),
		usualLength: usualLength,
		training:    newSampleStream(setup, "training", blockSize),
		block:       make([]float64, blockSize),
		used:        blockSize, // so that the first step fills the block
		testSet:     make([]float64, testSamplesParam.Of(setup.Values)*t.inputs),
		history:     model.NewHistory(distalGainChannel + 1),
	}
	tests := newSampleStream(setup, "test", blockSize)
	tests.fill(t, c.testSet)
	return c
}

// comparisonMemory estimates the bytes of the test set, the basis and the blocks of samples.
func comparisonMemory(setup model.Setup) float64 {
	n := inputsParam.Float(setup.Values)
	return 8*n*(testSamplesParam.Float(setup.Values)+2*n+3*blockSamples) + 200e3
}

func (c *comparison) Tune(v model.Values) {
	c.settings = newSettings(v, c.task)
	c.setDistraction(distractorsParam.Of(v), distractionParam.Of(v))
	for i := range c.neurons {
		c.neurons[i].bcm = ruleParam.Of(v) == bcmRule
	}
}

func (c *comparison) Step() error {
	if c.used == len(c.block) {
		c.training.fill(c.task, c.block)
		c.used = 0
	}
	sample := c.block[c.used:][:c.task.inputs]
	c.used += len(sample)
	if c.Watched == nil {
		c.learn(&c.settings, sample)
	} else {
		// One synapse is being watched, so its change has to be explained.
		c.learnAndExplain(c.Watched, sample)
	}
	c.scoreLatest(c.recent[:], &c.settings)
	if c.steps%(c.usualLength/curvePoints) == 0 {
		c.record()
	}
	return c.check()
}

// record adds a point to the learning curves, and starts the scores afresh.
func (c *comparison) record() {
	var row [distalGainChannel + 1]float64
	for kind := range c.recent {
		proximal := c.neuronsOf(kind)[0].proximal
		row[rhoChannel+kind] = c.recent[kind].rho()
		row[accuracyChannel+kind] = c.recent[kind].accuracy()
		row[gainChannel+kind] = proximal.Gain
		row[biasChannel+kind] = proximal.Bias
	}
	row[distalGainChannel] = c.apicalSides[0].distal.Gain
	c.history.Add(float64(c.steps), row[:]...)
	c.recent = [2]tally{}
}

// metricPair declares a metric of the compartment neuron and the same of the point neuron.
func metricPair(name, label string, form model.MetricForm, help string) []model.Metric {
	return []model.Metric{
		{Name: name, Label: label, Form: form, Help: help + ", for the compartment neuron."},
		{Name: kindPrefixes[point] + name, Label: "point " + label, Form: form, Help: help + ", for the point neuron."},
	}
}

var comparisonMetrics = slices.Concat(
	metricPair("rho", "alignment", model.AsNumber, "The correlation of the basal current with the teacher on test samples (0 if it is constant)"),
	metricPair("gain", "basal gain", model.AsNumber, "The gain on the basal current"),
	[]model.Metric{
		{Name: "distal_gain", Label: "apical gain", Help: "The gain on the apical current, which is the same in both neurons."},
		{Name: "proximal_mean", Label: "basal mean", Help: "The mean of the compartment neuron's basal current on test samples."},
		{Name: "proximal_var", Label: "basal variance", Help: "The variance of the compartment neuron's basal current on test samples."},
	},
)

func (c *comparison) Measure() model.Metrics {
	var tallies [2]tally
	c.test(tallies[:], &c.settings, c.freeze(nil), c.testSet)
	metrics := model.Metrics{
		"distal_gain":   c.apicalSides[0].distal.Gain,
		"proximal_mean": tallies[compartment].mean(),
		"proximal_var":  tallies[compartment].variance(),
	}
	for kind, prefix := range kindPrefixes {
		metrics[prefix+"rho"] = tallies[kind].rho()
		metrics[prefix+"gain"] = c.neuronsOf(kind)[0].proximal.Gain
		if c.task.outputs == 2 {
			metrics[prefix+"accuracy"] = tallies[kind].accuracy()
		}
	}
	return metrics
}
