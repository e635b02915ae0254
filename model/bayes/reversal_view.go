package bayes

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var (
	groupNames = [3]string{"low", "middle", "high"}
	groupTones = [3]model.Tone{model.Purple, model.Teal, otherTone}

	sweepAxis     = model.Axis{Label: "time from onset (ms)", Range: declare.Span(-onsetPoint*recordInterval, onsetPoint*recordInterval)}
	stimulusGuide = model.Guide{Label: "stimulus", Vertical: true, Tone: restTone}
)

func (r *reversal) View() model.View {
	sweeps := r.play(r.sweeps)
	newest := sweeps[len(sweeps)-1]
	slices.SortFunc(sweeps, func(a, b sweep) int { return cmp.Compare(a.voltage[onsetPoint], b.voltage[onsetPoint]) })
	line := regress(sweeps)
	voltages := model.Axis{Label: voltageLabel, CSVName: "mV", Range: declare.Span(r.loserTarget, r.winnerTarget), Grow: true}
	return r.view(r.stage(&newest),
		r.sweepCircuit(&newest), groupPanel(sweeps, voltages), responsePanel(line),
		model.Panel{
			Kind: model.Scatter, ID: "sweep", Title: "The newest sweep", OverSeeds: model.OneSeed,
			Read: "The noisy voltage, read every 2 ms, follows the middle of the belief, which jumps when the stimulus arrives.",
			X:    sweepAxis, Y: voltages,
			Series: []model.Series{
				{
					Name: "belief", CSVName: "mean m", Tone: idealTone, Style: model.Dashed, X: []float64{sweepAxis.Range.Min, 0, 0, sweepAxis.Range.Max},
					Y: []float64{newest.before.Mean, newest.before.Mean, newest.after.Mean, newest.after.Mean},
				},
				overTime("voltage", bothTone, func(point int) float64 { return newest.voltage[point] }),
			},
		},
		model.Panel{
			Kind: model.Scatter, ID: "spread", Title: "Spread between sweeps",
			Read: "The standard deviation of the voltage between sweeps, read every 2 ms. It falls if the stimulus makes them alike.",
			X:    sweepAxis, Y: model.Axis{Label: "spread (mV)", CSVName: "sd (mV)", Range: declare.Span(0, 1), Grow: true}, Guides: []model.Guide{stimulusGuide},
			Series: []model.Series{overTime("", bothTone, func(point int) float64 { return numeric.SD(voltagesAt(sweeps, point)) })},
		},
		r.weightPanel(0), r.cueWeightPanel())
}

func (r *reversal) stage(newest *sweep) string {
	return fmt.Sprintf("In the newest sweep the background left the soma at %s. After 100 ms of the stimulus it is at %s.",
		millivolts(newest.voltage[onsetPoint]), millivolts(newest.voltage[sweepPoints-1]))
}

// Answer implements [model.Answerer].
func (r *reversal) Answer(m model.Metrics) string {
	const converged = 0.5 // of the spread between sweeps is left, at most
	raised := 0
	for _, change := range regress(r.play(r.sweeps)).response {
		if change > 0 {
			raised++
		}
	}
	counts := fmt.Sprintf("the voltage rose in %d sweeps and fell in %d", raised, r.sweeps-raised)
	left := numeric.Percent(m["sd_ratio"])
	switch {
	case r.mix == 0:
		return fmt.Sprintf("There is no stimulus here. By chance alone, %s.", counts)
	case !(m["sd_ratio"] <= converged) || math.IsNaN(m["reversal_mv"]):
		return fmt.Sprintf("Here %s, but the sweeps do not meet at one voltage: %s of their spread is left.", counts, left)
	case raised == 0 || raised == r.sweeps:
		return fmt.Sprintf("Here it does not: %s. Still it draws them together, and %s of their spread is left.", counts, left)
	}
	return fmt.Sprintf("It pulls towards one voltage, %s, from below and from above. So %s.", millivolts(m["reversal_mv"]), counts)
}

// sweepCircuit draws the neuron at the end of a sweep, or in a trial while it is still learning.
func (r *reversal) sweepCircuit(s *sweep) model.Panel {
	if r.learning() {
		return r.circuit()
	}
	rates := r.ratesFor(s.background, s.background)
	for i, rate := range r.ratesFor(r.angle, r.angle) {
		rates[i] += r.mix * (rate - rates[i])
	}
	c := r.neuronCircuit(rates, s.stimulated, false, model.Caption{
		Text: fmt.Sprintf("a stimulus at %s, on a random background", degrees(r.angle)),
		More: fmt.Sprintf("In this sweep the background was at %s.", degrees(s.background)),
	})
	start, end := s.voltage[onsetPoint], s.voltage[sweepPoints-1]
	c.Soma = somaAt(end, start, "start", r.voltageScale())
	direction := "rose"
	if end < start {
		direction = "fell"
	}
	c.Output.Text = fmt.Sprintf("the voltage %s from %.1f to %s", direction, start, millivolts(end))
	return networkPanel(c)
}

func overTime(name string, tone model.Tone, at func(point int) float64) model.Series {
	s := model.Series{Name: name, Tone: tone, X: make([]float64, sweepPoints), Y: make([]float64, sweepPoints)}
	for point := range sweepPoints {
		s.X[point], s.Y[point] = float64(point-onsetPoint)*recordInterval, at(point)
	}
	return s
}

// third returns one of three equal parts of a slice.
func third[T sweep | float64](all []T, group int) []T {
	return all[group*len(all)/3 : (group+1)*len(all)/3]
}

func groupPanel(sorted []sweep, voltages model.Axis) model.Panel {
	p := model.Panel{
		Kind: model.Scatter, ID: "traces", Title: "One stimulus, three starts",
		Read: "Sweeps are read every 2 ms, and averaged in three groups by their voltage at onset. All get the same stimulus.",
		X:    sweepAxis, Y: voltages, Guides: []model.Guide{stimulusGuide},
	}
	for group, name := range groupNames {
		p.Series = append(p.Series, overTime(name, groupTones[group], func(point int) float64 {
			return numeric.Mean(voltagesAt(third(sorted, group), point))
		}))
	}
	return p
}

func responsePanel(line regression) model.Panel {
	p := model.Panel{
		Kind: model.Scatter, ID: "responses", Title: "The line crosses 0 at " + numeric.Short(line.reversal) + " mV",
		Read: "Each point is a sweep's change in the first 10 ms; where the fitted line crosses 0 is the stimulus' own reversal potential.",
		X:    model.Axis{Label: "voltage at onset (mV)"}, Y: model.Axis{Label: "change (mV)"}, Guides: []model.Guide{{Tone: restTone}},
		Series: []model.Series{model.Curve("", idealTone, declare.Span(slices.Min(line.before), slices.Max(line.before)), 2,
			func(u float64) float64 { return line.slope * (u - line.reversal) })},
	}
	p.Series[0].CSVName = "fit" // the title names the line, which leaves the legend room for the groups
	for group, name := range groupNames {
		p.Series = append(p.Series, model.Series{
			Name: name, Tone: groupTones[group], Style: model.Markers, X: third(line.before, group), Y: third(line.response, group),
		})
	}
	return p
}
