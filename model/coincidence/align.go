package coincidence

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const alignSteps = 500000

var alignExperiment = &model.Experiment{
	Name:    "coincidence-align",
	Params:  slices.Concat(settingParams, neuronParams[:2], learningParams, neuronParams[2:], homeostasisParams, sizeParams),
	Metrics: duelMetrics,
	Length:  func(model.Values) int { return alignSteps },
	Check:   checkDuel,
	Memory:  duelMemory,
	New: func(setup model.Setup) (model.Sim, error) {
		return &align{newDuel(setup, newAlignment(setup), alignSteps)}, nil
	},
}

// align is the duel of Fig 3: can the proximal current learn to copy the distal one?
type align struct{ duel }

func (a *align) View() model.View {
	neurons := a.freeze(nil)
	return model.View{Stage: a.stage(), Panels: []model.Panel{
		a.rhoPanel(), a.cloudPanel(neurons), a.tracePanel(neurons), a.sharePanel(neurons, 1),
		a.gainPanel(), a.surfacePanel(neurons), a.biasPanel(),
	}}
}

func (a *align) distal(sample []float64) float64 {
	return a.apices[0].distal.Of(a.task.Teacher(sample))
}

func (a *align) cloud(neurons []frozen, kind int) model.Series {
	return model.Series{
		Name: kindNames[kind], Tone: kindTones[kind], Style: model.Dots,
		X: a.over(shownSamples, neurons[kind].current), Y: a.over(shownSamples, a.distal),
	}
}

func (a *align) cloudPanel(neurons []frozen) model.Panel {
	return model.Panel{
		Kind: model.Scatter, ID: "cloud", Title: "Teacher against basal",
		Read:   "Each dot is a test sample. A neuron that has learnt to copy its teacher puts them all on the diagonal.",
		X:      model.Axis{Label: "basal Ip", Range: declare.Span(-1.5, 1.5)},
		Y:      model.Axis{Label: "teacher Id", Range: declare.Span(-1.5, 1.5)},
		Series: []model.Series{a.cloud(neurons, point), a.cloud(neurons, compartment)},
	}
}

func (a *align) tracePanel(neurons []frozen) model.Panel {
	const samples = 12
	x := make([]float64, samples)
	for i := range x {
		x[i] = float64(i + 1)
	}
	return model.Panel{
		Kind: model.Scatter, ID: "currents", Title: "Currents",
		Read: "The teacher's current and both basal currents over the same few test samples; an aligned one follows the teacher.",
		X:    model.Axis{Label: "sample", Range: declare.Span(1, samples)}, Y: model.Axis{Label: "current", Range: declare.Span(-1, 1), Grow: true},
		Series: []model.Series{
			{Name: kindNames[point], Tone: kindTones[point], X: x, Y: a.over(samples, neurons[point].current)},
			{Name: kindNames[compartment], Tone: kindTones[compartment], X: x, Y: a.over(samples, neurons[compartment].current)},
			{Name: "teacher", Tone: teacherTone, Style: model.Markers, X: x, Y: a.over(samples, a.distal)},
		},
	}
}

func (a *align) surfacePanel(neurons []frozen) model.Panel {
	p := ratePanel(&a.recipe.cells)
	p.Read = "The rate for every pair of currents, with test samples on top: learning moves them to where the rate varies most."
	for kind := range p.Grids {
		dots := a.cloud(neurons, kind)
		dots.Name, dots.Tone = "", model.Ink
		p.Grids[kind].Over = []model.Series{dots}
	}
	return p
}
