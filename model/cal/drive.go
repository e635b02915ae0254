package cal

import (
	"fmt"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

func (s *single) Controls() model.Params {
	patterns := declare.Span(1, float64(len(s.task.patterns)))
	return model.Params{
		{
			Name: "pattern", Label: "pattern", Kind: model.Integer, Default: 1, Origin: model.Ours,
			Help: "The context pattern to show.", Slider: patterns, Limits: patterns,
		},
		{
			Name: "backprop", Label: "soma fires", Kind: model.Switch, Default: 1, Origin: model.Ours,
			Help: "Whether the soma fires, and back-propagates into the branches.",
		},
	}
}

func (s *single) Inputs(stimulus model.Stimulus) model.Inputs {
	x := newInput(len(s.x.levels))
	s.compose(&x, stimulus)
	return model.Inputs{Levels: x.levels, Names: s.task.names}
}

func (s *single) compose(x *input, stimulus model.Stimulus) {
	x.show(s.task.patterns[stimulus.Controls.Int("pattern")-1], 0, nil)
	x.flip(stimulus.Flip)
}

// presentByHand shows exactly this stimulus, without noise, and learns from it
// even during a replay. It describes the response.
func (s *single) presentByHand(stimulus model.Stimulus) string {
	s.shown, s.learning, s.byHand = stimulus.Controls.Int("pattern")-1, true, true
	s.compose(&s.x, stimulus)
	s.present(stimulus.Controls.Bool("backprop"))
	return s.describe()
}

func (n *neuron) describe() string {
	var fired []string
	for k, spiked := range n.spiked {
		if spiked {
			fired = append(fired, branchName(k))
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
