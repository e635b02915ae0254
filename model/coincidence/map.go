package coincidence

import (
	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// parameterMap simulates the maps of Figs 3 to 5: the alignment or the classification
// task for every distraction, number of distractors, rule and kind of neuron.
//
// It makes several passes, and each trains and then tests the neurons of some sites.
// One step is one block of samples for all sites of the current pass. The rule is applied
// in [neuronGroup.update], which [parameterMap.Do] reaches through [neuronGroup.learn].
//
// Every pass sees the same samples, generated once for all its sites. So each cell
// gives, bit for bit, the result of a [comparison] with its settings.
type parameterMap struct {
	task     *task  `clone:"shadowcopy"`
	order    []site `clone:"shadowcopy"` // the order in which the sites are computed
	settings settings
	schedule schedule

	training, tests sampleStream
	block, next     []float64 // the samples of this step and of the next
	runs            []siteRun // one for each site of the current pass
	steps           int

	// results holds the test scores of the finished sites. During the first pass it
	// holds that pass's scores on its latest training samples, as a preview.
	results [mapSites][len(mapVariants)]tally
}

const (
	sitesPerPass = 20
	passes       = mapSites / sitesPerPass
	previewSteps = 20 // steps between two updates of the preview
)

var (
	alignMapExperiment    = mapExperiment("coincidence-align-map", newAlignment, 1, alignSteps, nil)
	classifyMapExperiment = mapExperiment("coincidence-classify-map", newClassification, 2, classifySteps, classParams)
)

// trainSamplesParam gets its default from the task, in mapExperiment.
var trainSamplesParam = declare.Integer{
	Name: "train_steps", Label: "train steps",
	Slider: declare.Span(1e4, 5e6), Limits: declare.Span(1, 1e8), Log: true,
	Help: "How many samples each cell learns from. A step of the map is a block of them, for 80 cells at once.",
}

func mapExperiment(name string, newTask func(model.Setup) *task, outputs, trainSamples int, taskParams model.Params) *model.Experiment {
	return &model.Experiment{
		Name: name,
		Params: forMap(
			declare.List(alphaParam, thetaP1Param, trainSamplesParam.With(trainSamples, model.FromCode)), learningParams, taskParams,
			declare.List(thetaP0Param, thetaDParam, thetaPointParam), homeostasisParams, sizeParams,
		),
		Metrics: mapMetrics(quantitiesOf(outputs)),
		Length:  func(v model.Values) int { return passes * newSchedule(v, outputs).stepsPerPass() },
		Memory:  mapMemory,
		Sites:   mapRuleSites,
		New:     func(setup model.Setup) (model.Sim, error) { return newParameterMap(setup, newTask(setup)), nil },
	}
}

// mapVariants are the four cells of one site. The index is 2 × rule + kind.
var mapVariants = [...]variant{{}, {point: true}, {bcm: true}, {point: true, bcm: true}}

// schedule cuts a pass into steps, each of one block of samples.
type schedule struct {
	block             int // samples in one step
	training, testing int // samples in the two phases of a pass
}

func newSchedule(v model.Values, outputs int) schedule {
	return schedule{
		// This size makes a step take a few milliseconds, whatever the number of inputs.
		block:    50000 / outputs / max(inputsParam.Of(v), 100),
		training: trainSamplesParam.Of(v),
		testing:  testSamplesParam.Of(v),
	}
}

func (s schedule) trainingSteps() int { return (s.training + s.block - 1) / s.block }
func (s schedule) stepsPerPass() int  { return s.trainingSteps() + (s.testing+s.block-1)/s.block }

// at says whether a step belongs to the test phase, how many samples of its phase
// come before it in the pass, and how many it holds. A phase's last block may be short.
func (s schedule) at(step int) (testing bool, before, samples int) {
	step %= s.stepsPerPass()
	total := s.training
	testing = step >= s.trainingSteps()
	if testing {
		step -= s.trainingSteps()
		total = s.testing
	}
	return testing, step * s.block, min(s.block, total-step*s.block)
}

// siteRun is the neurons of one site, with their scores.
type siteRun struct {
	neuronGroup
	frozen  []frozenNeuron // the neurons as they were when the test began
	tallies [len(mapVariants)]tally
}

func newParameterMap(setup model.Setup, t *task) *parameterMap {
	m := &parameterMap{task: t, order: coarseToFine(), settings: newSettings(setup.Values, t), schedule: newSchedule(setup.Values, t.outputs)}
	values := m.schedule.block * t.inputs
	m.block, m.next = make([]float64, values), make([]float64, values)
	m.training, m.tests = newSampleStream(setup, "training", values), newSampleStream(setup, "test", values)
	for range sitesPerPass {
		run := siteRun{neuronGroup: newNeuronGroup(t, mapVariants[:])}
		run.frozen = run.freeze(nil)
		m.runs = append(m.runs, run)
	}
	m.startPass()
	m.draw(m.block, 0)

	// Score the untrained neurons, so that the first frame has something to show.
	for i := range m.runs {
		run := &m.runs[i]
		run.test(run.tallies[:], &m.settings, run.freeze(run.frozen), m.samples())
	}
	m.collect(0)
	return m
}

// mapMemory estimates the bytes of the basis, one pass's neurons and the blocks of samples.
func mapMemory(setup model.Setup) float64 {
	n := inputsParam.Float(setup.Values)
	return 8*n*(2*n+21*sitesPerPass) + 1.8e6
}

// Tune does nothing, because a change to any parameter restarts a map.
func (*parameterMap) Tune(model.Values) {}

// finishedPasses returns how many passes are over, which is the index of the current one.
func (m *parameterMap) finishedPasses() int { return m.steps / m.schedule.stepsPerPass() }

// startPass resets the neurons, and gives them the distractions of the next sites.
func (m *parameterMap) startPass() {
	for i, at := range m.order[m.finishedPasses()*sitesPerPass:][:sitesPerPass] {
		m.runs[i].restart()
		m.runs[i].setDistraction(distractorsIn(at.row(), m.task.inputs), at.scale())
	}
}

// collect moves the scores of a pass's sites into the results.
func (m *parameterMap) collect(pass int) {
	for i := range m.runs {
		run := &m.runs[i]
		m.results[m.order[pass*sitesPerPass+i]] = run.tallies
		clear(run.tallies[:])
	}
}

// draw generates the block of samples for a step.
func (m *parameterMap) draw(into []float64, step int) {
	testing, before, samples := m.schedule.at(step)
	from := &m.training
	if testing {
		from = &m.tests
	}
	// Every pass sees the same samples.
	if before == 0 {
		from.rewind()
	}
	from.fill(m.task, into[:samples*m.task.inputs])
}

// samples returns the current step's samples, end to end.
func (m *parameterMap) samples() []float64 {
	_, _, samples := m.schedule.at(m.steps)
	return m.block[:samples*m.task.inputs]
}

// Do does one of the pieces of a step, which run in parallel. Piece 0 generates the
// next block. Each of the others trains or tests one site on the current block.
func (m *parameterMap) Do(piece int) {
	if piece == 0 {
		m.draw(m.next, m.steps+1)
		return
	}
	run := &m.runs[piece-1]
	n := m.task.inputs
	testing, before, _ := m.schedule.at(m.steps)
	if testing {
		// When the test begins, drop the preview's scores and fix the trained weights.
		if before == 0 {
			clear(run.tallies[:])
			run.freeze(run.frozen)
		}
		run.test(run.tallies[:], &m.settings, run.frozen, m.samples())
		return
	}
	previewing := m.finishedPasses() == 0
	for samples := m.samples(); len(samples) > 0; samples = samples[n:] {
		run.learn(&m.settings, samples[:n])
		if previewing {
			run.scoreLatest(run.tallies[:], &m.settings)
		}
	}
}

func (m *parameterMap) Step() error {
	pass := m.finishedPasses()
	if pass == passes {
		return nil
	}
	parallel.Each(1+len(m.runs), m)
	m.block, m.next = m.next, m.block
	m.steps++
	for i := range m.runs {
		if err := m.runs[i].check(); err != nil {
			return err
		}
	}
	switch {
	case m.finishedPasses() > pass:
		// This step ended the pass.
		m.collect(pass)
		if pass+1 < passes {
			m.startPass()
		}
	case m.steps <= m.schedule.trainingSteps() && m.steps%previewSteps == 0:
		// The first pass is still training, so update the preview.
		m.collect(0)
	}
	return nil
}

// Stride takes only one of the n steps, because a step is so long that the engine
// should check its clock after each. A finished map skips all n.
func (m *parameterMap) Stride(n int) (int, error) {
	if m.finishedPasses() == passes {
		return n, nil
	}
	return 1, m.Step()
}
