package network

import (
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

// The parameters of the two phases of continual learning.
var (
	oldTasks = declare.Integer{
		Name: classCount.Name, Label: "old tasks", Default: 40, Origin: model.FromPaper,
		Slider: declare.Span(10, 380), Limits: declare.Span(1, 1e6), Restarts: true,
		Help: "The classes that are learnt first, all together, while the threshold learns too.",
	}
	newTasks = declare.Integer{
		Name: "new_tasks", Label: "new tasks", Default: 8, Origin: model.FromPaper,
		Slider: declare.Span(1, 16), Limits: declare.Span(1, 40), Restarts: true,
		Help: "The classes that are then learnt one at a time, with the threshold frozen.",
	}
	taskRate = declare.Real{
		Name: "task_rate", Label: "task rate", Default: 0.08, Origin: model.FromCode, Log: true,
		Slider: declare.Span(0.02, 0.5), Limits: declare.Span(0, 100),
		Help: "The apical rate for a new task. It must be low, as all samples of a batch push the same weights.",
	}
	taskEpochs = declare.Integer{
		Name: "task_epochs", Label: "task epochs", Default: 100, Origin: model.FromCode,
		Slider: declare.Span(1, 200), Limits: declare.Span(1, 1000), Restarts: true,
		Help: "Passes through the training samples of each new task.",
	}
)

var continualExperiment = &model.Experiment{
	Name: "cal-continual",
	Params: slices.Concat(
		declare.List(branchCount, basalRule, kappa, oldTasks, newTasks, taskRate, taskEpochs, handThreshold),
		apicalParams, declare.List(samplesPerClass.With(240, model.FromPaper)), basalParams),
	Metrics: []model.Metric{
		errorMetric, tuft.TunedBranches,
		{Name: "old_error", Help: "The test error on the old tasks, in percent."},
		{Name: "new_error", Help: "The test error on a new task, in percent, averaged over them."},
		{Name: "unseen_error", Help: "That average as it stood before the first new task."},
		{Name: "old_forgetting", Help: "The rise of the old tasks' error since the new ones began, in percentage points."},
		{Name: "new_forgetting", Help: "The rise of a new task's error since it was learnt, in points, averaged over those learnt."},
		{Name: "branches_per_task", Help: "The branches tuned to a new task when its training ends, averaged over those learnt."},
		{Name: "free_percent", Help: "The percentage of those branches that were tuned to no earlier context when the task began."},
		{Name: "theta_ca", Help: "The learnt threshold in Ca²⁺ spikes, (θ − 6) / α."},
	},
	Length: func(v model.Values) int {
		return apicalStart(v, allTasks(v)) + oldSteps(v) + newTasks.Of(v)*newSteps(v)
	},
	Check:  func(v model.Values) error { return checkTask(v, allTasks(v), oldTasks.Name+" or "+newTasks.Name) },
	Memory: func(s model.Setup) float64 { return circuitBytes(s.Values, allTasks(s.Values)) },
	New:    newContinual,

	Opening: basalOpening,
}

func allTasks(v model.Values) int { return oldTasks.Of(v) + newTasks.Of(v) }

func oldSteps(v model.Values) int { return epochCount.Of(v) * batchesPerEpoch(v, oldTasks.Of(v)) }

func newSteps(v model.Values) int { return taskEpochs.Of(v) * max(1, batchesPerEpoch(v, 1)) }

// stage is the training of the old tasks, or of one new task.
//
// How many samples it has is a matter of chance, but a run's length must follow
// from its parameters. So it has as many steps as its batches are expected to be,
// and the true batches are spread evenly over them: mostly one a step.
type stage struct {
	deck           deck
	steps, batches int
	taken          int // steps

	learnt      float64 // its error when it ended
	tuned, free int     // the branches tuned to it then, and those that had been free
}

// due counts a step, and returns its batches.
func (s *stage) due() int {
	s.taken++
	return s.taken*s.batches/s.steps - (s.taken-1)*s.batches/s.steps
}

// continual learns old tasks together and then new ones in turn (Fig 7).
type continual struct {
	circuit
	old      int     // classes
	stages   []stage // the old tasks, then each new one
	ended    int     // stages; past the usual length the last one goes on
	length   int
	rates    [2]float64 // for the old and the new tasks
	unseen   float64    // the mean error on new tasks before the first of them
	occupied []bool     // [branch] tuned to an earlier context when this stage began
	scores   []score    // [stage] room for a test
	errors   model.History
}

func newContinual(s model.Setup) (model.Sim, error) {
	v := s.Values
	base, err := newCircuit(s, allTasks(v))
	if err != nil {
		return nil, err
	}
	stages := 1 + newTasks.Of(v)
	c := &continual{
		circuit: base, old: oldTasks.Of(v), stages: make([]stage, stages), scores: make([]score, stages),
		length: base.apicalStart + oldSteps(v) + (stages-1)*newSteps(v), unseen: math.NaN(),
		occupied: make([]bool, base.tufts.width), errors: model.NewHistory(2),
	}
	for n, sample := range c.samples[:c.train] {
		d := &c.stages[c.stageOf(int(sample.Class))].deck
		d.cards = append(d.cards, int32(n))
	}
	epochs, steps := epochCount.Of(v), oldSteps(v)
	for n := range c.stages {
		st := &c.stages[n]
		st.steps, st.batches = steps, epochs*ceilDiv(len(st.deck.cards), c.batchSize)
		epochs, steps = taskEpochs.Of(v), newSteps(v)
	}
	return c, nil
}

func (c *continual) stageOf(class int) int { return max(0, class-c.old+1) }

func (c *continual) current() int { return min(c.ended, len(c.stages)-1) }

func (c *continual) Tune(v model.Values) {
	c.circuit.Tune(v)
	c.rates = [2]float64{apicalRate.Of(v), taskRate.Of(v)}
}

func (c *continual) Step() error {
	if c.prepare() {
		return nil
	}
	n := c.current()
	st := &c.stages[n]
	c.tufts.rule.Eta = c.rates[min(n, 1)]
	for range st.due() {
		c.learn(c.basal, c.naming.contexts, &st.deck, n == 0, c.Watched)
	}
	if n > 0 && watches(c.Watched, thresholdLayer) {
		c.Watched.Sentence = "The threshold is frozen: the tufts alone learn the new tasks."
	}
	if st.taken == st.steps {
		c.endStage(st)
	}
	const testEvery = 16
	if (c.step-c.apicalStart-1)%testEvery == 0 {
		scores := c.testStages()
		c.errors.Add(float64(c.step), scores[0].percent(), meanError(scores[1:]))
	}
	return nil
}

func (c *continual) endStage(st *stage) {
	scores, s := c.testStages(), c.look(c.naming.contexts)
	st.learnt = scores[c.ended].percent()
	seen := c.old + c.ended
	if c.ended == 0 {
		c.unseen = meanError(scores[1:])
	}
	for branch, tuned := range s.tunedTo(seen - 1) {
		if tuned && c.ended > 0 {
			st.tuned++
			if !c.occupied[branch] {
				st.free++
			}
		}
		c.occupied[branch] = s.load(branch, seen) > 0
	}
	c.ended++
}

func (c *continual) testStages() []score {
	clear(c.scores)
	threshold := c.threshold()
	c.test(c.basal, c.naming.contexts, func(class int, member bool, spikes float64) {
		c.scores[c.stageOf(class)].add(member == (spikes >= threshold))
	})
	return c.scores
}

// meanError averages over the tasks that have test samples.
func meanError(scores []score) float64 {
	sum, tasks := 0.0, 0.0
	for _, s := range scores {
		if s.asked > 0 {
			sum, tasks = sum+s.percent(), tasks+1
		}
	}
	return sum / tasks
}

func (c *continual) Measure() model.Metrics {
	scores := c.testStages()
	var all score
	for _, s := range scores {
		all.wrong, all.asked = all.wrong+s.wrong, all.asked+s.asked
	}
	oldRise := math.NaN()
	if c.ended > 0 {
		oldRise = scores[0].percent() - c.stages[0].learnt
	}
	var rises, perTask []float64
	tuned, free := 0, 0
	for n := 1; n < c.ended; n++ {
		st := &c.stages[n]
		if scores[n].asked > 0 {
			rises = append(rises, scores[n].percent()-st.learnt)
		}
		perTask, tuned, free = append(perTask, float64(st.tuned)), tuned+st.tuned, free+st.free
	}
	return model.Metrics{
		"error_percent":     all.percent(),
		"tuned_branches":    float64(c.look(c.naming.contexts).tunedBranches()),
		"old_error":         scores[0].percent(),
		"new_error":         meanError(scores[1:]),
		"unseen_error":      c.unseen,
		"old_forgetting":    oldRise,
		"new_forgetting":    numeric.Mean(rises),
		"branches_per_task": numeric.Mean(perTask),
		"free_percent":      percent(free, tuned),
		"theta_ca":          c.learntThreshold(),
	}
}
