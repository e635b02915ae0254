package coincidence

import (
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

var (
	currentRange = declare.Span(-2, 2)
	rateAxis     = model.Axis{Label: "rate", CSVName: "y", Range: declare.Span(0, 1), Percent: true}
)

// currentsPanel makes p a heat map of each function over the plane of the two currents.
func currentsPanel(p model.Panel, functions ...func(proximal, distal float64) float64) model.Panel {
	const resolution = 48
	// at returns the current at the centre of the i-th row or column.
	at := func(i int) float64 {
		return currentRange.Min + (currentRange.Max-currentRange.Min)*(float64(i)+0.5)/resolution
	}
	p.Kind = model.Heat
	p.X = model.Axis{Label: "basal current", CSVName: "basal Ip", Range: currentRange}
	p.Y = model.Axis{Label: "apical current", CSVName: "apical Id", Range: currentRange}
	for _, f := range functions {
		p.Grids = append(p.Grids, model.NewGrid(resolution, resolution, func(row, col int) float64 { return f(at(col), at(row)) }))
	}
	return p
}

func ratePanel(c *neuronModels) model.Panel {
	scale := model.Scale{Label: "rate", CSVName: "y", Range: declare.Span(0, 1), Percent: true}
	p := currentsPanel(model.Panel{ID: "surface", Title: "Firing rate", Scale: scale}, c.compartment.Rate, c.point.Rate)
	for kind := range p.Grids {
		p.Grids[kind].Title, p.Grids[kind].Tone = kindNames[kind], kindTones[kind]
	}
	return p
}

func (s *surface) View() model.View {
	proximal, distal := s.probe()
	probe := model.Series{Style: model.Markers, X: []float64{proximal}, Y: []float64{distal}}
	return model.View{Stage: s.stage(), Panels: []model.Panel{
		s.circuitPanel(), s.surfacePanel(probe), s.slicePanel(), s.probePanel(), s.objectivePanel(probe), s.meansPanel(), s.sketch(),
	}}
}

func (s *surface) circuitPanel() model.Panel {
	proximal, distal := s.probe()
	c := s.cell(proximal, distal)
	c.Apical[0].Input = model.Caption{Text: "an apical current, at the far tip", More: "The probe sets both currents."}
	c.Basal[0].Input.Text = "a basal current, near the soma"
	c.Basal[0].Learning.Text = "nothing learns here"
	c.Teacher.Text, c.Teacher.Active = "none", false
	c.Output = model.Caption{
		Text: "it fires at " + numeric.Percent(s.compartment.Rate(proximal, distal)) + " of its highest rate",
		More: "A point neuron, which adds the two, fires at " + numeric.Percent(s.point.Rate(proximal, distal)) + ".",
	}
	return diagram.Panel("The compartment neuron", "A current lights its dendrite when it passes the threshold marked on its gauge. "+
		"If both do, the firing rate is boosted.", c)
}

func (s *surface) stage() string {
	proximal, distal := s.probe()
	which := "Neither current is above its"
	switch apical, basal := s.region(proximal, distal); {
	case apical && basal:
		which = "Both currents are above their"
	case apical:
		which = "Only the apical current is above its"
	case basal:
		which = "Only the basal current is above its"
	}
	return fmt.Sprintf("%s threshold. The compartment neuron fires at %s, and the point neuron at %s.",
		which, numeric.Percent(s.compartment.Rate(proximal, distal)), numeric.Percent(s.point.Rate(proximal, distal)))
}

// Answer implements [model.Answerer].
func (s *surface) Answer(m model.Metrics) string {
	verdict := "At these settings they do not detect coincidence"
	if m["rate_both"] > m["rate_basal"]+m["rate_apical"]+quietRate {
		verdict = "They detect coincidence"
	}
	return fmt.Sprintf("%s: the rate is %s for basal input alone, %s for apical input alone, and %s for both.",
		verdict, numeric.Percent(m["rate_basal"]), numeric.Percent(m["rate_apical"]), numeric.Percent(m["rate_both"]))
}

func (s *surface) surfacePanel(probe model.Series) model.Panel {
	edge := currentRange.Max
	p := ratePanel(&s.neuronModels)
	p.Tall = true
	p.Read = "The rate for every pair of currents. Dashes mark the three thresholds, and the dot is the probe."
	p.X.Knob, p.Y.Knob = probeBasalParam.Name, probeApicalParam.Name
	dashes := func(x0, y0, x1, y1 float64) model.Series {
		return model.Series{Style: model.Dashed, X: []float64{x0, x1}, Y: []float64{y0, y1}}
	}
	p.Grids[compartment].Over = []model.Series{
		dashes(-edge, s.thetaD, edge, s.thetaD),
		dashes(s.thetaP0, -edge, s.thetaP0, s.thetaD),
		dashes(s.thetaP1, s.thetaD, s.thetaP1, edge),
		probe,
	}
	p.Grids[point].Over = []model.Series{probe}
	return p
}

func (s *surface) slicePanel() model.Panel {
	proximal, distal := s.probe()
	p := model.Panel{
		Kind: model.Scatter, ID: "slice", Title: fmt.Sprintf("Rate at apical current %+.1f", distal),
		Read: "The rate along the probe's row. Apical input can change the compartment neuron's ceiling, but only shifts the point neuron's curve.",
		X:    model.Axis{Label: "basal current", CSVName: "basal Ip", Range: currentRange, Knob: probeBasalParam.Name}, Y: rateAxis,
		Guides: []model.Guide{{Vertical: true, At: proximal, Tone: model.Muted}},
	}
	for kind, name := range kindNames {
		p.Series = append(p.Series, model.Curve(name, kindTones[kind], currentRange, 81, func(ip float64) float64 {
			return s.rate(kind == point, ip, distal)
		}))
	}
	return p
}

func (s *surface) probePanel() model.Panel {
	p := model.Panel{
		Kind: model.Lines, ID: "probe", Title: "Rate at the probe",
		Read: "The rate of each neuron over time. The tour visits no input, basal input alone, both, weak basal input with apical input, and apical input alone.",
		X:    model.StepAxis(tourSteps), Y: rateAxis,
	}
	for kind, name := range kindNames {
		p.Series = append(p.Series, s.history.Series(kind, name, kindTones[kind]))
	}
	return p
}

func (s *surface) objectivePanel(probe model.Series) model.Panel {
	p := currentsPanel(model.Panel{
		ID: "objective", Title: "The paper's objective for BCM", Scale: model.Scale{Label: "objective", CSVName: "L", Signed: true},
		Read: "The score L that BCM is said to raise, for every pair of currents. Only its derived form follows from the rule.",
	}, s.objectives[s.form].at)
	p.Grids[0].Over = []model.Series{probe}
	return p
}

func (s *surface) meansPanel() model.Panel {
	independent := model.Series{Name: "independent", Tone: model.Purple}
	equal := model.Series{Name: "equal", Tone: teacherTone}
	for _, o := range s.objectives {
		apart, together := o.means(s.sd)
		independent.Y, equal.Y = append(independent.Y, apart), append(equal.Y, together)
	}
	return model.Panel{
		Kind: model.Bars, ID: "means", Title: "Mean objective",
		Read: "The mean of each form of L when the two currents are independent and when they are equal. If the second is higher, copying the teacher pays.",
		X:    model.Axis{Label: "mean objective", CSVName: "mean L"}, Y: model.Axis{Names: formLabels, CSVNames: formNames},
		Series: []model.Series{independent, equal},
	}
}

func (s *surface) sketch() model.Panel {
	proximal, distal := s.probe()
	apical, basal := s.region(proximal, distal)
	return model.Panel{
		Kind: model.Sketch, ID: "neuron", Title: "Neuron",
		Read: "The compartment neuron at the probe: apical input on top of basal input gives a Ca²⁺ spike and the full rate.",
		Neuron: model.Neuron{
			Branches: []model.Branch{{Level: s.compartment.Gate(distal), Spike: apical}},
			Calcium:  apical && basal, Soma: basal,
		},
	}
}
