package cal

import (
	"fmt"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// The controls with which a user presents a pattern by hand.
var (
	patternControl = declare.Integer{
		Name: "pattern", Label: "context", Default: 1, Origin: model.Ours,
		Help: "The context to show.",
	}
	backpropControl = declare.Switch{
		Name: "backprop", Label: "soma fires", Default: declare.On, Origin: model.Ours,
		Help: "Whether the soma fires, which sends its spike up into the tuft.",
	}
)

func (s *trainer) Controls() model.Params {
	// The range of the pattern control depends on the task.
	pattern := patternControl
	pattern.Limits = declare.Span(1, float64(len(s.task.patterns)))
	pattern.Slider = pattern.Limits
	return declare.List(pattern, backpropControl)
}

func (s *trainer) Inputs(stimulus model.Stimulus) model.Inputs {
	x := newInput(len(s.x.levels))
	s.compose(&x, stimulus)
	return model.Inputs{Levels: x.levels, Names: s.task.names}
}

// compose sets x to the chosen pattern, with the user's flipped inputs.
func (s *trainer) compose(x *input, stimulus model.Stimulus) {
	x.show(s.task.patterns[patternControl.Of(stimulus.Controls)-1], 0, nil)
	x.flip(stimulus.Flip)
}

// presentByHand shows exactly this stimulus, without noise, and learns from it
// even during a replay. It describes the response.
func (s *trainer) presentByHand(stimulus model.Stimulus) string {
	s.shown = patternControl.Of(stimulus.Controls) - 1
	s.learning = true
	s.byHand = true
	s.compose(&s.x, stimulus)
	s.present(backpropControl.Of(stimulus.Controls))
	return s.describe()
}

// describe says in one sentence how the neuron responded to the latest input.
func (n *neuron) describe() string {
	var fired []string
	for k, spiked := range n.spiked {
		if spiked {
			fired = append(fired, fromOne(k))
		}
	}
	who := strings.Join(fired, ", ")
	switch {
	case len(fired) == 0:
		who = "No branch"
	case len(fired) > 4:
		who = fmt.Sprint(len(fired), " branches")
	case len(fired) == 1:
		who = "Branch " + who
	default:
		who = "Branches " + who
	}
	switch {
	case n.calcium:
		return who + " spiked and the soma fired: a Ca²⁺ spike."
	case !n.backprop:
		return who + " spiked and the soma was silent: no Ca²⁺ spike."
	case n.spikes == 0:
		return who + " spiked, though the soma fired: no Ca²⁺ spike."
	}
	return fmt.Sprintf("%s spiked and the soma fired, but a Ca²⁺ spike takes %d branches.", who, n.nCa)
}
