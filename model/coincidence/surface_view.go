package coincidence

import (
	"fmt"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var currentRange = declare.Span(-2, 2)

// currentsPanel makes p a heat map of each function over the plane of the two currents.
func currentsPanel(p model.Panel, functions ...func(proximal, distal float64) float64) model.Panel {
	const resolution = 48
	// at returns the current at the centre of the i-th row or column.
	at := func(i int) float64 {
		return currentRange.Min + (currentRange.Max-currentRange.Min)*(float64(i)+0.5)/resolution
	}
	p.Kind = model.Heat
	p.X = model.Axis{Label: "basal Ip", Range: currentRange}
	p.Y = model.Axis{Label: "apical Id", Range: currentRange}
	for _, f := range functions {
		p.Grids = append(p.Grids, model.NewGrid(resolution, resolution, func(row, col int) float64 { return f(at(col), at(row)) }))
	}
	return p
}

func ratePanel(c *neuronModels) model.Panel {
	p := currentsPanel(model.Panel{ID: "surface", Title: "Rate", Scale: model.Scale{Label: "y", Range: declare.Span(0, 1)}},
		c.compartment.Rate, c.point.Rate)
	for kind := range p.Grids {
		p.Grids[kind].Title, p.Grids[kind].Tone = kindNames[kind], kindTones[kind]
	}
	return p
}

func (s *surface) View() model.View {
	proximal, distal := s.probe()
	probe := model.Series{Style: model.Markers, X: []float64{proximal}, Y: []float64{distal}}
	return model.View{Stage: s.stage(), Panels: []model.Panel{
		s.surfacePanel(probe), s.slicePanel(), s.probePanel(), s.objectivePanel(probe), s.meansPanel(), s.sketch(),
	}}
}

// region reports whether each of the probe's currents is above its threshold.
// Which basal threshold applies depends on the apical current.
func (s *surface) region() (apical, basal bool) {
	proximal, distal := s.probe()
	o := s.objectives[s.form]
	if distal > o.thetaD {
		return true, proximal > o.thetaP1
	}
	return false, proximal > o.thetaP0
}

func (s *surface) stage() string {
	switch apical, basal := s.region(); {
	case apical && basal:
		return "both inputs: full rate"
	case apical:
		return "apical input alone: silent"
	case basal:
		return "basal input alone: rate α"
	}
	return "neither input: silent"
}

func (s *surface) surfacePanel(probe model.Series) model.Panel {
	o := s.objectives[s.form]
	edge := currentRange.Max
	p := ratePanel(&s.neuronModels)
	p.Title = "Firing rate"
	p.Tall = true
	p.Read = "The rate for every pair of currents. Dashes mark the three thresholds, and the dot is the probe."
	p.X.Knob, p.Y.Knob = probeBasalParam.Name, probeApicalParam.Name
	dashes := func(x0, y0, x1, y1 float64) model.Series {
		return model.Series{Style: model.Dashed, X: []float64{x0, x1}, Y: []float64{y0, y1}}
	}
	p.Grids[compartment].Over = []model.Series{
		dashes(-edge, o.thetaD, edge, o.thetaD),
		dashes(o.thetaP0, -edge, o.thetaP0, o.thetaD),
		dashes(o.thetaP1, o.thetaD, o.thetaP1, edge),
		probe,
	}
	p.Grids[point].Over = []model.Series{probe}
	return p
}

func (s *surface) slicePanel() model.Panel {
	proximal, distal := s.probe()
	p := model.Panel{
		Kind: model.Scatter, ID: "slice", Title: fmt.Sprintf("Cut at Id = %+.1f", distal),
		Read: "The rate along the probe's row. Apical input raises the compartment neuron's ceiling, and only shifts the point neuron's curve.",
		X:    model.Axis{Label: "basal Ip", Range: currentRange, Knob: probeBasalParam.Name}, Y: model.Axis{Label: "y", Range: declare.Span(0, 1)},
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
		Read: "The tour visits no input, basal input alone, both, weak basal input with apical input, and apical input alone.",
		X:    model.StepAxis(tourSteps), Y: model.Axis{Label: "y", Range: declare.Span(0, 1)},
	}
	for kind, name := range kindNames {
		p.Series = append(p.Series, s.history.Series(kind, name, kindTones[kind]))
	}
	return p
}

func (s *surface) objectivePanel(probe model.Series) model.Panel {
	p := currentsPanel(model.Panel{
		ID: "objective", Title: "The paper's objective for BCM", Scale: model.Scale{Label: "L", Signed: true},
		Read: "Basal current is rewarded while the apical input is on, and penalised while it is off; only the derived form of L follows from the rule.",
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
		Read: "The mean of each form of L when the two currents are independent and when they are equal: copying the teacher pays.",
		X:    model.Axis{Label: "mean L"}, Y: model.Axis{Names: formNames}, Series: []model.Series{independent, equal},
	}
}

func (s *surface) sketch() model.Panel {
	_, distal := s.probe()
	apical, basal := s.region()
	return model.Panel{
		Kind: model.Sketch, ID: "neuron", Title: "Neuron",
		Read: "The compartment neuron at the probe: apical input on top of basal input gives a Ca²⁺ spike and the full rate.",
		Neuron: model.Neuron{
			Branches: []model.Branch{{Level: s.compartment.Gate(distal), Spike: apical}},
			Calcium:  apical && basal, Soma: basal,
		},
	}
}
