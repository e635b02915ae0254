package bayes

import (
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var contrastAxis = model.Axis{Label: "contrast", Range: contrasts, Log: true, Knob: contrastParam.Name}

// cueSets are the three ways to present the cues: either one alone, or both. visual and
// tactile are factors on the contrast.
var cueSets = []struct {
	name            string
	tone            model.Tone
	visual, tactile float64
}{{"sight", visualTone, 1, 0}, {"touch", secondTone, 0, 1}, {"both", bothTone, 1, 1}}

// shownContrast returns the contrast that the panels mark. After the training it rises
// from the lowest contrast to the chosen one, evenly on a logarithmic scale.
func (s *suppression) shownContrast() float64 {
	if s.learning() || s.after >= rampSteps || s.contrast <= contrasts.Min {
		return s.contrast
	}
	return contrasts.Min * math.Pow(s.contrast/contrasts.Min, float64(s.after)/rampSteps)
}

func (s *suppression) View() model.View {
	c, shown := s.cues(), s.shownContrast()
	stage := "the second cue helps"
	if c.index(shown) < 1 {
		stage = "the second cue suppresses"
	}
	return s.view(stage, c.ratePanel(shown), c.indexPanel(shown), c.beliefPanel(shown), c.sharePanel(shown), s.weightPanel(0), s.cueWeightPanel())
}

// overContrast plots f at contrasts that are evenly spaced on a logarithmic axis.
func overContrast(name string, tone model.Tone, f func(contrast float64) float64) model.Series {
	s := model.Curve(name, tone, declare.Span(math.Log(contrasts.Min), math.Log(contrasts.Max)), 73, func(x float64) float64 { return f(math.Exp(x)) })
	for i, x := range s.X {
		s.X[i] = numeric.Clamp(math.Exp(x), contrasts.Min, contrasts.Max)
	}
	return s
}

func contrastGuide(shown float64) model.Guide {
	return model.Guide{Vertical: true, At: numeric.Clamp(shown, contrasts.Min, contrasts.Max), Tone: idealTone}
}

// limit returns the rate as the contrast of the given cues tends to infinity. It uses a
// huge contrast rather than a formula, so that it also holds at a finite coupling.
func (c cuePair) limit(visual, tactile float64) float64 {
	const overwhelming = 1e12
	return c.rate(visual*overwhelming, tactile*overwhelming)
}

func (c cuePair) ratePanel(shown float64) model.Panel {
	p := model.Panel{
		Kind: model.Scatter, ID: "rates", Title: "Firing rate against contrast",
		Read: "Faint cues add up, but strong ones are averaged, so both together give less than sight alone; the level lines are the limits of no and of endless contrast.",
		X:    contrastAxis, Y: model.Axis{Label: "rate (1/s)", Range: declare.Span(0, 1), Grow: true},
		Guides: []model.Guide{
			{At: c.rate(0, 0), Tone: restTone}, {At: c.limit(1, 0), Tone: visualTone}, {At: c.limit(0, 1), Tone: secondTone}, contrastGuide(shown),
		},
	}
	for _, set := range cueSets {
		p.Series = append(p.Series, overContrast(set.name, set.tone, func(x float64) float64 { return c.rate(set.visual*x, set.tactile*x) }))
	}
	return p
}

func (c cuePair) indexPanel(shown float64) model.Panel {
	return model.Panel{
		Kind: model.Scatter, ID: "index", Title: "Both cues over the better one: " + numeric.Short(c.index(shown)),
		Read: "Above 1 the second cue raises the rate, and below 1 it lowers it.",
		X:    contrastAxis, Y: model.Axis{Label: "index", Range: declare.Span(0.8, 1.2), Grow: true},
		Guides: []model.Guide{{At: 1, Tone: restTone}},
		Series: []model.Series{overContrast("", bothTone, c.index), point("", idealTone, contrastGuide(shown).At, c.index(shown))},
	}
}

func (c cuePair) beliefPanel(shown float64) model.Panel {
	rest := c.belief(0, 0)
	p := model.Panel{
		Kind: model.Scatter, ID: "beliefs", Title: "Beliefs at contrast " + numeric.Digits(shown, 2),
		Read:   "Each bell is scaled to its peak. Faint cues hardly move the prior; strong ones leave it behind, and their joint belief lies between them.",
		Y:      model.Axis{Label: "of peak", Range: declare.Span(0, 1)},
		Series: []model.Series{densityCurve("no cue", restTone, rest)},
	}
	all := []dendrite.Posterior{rest, c.belief(contrasts.Max, 0), c.belief(0, contrasts.Max)}
	for _, set := range cueSets {
		belief := c.belief(set.visual*shown, set.tactile*shown)
		all = append(all, belief)
		p.Series = append(p.Series, densityCurve(set.name, set.tone, belief))
	}
	// Scale each curve to its peak, which is its middle point.
	for _, s := range p.Series {
		peak := s.Y[len(s.Y)/2]
		for i := range s.Y {
			s.Y[i] /= peak
		}
	}
	p.X = model.Axis{Label: voltageLabel, Range: roundOutward(voltageSpan(3.2, all...), 5)}
	return p
}

func (c cuePair) sharePanel(shown float64) model.Panel {
	// conductanceShare returns one dendrite's part of the soma's total conductance.
	conductanceShare := func(d conductances, contrast float64) float64 {
		opinion := c.opinion(0, new(atContrast(d, contrast)))
		return opinion.Forward * opinion.Conductance / c.belief(contrast, contrast).Conductance
	}
	return model.Panel{
		Kind: model.Scatter, ID: "say", Title: "Who has the say",
		Read: "Each part's share of the total conductance with both cues. While the prior rules, any cue pulls away from it; later the cues compete.",
		X:    contrastAxis, Y: model.Axis{Label: "share", Range: declare.Span(0, 1)}, Guides: []model.Guide{contrastGuide(shown)},
		Series: []model.Series{
			overContrast("prior", restTone, func(x float64) float64 { return 1 - conductanceShare(c.visual, x) - conductanceShare(c.tactile, x) }),
			overContrast("sight", visualTone, func(x float64) float64 { return conductanceShare(c.visual, x) }),
			overContrast("touch", secondTone, func(x float64) float64 { return conductanceShare(c.tactile, x) }),
		},
	}
}
