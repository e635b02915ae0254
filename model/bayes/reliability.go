package bayes

import (
	"fmt"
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

var (
	senseNames = [senses]string{"sight", "touch"}
	senseTones = [senses]model.Tone{visualTone, secondTone}
)

// Student 0 is the main one, and its noise is set by the knobs. The other four give the
// points of the reliability sweep. They learn from the same trials, but their visual noise
// is these multiples of the tactile noise σT.
var sweepNoise = [students - 1]float64{2, 1, 0.5, 1. / 16}

const (
	students    = 5
	perStudent  = 2 * senses // the number of a student's weights, which are stored at 2 × sense + kind
	earlyTrials = 300        // of learning, which are recorded one by one
	blockSize   = 20         // trials that are summed before they enter the history
)

// The channels of the running averages. From firstStudentChannel on, each student
// has a channel for each weight, and then one for each dendrite's drive Σ W (E − m).
const (
	// The first four describe the main student.
	errorChannel       = iota // its mean voltage minus the teacher's
	squareChannel             // the square of that error
	conductanceChannel        // its total conductance
	teacherChannel            // the teacher's total conductance
	firstStudentChannel
	averageChannels = firstStudentChannel + students*(perStudent+senses)
)

// reliability simulates a student neuron that learns to match the mean and variance of a
// teacher's voltage (Fig 6). The teacher sees the true input rate. The student sees two
// noisy copies of it, one on each dendrite, and comes to trust the cleaner one.
//
// One step is one trial. respond computes the rule's gradient, and Step applies it.
type reliability struct {
	model.Watcher
	cell     dendrite.ConductanceCell
	rule     rule
	typed    typedRule
	source   datasets.NoisyRate
	noise    [students][senses]float64 // the sd of the noise on each input
	teacher  [2]float64                // the teacher's excitatory and inhibitory weight
	eta      float64
	varScale float64 // a factor on the variance of the targets
	silent   int     // trials before learning begins

	inputs, targets *rand.Rand
	trial           int
	weights         rules.PositiveWeights // of all the students, one after another
	gradient        [students * perStudent]float64
	rows            studentRows // what a typed rule reads
	last            studentTrial

	block    [averageChannels]float64 // sums over the trials that are not yet in averages
	averages model.History
	early    model.History // the main student's summed excitation and inhibition, in each of its first trials of learning
}

// studentTrial is what a trial was for the main student.
type studentTrial struct {
	trueRate, target float64
	teacher, soma    dendrite.Posterior
	rates            [senses]float64
	opinions         [senses]dendrite.Opinion
}

func newReliability(setup model.Setup) (model.Sim, error) {
	v := setup.Values
	exc, inh := initExcParam.Of(v), initInhParam.Of(v)
	// As in the authors' code, the tactile dendrite starts 1% away from the visual one.
	start := []float64{exc, inh, 1.01 * exc, 0.99 * inh}
	if compareParam.Of(v) {
		start = slices.Repeat(start, students)
	}
	r := &reliability{
		silent: silentTrialsParam.Of(v), inputs: setup.Stream("inputs"), targets: setup.Stream("targets"),
		weights: newWeights(v, start), averages: model.NewHistory(averageChannels), early: model.NewHistory(2),
	}
	r.recordEarly(0)
	return r, nil
}

func (r *reliability) Tune(v model.Values) {
	r.cell = newCell(v, lambdaParam.Of(v))
	r.rule = newRule(v, &r.cell)
	r.source = datasets.NoisyRate{Mean: rateMeanParam.Of(v), SD: rateSDParam.Of(v), Floor: rateMinParam.Of(v)}
	r.teacher = [2]float64{teacherExcParam.Of(v), teacherInhParam.Of(v)}
	r.eta = studentLearningRateParam.Of(v)
	r.varScale = targetVarScaleParam.Of(v)
	sigmaT := tactileRateNoiseParam.Of(v)
	r.noise[0] = [senses]float64{visualRateNoiseParam.Of(v), sigmaT}
	for i, factor := range sweepNoise {
		r.noise[i+1] = [senses]float64{factor * sigmaT, sigmaT}
	}
}

// studentCount returns the number of students: one, or all five if they are compared.
func (r *reliability) studentCount() int { return len(r.weights.W) / perStudent }

// targetDistribution returns the distribution of the teacher's voltage at a true rate.
func (r *reliability) targetDistribution(rate float64) dendrite.Posterior {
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
	teacher := r.targetDistribution(input.True)
	target := teacher.Mean + math.Sqrt(teacher.Variance)*r.targets.NormFloat64()
	r.last.trueRate, r.last.target, r.last.teacher = input.True, target, teacher
	for student := range r.studentCount() {
		soma := r.respond(student, &input, target)
		if student == 0 {
			e := soma.Mean - teacher.Mean
			r.block[errorChannel] += e
			r.block[squareChannel] += e * e
			r.block[conductanceChannel] += soma.Conductance
			r.block[teacherChannel] += teacher.Conductance
		}
	}
	if r.Watched != nil {
		r.explain(r.Watched)
	}
	r.trial++
	if r.trial%blockSize == 0 {
		r.averages.Add(float64(r.trial), r.block[:]...)
		clear(r.block[:])
	}
	if r.trial <= r.silent {
		return nil
	}
	return r.learn()
}

func (r *reliability) learn() error {
	if r.typed.Typed() {
		if err := r.typedGradient(); err != nil {
			return err
		}
	}
	r.weights.Learn(r.eta, r.gradient[:len(r.weights.W)])
	if learnt := r.trial - r.silent; learnt <= earlyTrials {
		r.recordEarly(learnt)
	}
	for student := range r.studentCount() {
		w := r.weights.W[student*perStudent:][:perStudent]
		switch {
		case numeric.Finite(w[0] + w[1] + w[2] + w[3]):
		case student == 0:
			return model.NotFinite("a weight")
		default:
			return model.NotFinite(fmt.Sprintf("a weight of the compared student whose sight has %g times the noise of touch", sweepNoise[student-1]))
		}
	}
	return nil
}

func (r *reliability) recordEarly(learnt int) {
	w := r.weights.W
	r.early.Add(float64(learnt), w[0]+w[2], w[1]+w[3])
}

// respond shows a trial to one student and returns its posterior. It also sets the
// student's part of r.gradient, or of r.rows under a typed rule, and adds to its sums in r.block.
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
	if student == 0 {
		r.last.soma, r.last.rates, r.last.opinions = soma, rates, dendrites
	}
	for sense, d := range dendrites {
		dendrites[sense] = r.rule.withFactor(d)
	}
	weights := r.weights.W[student*perStudent:][:perStudent]
	gradient := r.gradient[student*perStudent:][:perStudent]
	sums := r.block[studentChannel(student):][:perStudent+senses]
	for i, w := range weights {
		sense, kind := i/2, i%2
		reversal := reversalOf(&r.cell, kind)
		if r.typed.Typed() {
			var shared sharedSignals
			shared.set(reversal, target, soma, dendrites[sense])
			r.rows.set(student*perStudent+i, rates[sense], w, &shared)
		} else {
			gradient[i] = r.rule.Terms(target, soma, dendrites[sense], reversal).Sum() * rates[sense]
		}
		sums[i] += w
		sums[perStudent+sense] += w * (reversal - soma.Mean)
	}
	return soma
}

// explain tells the user what the latest trial is about to do to the watched weight.
func (r *reliability) explain(u *model.Update) {
	sense, kind := u.Synapse.Index[0], u.Synapse.Index[1]
	update := weightUpdate{
		rule: r.typed.declared, weights: &r.weights, index: 2*sense + kind, kind: kind, eta: r.eta,
		rate: r.last.rates[sense], traces: r.typed.Traces(0, 2*sense+kind), trial: 1, batchSize: 1,
	}
	update.shared.set(reversalOf(&r.cell, kind), r.last.target, r.last.soma, r.rule.withFactor(r.last.opinions[sense]))
	update.explain(u)
	if r.trial < r.silent {
		u.Terms = nil
		u.Sentence = "Learning has not begun: the first trials only show how far off the student starts."
	}
}

func (r *reliability) Layers() []model.Layer {
	return []model.Layer{{Name: "student", Dims: []model.Dim{{Name: "dendrite", Size: senses, Labels: senseNames[:]}, kindDim}}}
}

func (r *reliability) Weight(s model.Synapse) float64 { return r.weights.W[2*s.Index[0]+s.Index[1]] }

func (r *reliability) Notable() model.Synapse { return model.Synapse{} }

func studentChannel(student int) int { return firstStudentChannel + student*(perStudent+senses) }

// average returns the mean of a channel over the last 2/11 of the trials, as nearly as the
// history's buckets allow. In a run of the usual length, that is 20,000 trials.
func (r *reliability) average(channel int) float64 {
	// The history is empty until the first block is complete.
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
	total := func(sense int) float64 { return mean(2*sense+excitatory) + mean(2*sense+inhibitory) }
	weight = share(total(sight), total(touch))
	drive = share(mean(perStudent+sight), mean(perStudent+touch))
	return weight, drive
}

func (r *reliability) Measure() model.Metrics {
	weightShare, driveShare := r.shares(0)
	ratio := r.average(conductanceChannel) / r.average(teacherChannel)
	w := r.weights.W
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
