package bayes

import (
	"fmt"
	"math"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// The controls with which the user presents cues by hand.
var (
	cuesControl = declare.Choice[condition]{
		Name: "cues", Label: "cues",
		Choices: []string{noCue: "none", seen: "sight", heard: "sound", seenAndHeard: "both"},
		Default: float64(seenAndHeard), Origin: model.Ours,
		Help: "Which cues to present.",
	}
	strengthControl = declare.Real{
		Name: "strength", Label: "strength", Default: 1, Origin: model.Ours, Slider: declare.Span(0.1, 10), Limits: declare.Span(0.01, 100), Log: true,
		Help: "A factor on the cues' conductances: it changes their confidence, and hardly their opinion.",
	}
	durationControl = declare.Real{
		Name: "duration", Label: "duration", Unit: "ms", Default: 300, Origin: model.Ours, Slider: declare.Span(10, 1000), Limits: declare.Span(2, 2000), Log: true,
		Help: "How long the cues stay on.",
	}

	onsetControls = declare.List(cuesControl, strengthControl, durationControl)
)

func (o *onset) Controls() model.Params { return onsetControls }

func (o *onset) Inputs(s model.Stimulus) model.Inputs {
	levels := make([]float64, len(cueInputs{}))
	for i := range levels {
		if cuesControl.Of(s.Controls).includes(dendriteOfInput(i)) {
			levels[i] = 1
		}
	}
	for _, i := range s.Flip {
		levels[i] = 1 - levels[i]
	}
	return model.Inputs{Levels: levels, Names: []string{"sight exc", "sight inh", "sound exc", "sound inh"}}
}

// Present plays the whole presentation in one step, because a single dt would be too short
// to show anything.
func (o *onset) Present(s model.Stimulus) (string, error) {
	o.byHand = true
	for i, level := range o.Inputs(s).Levels {
		o.gates[i] = level * strengthControl.Of(s.Controls)
	}
	for range int(math.Round(durationControl.Of(s.Controls) / o.dt)) {
		o.tick()
	}
	return fmt.Sprintf("Sight gives %.3g nS of confidence and sound %.3g nS, and the soma believes %s.",
		confidence(o.opinion(seenAndHeard, visualDendrite)), confidence(o.opinion(seenAndHeard, auditoryDendrite)), beliefText(o.posterior(seenAndHeard))), nil
}
