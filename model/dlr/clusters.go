package dlr

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

const (
	clusterSteps  = 30000
	clusterPoints = 4000 // held out for scoring
	// The late error is the mean of the last lateScores scores, taken lateGap steps apart.
	lateScores = 20
	lateGap    = 250
	// The curves are running means of about this many scores.
	smoothedScores = 8
)

var perceptronRateParam = declare.Real{
	Name: "perceptron_rate", Label: "perceptron η", Origin: model.FromPaper, Default: 0.01, Log: true,
	Help:   "The perceptron's learning rate, which decays like the dendrite's.",
	Slider: declare.Span(0.001, 0.1), Limits: declare.Span(0, 1e4),
}

// clustersExperiment is the paper's Fig 2. Two inputs fire at rates drawn from one of
// two overlapping clouds, and a Ca²⁺ spike follows the samples of only one cloud. A
// single branch learns the chance of that spike. A perceptron learns from the same
// samples, for comparison.
//
// One step presents one sample. [clusterSim.learn] applies [rules.DLR] and
// [rules.Perceptron].
var clustersExperiment = &model.Experiment{
	Name: "dlr-clusters",
	Params: declare.List(
		u0Param, betaParam, windowParam, learningRateAround(1.8), inputModeParam, nonNegativeParam,
		etaDecayParam, decayStepsParam, biasParam, biasSpikesParam,
		perceptronRateParam, initMeanParam, initSDParam, riseParam, fallParam,
	),
	Metrics: []model.Metric{
		{Name: "nll", Label: "test loss", Unit: "nats", Help: "The dendrite's negative log-likelihood on 4000 held-out points, in nats."},
		{Name: "lr_nll", Label: "best fit's loss", Unit: "nats", Help: "The loss of exact logistic regression fitted to those points, in nats."},
		{Name: "late_error", Label: "recent wrong answers", Form: model.AsPercent, Help: "The dendrite's error rate, averaged over the last 5000 steps."},
		{Name: "perceptron_late_error", Label: "perceptron recently wrong", Form: model.AsPercent, Help: "The perceptron's error rate, averaged over the last 5000 steps."},
		{Name: "error", Label: "wrong answers", Form: model.AsPercent, Help: "The share of held-out points that the dendrite gets wrong now, if q ≥ 0.5 means yes."},
		{Name: "perceptron_error", Label: "perceptron wrong", Form: model.AsPercent, Help: "The share that the perceptron gets wrong now."},
		{Name: "lr_error", Label: "best fit wrong", Form: model.AsPercent, Help: "The share that exact logistic regression gets wrong."},
		{Name: "q_gap", Label: "gap to the best fit's chance", Form: model.AsPercent, Help: "The mean absolute difference between the dendrite's q and that of exact logistic regression."},
		{Name: "bias_weight", Label: "bias weight", Help: "The dendrite's weight for the bias input."},
		{Name: "largest_weight", Label: "largest weight", Help: "The largest of the dendrite's three weights."},
		{Name: "potentiation_ratio", Label: "potentiation, high ÷ low", Help: "A synapse's change with a Ca²⁺ spike if the potential is held 4 above u₀, divided by that 4 below."},
		{Name: "depression_ratio", Label: "depression, high ÷ low", Help: "The same ratio without a Ca²⁺ spike."},
	},
	Length: func(model.Values) int { return clusterSteps },
	Check:  checkPSP,
	Sites:  clusterSites,
	New:    newClusterSim,
}

// The curves that a clusterSim records, as channels of its history.
const (
	dendriteError = iota
	perceptronError
	dendriteNLL
	clusterChannels
)

// clusterSim trains one branch and a perceptron on the same samples.
type clusterSim struct {
	model.Watcher
	clusters datasets.Clusters
	points   *heldOut `clone:"shadowcopy"`

	// These are set by the parameters.
	inputs                 planeInputs
	branch                 dendrite.Logistic
	nonNegative            bool
	rule                   branchRule
	decay, perceptronDecay rules.HarmonicDecay

	samples, spikes *rand.Rand
	spikeState      *rand.PCG  // the source of spikes, kept so that its state can be copied
	w, perceptron   [3]float64 // the branch's and the perceptron's weights for r₁, r₂ and the bias
	last            presentation

	preview      planeSample // shown before the first step, and not learnt from
	firstSpikes  rand.PCG    // the source of spikes before the preview
	fixedPreview bool        // see [model.Run.FixedPreview]

	step      int
	nextScore int                      // the step at which the held-out points are next scored
	smoothed  [clusterChannels]float64 // the running mean of each score
	scores    model.History            // those running means, over the whole run
	weights   model.History            // the branch's weights, at step 0 and at each score
	late      model.Window             // the latest error rates, not smoothed
}

// presentation records one step in enough detail to draw it again, spike by spike.
type presentation struct {
	planeSample
	inputs planeInputs
	spikes rand.PCG   // the generator of spikes, as it was before the step
	w      [3]float64 // the weights before the step
	x      [3]float64
	u, q   float64
}

func newClusterSim(setup model.Setup) (model.Sim, error) {
	weights := setup.Stream("weights")
	s := &clusterSim{
		clusters:   datasets.OverlappingClusters(),
		samples:    setup.Stream("samples"),
		spikeState: new(pcgFrom(setup.Stream("spikes"))),
		scores:     model.NewHistory(clusterChannels),
		weights:    model.NewHistory(len(planeInputLabels)),
		late:       model.NewWindow(2, lateScores),
	}
	s.spikes = rand.New(s.spikeState)
	var err error
	if s.points, err = newHeldOut(s.clusters, setup.Stream("held out"), clusterPoints); err != nil {
		return nil, err
	}
	for j := range s.w {
		s.w[j] = initialWeight(weights, initMeanParam.Of(setup.Values), initSDParam.Of(setup.Values))
	}
	s.perceptron = s.w
	s.weights.Add(0, s.w[:]...)
	s.preview = new(planeInputs).draw(s.clusters, setup.Stream("preview"))
	s.firstSpikes = *s.spikeState
	s.Tune(setup.Values)
	s.fixedPreview = setup.FixedPreview
	return s, nil
}

// showPreview gives the panels a sample and scores to show before the first step. The sample's
// spikes use up random numbers of the learning stream, and recorded results depend on how many.
// So it starts that stream afresh, and only the values in force at step 0 leave a trace.
func (s *clusterSim) showPreview() {
	*s.spikeState = s.firstSpikes
	s.preview.rates[biasInput] = s.inputs.biasHz
	s.respond(s.preview)
	clear(s.smoothed[:])
	s.score()
}

func (s *clusterSim) Tune(v model.Values) {
	s.inputs = planeInputsOf(v)
	s.branch = branchOf(v)
	s.nonNegative = nonNegativeParam.Of(v)
	s.decay = decayOf(v, learningRateParam)
	s.perceptronDecay = decayOf(v, perceptronRateParam)
	if s.step == 0 && !s.fixedPreview {
		s.showPreview()
	}
}

func (s *clusterSim) Step() error { return s.learn(s.inputs.draw(s.clusters, s.samples)) }

// respond encodes a sample, and records it in s.last with the branch's prediction.
func (s *clusterSim) respond(sample planeSample) {
	s.last = presentation{planeSample: sample, inputs: s.inputs, spikes: *s.spikeState, w: s.w}
	s.inputs.encode(&s.last.x, s.spikes, &s.last.planeSample)
	s.last.u, s.last.q = s.branch.Respond(s.w[:], s.last.x[:])
}

// learn takes one step, in which both learners answer the sample and then learn from
// its outcome.
func (s *clusterSim) learn(sample planeSample) error {
	s.respond(sample)
	rule := rules.DLR{Eta: s.decay.At(s.step), NonNegative: s.nonNegative}
	perceptron := rules.Perceptron{Eta: s.perceptronDecay.At(s.step)}
	answer := perceptron.Answer(s.perceptron[:], sample.rates[:])
	if s.Watched != nil {
		s.explain(rule, perceptron, answer)
	}
	if s.rule.typed.Typed() {
		s.rule.typed.Load(0, sample.z, s.last.q, s.last.u)
		s.rule.apply(rule, s.w[:], s.last.x[:])
	} else {
		rule.Learn(s.w[:], s.last.x[:], sample.z, s.last.q)
	}
	perceptron.Learn(s.perceptron[:], sample.rates[:], sample.z, answer)

	s.step++
	if s.step == s.nextScore {
		s.score()
	}
	if err := s.rule.failure(); err != nil {
		return err
	}
	return checkFinite(s.w[:])
}

// score tests both learners on the held-out points, and extends the curves.
func (s *clusterSim) score() {
	dendriteWrong, perceptronWrong := s.errorRates()
	scores := [clusterChannels]float64{
		dendriteError:   dendriteWrong,
		perceptronError: perceptronWrong,
		dendriteNLL:     s.points.nll(s.predictor().q),
	}

	// Single scores jump so much that the curves would hide each other, so plot a
	// running mean. Its memory starts short, so as not to blur the first quick gains.
	memory := float64(min(1+s.step/16, smoothedScores))
	for c, score := range scores {
		s.smoothed[c] += (score - s.smoothed[c]) / memory
	}
	// The step axis is logarithmic, and has no place for step 0.
	if s.step > 0 {
		s.scores.Add(float64(s.step), s.smoothed[:]...)
		s.weights.Add(float64(s.step), s.w[:]...)
	}
	if s.step > 0 && s.step%lateGap == 0 {
		s.late.Add(float64(s.step), dendriteWrong, perceptronWrong)
	}
	s.nextScore = nextScoreStep(s.step, lateGap)
}

// linePredictor is a branch with fixed weights, as a function of the rates.
type linePredictor struct {
	branch dendrite.Logistic
	u      plane
}

func (p linePredictor) q(r1, r2 float64) float64 { return p.branch.At(p.u.at(r1, r2)) }

// boundary returns u − u₀, which is 0 on the line where q is one half.
func (p linePredictor) boundary() plane { return p.u.minus(p.branch.U0) }

func (s *clusterSim) predictor() linePredictor {
	return linePredictor{s.branch, s.inputs.potential(s.w)}
}

// perceptronPlane returns the perceptron's weighted sum as a function of the rates.
func (s *clusterSim) perceptronPlane() plane {
	return plane{s.perceptron[0], s.perceptron[1], s.perceptron[biasInput] * s.inputs.biasHz}
}

// errorRates returns the share of held-out points that each learner gets wrong.
func (s *clusterSim) errorRates() (dendriteWrong, perceptronWrong float64) {
	boundary := s.predictor().boundary()
	perceptron := s.perceptronPlane()
	dendriteWrong = s.points.errorRate(func(r1, r2 float64) bool { return boundary.at(r1, r2) >= 0 })
	perceptronWrong = s.points.errorRate(func(r1, r2 float64) bool { return perceptron.at(r1, r2) > 0 })
	return dendriteWrong, perceptronWrong
}

// bestError returns the error rate of exact logistic regression.
func (s *clusterSim) bestError() float64 {
	return s.points.errorRate(func(r1, r2 float64) bool { return s.points.logit.at(r1, r2) >= 0 })
}

func (s *clusterSim) Measure() model.Metrics {
	dendriteWrong, perceptronWrong := s.errorRates()
	q := s.predictor().q
	gap := func(r1, r2, _ float64) float64 { return math.Abs(q(r1, r2) - s.points.bestQ(r1, r2)) }
	late := func(channel int) float64 { return numeric.Mean(s.late.Series(channel, "", model.Ink).Y) }
	return model.Metrics{
		"nll": s.points.nll(q), "lr_nll": s.points.bestNLL,
		"late_error": late(dendriteError), "perceptron_late_error": late(perceptronError),
		"error": dendriteWrong, "perceptron_error": perceptronWrong, "lr_error": s.bestError(),
		"q_gap":              s.points.mean(gap),
		"bias_weight":        s.w[biasInput],
		"largest_weight":     slices.Max(s.w[:]),
		"potentiation_ratio": s.inducedRatio(1), "depression_ratio": s.inducedRatio(0),
	}
}
