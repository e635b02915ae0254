package coincidence

import (
	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
)

const (
	waveSites    = 20
	waves        = mapSites / waveSites
	previewSteps = 20 // between two looks at the first wave
)

// mapVariants are the cells of one site: [rule][kind].
var mapVariants = [...]variant{{}, {point: true}, {bcm: true}, {point: true, bcm: true}}

// schedule cuts a wave into steps, each of one block of samples.
type schedule struct{ block, training, testing int } // in samples

func newSchedule(v model.Values, sides int) schedule {
	// A block takes a few milliseconds, whatever the number of inputs.
	return schedule{50000 / sides / max(v.Int("n_inputs"), 100), v.Int("train_steps"), v.Int("test_steps")}
}

func (s schedule) trainingSteps() int { return (s.training + s.block - 1) / s.block }
func (s schedule) waveSteps() int     { return s.trainingSteps() + (s.testing+s.block-1)/s.block }

// at describes the block of a step: how many samples of its kind come before it
// in the wave, and how many it holds.
func (s schedule) at(step int) (testing bool, before, samples int) {
	step %= s.waveSteps()
	total := s.training
	if testing = step >= s.trainingSteps(); testing {
		step, total = step-s.trainingSteps(), s.testing
	}
	return testing, step * s.block, min(s.block, total-step*s.block)
}

// plot is the work at one site.
type plot struct {
	trial
	frozen  []frozen
	tallies [len(mapVariants)]tally
}

// survey computes a map in waves of sites. Every wave learns from the same
// samples, which are drawn once for all its cells, so each cell ends on the same
// bits as a duel with its settings.
type survey struct {
	task     *task  `clone:"shadowcopy"`
	order    []site `clone:"shadowcopy"`
	recipe   recipe
	schedule schedule

	training, tests source
	block, next     []float64 // this step's samples, and the next one's
	plots           []plot
	steps           int

	// results holds the tests of finished sites. Until there are any, it holds
	// the first wave's scores on its latest training samples.
	results [mapSites][len(mapVariants)]tally
}

func newSurvey(setup model.Setup, t *task) *survey {
	s := &survey{task: t, order: coarseToFine(), recipe: newRecipe(setup.Values, t), schedule: newSchedule(setup.Values, t.sides)}
	values := s.schedule.block * t.inputs
	s.block, s.next = make([]float64, values), make([]float64, values)
	s.training, s.tests = newSource(setup, "training", values), newSource(setup, "test", values)
	for range waveSites {
		p := plot{trial: newTrial(t, mapVariants[:])}
		p.frozen = p.freeze(nil)
		s.plots = append(s.plots, p)
	}
	s.startWave()
	s.draw(s.block, 0)
	for i := range s.plots {
		p := &s.plots[i]
		p.test(p.tallies[:], &s.recipe, p.freeze(p.frozen), s.samples())
	}
	s.collect(0)
	return s
}

func surveyMemory(setup model.Setup) float64 {
	n := setup.Values.Float("n_inputs")
	return 8*n*(2*n+21*waveSites) + 1.8e6
}

// Tune has nothing to take on: every parameter of a map restarts it.
func (*survey) Tune(model.Values) {}

// finishedWaves is also the index of the wave in hand.
func (s *survey) finishedWaves() int { return s.steps / s.schedule.waveSteps() }

func (s *survey) startWave() {
	for i, at := range s.order[s.finishedWaves()*waveSites:][:waveSites] {
		s.plots[i].restart()
		s.plots[i].distract(distractorsIn(at.row(), s.task.inputs), at.scale())
	}
}

// collect moves the plots' tallies to the results.
func (s *survey) collect(wave int) {
	for i := range s.plots {
		p := &s.plots[i]
		s.results[s.order[wave*waveSites+i]] = p.tallies
		clear(p.tallies[:])
	}
}

func (s *survey) draw(into []float64, step int) {
	testing, before, samples := s.schedule.at(step)
	from := &s.training
	if testing {
		from = &s.tests
	}
	if before == 0 {
		from.rewind()
	}
	from.fill(s.task, into[:samples*s.task.inputs])
}

func (s *survey) samples() []float64 {
	_, _, samples := s.schedule.at(s.steps)
	return s.block[:samples*s.task.inputs]
}

// Do is one piece of a step: piece 0 draws the next block, while each of the
// others takes a plot through this one.
func (s *survey) Do(piece int) {
	if piece == 0 {
		s.draw(s.next, s.steps+1)
		return
	}
	p, n := &s.plots[piece-1], s.task.inputs
	testing, before, _ := s.schedule.at(s.steps)
	if testing {
		if before == 0 {
			clear(p.tallies[:])
			p.freeze(p.frozen)
		}
		p.test(p.tallies[:], &s.recipe, p.frozen, s.samples())
		return
	}
	previewing := s.finishedWaves() == 0
	for samples := s.samples(); len(samples) > 0; samples = samples[n:] {
		p.learn(&s.recipe, samples[:n])
		if previewing {
			p.scoreLatest(p.tallies[:], &s.recipe, samples)
		}
	}
}

func (s *survey) Step() error {
	wave := s.finishedWaves()
	if wave == waves {
		return nil
	}
	parallel.Each(1+len(s.plots), s)
	s.block, s.next = s.next, s.block
	s.steps++
	for i := range s.plots {
		if err := s.plots[i].check(); err != nil {
			return err
		}
	}
	switch {
	case s.finishedWaves() > wave:
		s.collect(wave)
		if wave+1 < waves {
			s.startWave()
		}
	case s.steps <= s.schedule.trainingSteps() && s.steps%previewSteps == 0:
		s.collect(0)
	}
	return nil
}

// Stride takes one step, which is long enough for the engine to look at its clock.
func (s *survey) Stride(n int) (int, error) {
	if s.finishedWaves() == waves {
		return n, nil
	}
	return 1, s.Step()
}
