package bayes

import (
	"cmp"
	"fmt"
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
	sweeps := r.play()
	newest := sweeps[len(sweeps)-1]
	slices.SortFunc(sweeps, func(a, b sweep) int { return cmp.Compare(a.voltage[onsetPoint], b.voltage[onsetPoint]) })
	line := regress(sweeps)
	voltages := model.Axis{Label: "mV", Range: declare.Span(r.loserTarget, r.winnerTarget), Grow: true}
	return r.view(fmt.Sprint("sweep ", r.after),
		groupPanel(sweeps, voltages), responsePanel(line),
		model.Panel{
			Kind: model.Scatter, ID: "sweep", Title: "The newest sweep", OverSeeds: model.OneSeed,
			Read: "The noisy voltage follows the posterior mean, which jumps when the stimulus arrives.",
			X:    sweepAxis, Y: voltages,
			Series: []model.Series{
				{
					Name: "mean m", Tone: idealTone, Style: model.Dashed, X: []float64{sweepAxis.Range.Min, 0, 0, sweepAxis.Range.Max},
					Y: []float64{newest.before.Mean, newest.before.Mean, newest.after.Mean, newest.after.Mean},
				},
				overTime("voltage", bothTone, func(point int) float64 { return newest.voltage[point] }),
			},
		},
		model.Panel{
			Kind: model.Scatter, ID: "spread", Title: "Spread between sweeps",
			Read: "The stimulus makes the sweeps alike, as stimuli do throughout cortex.",
			X:    sweepAxis, Y: model.Axis{Label: "sd (mV)", Range: declare.Span(0, 1), Grow: true}, Guides: []model.Guide{stimulusGuide},
			Series: []model.Series{overTime("", bothTone, func(point int) float64 { return numeric.SD(voltagesAt(sweeps, point)) })},
		},
		r.weightPanel(0), r.cueWeightPanel())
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
		Kind: model.Scatter, ID: "traces", Title: "One stimulus, one destination",
		Read: "Sweeps are averaged in three groups by their voltage at onset; the same stimulus pulls the low ones up and the high ones down.",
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
		Kind: model.Scatter, ID: "responses", Title: "The response reverses at " + numeric.Short(line.reversal) + " mV",
		Read: "Each point is a sweep's change in the first 10 ms; the line crosses 0 at the stimulus' own reversal potential.",
		X:    model.Axis{Label: "voltage at onset (mV)"}, Y: model.Axis{Label: "change (mV)"}, Guides: []model.Guide{{Tone: restTone}},
		Series: []model.Series{model.Curve("fit", idealTone, declare.Span(slices.Min(line.before), slices.Max(line.before)), 2,
			func(u float64) float64 { return line.slope * (u - line.reversal) })},
	}
	for group, name := range groupNames {
		p.Series = append(p.Series, model.Series{
			Name: name, Tone: groupTones[group], Style: model.Markers, X: third(line.before, group), Y: third(line.response, group),
		})
	}
	return p
}
