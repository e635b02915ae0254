package coincidence

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

// align simulates Fig 3: a compartment neuron and a point neuron each learn to make
// their basal current copy the apical one, despite the distractors.
//
// One step is one random input, from which both neurons learn. The rule is applied
// in [neuronGroup.update], which [comparison.Step] reaches through [neuronGroup.learn].
type align struct{ comparison }

const alignSteps = 500000

var alignExperiment = &model.Experiment{
	Name: "coincidence-align",
	Params: slices.Concat(
		settingParams(1), declare.List(alphaParam, thetaP1Param), learningParams,
		declare.List(thetaP0Param, thetaDParam, thetaPointParam), homeostasisParams, sizeParams,
	),
	Metrics: comparisonMetrics,
	Length:  func(model.Values) int { return alignSteps },
	Check:   checkSizes,
	Memory:  comparisonMemory,
	Sites:   comparisonSites,
	New: func(setup model.Setup) (model.Sim, error) {
		return &align{newComparison(setup, newAlignment(setup), alignSteps)}, nil
	},
}

func (a *align) View() model.View {
	neurons := a.freeze(nil)
	return model.View{Stage: a.stage(neurons), Panels: []model.Panel{
		diagram.Panel("The compartment neuron", circuitRead, a.inspectableCircuit()),
		a.rhoPanel(), a.cloudPanel(neurons), a.tracePanel(neurons), a.sharePanel(neurons),
		a.gainPanel(), a.surfacePanel(neurons), a.biasPanel(),
	}}
}

// Answer implements [model.Answerer].
func (a *align) Answer(m model.Metrics) string {
	setting := "At distraction " + numeric.Readable(a.input.Scale[1])
	switch {
	case !a.settings.teacher:
		setting = "With the apical input off"
	case a.distractors == 0:
		setting = "Without distractors"
	}
	return fmt.Sprintf("%s, the compartment neuron %s the teacher (alignment %s), and the point neuron %s it (%s).",
		setting, following(m["rho"]), twoDecimals(m["rho"]), following(m["point_rho"]), twoDecimals(m["point_rho"]))
}

// following puts a correlation with the teacher into words.
func following(rho float64) string {
	switch {
	case rho >= 0.8:
		return "follows"
	case rho >= 0.5:
		return "partly follows"
	case rho >= 0.2:
		return "mostly misses"
	case rho > -0.5:
		return "misses"
	}
	return "opposes"
}

// distal returns the apical current Id that goes with a sample.
func (a *align) distal(sample []float64) float64 {
	return a.apicalSides[0].distal.Of(a.task.Teacher(sample))
}

// cloud returns a dot at (Ip, Id) for each shown test sample, for one kind of neuron.
func (a *align) cloud(neurons []frozenNeuron, kind int) model.Series {
	return model.Series{
		Name: kindNames[kind], Tone: kindTones[kind], Style: model.Dots,
		X: a.onTestSamples(shownSamples, neurons[kind].current), Y: a.onTestSamples(shownSamples, a.distal),
	}
}

func (a *align) cloudPanel(neurons []frozenNeuron) model.Panel {
	return model.Panel{
		Kind: model.Scatter, ID: "cloud", Title: "Does one current copy the other?", Tall: true,
		Read:   "Each dot is a test sample. A neuron that has learnt to copy its teacher puts them all on the diagonal.",
		X:      model.Axis{Label: "basal current", CSVName: "basal Ip", Range: declare.Span(-1.5, 1.5)},
		Y:      model.Axis{Label: "apical current", CSVName: "teacher Id", Range: declare.Span(-1.5, 1.5)},
		Series: []model.Series{a.cloud(neurons, point), a.cloud(neurons, compartment)},
	}
}

func (a *align) tracePanel(neurons []frozenNeuron) model.Panel {
	const samples = 12
	x := make([]float64, samples)
	for i := range x {
		x[i] = float64(i + 1)
	}
	return model.Panel{
		Kind: model.Scatter, ID: "currents", Title: "Currents", OverSeeds: model.OneSeed,
		Read: "The teacher's current and both basal currents over the same few test samples; an aligned one follows the teacher.",
		X:    model.Axis{Label: "sample", Range: declare.Span(1, samples)}, Y: model.Axis{Label: "current", Range: declare.Span(-1, 1), Grow: true},
		Series: []model.Series{
			{Name: kindNames[point], Tone: kindTones[point], X: x, Y: a.onTestSamples(samples, neurons[point].current)},
			{Name: kindNames[compartment], Tone: kindTones[compartment], X: x, Y: a.onTestSamples(samples, neurons[compartment].current)},
			{Name: "teacher", Tone: teacherTone, Style: model.Markers, X: x, Y: a.onTestSamples(samples, a.distal)},
		},
	}
}

func (a *align) surfacePanel(neurons []frozenNeuron) model.Panel {
	p := ratePanel(&a.settings.neuronModels)
	p.Read = "The rate for every pair of currents, with test samples on top. Those of an aligned neuron lie on the diagonal."
	for kind := range p.Grids {
		dots := a.cloud(neurons, kind)
		dots.Name = "" // the grid already has the neuron's name as its title
		dots.Tone = model.Ink
		p.Grids[kind].Over = []model.Series{dots}
	}
	return p
}
