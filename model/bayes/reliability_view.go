package bayes

import (
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const reliabilitySlowTrials = 100 // the first trials of learning, which play at the preset's pace

func (r *reliability) View() model.View {
	view := model.View{Stage: "learning", Hurry: logHurry(r.trial-r.silent, reliabilitySlowTrials)}
	// The silent trials pass quickly, and slow down as learning is about to begin.
	if left := r.silent - r.trial; left > 0 {
		view.Stage = "before learning"
		view.Hurry = logHurry(left, reliabilitySlowTrials/12)
	}
	view.Panels = []model.Panel{
		r.matchPanel(), r.sweepPanel(),
		r.tracePanel("weights", "Excitation and inhibition", "nS·s",
			"Summed over both dendrites, they first move apart to fix the mean, and then grow together to fix the variance.",
			traceLine{"excitation", excTone, func(w []float64) float64 { return w[0] + w[2] }},
			traceLine{"inhibition", inhTone, func(w []float64) float64 { return w[1] + w[3] }}),
		r.tracePanel("totals", "Confidence: a dendrite's weight", "nS·s",
			"The dendrite with the less noisy input ends with more weight, and so with more say.",
			traceLine{"sight", visualTone, func(w []float64) float64 { return w[0] + w[1] }},
			traceLine{"touch", secondTone, func(w []float64) float64 { return w[2] + w[3] }}),
		r.tracePanel("ratios", "Opinion: share of excitation", "share",
			"The excitatory share of a dendrite's weight sets its opinion; the noisy dendrite mutes itself by moving its opinion towards the soma's.",
			traceLine{"sight", visualTone, func(w []float64) float64 { return share(w[0], w[1]) }},
			traceLine{"touch", secondTone, func(w []float64) float64 { return share(w[2], w[3]) }}),
		r.responsePanel(),
	}
	return view
}

func (r *reliability) matchPanel() model.Panel {
	rate := r.source.Mean
	target := r.targetDistribution(rate)
	student := r.cell.Posterior(r.opinion(0, sight, rate), r.opinion(0, touch, rate))
	// A wide margin around the target holds the axis still while the student jitters.
	around := voltageSpan(6, target)
	own := voltageSpan(3.2, student)
	return model.Panel{
		Kind: model.Scatter, ID: "match", Title: "A student finds its target",
		Read:   "At the mean input, the student's voltage distribution first slides onto the target's, and then narrows to its width.",
		X:      model.Axis{Label: voltageLabel, Range: roundOutward(declare.Span(min(around.Min, own.Min), max(around.Max, own.Max)), 5)},
		Y:      model.Axis{Label: "density"},
		Series: []model.Series{densityCurve("student", bothTone, student), model.Curve("target", restTone, voltageSpan(2.4, target), 9, density(target)).As(model.Markers)},
	}
}

func (r *reliability) sweepPanel() model.Panel {
	weight, drive := model.Series{Name: "weight", Tone: otherTone}, model.Series{Name: "drive", Tone: model.Teal}
	for student := 1; student < r.studentCount(); student++ {
		w, d := r.shares(student)
		x := idealShare(r.noise[student][sight], r.noise[student][touch])
		weight.X, weight.Y = append(weight.X, x), append(weight.Y, w)
		drive.X, drive.Y = append(drive.X, x), append(drive.Y, d)
	}
	w, d := r.shares(0)
	x := idealShare(r.noise[0][sight], r.noise[0][touch])
	return model.Panel{
		Kind: model.Scatter, ID: "sweep", Title: "Sight's share against reliability",
		Read: "Four more students learn at other visual noise levels; the markers are this one. Sight's share of the drive reaches the ideal diagonal, and its share of the weight does so only with small steps.",
		X:    model.Axis{Label: "reliability of sight", Range: declare.Span(0, 1)}, Y: model.Axis{Label: "share", Range: declare.Span(0, 1.1)},
		Series: []model.Series{
			{Name: "ideal", Tone: restTone, Style: model.Dashed, X: []float64{0, 1}, Y: []float64{0, 1}},
			weight, drive, point(weight.Name, weight.Tone, x, w), point(drive.Name, drive.Tone, x, d),
		},
	}
}

// traceLine is one curve of a trace panel. It is computed from the main student's four
// weights: visual excitation and inhibition, and then tactile excitation and inhibition.
type traceLine struct {
	name string
	tone model.Tone
	of   func(w []float64) float64
}

func (r *reliability) tracePanel(id, title, unit, read string, lines ...traceLine) model.Panel {
	var weights [perStudent]model.Series
	for i := range weights {
		weights[i] = r.trace.Series(i, "", model.Ink)
	}
	p := model.Panel{
		Kind: model.Scatter, ID: id, Title: title, Read: read,
		X: model.Axis{Label: "trials of learning", Range: declare.Span(1, reliabilityTrials), Grow: true, Log: true},
		Y: model.Axis{Label: unit, Range: declare.Span(0, 0.6), Grow: true},
	}
	for _, line := range lines {
		s := model.Series{Name: line.name, Tone: line.tone, X: weights[0].X, Y: make([]float64, len(weights[0].X))}
		var w [perStudent]float64
		for at := range s.Y {
			for i := range w {
				w[i] = weights[i].Y[at]
			}
			s.Y[at] = line.of(w[:])
		}
		p.Series = append(p.Series, s)
	}
	return p
}

func (r *reliability) responsePanel() model.Panel {
	rates := declare.Span(0, max(2*r.source.Mean, r.source.Mean+2.5*r.source.SD))
	return model.Panel{
		Kind: model.Scatter, ID: "response", Title: "Mean voltage at every input",
		Read: "The student has to match the teacher at each true rate, though it sees only noisy copies of it.",
		X:    model.Axis{Label: "true rate (1/s)", Range: rates}, Y: model.Axis{Label: "mV"},
		Series: []model.Series{
			model.Curve("student", bothTone, rates, 40, func(x float64) float64 {
				return r.cell.Posterior(r.opinion(0, sight, x), r.opinion(0, touch, x)).Mean
			}),
			model.Curve("target", restTone, rates, 7, func(x float64) float64 { return r.targetDistribution(x).Mean }).As(model.Markers),
		},
	}
}
