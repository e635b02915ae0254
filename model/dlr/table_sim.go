package dlr

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/logistic"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// tableSim runs [tableExperiment].
type tableSim struct {
	model.Watcher
	Split *tableSplit `clone:"shadowcopy"`

	branch      dendrite.Logistic
	encoder     dendrite.Encoder
	decay       rules.HarmonicDecay
	nonNegative bool

	order     *rand.Rand // picks the training rows
	spikes    *rand.Rand
	step      int
	nextScore int       // the step at which the loss is next recorded
	w, x      []float64 // two for each feature: its "high" input, and then its "low" input
	scratch   []float64 // working space, with one value for each feature
	losses    model.History
}

func newTableSim(s model.Setup) (model.Sim, error) {
	split, err := splitOf(s)
	if err != nil {
		return nil, err
	}
	n := len(split.Features)
	return &tableSim{
		Split: split, order: s.Stream("rows"), spikes: s.Stream("spikes"), losses: model.NewHistory(1),
		w:       slices.Repeat([]float64{initMeanParam.Of(s.Values)}, 2*n),
		x:       make([]float64, 2*n),
		scratch: make([]float64, n),
	}, nil
}

func (s *tableSim) Tune(v model.Values) {
	features := float64(len(s.Split.Features))
	s.branch = branchOf(v)
	s.decay = decayOf(v, learningRateParam)
	// The potential is a sum over the features. With more of them, the midpoint has to
	// be higher and each weight has to take smaller steps.
	s.branch.U0 *= features
	s.decay.Start /= features
	s.encoder = dendrite.Encoder{
		PSP:      dendrite.PSP{Rise: riseParam.Default, Fall: fallParam.Default},
		Window:   windowParam.Of(v),
		Encoding: inputModeParam.Of(v),
	}
	s.nonNegative = nonNegativeParam.Of(v)
}

func (s *tableSim) Step() error {
	row := s.Split.train[s.order.IntN(len(s.Split.train))]
	s.Split.standardise(row, s.scratch, tableClipSD)
	for j, value := range s.scratch {
		s.x[2*j] = s.encoder.Drive(s.spikes, tableRestHz*(1+value/tableClipSD))
		s.x[2*j+1] = s.encoder.Drive(s.spikes, tableRestHz*(1-value/tableClipSD))
	}
	z := s.Split.Labels[row]
	_, q := s.branch.Respond(s.w, s.x)
	rule := rules.DLR{Eta: s.decay.At(s.step), NonNegative: s.nonNegative}
	if s.Watched != nil {
		i := 2*s.Watched.Synapse.Index[0] + s.Watched.Synapse.Index[1]
		explainDLR(s.Watched, rule, s.w[i], s.x[i], z, q)
	}
	rule.Learn(s.w, s.x, z, q)

	s.step++
	if s.step >= s.nextScore {
		const widestGap = 100
		score := s.scoreSubset(s.fillRegression(s.scratch))
		s.losses.Add(float64(s.step), score.nll())
		s.nextScore = nextScoreStep(s.step, widestGap)
	}
	return nil
}

// fillRegression returns the logistic regression on the clipped features that makes
// the same predictions as the branch does for drives without noise. Its coefficients
// are the features' effects, and are stored in the given slice.
func (s *tableSim) fillRegression(effects []float64) logistic.Model {
	rest := s.restDrive()
	for j := range effects {
		effects[j] = s.branch.Beta * rest / tableClipSD * (s.w[2*j] - s.w[2*j+1])
	}
	return logistic.Model{Coefficients: effects, Intercept: s.branch.Beta * (rest*numeric.Sum(s.w) - s.branch.U0)}
}

// restDrive returns the mean drive of an input that fires at tableRestHz.
//
// With spike times, the end of the window cuts late PSPs short, and that loss is
// subtracted here. It is only a few percent, but the intercept is a small difference
// between Σ w x and u₀, so scoring on larger drives than were trained on would ruin
// every prediction.
func (s *tableSim) restDrive() float64 {
	e := s.encoder
	if e.Encoding != dendrite.BySpikes {
		return e.MeanDrive(tableRestHz)
	}
	// A PSP is the difference of two exponentials. Averaged over the spike's time, the
	// one with time constant τ loses the area τ² (1 − exp(−T/τ)) / T.
	lost := func(tau float64) float64 { return -tau * tau * math.Expm1(-e.Window/tau) / e.Window }
	return e.MeanDrive(tableRestHz) - tableRestHz/1000*(lost(e.PSP.Fall)-lost(e.PSP.Rise))
}

func (s *tableSim) predictSubset(m logistic.Model, row int) float64 {
	n := len(m.Coefficients)
	return numeric.Sigmoid(m.Intercept + kernel.Dot(m.Coefficients, s.Split.subset[row*n:]))
}

func (s *tableSim) scoreSubset(m logistic.Model) (score tableScore) {
	for row, z := range s.Split.subsetLabels {
		score.add(s.predictSubset(m, row), z)
	}
	return score
}

// asRegression is fillRegression with coefficients that the caller may keep.
func (s *tableSim) asRegression() logistic.Model {
	return s.fillRegression(make([]float64, len(s.scratch)))
}

func (s *tableSim) Measure() model.Metrics {
	m := s.asRegression()
	return s.metrics(m, s.Split.score(m, tableClipSD), s.Split.baselineScore)
}

// Glance scores both models on the subset of held-out rows, which is all of them
// unless the table is large.
func (s *tableSim) Glance() model.Metrics {
	m := s.asRegression()
	return s.metrics(m, s.scoreSubset(m), s.Split.subsetBaselineScore)
}

func (s *tableSim) metrics(m logistic.Model, branch, baseline tableScore) model.Metrics {
	t := s.Split
	return model.Metrics{
		"nll": branch.nll(), "lr_nll": baseline.nll(), "nll_gap": branch.nll() - baseline.nll(), "chance_nll": t.chanceNLL,
		"accuracy": branch.accuracy(), "lr_accuracy": baseline.accuracy(),
		"effect_correlation": numeric.Correlation(m.Coefficients, t.baseline.Coefficients),
		"rows":               float64(len(t.Labels)), "features": float64(len(t.Features)),
	}
}

func (s *tableSim) Layers() []model.Layer {
	return []model.Layer{{Name: "weights", Dims: []model.Dim{
		{Name: "feature", Size: len(s.Split.Features), Labels: s.Split.Features},
		{Name: "fires when", Size: 2, Labels: []string{"high", "low"}},
	}}}
}

func (s *tableSim) Weight(at model.Synapse) float64 { return s.w[2*at.Index[0]+at.Index[1]] }

// Notable picks the feature with the largest effect in the baseline, and the input of
// its pair that speaks for a positive label.
func (s *tableSim) Notable() model.Synapse {
	const high, low = 0, 1
	feature := s.Split.ranked[0]
	input := high
	if s.Split.baseline.Coefficients[feature] < 0 {
		input = low
	}
	return model.Synapse{Index: [3]int{feature, input}}
}
