package coincidence

import (
	"math"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const classifySteps = 200000

var classifyExperiment = &model.Experiment{
	Name:    "coincidence-classify",
	Params:  slices.Concat(settingParams, neuronParams[:1], learningParams, classParams, neuronParams[1:], homeostasisParams, sizeParams),
	Metrics: append(twins("accuracy", "The share of test samples that a pair of neurons puts in the right class"), duelMetrics...),
	Length:  func(model.Values) int { return classifySteps },
	Check:   checkDuel,
	Memory:  duelMemory,
	New: func(setup model.Setup) (model.Sim, error) {
		centre, sd := setup.Values.Float("class_offset"), setup.Values.Float("cluster_sd")
		return &classify{newDuel(setup, newClassification(setup), classifySteps), centre, sd}, nil
	},
}

// classify is the duel of Figs 4 and 5: each kind of neuron is a pair, one for each class.
type classify struct {
	duel
	centre, sd float64
}

var (
	classNames = [2]string{"class 0", "class 1"}
	classTones = [2]model.Tone{model.Pink, teacherTone}
)

func (c *classify) View() model.View {
	neurons := c.freeze(nil)
	accuracy := c.curves(accuracyChannel, model.Panel{
		ID: "accuracy", Title: "Accuracy", Y: model.Axis{Label: "accuracy", Range: declare.Span(0.5, 1)},
		Read: "How often the neuron of the right class has the stronger response, on samples not yet learnt from; 0.5 is chance.",
	})
	return model.View{Stage: c.stage(), Panels: []model.Panel{
		accuracy, c.rhoPanel(), c.planePanel(neurons), c.sharePanel(neurons, c.centre*c.centre+c.sd*c.sd),
		c.votePanel(neurons, compartment), c.votePanel(neurons, point), c.gainPanel(), c.biasPanel(),
	}}
}

// byClass splits the shown samples into a cloud for each class.
func (c *classify) byClass(x, y func(sample []float64) float64) []model.Series {
	clouds := make([]model.Series, len(classNames))
	xs, ys := c.over(shownSamples, x), c.over(shownSamples, y)
	for i, label := range c.over(shownSamples, c.task.Teacher) {
		cloud := &clouds[int(label)]
		cloud.X, cloud.Y = append(cloud.X, xs[i]), append(cloud.Y, ys[i])
	}
	for class := range clouds {
		clouds[class].Name, clouds[class].Tone, clouds[class].Style = classNames[class], classTones[class], model.Dots
	}
	return clouds
}

// planePanel draws each pair's boundary against the mix of distractors that sways
// it most. The samples look alike along every such mix, so one cloud serves both.
func (c *classify) planePanel(neurons []frozen) model.Panel {
	s := c.input.Scale[1]
	across, up := c.centre+4*c.sd, 3*max(s, 0.5)
	p := model.Panel{
		Kind: model.Scatter, ID: "plane", Title: "Boundaries",
		Read: "Samples along the signal and along the distractor that sways each pair most. A good boundary stands upright between the classes.",
		X:    model.Axis{Label: "signal", Range: declare.Span(-across, across)}, Y: model.Axis{Label: "distractor", Range: declare.Span(-up, up)},
		Series: c.byClass(func(z []float64) float64 { return z[0] }, func(z []float64) float64 { return s * z[1] }),
	}
	for i := range p.Series {
		p.Series[i].Name = "" // leaves the legend's room to the boundaries
	}
	for _, kind := range []int{point, compartment} {
		one, zero := neurons[2*kind], neurons[2*kind+1]
		sway := 0.0
		for k := 1; k < len(one.slopes); k++ {
			sway += (one.slopes[k] - zero.slopes[k]) * (one.slopes[k] - zero.slopes[k])
		}
		if sway > 0 {
			sway = math.Sqrt(sway) / s
		}
		line := boundary(one.slopes[0]-zero.slopes[0], sway, one.constant-zero.constant, across, up)
		line.Name, line.Tone = kindNames[kind], kindTones[kind]
		p.Series = append(p.Series, line)
	}
	return p
}

// boundary returns the part of the line a x + b y + c = 0 within ±across and ±up.
func boundary(a, b, c, across, up float64) (line model.Series) {
	add := func(x, y float64) {
		if math.Abs(x) <= across && math.Abs(y) <= up {
			line.X, line.Y = append(line.X, x), append(line.Y, y)
		}
	}
	for _, sign := range []float64{-1, 1} {
		add(-(c+b*sign*up)/a, sign*up)
		add(sign*across, -(c+a*sign*across)/b)
	}
	return line
}

func (c *classify) votePanel(neurons []frozen, kind int) model.Panel {
	one, zero := &neurons[2*kind], &neurons[2*kind+1]
	reach := declare.Span(-1.5, 1.5)
	diagonal := model.Series{Tone: kindTones[kind], Style: model.Dashed, X: []float64{reach.Min, reach.Max}, Y: []float64{reach.Min, reach.Max}}
	return model.Panel{
		Kind: model.Scatter, ID: kindPrefixes[kind] + "votes", Title: "Votes: " + kindNames[kind],
		Read: "The basal currents of the pair. Below the diagonal the neuron of class 1 wins; the further from it, the safer the vote.",
		X:    model.Axis{Label: "Ip of neuron 1", Range: reach, Grow: true}, Y: model.Axis{Label: "Ip of neuron 0", Range: reach, Grow: true},
		Series: append([]model.Series{diagonal}, c.byClass(one.current, zero.current)...),
	}
}
