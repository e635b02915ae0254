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

type tableSim struct {
	model.Watcher
	Split *tableSplit `clone:"shadowcopy"`

	branch      dendrite.Logistic
	encoder     dendrite.Encoder
	decay       rules.HarmonicDecay
	nonNegative bool

	order, spikes *rand.Rand
	step, due     int       // due is the step of the next score
	w, x          []float64 // [feature][high, low]
	scratch       []float64 // one value per feature
	losses        model.History
}

func newTableSim(s model.Setup) (model.Sim, error) {
	split, err := splitOf(s)
	if err != nil {
		return nil, err
	}
	n := len(split.Features)
	return &tableSim{
		Split: split, order: s.Stream("rows"), spikes: s.Stream("spikes"), losses: model.NewHistory(1),
		w: slices.Repeat([]float64{initMeanParam.Of(s.Values)}, 2*n), x: make([]float64, 2*n), scratch: make([]float64, n),
	}, nil
}

func (s *tableSim) Tune(v model.Values) {
	features := float64(len(s.Split.Features))
	s.branch, s.decay = branchOf(v), decayOf(v, learningRateParam)
	s.branch.U0 *= features
	s.decay.Start /= features
	s.encoder = dendrite.Encoder{PSP: dendrite.PSP{Rise: riseParam.Default, Fall: fallParam.Default}, Window: windowParam.Of(v), Encoding: inputModeParam.Of(v)}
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
	if s.step++; s.step >= s.due {
		const widestGap = 100
		s.losses.Add(float64(s.step), s.scoreProbe(s.equivalent(s.scratch)).nll())
		s.due = nextCheck(s.step, widestGap)
	}
	return nil
}

// equivalent writes the branch as a logistic model of the clipped features, which
// is exact for drives without noise. Its coefficients, the effects, go into the given slice.
func (s *tableSim) equivalent(effects []float64) logistic.Model {
	rest := s.restDrive()
	for j := range effects {
		effects[j] = s.branch.Beta * rest / tableClipSD * (s.w[2*j] - s.w[2*j+1])
	}
	return logistic.Model{Coefficients: effects, Intercept: s.branch.Beta * (rest*numeric.Sum(s.w) - s.branch.U0)}
}

// restDrive is the mean drive of an input at rest. With spike times it counts what the
// window's end cuts off, ∫ A(d) dd / T in place of A(∞): the bias is a small difference
// between Σ w x and u₀, so drives 3% larger than those trained on would ruin every score.
func (s *tableSim) restDrive() float64 {
	e := s.encoder
	if e.Encoding != dendrite.BySpikes {
		return e.MeanDrive(tableRestHz)
	}
	lost := func(tau float64) float64 { return -tau * tau * math.Expm1(-e.Window/tau) / e.Window }
	return e.MeanDrive(tableRestHz) - tableRestHz/1000*(lost(e.PSP.Fall)-lost(e.PSP.Rise))
}

func (s *tableSim) predictProbe(m logistic.Model, row int) float64 {
	n := len(m.Coefficients)
	return numeric.Sigmoid(m.Intercept + kernel.Dot(m.Coefficients, s.Split.probe[row*n:]))
}

func (s *tableSim) scoreProbe(m logistic.Model) (score tableScore) {
	for row, z := range s.Split.probeLabels {
		score.add(s.predictProbe(m, row), z)
	}
	return score
}

func (s *tableSim) asRegression() logistic.Model {
	return s.equivalent(make([]float64, len(s.scratch)))
}

func (s *tableSim) Measure() model.Metrics {
	m := s.asRegression()
	return s.metrics(m, s.Split.score(m, tableClipSD), s.Split.baselineScore)
}

// Glance scores both models on the probe, which is all held-out rows unless the table is large.
func (s *tableSim) Glance() model.Metrics {
	m := s.asRegression()
	return s.metrics(m, s.scoreProbe(m), s.Split.probeBaselineScore)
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

// Notable returns the input that speaks most strongly for a positive label.
func (s *tableSim) Notable() model.Synapse {
	j := s.Split.ranked[0]
	return model.Synapse{Index: [3]int{j, int(numeric.Indicator(s.Split.baseline.Coefficients[j] < 0))}}
}
