package bayes

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

const reliabilitySlowTrials = 100 // the first trials of learning, which play at the preset's pace

func (r *reliability) View() model.View {
	view := model.View{Stage: r.stage(), Hurry: logHurry(r.trial-r.silent, reliabilitySlowTrials)}
	// The silent trials pass quickly, and slow down as learning is about to begin.
	if left := r.silent - r.trial; left > 0 {
		view.Hurry = logHurry(left, reliabilitySlowTrials/12)
	}
	trial, past := r.shownTrial(), r.past()
	view.Panels = []model.Panel{
		r.circuit(trial), r.pullPanel(past), r.matchPanel(), r.sweepPanel(),
		past.panel("weights", "Excitation and inhibition", weightAxis,
			"Each is summed over both dendrites. Their ratio sets the mean voltage, and their sum how narrow the belief is.",
			traceLine{"excitation", excTone, func(w []float64) float64 { return w[0] + w[2] }},
			traceLine{"inhibition", inhTone, func(w []float64) float64 { return w[1] + w[3] }}),
		past.panel("totals", "Confidence: a dendrite's weight", weightAxis,
			"A dendrite's exciting and inhibiting weight together. The more it has, the more its opinion counts.",
			traceLine{"sight", visualTone, func(w []float64) float64 { return w[0] + w[1] }},
			traceLine{"touch", secondTone, func(w []float64) float64 { return w[2] + w[3] }}),
		past.panel("ratios", "Opinion: share of excitation", model.Axis{Label: "exciting share", CSVName: "share", Range: declare.Span(0, 0.6), Grow: true, Percent: true},
			"The exciting share of a dendrite's weight sets its opinion. A dendrite can mute itself by moving its opinion towards the soma's.",
			traceLine{"sight", visualTone, func(w []float64) float64 { return share(w[0], w[1]) }},
			traceLine{"touch", secondTone, func(w []float64) float64 { return share(w[2], w[3]) }}),
		r.earlyPanel(), r.trialPanel(trial), r.responsePanel(),
	}
	return view
}

func (r *reliability) stage() string {
	if r.trial <= r.silent {
		return "Learning has not begun. The first trials only show how far from its targets the student starts."
	}
	teacher, student := r.atMeanInput()
	return fmt.Sprintf("The student is learning. For an average input it believes %s, and its targets lie at %s.", beliefText(student), beliefText(teacher))
}

// Answer implements [model.Answerer].
func (r *reliability) Answer(m model.Metrics) string {
	const (
		matched = 1.5 // mV of error, at most
		near    = 0.1 // from the ideal share, at most
	)
	switch {
	case r.trial <= r.silent:
		return r.stage()
	case m["rms_error"] > matched:
		return fmt.Sprintf("Not here. The student has not learnt its task, and still misses the teacher's voltage by %s.", millivolts(m["rms_error"]))
	}
	opening := "Yes."
	if !(math.Abs(m["drive_share"]-m["reliability"]) <= near) {
		opening = "Not here."
	}
	rest := " on the soma, and touch " + numeric.Percent(1-m["drive_share"])
	if m["drive_share"] > 1 || m["drive_share"] < 0 {
		rest = " (touch pulls the other way)"
	}
	return fmt.Sprintf("%s Sight has %s of the pull%s. By their noise, sight should have %s. It has %s of the weight.", opening,
		numeric.Percent(m["drive_share"]), rest, numeric.Percent(m["reliability"]), numeric.Percent(m["weight_share"]))
}

// atMeanInput returns both neurons' beliefs when each input has the mean rate.
func (r *reliability) atMeanInput() (teacher, student dendrite.Posterior) {
	rate := r.source.Mean
	return r.targetDistribution(rate), r.cell.Posterior(r.opinion(0, sight, rate), r.opinion(0, touch, rate))
}

// shownTrial returns the latest trial. Before the first, it makes up one without any noise.
func (r *reliability) shownTrial() studentTrial {
	if r.trial > 0 {
		return r.last
	}
	rate := r.source.Mean
	teacher, student := r.atMeanInput()
	return studentTrial{
		trueRate: rate, target: teacher.Mean, teacher: teacher, soma: student,
		rates: [senses]float64{rate, rate}, opinions: [senses]dendrite.Opinion{r.opinion(0, sight, rate), r.opinion(0, touch, rate)},
	}
}

// rateRange covers nearly all of the true rates.
func (r *reliability) rateRange() model.Range {
	return declare.Span(0, max(2*r.source.Mean, r.source.Mean+2.5*r.source.SD))
}

// voltageRange covers the targets at all those rates, so that it holds still from trial to trial.
func (r *reliability) voltageRange() model.Range {
	return roundOutward(voltageSpan(bellReach, r.targetDistribution(0), r.targetDistribution(r.rateRange().Max)))
}

func (r *reliability) circuit(trial studentTrial) model.Panel {
	learning := r.trial > r.silent
	var pathways [senses]model.Pathway
	for sense, rate := range trial.rates {
		d := model.Dendrite{Name: senseNames[sense], Tone: senseTones[sense], Gauge: confidenceGauge(trial.opinions[sense], trial.soma)}
		d = diagram.WithSynapses(d, []int{excitatory, inhibitory}, func(kind int) (float64, model.Synapse) {
			s := model.Synapse{Index: [3]int{sense, kind}}
			return r.Weight(s), s
		})
		pathways[sense] = pairPathway(d, rate/r.rateRange().Max, fmt.Sprintf("%.2f Hz", rate))
		pathways[sense].Fixed, pathways[sense].Strongest = !learning, slices.Max(r.weights.W[:perStudent])
	}
	synapses := model.Caption{Text: "these four synapses", More: "Each number is a weight, in nS·s."}
	if !learning {
		synapses.Text = "learning has not begun"
	}
	input := model.Caption{Text: fmt.Sprintf("two noisy reports of one rate, %.2f Hz", trial.trueRate), More: "The student is never told which is the noisier."}
	side := "below"
	if trial.soma.Mean > trial.target {
		side = "above"
	}
	return diagram.Panel("The student neuron", circuitRead, model.Circuit{
		Basal:   sensePathways(pathways[sight], pathways[touch], synapses, input),
		Soma:    somaAt(trial.soma.Mean, trial.target, "goal", r.voltageRange()),
		Teacher: targetTeacher(trial.target, learning, "A neuron that sees the true rate gives it."),
		Output:  model.Caption{Text: fmt.Sprintf("the soma is %s %s its target", millivolts(math.Abs(trial.target-trial.soma.Mean)), side)},
	})
}

func (r *reliability) trialPanel(trial studentTrial) model.Panel {
	p := bellPanel("trial", "This trial: belief and target", r.voltageRange(),
		"The target is drawn from the teacher's bell. The rule moves the student's bell towards it, and narrows the bell if the target was close.")
	p.X.Grow = true
	p.Series = []model.Series{densityCurve("teacher", restTone, trial.teacher).As(model.Dashed)}
	addBell(&p, "student", bothTone, trial.soma)
	p.Guides = []model.Guide{{Label: "target", Vertical: true, At: trial.target, Tone: otherTone}}
	return p
}

func (r *reliability) matchPanel() model.Panel {
	target, student := r.atMeanInput()
	// A wide margin around the target holds the axis still while the student jitters.
	around, own := voltageSpan(6, target), voltageSpan(bellReach, student)
	p := bellPanel("match", "Beliefs for an average input", roundOutward(declare.Span(min(around.Min, own.Min), max(around.Max, own.Max))),
		"The student's belief and the spread of its targets, when both inputs have the mean rate. It has to match both their middle and their width.")
	addBell(&p, "student", bothTone, student)
	p.Series = append(p.Series, model.Curve("target", restTone, voltageSpan(2.4, target), 9, density(target)).As(model.Markers))
	return p
}

func (r *reliability) sweepPanel() model.Panel {
	weight, drive := model.Series{Name: "weight", Tone: otherTone}, model.Series{Name: "pull", CSVName: "drive", Tone: model.Teal}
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
		Read: "Four more students learn at other visual noise levels; the markers are this one. An ideal observer would lie on the diagonal.",
		X:    model.Axis{Label: "reliability of sight", Range: declare.Span(0, 1), Percent: true},
		Y:    model.Axis{Label: "sight's share", CSVName: "share", Range: declare.Span(0, 1.1), Percent: true},
		Series: []model.Series{
			{Name: "ideal", Tone: restTone, Style: model.Dashed, X: []float64{0, 1}, Y: []float64{0, 1}},
			weight, drive, point(weight.Name, weight.Tone, x, w), renamed(point(drive.CSVName, drive.Tone, x, d), drive.Name),
		},
	}
}

func (r *reliability) responsePanel() model.Panel {
	rates := r.rateRange()
	return model.Panel{
		Kind: model.Scatter, ID: "response", Title: "Mean voltage at every input",
		Read: "The student has to match the teacher at each true rate, though it sees only noisy copies of it.",
		X:    model.Axis{Label: "true rate (Hz)", CSVName: "true rate (1/s)", Range: rates}, Y: model.Axis{Label: voltageLabel, CSVName: "mV"},
		Series: []model.Series{
			model.Curve("student", bothTone, rates, 40, func(x float64) float64 {
				return r.cell.Posterior(r.opinion(0, sight, x), r.opinion(0, touch, x)).Mean
			}),
			model.Curve("target", restTone, rates, 7, func(x float64) float64 { return r.targetDistribution(x).Mean }).As(model.Markers),
		},
	}
}
