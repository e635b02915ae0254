package dlr

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// tableSim runs [tableExperiment].
type tableSim struct {
	model.Watcher
	Split *tableSplit `clone:"shadowcopy"`

	branches    int // in each neuron
	reportStuck bool

	branch      dendrite.Logistic
	interaction dendrite.Interaction
	encoder     dendrite.Encoder
	decay       rules.HarmonicDecay
	nonNegative bool
	rule        branchRule

	order     *rand.Rand // picks the training rows
	spikes    *rand.Rand
	step      int
	nextScore int       // the step at which the loss is next recorded
	w         []float64 // [neuron][branch][input]
	losses    model.History

	// The last row, and the response to it.
	row  int
	x    []float64 // two for each feature: its "high" input, and then its "low" input
	u, f []float64 // [neuron][branch]: the branches' potentials and outputs
	q    []float64 // each neuron's prediction
	z    []float64 // 1 for a neuron whose Ca²⁺ spike came

	// Working space, so that a step allocates nothing.
	features, chances []float64
	scored            classifier
}

var pairNames = []string{"high", "low"}

func newTableSim(setup model.Setup, builtin builtinTable, reportStuck bool) (model.Sim, error) {
	split, err := splitOf(setup, builtin)
	if err != nil {
		return nil, err
	}
	n, neurons, branches := len(split.Features), split.neurons(), tableBranchesParam.Of(setup.Values)
	s := &tableSim{
		Split: split, branches: branches, reportStuck: reportStuck,
		order: setup.Stream("rows"), spikes: setup.Stream("spikes"), losses: model.NewHistory(1),
		w: slices.Repeat([]float64{initMeanParam.Of(setup.Values)}, neurons*branches*2*n),
		x: make([]float64, 2*n), u: make([]float64, neurons*branches), f: make([]float64, neurons*branches),
		q: make([]float64, neurons), z: make([]float64, neurons),
		features: make([]float64, n), chances: make([]float64, neurons), scored: newClassifier(neurons, branches, n),
	}
	if branches > 1 {
		s.scatterWeights(setup)
	}
	return s, nil
}

// scatterWeights turns each branch's line in a random direction, since branches that
// start alike would stay alike. A pair's sum is kept, so every line still passes through the mean row.
func (s *tableSim) scatterWeights(setup model.Setup) {
	rng := setup.Stream("weights")
	sd := tableSpreadParam.Of(setup.Values) / math.Sqrt(float64(len(s.features)))
	for high := 0; high < len(s.w); high += 2 {
		shift := sd * rng.NormFloat64()
		if nonNegativeParam.Of(setup.Values) {
			shift = numeric.Clamp(shift, -s.w[high], s.w[high])
		}
		s.w[high] += shift
		s.w[high+1] -= shift
	}
}

// weights returns those of one line. The lines are the branches of one neuron after another.
func (s *tableSim) weights(line int) []float64 { return s.w[line*len(s.x):][:len(s.x)] }

func (s *tableSim) Tune(v model.Values) {
	features := float64(len(s.Split.Features))
	s.branch = branchOf(v)
	s.interaction = dendrite.Interaction{Alpha: tableAlphaParam.Of(v), Theta: tableThetaParam.Of(v)}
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
	s.row = s.Split.train[s.order.IntN(len(s.Split.train))]
	s.Split.standardise(s.row, s.features, tableClipSD)
	for j, value := range s.features {
		s.x[2*j] = s.encoder.Drive(s.spikes, tableRestHz*(1+value/tableClipSD))
		s.x[2*j+1] = s.encoder.Drive(s.spikes, tableRestHz*(1-value/tableClipSD))
	}
	for neuron := range s.q {
		first, sum := neuron*s.branches, 0.0
		for line := first; line < first+s.branches; line++ {
			s.u[line], s.f[line] = s.branch.Respond(s.weights(line), s.x)
			sum += s.f[line]
		}
		s.q[neuron] = combine(s.interaction, s.branches, sum)
		s.z[neuron] = target(neuron, len(s.q), s.Split.Labels[s.row])
		for line := first; line < first+s.branches; line++ {
			s.learn(line, s.z[neuron], s.q[neuron], sum)
		}
	}

	s.step++
	if s.step >= s.nextScore {
		const widestGap = 100 // for each branch, since more of them take longer to score
		s.fill(&s.scored)
		s.losses.Add(float64(s.step), s.scoreSubset(s.scored, s.chances).nll())
		s.nextScore = nextScoreStep(s.step, widestGap*s.branches)
	}
	return s.rule.failure()
}

// learn applies the rule to one line, whose neuron's branches put out sum, and which
// predicted q and then saw z. It is the only place where the weights change.
func (s *tableSim) learn(line int, z, q, sum float64) {
	w, step := s.weights(line), rules.DLR{Eta: s.decay.At(s.step), NonNegative: s.nonNegative}
	if s.Watched != nil {
		if watchedLine, j := s.place(s.Watched.Synapse); watchedLine == line {
			s.rule.explain(s.Watched, step, s.rule.signalsAt(line, j, s.x[j], w[j], z, q, s.u[line], s.f[line], z-q, sum), s.reason(z, q))
		}
	}
	switch {
	case s.rule.typed.Typed():
		s.rule.typed.Load(line, z, q, s.u[line], s.f[line], z-q, sum)
		s.rule.apply(step, w, s.x)
	case s.branches == 1:
		step.Learn(w, s.x, z, q)
	default:
		rules.BranchDLR{Eta: step.Eta, NonNegative: step.NonNegative}.Learn(w, s.x, z-q, s.f[line])
	}
}

func (s *tableSim) reason(z, q float64) string {
	if s.branches == 1 {
		return surpriseReason(z, q)
	}
	return fmt.Sprintf("The neuron gave a Ca²⁺ spike a chance of %s. All its branches share the error, and undecided ones learn most.", percent(q))
}

// fill makes c predict what the neurons do for drives without noise. Each branch is then
// a logistic regression on the clipped features, whose coefficients are the features' effects.
func (s *tableSim) fill(c *classifier) {
	rest := s.restDrive()
	c.interaction = s.interaction
	for i := range c.lines {
		line, w := &c.lines[i], s.weights(i)
		for j := range line.Coefficients {
			line.Coefficients[j] = s.branch.Beta * rest / tableClipSD * (w[2*j] - w[2*j+1])
		}
		line.Intercept = s.branch.Beta * (rest*numeric.Sum(w) - s.branch.U0)
	}
}

// asClassifier is fill with a classifier that the caller may keep.
func (s *tableSim) asClassifier() classifier {
	c := newClassifier(len(s.q), s.branches, len(s.features))
	s.fill(&c)
	return c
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

// scoreSubset scores c on the subset of held-out rows. q is working space, with a place for each neuron.
func (s *tableSim) scoreSubset(c classifier, q []float64) (score tableScore) {
	for row, class := range s.Split.subsetLabels {
		c.predict(q, s.Split.subsetRow(row), quickLogit)
		score.add(q, class)
	}
	return score
}

func (s *tableSim) Measure() model.Metrics {
	c := s.asClassifier()
	return s.metrics(c, s.Split.score(c, tableClipSD), s.Split.baselineScore)
}

// Glance scores both models on the subset of held-out rows, which is all of them
// unless the table is large.
func (s *tableSim) Glance() model.Metrics {
	c := s.asClassifier()
	return s.metrics(c, s.scoreSubset(c, make([]float64, len(s.q))), s.Split.subsetBaselineScore)
}

func (s *tableSim) metrics(c classifier, own, baseline tableScore) model.Metrics {
	t := s.Split
	m := model.Metrics{
		"nll": own.nll(), "lr_nll": baseline.nll(), "nll_gap": own.nll() - baseline.nll(), "chance_nll": t.chanceNLL,
		"accuracy": own.accuracy(), "lr_accuracy": baseline.accuracy(),
		"effect_correlation": numeric.Correlation(c.effects(), t.baseline.effects()),
		"rows":               float64(len(t.Labels)), "features": float64(len(t.Features)),
	}
	if s.reportStuck {
		m["stuck"] = numeric.Indicator(own.accuracy() < stuckBelow)
	}
	return m
}

// Layers has a dimension for the branch only if there are several.
func (s *tableSim) Layers() []model.Layer {
	dims := []model.Dim{
		{Name: "feature", Size: len(s.Split.Features), Labels: s.Split.Features},
		{Name: "fires when", Size: 2, Labels: pairNames},
	}
	if len(s.f) > 1 {
		dims = append(dims, model.Dim{Name: "branch", Size: len(s.f), Labels: s.lineNames()})
	}
	return []model.Layer{{Name: "weights", Dims: dims}}
}

func (s *tableSim) synapse(line, input int) model.Synapse {
	return model.Synapse{Index: [3]int{input / 2, input % 2, line}}
}

func (s *tableSim) place(at model.Synapse) (line, input int) {
	return at.Index[2], 2*at.Index[0] + at.Index[1]
}

func (s *tableSim) Weight(at model.Synapse) float64 {
	line, input := s.place(at)
	return s.weights(line)[input]
}

// Notable picks the feature with the largest effect in the baseline, and the input of
// its pair that speaks for the first neuron's class.
func (s *tableSim) Notable() model.Synapse {
	feature := s.Split.ranked[0]
	input := 2 * feature
	if s.Split.baseline.lines[0].Coefficients[feature] < 0 {
		input++
	}
	return s.synapse(0, input)
}
