package dlr

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// motionSim trains a field of neurons, each to predict whether a moving disk is
// about to cover it. Its weights cannot overflow within the parameters' limits.
type motionSim struct {
	model.Watcher
	field       field
	batch       motionBatch
	decay       rules.HarmonicDecay
	nonNegative bool
	probe       datasets.Movement

	seeds     *rand.Rand
	step, due int
	notable   model.Synapse

	probeStream rand.PCG    // only ever copied, so every score sees the same probes
	glimpses    *glimpses   `clone:"shadowcopy"`
	latest      motionScore // on the glimpses
	progress    model.History
}

func newMotionSim(setup model.Setup) (model.Sim, error) {
	s := &motionSim{
		field: newField(setup), batch: newMotionBatch(), seeds: setup.Stream("samples"),
		probeStream: pcgFrom(setup.Stream("probes")), progress: model.NewHistory(3),
	}
	s.Tune(setup.Values)
	s.check()
	return s, nil
}

func (s *motionSim) Tune(v model.Values) {
	s.field.branch, s.decay, s.nonNegative = branchOf(v), decayOf(v, learningRateParam), nonNegativeParam.Of(v)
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

// Stride first encodes a batch of samples, and then lets each bank learn from
// them all. No sample depends on the weights, and no bank on another.
func (s *motionSim) Stride(n int) (int, error) {
	s.batch.open(min(n, s.due-s.step))
	trials := s.batch.trials
	for i := range trials {
		trials[i] = motionTrial{stream: pcgFrom(s.seeds), eta: s.decay.At(s.step + i)}
	}
	parallel.Each(s.batch.pieces(), &s.batch)
	if s.Watched != nil {
		s.explain()
	}
	if len(trials) >= pieceTrials {
		parallel.Each(fieldBanks, s)
	} else { // not worth waking another core
		for b := range fieldBanks {
			s.Do(b)
		}
	}
	s.noteSynapse()
	if s.step += len(trials); s.step == s.due {
		s.check()
	}
	return len(trials), nil
}

// Do trains one bank on the batch.
func (s *motionSim) Do(bank int) {
	for i := range s.batch.trials {
		trial := &s.batch.trials[i]
		s.field.learn(bank, s.rule(trial), s.batch.x(i), s.batch.x(i+1), trial.z[bank])
	}
}

func (s *motionSim) rule(trial *motionTrial) rules.DLR {
	return rules.DLR{Eta: trial.eta, NonNegative: s.nonNegative}
}
