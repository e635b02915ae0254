package cal

import (
	"fmt"
	"math"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

func (s *ruleSim) View() model.View {
	// The winner is decided within some tens of steps and the rest is a slow drift, so
	// playback speeds up after that.
	const decided = 25
	return model.View{
		Stage: "following the expected update", Hurry: min(max(1, float64(s.step)/decided), 100),
		Panels: []model.Panel{s.phasePanel(), s.updatePanel(), s.termsPanel(), s.basinsPanel(), s.thresholdPanel()},
	}
}

func (s *ruleSim) weightAxis(label, knob string) model.Axis {
	return model.Axis{Label: label, Range: declare.Span(0, s.rule.WMax), Knob: knob}
}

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
		Read: "Each path follows the arrows, the expected change of both weights, until one branch wins, both do or neither; click to start your own.",
		X:    s.weightAxis("w of branch 1", startWeights[0].Name), Y: s.weightAxis("w of branch 2", startWeights[1].Name), Series: series,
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
	axis := s.weightAxis("w", "")
	curve := func(backprop float64, tone model.Tone) model.Series {
		return model.Curve(fmt.Sprintf("B=%.2g", backprop), tone, axis.Range, curvePoints, func(v float64) float64 { return s.change(v, backprop) })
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
		Read: "The expected change of a weight w: up if the soma fires with the pattern often enough (B), down if not, and largest near the NMDA midpoint.",
		X:    axis, Y: model.Axis{Label: "expected Δv"}, Series: append(series, curve(s.backprop, model.Ink)), Guides: zeroLine,
	}
}

func (s *ruleSim) termsPanel() model.Panel {
	axis := s.weightAxis("w", "")
	curve := func(name string, tone model.Tone, of func(rules.CALTerms) float64) model.Series {
		return model.Curve(name, tone, axis.Range, curvePoints, func(v float64) float64 { return s.rule.Rate(v) * of(s.alone(v)) })
	}
	panel := model.Panel{
		Kind: model.Scatter, ID: "terms", Title: "Its terms",
		Read: "Association lifts a branch until it spikes, clustering pushes it away from the midpoint on either side, and dissociation pulls it down.",
		X:    axis, Y: model.Axis{Label: "expected Δv"}, Guides: zeroLine,
		Series: []model.Series{
			curve("dissoc", model.Muted, func(t rules.CALTerms) float64 { return t.Dissociation }),
			curve("reg", model.Orange, func(t rules.CALTerms) float64 { return t.Regulariser }),
			curve("cluster", model.Teal, func(t rules.CALTerms) float64 { return t.Clustering }),
			curve("assoc", model.Purple, func(t rules.CALTerms) float64 { return t.Association }),
		},
	}
	if s.isTyped() {
		panel.Read = "What each term of the typed rule adds to the expected change of a lone branch's weight."
		panel.Series = s.typedTermCurves(axis.Range)
	}
	return panel
}

func (s *ruleSim) basinsPanel() model.Panel {
	return model.Panel{
		Kind: model.Heat, ID: "basins", Title: "Winners from each start",
		Read: "How many branches now spike, for every start in the plane: mostly one, but both where they began strong and nearly equal.",
		X:    s.weightAxis("w₁", startWeights[0].Name), Y: s.weightAxis("w₂", startWeights[1].Name), Scale: model.Scale{Label: "spikes", Range: declare.Span(0, 2)},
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
	least := model.Curve("least B", model.Green, kappas, 26, func(kappa float64) float64 {
		other.rule.Kappa = kappa
		if s.isTyped() {
			other = other.following(s.declared.With(tuft.Kappa.Name, kappa))
		}
		return other.leastBackprop()
	})
	return model.Panel{
		Kind: model.Scatter, ID: "threshold", Title: "The B that it takes",
		Read: "Above the curve a lone branch grows until it spikes; the larger κ, the more reliably the soma must fire with the pattern.",
		X:    model.Axis{Label: "κ", Range: kappas, Knob: tuft.Kappa.Name}, Y: model.Axis{Label: "B", Range: unit, Knob: backpropProb.Name},
		Series: []model.Series{least, {Name: "now", Style: model.Markers, X: []float64{s.rule.Kappa}, Y: []float64{s.backprop}}},
	}
}
