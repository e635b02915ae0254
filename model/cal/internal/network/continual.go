package network

import (
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

// continualExperiment simulates one network that learns some old tasks together, and
// then new tasks one at a time, to show that the old ones are not forgotten (Fig 7). A
// task is one class.
//
// The first steps train the basal weights, in [basal.learn]. After that one step is
// usually one batch (see [stage]), and the tufts learn in [classifier.learn].
var continualExperiment = &model.Experiment{
	Name: "cal-continual",
	Params: slices.Concat(
		declare.List(branchCount, basalRule, kappa, oldTasks, newTasks, taskRate, taskEpochs, handThreshold, shownObject),
		apicalParams, declare.List(samplesPerClass.With(240, model.FromPaper)), basalParams),
	Metrics: []model.Metric{
		errorMetric, tuft.TunedBranches,
		{Name: "old_error", Label: "old-task error", Unit: "%", Help: "The test error on the old tasks, in percent."},
		{Name: "new_error", Label: "new-task error", Unit: "%", Help: "The test error on a new task, in percent, averaged over them."},
		{Name: "unseen_error", Label: "new-task error at first", Unit: "%", Help: "That average as it stood before the first new task."},
		{Name: "old_forgetting", Label: "forgetting of old tasks", Unit: "points", Help: "The rise of the old tasks' error since the new ones began, in percentage points."},
		{Name: "new_forgetting", Label: "forgetting of new tasks", Unit: "points", Help: "The rise of a new task's error since it was learnt, in points, averaged over those learnt."},
		{Name: "branches_per_task", Label: "branches per new task", Help: "The branches tuned to a new task when its training ends, averaged over those learnt."},
		{Name: "free_percent", Label: "new branches that were free", Unit: "%", Help: "The percentage of those branches that were tuned to no earlier context when the task began."},
		thresholdMetric,
	},
	Length: func(v model.Values) int {
		return apicalStart(v, allTasks(v)) + oldSteps(v) + newTasks.Of(v)*newSteps(v)
	},
	Check:  func(v model.Values) error { return checkTask(v, allTasks(v), oldTasks.Name+" or "+newTasks.Name) },
	Memory: func(s model.Setup) float64 { return networkBytes(s.Values, allTasks(s.Values)) },
	New:    newContinual,

	Sites:   networkSites,
	Opening: basalOpening,
}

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
		Help: "The tufts' learning rate for a new task. It must be low, as all samples of a batch push the same weights.",
	}
	taskEpochs = declare.Integer{
		Name: "task_epochs", Label: "task epochs", Default: 100, Origin: model.FromCode,
		Slider: declare.Span(1, 200), Limits: declare.Span(1, 1000), Restarts: true,
		Help: "Passes through the training samples of each new task.",
	}
)

func allTasks(v model.Values) int { return oldTasks.Of(v) + newTasks.Of(v) }

func oldSteps(v model.Values) int { return epochCount.Of(v) * batchesPerEpoch(v, oldTasks.Of(v)) }

func newSteps(v model.Values) int { return taskEpochs.Of(v) * max(1, batchesPerEpoch(v, 1)) }

// stage is the training of the old tasks, or of one new task.
//
// The number of samples in a stage is random, but the length of a run must follow from
// its parameters alone. So a stage lasts as many steps as it is expected to have
// batches, and its actual batches are spread evenly over those steps. Most steps get
// one batch, and a few get none or several.
type stage struct {
	batcher batcher
	steps   int
	batches int
	taken   int // the steps taken so far

	// These are set when the stage ends.
	errors []float64 // [stage] the test error of every stage, in percent
	tuned  int       // the branches that are tuned to its task
	free   int       // those of them that were tuned to no earlier task
}

// advance counts a step, and returns the number of batches to learn in it.
func (s *stage) advance() int {
	s.taken++
	return s.taken*s.batches/s.steps - (s.taken-1)*s.batches/s.steps
}

// continual is the simulation of [continualExperiment].
type continual struct {
	network
	old      int           // the number of old tasks
	stages   []stage       // the old tasks, then each new one
	ended    int           // the number of stages that have ended
	length   int           // the usual number of steps
	oldRate  float64       // the apical learning rate for the old tasks
	newRate  float64       // and for the new ones
	unseen   float64       // the mean error on new tasks before the first of them
	occupied []bool        // [branch] tuned to an earlier context when this stage began
	scores   []score       // [stage] scratch space for a test
	errors   model.History // the test error on the old tasks, and on the new
}

func newContinual(s model.Setup) (model.Sim, error) {
	v := s.Values
	base, err := newNetwork(s, allTasks(v))
	if err != nil {
		return nil, err
	}
	stages := 1 + newTasks.Of(v)
	c := &continual{
		network: base, old: oldTasks.Of(v), stages: make([]stage, stages), scores: make([]score, stages),
		length: base.apicalStart + oldSteps(v) + (stages-1)*newSteps(v), unseen: math.NaN(),
		occupied: make([]bool, base.tufts.width), errors: model.NewHistory(2),
	}
	for n, sample := range c.samples[:c.train] {
		b := &c.stages[c.stageOf(int(sample.Class))].batcher
		b.indices = append(b.indices, int32(n))
	}
	for n := range c.stages {
		epochs, steps := taskEpochs.Of(v), newSteps(v)
		if n == 0 {
			epochs, steps = epochCount.Of(v), oldSteps(v)
		}
		st := &c.stages[n]
		st.steps = steps
		st.errors = slices.Repeat([]float64{math.NaN()}, stages)
		st.batches = epochs * ceilDiv(len(st.batcher.indices), c.batchSize)
	}
	return c, nil
}

// stageOf returns the stage in which a class is learnt: 0 for all the old ones.
func (c *continual) stageOf(class int) int { return max(0, class-c.old+1) }

// current returns the stage in progress. If a run is prolonged, the last stage goes
// on.
func (c *continual) current() int { return min(c.ended, len(c.stages)-1) }

func (c *continual) Tune(v model.Values) {
	c.network.Tune(v)
	c.oldRate = apicalRate.Of(v)
	c.newRate = taskRate.Of(v)
}

func (c *continual) Step() error {
	if c.prepare() {
		return c.failure()
	}
	n := c.current()
	st := &c.stages[n]
	// The threshold learns along with the old tasks, and is frozen for the new ones.
	learningOld := n == 0
	c.tufts.rule.Eta = c.newRate
	if learningOld {
		c.tufts.rule.Eta = c.oldRate
	}
	for range st.advance() {
		c.learn(c.basal, c.search.contexts, &st.batcher, learningOld, c.Watched)
	}
	if !learningOld && watches(c.Watched, thresholdLayer) {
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
	return c.failure()
}

// endStage records the error and the branches of a stage, against which later
// forgetting is measured.
func (c *continual) endStage(st *stage) {
	scores := c.testStages()
	s := c.responsesTo(c.search.contexts)
	for n, tested := range scores {
		st.errors[n] = tested.percent()
	}
	seen := c.old + c.ended // the number of classes that have been trained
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
		c.occupied[branch] = s.tunedContexts(branch, seen) > 0
	}
	c.ended++
}

// testStages returns the test score of each stage. The next call overwrites the
// result.
func (c *continual) testStages() []score {
	clear(c.scores)
	threshold := c.threshold()
	c.test(c.basal, c.search.contexts, func(class int, member bool, spikes float64) {
		c.scores[c.stageOf(class)].add(member == (spikes >= threshold))
	})
	return c.scores
}

// meanError averages over the tasks that have test samples.
func meanError(scores []score) float64 {
	sum, tasks := 0.0, 0.0
	for _, s := range scores {
		if s.asked > 0 {
			sum += s.percent()
			tasks++
		}
	}
	return sum / tasks
}

func (c *continual) Measure() model.Metrics {
	scores := c.testStages()
	var all score
	for _, s := range scores {
		all.wrong += s.wrong
		all.asked += s.asked
	}
	oldRise := math.NaN()
	if c.ended > 0 {
		oldRise = scores[0].percent() - c.stages[0].errors[0]
	}
	var rises, perTask []float64
	tuned, free := 0, 0
	for n := 1; n < c.ended; n++ {
		st := &c.stages[n]
		if scores[n].asked > 0 {
			rises = append(rises, scores[n].percent()-st.errors[n])
		}
		perTask = append(perTask, float64(st.tuned))
		tuned += st.tuned
		free += st.free
	}
	return model.Metrics{
		"error_percent":     all.percent(),
		"tuned_branches":    float64(c.responsesTo(c.search.contexts).tunedBranches()),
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
