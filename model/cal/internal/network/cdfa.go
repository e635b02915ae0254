package network

import (
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

// cdfaExperiment simulates one network that learns all its classes together (Figs 5
// and 6).
//
// One step is one batch. The first steps train the basal weights, in [basal.learn].
// The later ones train the tufts and the threshold, in [classifier.learn], and CAL
// changes the weights in [tufts.finish]. With many classes, some steps in between are
// spent on drawing the contexts.
var cdfaExperiment = &model.Experiment{
	Name: "cal-cdfa",
	Params: slices.Concat(
		declare.List(basalRule, kappa, handThreshold, classCount, branchCount, shownClass, shownObject),
		apicalParams, declare.List(samplesPerClass), basalParams),
	Metrics: []model.Metric{
		errorMetric, tuft.TunedBranches,
		{Name: "epoch_error", Label: "epoch's error", Unit: "%", Help: "The test error in percent, averaged over the latest whole epoch, which evens out the wandering of θ."},
		{Name: "coverage", Label: "values detected", Unit: "of 60", Help: "How many of the 60 feature values are the best match of some neuron's basal weights."},
		{Name: "best_cosine", Label: "match of weights to a value", Help: "The cosine between a neuron's basal weights and its best value's code, averaged over neurons."},
		thresholdMetric,
		{Name: "single_branches", Label: "branches with one class", Help: "Branches that are tuned to exactly one context."},
		tuft.SharedBranches,
		{Name: "three_neuron_percent", Label: "classes on three neurons", Unit: "%", Help: "The percentage of contexts that activate exactly three neurons (excitation above 0.5)."},
		{Name: "contexts_per_neuron", Label: "classes per neuron", Help: "How many contexts activate a neuron, on average."},
		{Name: "most_contexts", Label: "most classes on one neuron", Help: "The largest number of contexts that activate one neuron."},
		{Name: "doubled_pairs", Label: "classes held twice by a tuft", Help: "Pairs of a neuron and a context to which two or more of its branches are tuned."},
		{Name: "mean_excitation", Label: "tuft response, all neurons", Form: model.AsPercent, Help: "The chance of an NMDA spike on some branch, averaged over all neurons and contexts."},
		{Name: "frequent_excitation", Label: "tuft response, usual winners", Form: model.AsPercent, Help: "That mean over the neurons that win more than 40% of a context's training samples."},
		{Name: "rare_excitation", Label: "tuft response, rare winners", Form: model.AsPercent, Help: "That mean over the neurons that win less than 20% of a context's training samples."},
	},
	Length: cdfaLength,
	Check:  func(v model.Values) error { return checkTask(v, classCount.Of(v), classCount.Name) },
	Memory: func(s model.Setup) float64 { return networkBytes(s.Values, classCount.Of(s.Values)) },
	New:    newCDFA,

	Sites:   networkSites,
	Opening: basalOpening,
}

var (
	errorMetric     = model.Metric{Name: "error_percent", Label: "test error", Unit: "%", Help: "The percentage of test samples that are answered wrongly."}
	thresholdMetric = model.Metric{Name: "theta_ca", Label: "learnt threshold", Unit: "spikes", Help: "The learnt threshold in Ca²⁺ spikes, (θ − 6) / α."}
)

var shownClass = declare.Integer{
	Name: "shown_class", Label: "class shown", Default: 1, Origin: model.Ours,
	Slider: declare.Span(1, 100), Limits: declare.Span(1, 400),
	Help: "The class that the circuit asks about and whose neurons are shown, or the last one if there are fewer. It changes nothing else.",
}

func batchesPerEpoch(v model.Values, classes int) int {
	_, train := sampleCounts(v, classes)
	return ceilDiv(train, batchSize.Of(v))
}

func cdfaLength(v model.Values) int {
	n := classCount.Of(v)
	return apicalStart(v, n) + epochCount.Of(v)*batchesPerEpoch(v, n)
}

// cdfa is the simulation of [cdfaExperiment].
type cdfa struct {
	network
	training
	epochs   int
	length   int           // the usual number of steps
	errors   model.History // the test error in percent
	shown    int           // the class in the circuit and in the panel of Fig 6B
	winRates []float64     // [class][neuron], once the basal layer is frozen
}

func newCDFA(s model.Setup) (model.Sim, error) {
	c, err := newNetwork(s, classCount.Of(s.Values))
	if err != nil {
		return nil, err
	}
	return &cdfa{
		network: c, training: newTraining(c.classifier), epochs: epochCount.Of(s.Values), length: cdfaLength(s.Values),
		errors: model.NewHistory(1),
	}, nil
}

func (c *cdfa) Tune(v model.Values) {
	c.network.Tune(v)
	c.shown = min(shownClass.Of(v), c.classes) - 1
}

func (c *cdfa) Step() error {
	if c.prepare() {
		return c.failure()
	}
	errorPercent, tested := c.learnAndTest(&c.training, c.basal, c.search.contexts, c.Watched)
	if tested {
		c.errors.Add(float64(c.step), errorPercent)
	}
	return c.failure()
}

func (c *cdfa) errorPercent() float64 { return c.testError(c.basal, c.search.contexts, c.threshold()) }

// winRatesOf returns, for the classes from first up to end, the share of each
// one's training samples that each neuron wins.
func (c *cdfa) winRatesOf(first, end int) []float64 {
	rates := make([]float64, (end-first)*neurons)
	samples := make([]float64, end-first)
	for n, sample := range c.samples[:c.train] {
		if class := int(sample.Class); class >= first && class < end {
			samples[class-first]++
			for _, j := range c.winnersOf(c.basal, n) {
				rates[(class-first)*neurons+int(j)]++
			}
		}
	}
	for n := range rates {
		rates[n] /= samples[n/neurons]
	}
	return rates
}

// excitationByWinRate returns the mean apical excitation of the neurons that often win
// under a context, and of those that rarely do (Fig 6B). Both are NaN until the basal
// layer is frozen.
func (c *cdfa) excitationByWinRate(s *responses) (frequent, rare float64) {
	if !c.basal.frozen() {
		return math.NaN(), math.NaN()
	}
	if c.winRates == nil {
		c.winRates = c.winRatesOf(0, c.classes)
	}
	var high, low []float64
	for n, rate := range c.winRates {
		if rate > 0.4 {
			high = append(high, s.excitation[n])
		} else if rate < 0.2 {
			low = append(low, s.excitation[n])
		}
	}
	return numeric.Mean(high), numeric.Mean(low)
}

func (c *cdfa) Measure() model.Metrics {
	s := c.responsesTo(c.search.contexts)
	detectors := c.basal.detectors()
	histograms := s.histograms()
	frequent, rare := c.excitationByWinRate(s)
	return model.Metrics{
		"error_percent":        c.errorPercent(),
		"tuned_branches":       float64(histograms.contextsOfBranch.atLeast(1)),
		"epoch_error":          c.epochError,
		"coverage":             float64(detectors.coverage),
		"best_cosine":          detectors.bestCosine,
		"theta_ca":             c.learntThreshold(),
		"single_branches":      float64(histograms.contextsOfBranch.exactly(1)),
		"shared_branches":      float64(histograms.contextsOfBranch.atLeast(2)),
		"three_neuron_percent": percent(histograms.neuronsOfContext.exactly(3), c.classes),
		"contexts_per_neuron":  histograms.contextsOfNeuron.mean(),
		"most_contexts":        float64(len(histograms.contextsOfNeuron) - 1),
		"doubled_pairs":        float64(histograms.branchesOfPair.atLeast(2)),
		"mean_excitation":      numeric.Mean(s.excitation),
		"frequent_excitation":  frequent,
		"rare_excitation":      rare,
	}
}
