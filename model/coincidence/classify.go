package coincidence

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

// classify simulates Figs 4 and 5: telling two classes apart despite the distractors.
// Each kind of neuron comes as a pair. One neuron gets apical input with class 1 and
// the other with class 0, and the one that responds more names the class.
//
// One step is one labelled sample, from which all four neurons learn. The rule is applied
// in [neuronGroup.update], which [comparison.Step] reaches through [neuronGroup.learn].
type classify struct {
	comparison
	centre, sd float64 // along the signal, the classes lie at ±centre with this spread
}

const classifySteps = 200000

var classifyExperiment = &model.Experiment{
	Name: "coincidence-classify",
	Params: slices.Concat(
		settingParams(0), declare.List(alphaParam), learningParams, classParams,
		declare.List(thetaP1Param, thetaP0Param, thetaDParam, thetaPointParam), homeostasisParams, sizeParams,
	),
	Metrics: append(metricPair("accuracy", "accuracy", model.AsPercent, "The share of test samples that a pair of neurons puts in the right class"), comparisonMetrics...),
	Length:  func(model.Values) int { return classifySteps },
	Check:   checkSizes,
	Memory:  comparisonMemory,
	Sites:   comparisonSites,
	New: func(setup model.Setup) (model.Sim, error) {
		return &classify{
			comparison: newComparison(setup, newClassification(setup), classifySteps),
			centre:     classCentreParam.Of(setup.Values),
			sd:         classSDParam.Of(setup.Values),
		}, nil
	},
}

var (
	classNames = [2]string{"class 0", "class 1"}
	classTones = [2]model.Tone{model.Pink, teacherTone}
)

func (c *classify) View() model.View {
	neurons := c.freeze(nil)
	accuracy := c.curves(accuracyChannel, model.Panel{
		ID: "accuracy", Title: "Accuracy", Y: model.Axis{Label: "accuracy", Range: declare.Span(0.5, 1), Percent: true},
		Read: "How often the neuron of the right class has the stronger response, on samples not yet learnt from; 50% is chance.",
	})
	return model.View{Stage: c.stage(neurons), Panels: []model.Panel{
		c.circuitPanel(), accuracy, c.rhoPanel(), c.planePanel(neurons), c.sharePanel(neurons),
		c.votePanel(neurons, compartment), c.votePanel(neurons, point), c.gainPanel(), c.biasPanel(),
	}}
}

func (c *classify) circuitPanel() model.Panel {
	circuit := c.inspectableCircuit()
	circuit.Output = model.Caption{Text: "no sample has been shown yet", More: "A twin is taught class 0. The stronger of the two wins."}
	if c.steps > 0 {
		pair := c.neuronsOf(compartment)
		vote := int(numeric.Indicator(c.votesForOne(&c.settings, variant{}, pair[0].current, pair[1].current)))
		verdict := "wrong"
		if vote == int(c.apicalSides[0].teacher) {
			verdict = "right"
		}
		circuit.Output.Text = fmt.Sprintf("it and its twin vote for %s: %s", classNames[vote], verdict)
	}
	return diagram.Panel("The compartment neuron of class 1", circuitRead, circuit)
}

// Answer implements [model.Answerer].
func (c *classify) Answer(m model.Metrics) string {
	verdict := "No:"
	switch accuracy := m["accuracy"]; {
	case !c.settings.teacher:
		verdict = "With the apical input off,"
	case accuracy >= 0.9:
		verdict = "Yes:"
	case accuracy >= 0.6:
		verdict = "Partly:"
	}
	return fmt.Sprintf("%s two compartment neurons get %s right, with alignment %s. Two point neurons get %s, with alignment %s.", verdict,
		numeric.Percent(m["accuracy"]), twoDecimals(m["rho"]), numeric.Percent(m["point_accuracy"]), twoDecimals(m["point_rho"]))
}

// byClass splits the shown samples into a cloud for each class.
func (c *classify) byClass(x, y func(sample []float64) float64) []model.Series {
	clouds := make([]model.Series, len(classNames))
	xs, ys := c.onTestSamples(shownSamples, x), c.onTestSamples(shownSamples, y)
	for i, label := range c.onTestSamples(shownSamples, c.task.Teacher) {
		cloud := &clouds[int(label)]
		cloud.X, cloud.Y = append(cloud.X, xs[i]), append(cloud.Y, ys[i])
	}
	for class := range clouds {
		clouds[class].Name = classNames[class]
		clouds[class].Tone = classTones[class]
		clouds[class].Style = model.Dots
	}
	return clouds
}

// planePanel draws each pair's decision boundary in a plane. One axis is the signal.
// The other is the combination of distractors that the pair is most sensitive to.
// That differs between the pairs, but the samples have the same distribution along
// every such combination, so one cloud of samples serves both.
func (c *classify) planePanel(neurons []frozenNeuron) model.Panel {
	s := c.input.Scale[1] // the distraction
	xLimit := c.centre + 4*c.sd
	yLimit := 3 * max(s, 0.5)
	p := model.Panel{
		Kind: model.Scatter, ID: "plane", Title: "Class boundaries",
		Read: "Samples along the signal and along the distractor that sways each pair most. A good boundary stands upright between the classes.",
		X:    model.Axis{Label: "signal", Range: declare.Span(-xLimit, xLimit)}, Y: model.Axis{Label: "distractor", Range: declare.Span(-yLimit, yLimit)},
		Series: c.byClass(func(z []float64) float64 { return z[0] }, func(z []float64) float64 { return s * z[1] }),
	}
	for i := range p.Series {
		p.Series[i].Name = "" // leaves the legend's room to the boundaries
	}
	for _, kind := range []int{point, compartment} {
		// The boundary is where the neurons of class 1 and class 0 have equal currents.
		one, zero := neurons[2*kind], neurons[2*kind+1]
		distractorSlope := 0.0
		for k := 1; k < len(one.slopes); k++ {
			distractorSlope += (one.slopes[k] - zero.slopes[k]) * (one.slopes[k] - zero.slopes[k])
		}
		// The slopes apply to unstretched samples, but the axis shows stretched ones.
		if distractorSlope > 0 {
			distractorSlope = math.Sqrt(distractorSlope) / s
		}
		line := boundary(one.slopes[0]-zero.slopes[0], distractorSlope, one.constant-zero.constant, xLimit, yLimit)
		line.Name, line.Tone = kindNames[kind], kindTones[kind]
		p.Series = append(p.Series, line)
	}
	return p
}

// boundary returns the part of the line a x + b y + c = 0 with |x| ≤ xLimit and |y| ≤ yLimit.
func boundary(a, b, c, xLimit, yLimit float64) (line model.Series) {
	add := func(x, y float64) {
		if math.Abs(x) <= xLimit && math.Abs(y) <= yLimit {
			line.X, line.Y = append(line.X, x), append(line.Y, y)
		}
	}
	// Try the crossing with each of the four edges, and keep those inside the box.
	for _, sign := range []float64{-1, 1} {
		add(-(c+b*sign*yLimit)/a, sign*yLimit)
		add(sign*xLimit, -(c+a*sign*xLimit)/b)
	}
	return line
}

// votePanel plots the basal currents of one pair's two neurons against each other.
func (c *classify) votePanel(neurons []frozenNeuron, kind int) model.Panel {
	one, zero := &neurons[2*kind], &neurons[2*kind+1]
	reach := declare.Span(-1.5, 1.5)
	diagonal := model.Series{Tone: kindTones[kind], Style: model.Dashed, X: []float64{reach.Min, reach.Max}, Y: []float64{reach.Min, reach.Max}}
	return model.Panel{
		Kind: model.Scatter, ID: kindPrefixes[kind] + "votes", Title: "Votes: " + kindNames[kind],
		Read:   "The basal currents of the pair. Below the diagonal the neuron of class 1 wins; the further from it, the safer the vote.",
		X:      model.Axis{Label: "neuron 1", CSVName: "Ip of neuron 1", Range: reach, Grow: true},
		Y:      model.Axis{Label: "current of neuron 0", CSVName: "Ip of neuron 0", Range: reach, Grow: true},
		Series: append([]model.Series{diagonal}, c.byClass(one.current, zero.current)...),
	}
}
