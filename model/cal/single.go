package cal

import (
	"fmt"
	"math/rand/v2"

	"github.com/apical/apical/model"
)

// single trains one neuron on a task. The single-neuron experiments embed it,
// and add their own metrics and panels.
type single struct {
	model.Watcher
	neuron
	task     *task `clone:"shadowcopy"`
	schedule schedule

	noise                 float64
	somaShare             float64 // a factor on every pattern's B
	order, soma, swapping *rand.Rand

	step             int
	x                input
	shown            int // the latest pattern
	learning, byHand bool
	losses           lossCurves
}

func newSingle(setup model.Setup, plan schedule, pairing func(i int) float64) (single, error) {
	t, err := newTask(setup, pairing)
	if err != nil {
		return single{}, err
	}
	return single{
		neuron: newNeuron(setup, ""), task: t, schedule: plan, somaShare: 1,
		order: setup.Stream("order"), soma: setup.Stream("soma"), swapping: setup.Stream("noise"),
		x: newInput(setup.Values.Int("inputs")), learning: true, losses: newLossCurves(plan.smoothing()),
	}, nil
}

// singleMemory estimates a single with so many neurons and channels of history.
func singleMemory(v model.Values, neurons, channels float64) float64 {
	patterns := (v.Float("patterns") + 2*probeCount) * (12*v.Float("active_inputs") + 24)
	return neurons*neuronBytes(v) + patterns + 16*v.Float("patterns")*v.Float("branches") + 16*v.Float("inputs") + (channels+5)*17e3
}

func (s *single) Tune(v model.Values) {
	s.plasticity, s.noise = plasticityOf(v), v.Float("input_noise")
}

// presentNext takes the scheduled step.
func (s *single) presentNext() {
	if s.schedule.hold == 0 {
		s.shown, s.learning = s.order.IntN(len(s.task.patterns)), true
	} else {
		s.shown, s.learning = s.schedule.at(s.step)
	}
	s.byHand = false
	s.x.show(s.task.patterns[s.shown], s.noise, s.swapping)
	s.present(s.soma.Float64() < s.somaShare*s.task.pairing[s.shown])
}

func (s *single) present(backprop bool) {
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

func (s *single) stage() string {
	pattern := fmt.Sprintf("pattern %d of %d", s.shown+1, len(s.task.patterns))
	switch {
	case s.byHand:
		return pattern + ", by hand"
	case s.schedule.hold == 0:
		return "patterns in random order"
	case !s.learning:
		return "replaying " + pattern + ", learning off"
	}
	return "learning " + pattern
}

func (s *single) Layers() []model.Layer {
	return []model.Layer{{Name: "apical", Dims: []model.Dim{
		{Name: "branch", Size: len(s.weights)},
		{Name: "input", Size: len(s.x.levels), Labels: s.task.names},
	}}}
}

func (s *single) Weight(at model.Synapse) float64 { return s.weights[at.Index[0]][at.Index[1]] }

func (s *single) Notable() model.Synapse {
	k, j := s.notable(s.task.patterns[s.shown])
	return model.Synapse{Index: [3]int{k, j}}
}
