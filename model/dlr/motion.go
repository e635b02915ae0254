package dlr

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

const motionSteps = 168000

// motionExperiment is the paper's Fig 3. A disk moves over a field of 30 × 30 neurons,
// which have one branch each. They share 24,000 inputs that report its start, and its
// speed and heading with noise. Each neuron learns the chance that the disk will end
// on top of it. A probe is a test movement, on which that learnt chance q is compared
// with the true chance p.
//
// One step presents one movement to all neurons. [field.learn] applies [rules.DLR], to
// a whole bank of neurons at a time.
var motionExperiment = &model.Experiment{
	Name: "dlr-motion",
	Params: declare.List(
		probeHeadingParam, probeSpeedParam, probeXParam, probeYParam, noiseParam,
		learningRateAround(40), betaParam, u0Param.With(15, model.FromPaper), totalRateParam, tuningParam,
		windowParam.With(400, model.Reconstructed), inputModeParam, rateCutoffParam,
		nonNegativeParam, etaDecayParam, decayStepsParam.With(motionSteps, model.FromPaper),
		initMeanParam, initSDParam.With(0, model.FromPaper), riseParam, fallParam,
	),
	Metrics: []model.Metric{
		{Name: "correlation", Label: "correlation", Help: "Pearson's r of the learnt chance q with the true chance p, over all neurons and 500 test movements."},
		{Name: "q_inner", Label: "learnt, at the tip", Form: model.AsPercent, Help: "The mean q of neurons within 2.5 cells of where a test movement seems to end."},
		{Name: "q_middle", Label: "learnt, near the tip", Form: model.AsPercent, Help: "The mean q from 2.5 to 4.5 cells away."},
		{Name: "q_outer", Label: "learnt, far from the tip", Form: model.AsPercent, Help: "The mean q from 4.5 to 6.5 cells away."},
		{Name: "p_inner", Label: "true, at the tip", Form: model.AsPercent, Help: "The mean true probability of being covered within 2.5 cells of that end."},
		{Name: "p_middle", Label: "true, near the tip", Form: model.AsPercent, Help: "The mean true probability from 2.5 to 4.5 cells away."},
		{Name: "p_outer", Label: "true, far from the tip", Form: model.AsPercent, Help: "The mean true probability from 4.5 to 6.5 cells away."},
		{Name: "ring_gap", Label: "gap to the true chance", Form: model.AsPercent, Help: "The mean absolute difference between q and p within 6.5 cells."},
	},
	Length: func(model.Values) int { return motionSteps },
	Check:  checkPSP,
	Memory: func(model.Setup) float64 {
		// The sizes are in bytes.
		const (
			weights = 4 * fieldBanks * bankWeights
			batch   = 3 << 20
			probe   = 10 * datasets.MotionInputs
		)
		return weights + batch + (progressProbes+probeGroup)*probe
	},
	Sites: motionSites,
	New:   newMotionSim,
}

// motionSim runs [motionExperiment]. It checks only typed rules for divergence: under the
// paper's, the weights cannot overflow within the parameters' limits.
type motionSim struct {
	model.Watcher
	field       field
	batch       motionBatch
	decay       rules.HarmonicDecay
	nonNegative bool
	rules       [fieldBanks]bankRule
	probe       datasets.Movement // the test movement that the maps show

	seeds     *rand.Rand // seeds the random stream of each trial
	step      int
	nextScore int // the step at which progress is next scored
	notable   model.Synapse

	probeStream rand.PCG    // only copies are drawn from, so every score uses the same probes
	probes      *probeSet   `clone:"shadowcopy"`
	latest      motionScore // the last score on those probes
	progress    model.History
}

// The curves that a motionSim records, as channels of its history.
const (
	correlationChannel = iota
	innerQChannel
	innerPChannel
	motionChannels
)

func newMotionSim(setup model.Setup) (model.Sim, error) {
	s := &motionSim{
		field: newField(setup), batch: newMotionBatch(), seeds: setup.Stream("samples"),
		probeStream: pcgFrom(setup.Stream("probes")), progress: model.NewHistory(motionChannels),
	}
	s.Tune(setup.Values)
	s.scoreProgress()
	return s, nil
}

func (s *motionSim) Tune(v model.Values) {
	s.field.branch = branchOf(v)
	s.decay = decayOf(v, learningRateParam)
	s.nonNegative = nonNegativeParam.Of(v)
	s.batch.inputs = motionInputs{
		encoder: encoderOf(v), tuning: tuningParam.Of(v),
		totalHz: totalRateParam.Of(v), noise: noiseParam.Of(v), cutoff: rateCutoffParam.Of(v),
	}
	s.probe = datasets.Movement{
		X: probeXParam.Of(v), Y: probeYParam.Of(v),
		Speed: probeSpeedParam.Of(v), Heading: probeHeadingParam.Of(v) * math.Pi / 180,
	}
}

func (s *motionSim) Step() error {
	_, err := s.Stride(1)
	return err
}

// Stride takes up to n steps at once. The samples do not depend on the weights, so
// they are all encoded first, in parallel. The banks do not depend on each other, so
// they then learn from those samples in parallel too.
func (s *motionSim) Stride(n int) (int, error) {
	typed := s.rules[0].typed.Typed()
	if typed {
		// Any step may fail, and then no bank must have run ahead.
		n = 1
	}
	// Stop at the next score, so that it sees the weights of exactly that step.
	s.batch.resize(min(n, s.nextScore-s.step))
	trials := s.batch.trials
	for i := range trials {
		trials[i] = motionTrial{stream: pcgFrom(s.seeds), eta: s.decay.At(s.step + i)}
	}
	parallel.Each(s.batch.chunks(), &s.batch)
	if s.Watched != nil {
		s.explain()
	}
	if len(trials) >= chunkTrials || typed && !s.rules[0].factorOfX {
		parallel.Each(fieldBanks, s)
	} else {
		// So few trials take less time than waking another core.
		for b := range fieldBanks {
			s.Do(b)
		}
	}
	s.pickNotable()
	s.step += len(trials)
	if s.step == s.nextScore {
		s.scoreProgress()
	}
	return len(trials), s.failure()
}

// Do trains one bank of neurons on every trial of the batch, in order. [parallel.Each]
// calls it.
func (s *motionSim) Do(bank int) {
	for i := range s.batch.trials {
		trial := &s.batch.trials[i]
		if r := &s.rules[bank]; r.typed.Typed() {
			s.field.learnTyped(bank, r, s.rule(trial), s.batch.x(i), trial.z[bank])
		} else {
			s.field.learn(bank, s.rule(trial), s.batch.x(i), s.batch.x(i+1), trial.z[bank])
		}
	}
}

func (s *motionSim) rule(trial *motionTrial) rules.DLR {
	return rules.DLR{Eta: trial.eta, NonNegative: s.nonNegative}
}
