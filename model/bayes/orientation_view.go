package bayes

import (
	"fmt"
	"math"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const orientationSlowTrials = 3000 // the first trials, which play at the preset's pace

var (
	observerNames  = [observers]string{"ideal", "both", "average", "sight", "touch"}
	observerLabels = [observers]string{"ideal observer", "both senses", "plain average", "sight alone", "touch alone"}
	observerTones  = [observers]model.Tone{idealTone, bothTone, restTone, visualTone, secondTone}
)

func (o *orientation) View() model.View {
	expected := o.probe().expectedAnswers(o.task)
	return model.View{
		Stage: o.stage(expected), Hurry: logHurry(o.trial, orientationSlowTrials),
		Panels: []model.Panel{
			o.circuit(), errorPanel(expected), psychometricPanel(expected), o.cueWeightPanel(), o.beliefPanel(),
			o.weightPanel(0), o.weightPanel(1),
		},
	}
}

func (o *orientation) stage(expected *answers) string {
	return fmt.Sprintf("Two neurons learn whether an angle is above or below 45°. They now get %.1f%% wrong, and the ideal observer %.1f%%.",
		100-expected.accuracy(bothObserver), 100-expected.accuracy(idealObserver))
}

// Answer implements [model.Answerer].
func (o *orientation) Answer(m model.Metrics) string {
	const level = 0.1 // points behind the ideal observer that still count as level with it
	opening := "Yes. In a fresh test they get"
	if m["gap_to_map"] > level {
		opening = "Not here. In a fresh test they get only"
	}
	return fmt.Sprintf("%s %.1f%% right, and the ideal observer %.1f%%. Sight alone gives %.1f%%, and touch alone %.1f%%.",
		opening, m["accuracy_vt"], m["accuracy_map"], m["accuracy_v"], m["accuracy_t"])
}

func errorPanel(a *answers) model.Panel {
	p := model.Panel{
		Kind: model.Bars, ID: "errors", Title: "Errors against the ideal observer",
		Read: "The errors that the network can expect with both senses and with one, beside those of the ideal observer and of a plain average of the two cues.",
		X:    model.Axis{Label: "wrong answers (%)", Range: declare.Span(0, 7), Grow: true}, Y: model.Axis{Names: observerLabels[:], CSVNames: observerNames[:]},
	}
	for observer := range observers {
		// Each bar is a series of its own, so that it has its own colour. NaN leaves the other
		// rows empty.
		bar := model.Series{Tone: observerTones[observer], Y: make([]float64, observers)}
		for i := range bar.Y {
			bar.Y[i] = math.NaN()
		}
		bar.Y[observer] = 100 - a.accuracy(observer)
		p.Series = append(p.Series, bar)
	}
	return p
}

func psychometricPanel(a *answers) model.Panel {
	shown := declare.Span(boundary-65, boundary+65)
	p := model.Panel{
		Kind: model.Scatter, ID: "psychometric", Title: "How often it says \"above 45°\"",
		Read: "The steeper the curve, the finer the judgement.",
		X:    model.Axis{Label: "true angle (°)", Range: shown}, Y: model.Axis{Label: "share of trials", CSVName: "share", Range: declare.Span(0, 1), Percent: true},
	}
	for _, observer := range []int{touchObserver, sightObserver, bothObserver} {
		s := model.Series{Name: observerNames[observer], Tone: observerTones[observer]}
		for bin, yes := range a.yes[observer] {
			if shown.Contains(binCentre(bin)) {
				s.X, s.Y = append(s.X, binCentre(bin)), append(s.Y, min(max(yes/a.trials[bin], 0), 1))
			}
		}
		p.Series = append(p.Series, s)
	}
	return p
}

func (o *orientation) beliefPanel() model.Panel {
	angles := declare.Span(boundary-90, boundary+90)
	p := o.probe()
	panel := model.Panel{
		Kind: model.Scatter, ID: "beliefs", Title: "The two neurons' beliefs", OverSeeds: model.OneSeed,
		Read: "Each neuron's mean voltage and its spread, for clean cues; the higher one gives the answer.",
		X:    model.Axis{Label: "angle (°)", Range: angles}, Y: model.Axis{Label: voltageLabel, CSVName: "mV", Range: declare.Span(o.loserTarget-2, o.winnerTarget+2), Grow: true},
	}
	for neuron, name := range neuronNames {
		var low, high []float64
		s := model.Curve(name, []model.Tone{model.Teal, otherTone}[neuron], angles, 46, func(angle float64) float64 {
			v, t := p.cueConductances(angle, angle)
			soma := p.posterior(neuron, &v, &t)
			sd := math.Sqrt(o.lambda / soma.Conductance)
			low, high = append(low, soma.Mean-sd), append(high, soma.Mean+sd)
			return soma.Mean
		})
		s.Low, s.High = low, high
		panel.Series = append(panel.Series, s)
	}
	return panel
}
