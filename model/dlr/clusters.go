package dlr

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

const (
	clusterSteps  = 30000
	clusterPoints = 4000
	// The late error is the mean of the last lateChecks scores, taken lateGap steps apart.
	lateChecks, lateGap = 20, 250
	// The curves are running means of about this many scores.
	smoothedChecks = 8
)

var perceptronRateParam = declare.Real{
	Name: "perceptron_rate", Label: "perceptron η", Origin: model.FromPaper, Default: 0.01, Log: true,
	Help:   "The perceptron's learning rate, which decays like the dendrite's.",
	Slider: declare.Span(0.001, 0.1), Limits: declare.Span(0, 1e4),
}

var clustersExperiment = &model.Experiment{
	Name: "dlr-clusters",
	Params: declare.List(
		u0Param, betaParam, windowParam, learningRateAround(1.8), inputModeParam, nonNegativeParam,
		etaDecayParam, decayStepsParam, biasParam, biasSpikesParam,
		perceptronRateParam, initMeanParam, initSDParam, riseParam, fallParam,
	),
	Metrics: []model.Metric{
		{Name: "nll", Help: "The dendrite's negative log-likelihood on 4000 held-out points, in nats."},
		{Name: "lr_nll", Help: "That of exact logistic regression fitted to those points, in nats."},
		{Name: "late_error", Help: "The dendrite's error rate, averaged over the last 5000 steps."},
		{Name: "perceptron_late_error", Help: "The perceptron's error rate, averaged over the last 5000 steps."},
		{Name: "error", Help: "The share of held-out points that the dendrite gets wrong now, if q ≥ 0.5 means yes."},
		{Name: "perceptron_error", Help: "The share that the perceptron gets wrong now."},
		{Name: "lr_error", Help: "The share that exact logistic regression gets wrong."},
		{Name: "q_gap", Help: "The mean absolute difference between the dendrite's q and that of exact logistic regression."},
		{Name: "bias_weight", Help: "The dendrite's weight for the bias input."},
	},
	Length: func(model.Values) int { return clusterSteps },
	Check:  checkPSP,
	New:    newClusterSim,
}

// The channels of a clusterSim's scores.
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

	inputs                 planeInputs
	branch                 dendrite.Logistic
	nonNegative            bool
	decay, perceptronDecay rules.HarmonicDecay

	samples, spikes *rand.Rand
	spikeState      *rand.PCG // the source of spikes
	w, perceptron   [3]float64
	last            presentation

	step, due int
	smoothed  [clusterChannels]float64
	scores    model.History
	late      model.Window
}

// presentation is enough of one step to draw it again, spike by spike.
type presentation struct {
	planeSample
	inputs planeInputs
	spikes rand.PCG // as it was before the step
	w, x   [3]float64
	u, q   float64
}

func newClusterSim(setup model.Setup) (model.Sim, error) {
	weights := setup.Stream("weights")
	s := &clusterSim{
		clusters: datasets.OverlappingClusters(),
		samples:  setup.Stream("samples"), spikeState: new(pcgFrom(setup.Stream("spikes"))),
		scores: model.NewHistory(clusterChannels), late: model.NewWindow(2, lateChecks),
	}
	s.spikes = rand.New(s.spikeState)
	var err error
	if s.points, err = newHeldOut(s.clusters, setup.Stream("held out"), clusterPoints); err != nil {
		return nil, err
	}
	for j := range s.w {
		s.w[j] = firstWeight(weights, initMeanParam.Of(setup.Values), initSDParam.Of(setup.Values))
	}
	s.perceptron = s.w
	s.Tune(setup.Values)
	s.score()

	// Until the first step, the panels show a sample that teaches nothing.
	s.respond(s.inputs.draw(s.clusters, setup.Stream("preview")))
	return s, nil
}

func (s *clusterSim) Tune(v model.Values) {
	s.inputs, s.branch, s.nonNegative = planeInputsOf(v), branchOf(v), nonNegativeParam.Of(v)
	s.decay, s.perceptronDecay = decayOf(v, learningRateParam), decayOf(v, perceptronRateParam)
}

func (s *clusterSim) Step() error { return s.learn(s.inputs.draw(s.clusters, s.samples)) }

func (s *clusterSim) respond(sample planeSample) {
	s.last = presentation{planeSample: sample, inputs: s.inputs, spikes: *s.spikeState, w: s.w}
	s.inputs.encode(&s.last.x, s.spikes, &s.last.planeSample)
	s.last.u, s.last.q = s.branch.Respond(s.w[:], s.last.x[:])
}

func (s *clusterSim) learn(sample planeSample) error {
	s.respond(sample)
	rule := rules.DLR{Eta: s.decay.At(s.step), NonNegative: s.nonNegative}
	rival := rules.Perceptron{Eta: s.perceptronDecay.At(s.step)}
	answer := rival.Answer(s.perceptron[:], sample.rates[:])
	if s.Watched != nil {
		s.explain(rule, rival, answer)
	}
	rule.Learn(s.w[:], s.last.x[:], sample.z, s.last.q)
	rival.Learn(s.perceptron[:], sample.rates[:], sample.z, answer)

	if s.step++; s.step == s.due {
		s.score()
	}
	return checkFinite(s.w[:])
}

func (s *clusterSim) score() {
	own, rival := s.errorRates()
	// Single scores jump so much that the curves would hide each other.
	memory := float64(min(1+s.step/16, smoothedChecks))
	for c, score := range [clusterChannels]float64{own, rival, s.points.nll(s.predictor().q)} {
		s.smoothed[c] += (score - s.smoothed[c]) / memory
	}
	s.scores.Add(float64(max(s.step, 1)), s.smoothed[:]...)
	if s.step > 0 && s.step%lateGap == 0 {
		s.late.Add(float64(s.step), own, rival)
	}
	s.due = nextCheck(s.step, lateGap)
}

// linePredictor is a branch with fixed weights, as a function of the rates.
type linePredictor struct {
	branch dendrite.Logistic
	u      plane
}

func (p linePredictor) q(r1, r2 float64) float64 { return p.branch.At(p.u.at(r1, r2)) }

// boundary is 0 where q is one half.
func (p linePredictor) boundary() plane { return p.u.minus(p.branch.U0) }

func (s *clusterSim) predictor() linePredictor {
	return linePredictor{s.branch, s.inputs.potential(s.w)}
}

func (s *clusterSim) perceptronPlane() plane {
	return plane{s.perceptron[0], s.perceptron[1], s.perceptron[2] * s.inputs.biasHz}
}

func (s *clusterSim) errorRates() (own, rival float64) {
	boundary, perceptron := s.predictor().boundary(), s.perceptronPlane()
	return s.points.errorRate(func(r1, r2 float64) bool { return boundary.at(r1, r2) >= 0 }),
		s.points.errorRate(func(r1, r2 float64) bool { return perceptron.at(r1, r2) > 0 })
}

func (s *clusterSim) bestError() float64 {
	return s.points.errorRate(func(r1, r2 float64) bool { return s.points.logit.at(r1, r2) >= 0 })
}

func (s *clusterSim) Measure() model.Metrics {
	own, rival := s.errorRates()
	q := s.predictor().q
	late := func(channel int) float64 { return numeric.Mean(s.late.Series(channel, "", model.Ink).Y) }
	return model.Metrics{
		"nll": s.points.nll(q), "lr_nll": s.points.bestNLL,
		"late_error": late(dendriteError), "perceptron_late_error": late(perceptronError),
		"error": own, "perceptron_error": rival, "lr_error": s.bestError(),
		"q_gap":       s.points.mean(func(r1, r2, _ float64) float64 { return math.Abs(q(r1, r2) - s.points.bestQ(r1, r2)) }),
		"bias_weight": s.w[2],
	}
}
