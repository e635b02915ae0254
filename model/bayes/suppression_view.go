package bayes

import (
	"fmt"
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
	stage := fmt.Sprintf("At contrast %s, %s", contrastText(shown), c.ratesText(shown))
	return s.view(stage, s.contrastCircuit(c, shown), c.ratePanel(shown), c.indexPanel(shown), c.beliefPanel(shown), c.sharePanel(shown), s.weightPanel(0), s.cueWeightPanel())
}

func contrastText(contrast float64) string { return numeric.Readable(numeric.Round(contrast, 2)) }

func (c cuePair) ratesText(contrast float64) string {
	return fmt.Sprintf("sight alone gives %s Hz, touch alone %s, and both %s.",
		numeric.Readable(c.rate(contrast, 0)), numeric.Readable(c.rate(0, contrast)), numeric.Readable(c.rate(contrast, contrast)))
}

// Answer implements [model.Answerer].
func (s *suppression) Answer(m model.Metrics) string {
	const slight = 0.02 // of the rate with the better cue
	opening := "Here the second cue hardly changes the rate"
	switch {
	case m["index"] < 1-slight:
		opening = "The soma averages its cues, so the less exciting one pulls the rate down"
	case m["index"] > 1+slight:
		opening = "Here it does not, since each cue pulls the soma up from its prior"
	}
	return opening + ": " + s.cues().ratesText(s.contrast)
}

// contrastCircuit draws the neuron with both cues, or in a trial while it is still learning.
func (s *suppression) contrastCircuit(cues cuePair, contrast float64) model.Panel {
	if s.learning() {
		return s.circuit()
	}
	rates := s.ratesFor(s.angles[sight], s.angles[touch])
	for i := range rates {
		rates[i] *= min(contrast, 1) // stronger cues would fill the whole row
	}
	r := s.respond(0, new(atContrast(cues.visual, contrast)), new(atContrast(cues.tactile, contrast)))
	c := s.neuronCircuit(rates, r, false, model.Caption{
		Text: fmt.Sprintf("sees %s, feels %s, at contrast %s", degrees(s.angles[sight]), degrees(s.angles[touch]), contrastText(contrast)),
		More: "Contrast multiplies the rates of all the detectors.",
	})
	c.Output = model.Caption{
		Text: fmt.Sprintf("it fires at %s Hz", numeric.Readable(cues.rate(contrast, contrast))),
		More: fmt.Sprintf("The better cue alone would give %s Hz.", numeric.Readable(max(cues.rate(contrast, 0), cues.rate(0, contrast)))),
	}
	return networkPanel(c)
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

func (c cuePair) ratePanel(shown float64) model.Panel {
	p := model.Panel{
		Kind: model.Scatter, ID: "rates", Title: "Firing rate against contrast",
		Read: "The rate with either cue alone and with both. Where both lie below the better one alone, the second cue suppresses. The upright line is the contrast on show.",
		X:    contrastAxis, Y: model.Axis{Label: "firing rate (Hz)", CSVName: "rate (1/s)", Range: declare.Span(0, 1), Grow: true},
		Guides: []model.Guide{contrastGuide(shown)},
	}
	for _, set := range cueSets {
		p.Series = append(p.Series, overContrast(set.name, set.tone, func(x float64) float64 { return c.rate(set.visual*x, set.tactile*x) }))
	}
	return p
}

func (c cuePair) indexPanel(shown float64) model.Panel {
	return model.Panel{
		Kind: model.Scatter, ID: "index", Title: "Both cues over the better one: " + numeric.Percent(c.index(shown)),
		Read: "Above 100% the second cue raises the rate, and below it lowers it.",
		X:    contrastAxis, Y: model.Axis{Label: "ratio of rates", CSVName: "index", Range: declare.Span(0.8, 1.2), Grow: true, Percent: true},
		Guides: []model.Guide{{Label: "no effect", At: 1, Tone: restTone}},
		Series: []model.Series{overContrast("", bothTone, c.index), point("", idealTone, contrastGuide(shown).At, c.index(shown))},
	}
}

func (c cuePair) beliefPanel(shown float64) model.Panel {
	rest := c.belief(0, 0)
	p := model.Panel{
		Kind: model.Scatter, ID: "beliefs", Title: "Beliefs at contrast " + contrastText(shown),
		Read:   "Each bell is scaled to its peak. It is the belief of the neuron with no cue, with either one, or with both.",
		Y:      model.Axis{Label: "share of the peak", CSVName: "of peak", Percent: true, Range: declare.Span(0, 1)},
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
	p.X = model.Axis{Label: voltageLabel, Range: roundOutward(voltageSpan(bellReach, all...))}
	return p
}

func (c cuePair) sharePanel(shown float64) model.Panel {
	// conductanceShare returns one dendrite's part of the soma's total conductance.
	conductanceShare := func(d conductances, contrast float64) float64 {
		opinion := c.opinion(0, new(atContrast(d, contrast)))
		return confidence(opinion) / c.belief(contrast, contrast).Conductance
	}
	return model.Panel{
		Kind: model.Scatter, ID: "say", Title: "Who has the say",
		Read: "Each part's share of the total conductance with both cues. While the prior rules, any cue pulls away from it; later the cues compete.",
		X:    contrastAxis, Y: model.Axis{Label: "share of confidence", CSVName: "share", Range: declare.Span(0, 1), Percent: true}, Guides: []model.Guide{contrastGuide(shown)},
		Series: []model.Series{
			overContrast("prior", priorTone, func(x float64) float64 { return 1 - conductanceShare(c.visual, x) - conductanceShare(c.tactile, x) }),
			overContrast("sight", visualTone, func(x float64) float64 { return conductanceShare(c.visual, x) }),
			overContrast("touch", secondTone, func(x float64) float64 { return conductanceShare(c.tactile, x) }),
		},
	}
}
