package cal

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
	"github.com/apical/apical/rules"
)

func (s *ruleSim) View() model.View {
	// The winner is decided within some tens of steps and the rest is a slow drift, so
	// playback speeds up after that.
	const decided = 25
	return model.View{
		Stage: "Each step applies the rule's average change, so nothing is random. " + s.outcome(), Hurry: min(max(1, float64(s.step)/decided), 100),
		Panels: []model.Panel{s.circuit(), s.phasePanel(), s.updatePanel(), s.termsPanel(), s.basinsPanel(), s.thresholdPanel()},
	}
}

// outcome says who holds the context on the user's path.
func (s *ruleSim) outcome() string {
	_, p := s.response()
	winner := "neither branch has"
	switch first, second := p[0] > tuft.Likely, p[1] > tuft.Likely; {
	case first && second:
		winner = "both branches have"
	case first:
		winner = "branch 1 has"
	case second:
		winner = "branch 2 has"
	}
	start := s.paths[0].start
	return fmt.Sprintf("From weights of %s and %s, %s won.", numeric.Readable(start[0]), numeric.Readable(start[1]), winner)
}

// Answer implements [model.Answerer].
func (s *ruleSim) Answer(m model.Metrics) string {
	if math.IsNaN(m["least_backprop"]) {
		return "A lone branch stalls on its way up, even if the soma always fires. " + s.outcome()
	}
	return fmt.Sprintf("A lone branch grows if the soma fires over %s of the time. %s", numeric.Percent(m["least_backprop"]), s.outcome())
}

// circuit draws the two rivals on the user's path. It shows chances in place of spikes.
func (s *ruleSim) circuit() model.Panel {
	u, p := s.response()
	inputs := diagram.Spread(int(s.active))
	apical := model.Pathway{
		Input:  model.Caption{Text: "one pattern of inputs, again and again", More: "Only its active inputs are drawn. Two branches get them."},
		Levels: slices.Repeat([]float64{1}, len(inputs)), Binary: true, AllInputs: int(s.active), Strongest: s.rule.WMax, GaugeName: "potential",
		Learning: model.Caption{Text: "these tuft synapses", More: "Those of one branch all have the same weight."},
	}
	for k, w := range s.paths[0].now {
		branch := model.Dendrite{Name: branchLabel(k), Tone: model.Nth(k), Gauge: potentialGauge(u[k], s.midpoint)}
		apical.Dendrites = append(apical.Dendrites, diagram.WithSynapses(branch, inputs, func(int) (float64, model.Synapse) {
			return w, model.Synapse{Index: [3]int{k}}
		}))
	}
	byChance := func(name string, chance float64) model.Compartment {
		return model.Compartment{Name: name, Active: chance > tuft.Likely, Gauge: model.Gauge{Value: chance, Range: unit, Reading: numeric.Percent(chance)}}
	}
	c := model.Circuit{
		Apical: []model.Pathway{apical}, Teacher: somaTeacher(s.backprop > 0),
		Trunk: byChance("Ca²⁺ spike", s.backprop*dendrite.Excitation(p[:], 1)), Soma: byChance("soma fires", s.backprop),
		Output: model.Caption{Text: fmt.Sprintf("branch 1 spikes %s, branch 2 %s", numeric.Percent(p[0]), numeric.Percent(p[1])), More: "These are the chances of an NMDA spike."},
	}
	return diagram.Panel("Two rival branches", "Two branches get the same context. No spikes are drawn at random: the gauges of the soma and of the Ca²⁺ spike show their chances.", c)
}

func (s *ruleSim) weightAxis(label, csvName, knob string) model.Axis {
	return model.Axis{Label: label, CSVName: csvName, Range: declare.Span(0, s.rule.WMax), Knob: knob}
}

// planeAxis is the weight of one of the two rivals.
func (s *ruleSim) planeAxis(branch int, csvName string) model.Axis {
	return s.weightAxis(branchLabel(branch)+"'s weight", csvName, startWeights[branch].Name)
}

var changeAxis = model.Axis{Label: "mean change", CSVName: "expected Δv"}

func (s *ruleSim) phasePanel() model.Panel {
	series := []model.Series{s.arrows()}
	draw := func(p *path, name string, tone model.Tone) {
		trail := p.trail.Series(0, name, tone)
		trail.X, trail.Y = append(trail.X, p.now[0]), append(trail.Y, p.now[1])
		series = append(series, trail, model.Series{Name: name, Tone: tone, Style: model.Markers, X: []float64{p.now[0]}, Y: []float64{p.now[1]}})
	}
	for i := range fixedStarts {
		draw(&s.paths[i+1], "", model.Nth(i))
	}
	draw(&s.paths[0], "your start", model.Yellow)
	return model.Panel{
		Kind: model.Scatter, ID: "phase", Title: "Two branches compete", Tall: true,
		Read: "Each path follows the arrows, the expected change of both weights, until one branch wins, both do or neither. The guides are the NMDA midpoint.",
		X:    s.planeAxis(0, "w of branch 1"), Y: s.planeAxis(1, "w of branch 2"), Series: series,
		Guides: []model.Guide{{At: s.midpoint / s.active, Tone: model.Muted}, {At: s.midpoint / s.active, Vertical: true, Tone: model.Muted}},
	}
}

// arrows draws the expected change at points across the plane. Its size varies over
// several powers of ten, so an arrow's length follows the logarithm of the size.
func (s *ruleSim) arrows() model.Series {
	const side, decades = 8, 4
	field := model.Series{Tone: model.Muted, Style: model.Arrows}
	spacing := s.rule.WMax / side
	for i := range side * side {
		v := point{(float64(i%side) + 0.5) * spacing, (float64(i/side) + 0.5) * spacing}
		d := s.pair(v)
		dx, dy := s.rule.Rate(v[0])*d[0], s.rule.Rate(v[1])*d[1]
		size := math.Hypot(dx, dy)
		if size == 0 {
			continue
		}
		length := 0.45 * spacing * min(max(1+math.Log10(size/spacing)/decades, 0.1), 1)
		field.X, field.Y = append(field.X, v[0], v[0]+dx/size*length), append(field.Y, v[1], v[1]+dy/size*length)
	}
	return field
}

const curvePoints = 101

var zeroLine = []model.Guide{{Tone: model.Muted}}

func (s *ruleSim) updatePanel() model.Panel {
	axis := s.weightAxis("weight", "w", "")
	curve := func(backprop float64, tone model.Tone) model.Series {
		change := model.Curve("soma "+numeric.Percent(backprop), tone, axis.Range, curvePoints, func(v float64) float64 { return s.change(v, backprop) })
		return exportedAs(fmt.Sprintf("B=%.2g", backprop), change)
	}
	var series []model.Series
	tones := []model.Tone{model.Pink, model.Blue, model.Green}
	for i, backprop := range []float64{0, 0.5, 1} {
		// The curve for the current B is added last, in its own colour.
		if backprop != s.backprop {
			series = append(series, curve(backprop, tones[i]))
		}
	}
	return model.Panel{
		Kind: model.Scatter, ID: "update", Title: "One branch alone",
		Read: "The expected change of a lone branch's weight, if the soma fires never, half the time or always. Above the line the weight grows.",
		X:    axis, Y: changeAxis, Series: append(series, curve(s.backprop, model.Ink)), Guides: zeroLine,
	}
}

func (s *ruleSim) termsPanel() model.Panel {
	axis := s.weightAxis("weight", "w", "")
	curve := func(name, csvName string, tone model.Tone, of func(rules.CALTerms) float64) model.Series {
		return exportedAs(csvName, model.Curve(name, tone, axis.Range, curvePoints, func(v float64) float64 { return s.rule.Rate(v) * of(s.alone(v)) }))
	}
	panel := model.Panel{
		Kind: model.Scatter, ID: "terms", Title: "The terms of the rule",
		Read: "What each term of the rule adds to the expected change of a lone branch's weight.",
		X:    axis, Y: changeAxis, Guides: zeroLine,
		Series: []model.Series{
			curve("dissociation", "dissoc", model.Muted, func(t rules.CALTerms) float64 { return t.Dissociation }),
			curve("regulariser", "reg", model.Orange, func(t rules.CALTerms) float64 { return t.Regulariser }),
			curve("clustering", "cluster", model.Teal, func(t rules.CALTerms) float64 { return t.Clustering }),
			curve("association", "assoc", model.Purple, func(t rules.CALTerms) float64 { return t.Association }),
		},
	}
	if s.isTyped() {
		panel.Series = s.typedTermCurves(axis.Range)
	}
	return panel
}

func (s *ruleSim) basinsPanel() model.Panel {
	return model.Panel{
		Kind: model.Heat, ID: "basins", Title: "Winners from each start", OverSeeds: model.OneSeed,
		Read: "How many branches now spike, for every pair of starting weights: none, one or both.",
		X:    s.planeAxis(0, "w₁"), Y: s.planeAxis(1, "w₂"), Scale: model.Scale{Label: "winners", CSVName: "spikes", Range: declare.Span(0, 2)},
		Grids: []model.Grid{model.NewGrid(gridSide, gridSide, func(row, col int) float64 {
			v := s.grid[max(row, col)][min(row, col)]
			p1, _ := s.nmda.At(s.active * v[0])
			p2, _ := s.nmda.At(s.active * v[1])
			return p1 + p2
		})},
	}
}

func (s *ruleSim) thresholdPanel() model.Panel {
	kappas := declare.Span(0, max(1, s.rule.Kappa))
	other := s.meanField // a copy, whose κ can be varied
	least := model.Curve("needed", model.Green, kappas, 26, func(kappa float64) float64 {
		other.rule.Kappa = kappa
		if s.isTyped() {
			other = other.following(s.declared.With(tuft.Kappa.Name, kappa))
		}
		return other.leastBackprop()
	})
	return model.Panel{
		Kind: model.Scatter, ID: "threshold", Title: "How often the soma must fire",
		Read: "Above the curve, the soma fires often enough for a lone branch to grow to 0.7 of the largest weight. The marker is the present setting.",
		X:    model.Axis{Label: "dissociation κ", CSVName: "κ", Range: kappas, Knob: tuft.Kappa.Name}, Y: model.Axis{Label: "soma fires", CSVName: "B", Range: unit, Percent: true, Knob: backpropProb.Name},
		Series: []model.Series{exportedAs("least B", least), {Name: "now", Style: model.Markers, X: []float64{s.rule.Kappa}, Y: []float64{s.backprop}}},
	}
}
