package cal

import (
	"fmt"
	"math/rand/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
)

// trainer shows the patterns of a task to one neuron and lets it learn. The
// single-neuron experiments embed it, and add their own metrics and panels.
type trainer struct {
	model.Watcher
	neuron
	task     *task `clone:"shadowcopy"`
	schedule schedule

	noise     float64 // the chance that an active input is swapped for a silent one
	somaShare float64 // multiplies every pattern's chance B that the soma fires

	order    *rand.Rand // picks the next pattern, if the order is random
	soma     *rand.Rand // decides whether the soma fires
	swapping *rand.Rand // draws the input noise

	step     int
	x        input // the latest input, noise included
	shown    int   // the index of the latest pattern
	learning bool  // false while the patterns are replayed
	byHand   bool  // the user made the latest presentation
	losses   lossCurves
}

// newTrainer returns a trainer in which the soma fires with pattern i with probability
// pairing(i).
func newTrainer(setup model.Setup, plan schedule, pairing func(i int) float64) (trainer, error) {
	t, err := newTask(setup, pairing)
	if err != nil {
		return trainer{}, err
	}
	return trainer{
		neuron: newNeuron(setup, ""), task: t, schedule: plan, somaShare: 1,
		order: setup.Stream("order"), soma: setup.Stream("soma"), swapping: setup.Stream("noise"),
		x: newInput(inputCount.Of(setup.Values)), learning: true, losses: newLossCurves(plan.smoothing()),
	}, nil
}

// trainerMemory estimates the bytes used by a trainer with the given numbers of
// neurons and of recorded curves.
func trainerMemory(v model.Values, neurons, channels float64) float64 {
	patterns := (patternCount.Float(v) + 2*probeCount) * (12*activeInputs.Float(v) + 24)
	return neurons*neuronBytes(v) + patterns + 16*patternCount.Float(v)*tuft.Branches.Float(v) + 16*inputCount.Float(v) + (channels+5)*17e3
}

func (s *trainer) Tune(v model.Values) {
	s.plasticity = plasticityOf(v)
	s.noise = inputNoise.Of(v)
}

// presentNext shows the next pattern of the schedule, and draws whether the soma fires
// with it.
func (s *trainer) presentNext() {
	if s.schedule.random() {
		s.shown = s.order.IntN(len(s.task.patterns))
		s.learning = true
	} else {
		s.shown, s.learning = s.schedule.at(s.step)
	}
	s.byHand = false
	s.x.show(s.task.patterns[s.shown], s.noise, s.swapping)
	s.present(s.soma.Float64() < s.somaShare*s.task.pairing[s.shown])
}

// present takes one step with the input s.x: the neuron responds, and then learns.
func (s *trainer) present(backprop bool) {
	s.respond(s.x.active, backprop)
	if u := s.Watched; u != nil && u.Synapse.Layer == 0 {
		s.explain(u, u.Synapse.Index[0], u.Synapse.Index[1], &s.x, s.learning)
	}
	if s.learning {
		s.learn(&s.x)
	}
	s.step++
	s.losses.add(s.step, &s.neuron)
}

// stage returns the experiment's own sentence, unless the user made the latest
// presentation or learning is off.
func (s *trainer) stage(usual string) string {
	switch {
	case s.byHand:
		return fmt.Sprintf("You presented context %d by hand. %s", s.shown+1, s.describe())
	case !s.learning:
		return fmt.Sprintf("Learning is off while context %d is tested.", s.shown+1)
	}
	return usual
}

// withSoma says whether the soma usually fires with the context that is being shown.
func (s *trainer) withSoma() string {
	if s.task.pairing[s.shown] >= tuft.Likely {
		return "with"
	}
	return "without"
}

func (s *trainer) Layers() []model.Layer {
	return []model.Layer{{Name: "apical", Dims: []model.Dim{
		{Name: "branch", Size: len(s.weights)},
		{Name: "input", Size: len(s.x.levels), Labels: s.task.names},
	}}}
}

func (s *trainer) Weight(at model.Synapse) float64 { return s.weights[at.Index[0]][at.Index[1]] }

func (s *trainer) Notable() model.Synapse {
	k, j := s.notable(s.task.patterns[s.shown])
	return model.Synapse{Index: [3]int{k, j}}
}
