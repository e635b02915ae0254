package bayes

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// The two senses, and so the dendrites that they reach.
const (
	sight = iota
	touch
	senses
)

// Student 0 has the knobs' noise. The others draw the reliability sweep: they
// learn from the same trials, with a visual noise of these multiples of σT.
var sweepNoise = [students - 1]float64{2, 1, 0.5, 1. / 16}

const (
	students   = 5
	perStudent = 2 * senses // weights, at 2 × sense + kind
	blockSize  = 20         // trials that are summed before they enter the history
)

// The channels of the averages. Each student has its weights, and then for each
// dendrite the drive Σ W (E − m).
const (
	errorChannel = iota
	squareChannel
	conductanceChannel
	teacherChannel
	firstStudentChannel
	averageChannels = firstStudentChannel + students*(perStudent+senses)
)

// reliability teaches a neuron with two noisy inputs to match a teacher that sees the true one (Fig 6).
type reliability struct {
	model.Watcher
	cell          dendrite.ConductanceCell
	rule          rule
	source        datasets.NoisyRate
	noise         [students][senses]float64
	teacher       [2]float64
	eta, varScale float64
	silent        int

	inputs, targets *rand.Rand
	trial           int
	weights         rules.PositiveWeights
	gradient        [students * perStudent]float64

	block    [averageChannels]float64
	averages model.History
	trace    logTrace // student 0's weights, by trials of learning
}

func newReliability(setup model.Setup) (model.Sim, error) {
	v := setup.Values
	exc, inh := v.Float("init_exc"), v.Float("init_inh")
	start := []float64{exc, inh, 1.01 * exc, 0.99 * inh}
	if v.Bool("compare") {
		start = slices.Repeat(start, students)
	}
	r := &reliability{
		silent: v.Int("silent_trials"), inputs: setup.Stream("inputs"), targets: setup.Stream("targets"),
		weights: newWeights(v, start), averages: model.NewHistory(averageChannels), trace: logTrace{History: model.NewHistory(perStudent)},
	}
	r.trace.Add(1, start[:perStudent]...)
	return r, nil
}

func (r *reliability) Tune(v model.Values) {
	r.cell = newCell(v, v.Float("lambda_e"))
	r.rule = newRule(v, &r.cell)
	r.source = datasets.NoisyRate{Mean: v.Float("rate_mean"), SD: v.Float("rate_sd"), Floor: v.Float("rate_min")}
	r.teacher = [2]float64{v.Float("teacher_exc"), v.Float("teacher_inh")}
	r.eta, r.varScale = v.Float("learning_rate"), v.Float("target_var_scale")
	sigmaT := v.Float("sigma_t")
	r.noise[0] = [senses]float64{v.Float("sigma_v"), sigmaT}
	for i, factor := range sweepNoise {
		r.noise[i+1] = [senses]float64{factor * sigmaT, sigmaT}
	}
}

// enrolled returns how many of the students learn.
func (r *reliability) enrolled() int { return len(r.weights.W) / perStudent }

// taught returns the distribution of the targets at a true rate.
func (r *reliability) taught(rate float64) dendrite.Posterior {
	p := r.cell.Posterior(r.cell.Opinion(r.teacher[excitatory]*rate, r.teacher[inhibitory]*rate))
	p.Variance *= r.varScale
	return p
}

func (r *reliability) opinion(student, sense int, rate float64) dendrite.Opinion {
	w := r.weights.W[student*perStudent+2*sense:]
	return r.cell.Opinion(w[excitatory]*rate, w[inhibitory]*rate)
}

func (r *reliability) Step() error {
	input := r.source.Draw(r.inputs)
	teacher := r.taught(input.True)
	target := teacher.Mean + math.Sqrt(teacher.Variance)*r.targets.NormFloat64()
	for student := range r.enrolled() {
		soma := r.respond(student, &input, target)
		if student == 0 {
			e := soma.Mean - teacher.Mean
			r.block[errorChannel] += e
			r.block[squareChannel] += e * e
			r.block[conductanceChannel] += soma.Conductance
			r.block[teacherChannel] += teacher.Conductance
		}
	}
	r.trial++
	if r.trial%blockSize == 0 {
		r.averages.Add(float64(r.trial), r.block[:]...)
		clear(r.block[:])
	}
	if learnt := r.trial - r.silent; learnt > 0 {
		r.weights.Learn(r.eta, r.gradient[:len(r.weights.W)])
		if r.trace.due(learnt) {
			r.trace.Add(float64(learnt), r.weights.W[:perStudent]...)
		}
	}
	if !numeric.Finite(numeric.Sum(r.weights.W[:perStudent])) {
		return model.NotFinite("a weight")
	}
	return nil
}

// respond shows a trial to one student, and notes its gradient and its averages.
func (r *reliability) respond(student int, input *datasets.RateTrial, target float64) dendrite.Posterior {
	var (
		rates     [senses]float64
		dendrites [senses]dendrite.Opinion
	)
	for sense := range senses {
		rates[sense] = input.Sensed(sense, r.noise[student][sense])
		dendrites[sense] = r.opinion(student, sense, rates[sense])
	}
	soma := r.cell.Posterior(dendrites[:]...)
	for sense, d := range dendrites {
		dendrites[sense] = r.rule.sees(d)
	}
	weights, gradient := r.weights.W[student*perStudent:][:perStudent], r.gradient[student*perStudent:][:perStudent]
	sums := r.block[studentChannel(student):][:perStudent+senses]
	for i, w := range weights {
		sense, reversal := i/2, reversalOf(&r.cell, i%2)
		gradient[i] = r.rule.Terms(target, soma, dendrites[sense], reversal).Sum() * rates[sense]
		sums[i] += w
		sums[perStudent+sense] += w * (reversal - soma.Mean)
	}
	if u := r.Watched; u != nil && student == 0 {
		sense := u.Synapse.Index[0]
		r.explain(account{rate: rates[sense], target: target, soma: soma, dendrite: dendrites[sense]})
	}
	return soma
}

func (r *reliability) explain(a account) {
	u := r.Watched
	a.weights, a.cell, a.eta, a.trials = &r.weights, &r.cell, r.eta, 1
	a.index, a.kind = 2*u.Synapse.Index[0]+u.Synapse.Index[1], u.Synapse.Index[1]
	terms := r.rule.Terms(a.target, a.soma, a.dendrite, reversalOf(&r.cell, a.kind))
	a.sum = rules.BayesTerms{Mean: terms.Mean * a.rate, Variance: terms.Variance * a.rate}
	a.explain(u, false)
	if r.trial < r.silent {
		u.Terms, u.Sentence = nil, "Learning has not begun: the first trials only show how far off the student starts."
	}
}

func (r *reliability) Layers() []model.Layer {
	return []model.Layer{{Name: "student", Dims: []model.Dim{{Name: "dendrite", Size: senses, Labels: []string{"sight", "touch"}}, kindDim}}}
}

func (r *reliability) Weight(s model.Synapse) float64 { return r.weights.W[2*s.Index[0]+s.Index[1]] }

func (r *reliability) Notable() model.Synapse { return model.Synapse{} }

func studentChannel(student int) int { return firstStudentChannel + student*(perStudent+senses) }

// average is over the last 2/11 of the trials, as near as the history's buckets allow.
func (r *reliability) average(channel int) float64 {
	if r.trial < blockSize {
		return r.block[channel] / float64(r.trial)
	}
	whole := r.trial - r.trial%blockSize
	return r.averages.MeanAfter(channel, float64(whole)*9/11) / blockSize
}

// share returns a/(a + b), or one half if both are 0.
func share(a, b float64) float64 {
	if a == 0 && b == 0 {
		return 0.5
	}
	return a / (a + b)
}

// idealShare is the weight that an ideal observer gives to sight.
func idealShare(visualSD, tactileSD float64) float64 {
	return share(tactileSD*tactileSD, visualSD*visualSD)
}

// shares returns the visual dendrite's part of a student's weight and of its drive.
func (r *reliability) shares(student int) (weight, drive float64) {
	mean := func(i int) float64 { return r.average(studentChannel(student) + i) }
	return share(mean(0)+mean(1), mean(2)+mean(3)), share(mean(perStudent+sight), mean(perStudent+touch))
}

func (r *reliability) Measure() model.Metrics {
	weightShare, driveShare := r.shares(0)
	ratio, w := r.average(conductanceChannel)/r.average(teacherChannel), r.weights.W
	eRatio := func(sense int) float64 {
		first := studentChannel(0) + 2*sense
		return share(r.average(first+excitatory), r.average(first+inhibitory))
	}
	return model.Metrics{
		"weight_share": weightShare, "drive_share": driveShare, "reliability": idealShare(r.noise[0][sight], r.noise[0][touch]),
		"rms_error": math.Sqrt(r.average(squareChannel)), "mean_error": r.average(errorChannel),
		"conductance_ratio": ratio, "variance_match": r.varScale * ratio,
		"e_ratio_v": eRatio(sight), "e_ratio_t": eRatio(touch),
		"exc_weight": w[0] + w[2], "inh_weight": w[1] + w[3],
	}
}
