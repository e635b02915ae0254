package dlr

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// clusterMaxHz is the highest rate on the map, in Hz.
const clusterMaxHz = 320

func (s *clusterSim) View() model.View {
	predictor := s.predictor()
	trains := s.last.spikeTrains()
	lines := []model.Series{
		s.perceptronPlane().zeroLine("perceptron", perceptronTone, clusterMaxHz),
		s.points.logit.zeroLine("exact", referenceTone, clusterMaxHz).As(model.Dashed),
		predictor.boundary().zeroLine("DLR", dendriteTone, clusterMaxHz),
		{Name: "last", Tone: model.Orange, Style: model.Markers, X: []float64{s.last.rates[0]}, Y: []float64{s.last.rates[1]}},
	}
	return model.View{
		Stage: fmt.Sprintf("q = %.2f, z = %.0f", s.last.q, s.last.z),
		Hurry: earlyHurry(s.step, 4000),
		Panels: []model.Panel{
			rateMap(clusterMaxHz, predictor.q, s.points, lines,
				"Colour is the dendrite's prediction for two input rates; each line is where one learner switches from no to yes."),
			{
				Kind: model.Scatter, ID: "error", Title: "Wrong answers (running mean)",
				Read: "The share of unseen points that each learner gets wrong; the clouds overlap, so even exact logistic regression errs.",
				X:    logStepAxis(clusterSteps), Y: model.Axis{Label: "error rate", Range: declare.Span(0.14, 0.6), Log: true, Grow: true},
				Series: []model.Series{s.scores.Series(perceptronError, "perceptron", perceptronTone), s.scores.Series(dendriteError, "DLR", dendriteTone)},
				Guides: []model.Guide{{Label: "exact", At: s.bestError(), Tone: referenceTone}},
			},
			lossPanel("Loss (running mean)", s.scores.Series(dendriteNLL, "DLR", dendriteTone), logStepAxis(clusterSteps), 0.3,
				model.Guide{Label: "exact", At: s.points.bestNLL, Tone: referenceTone}),
			s.last.rasterPanel(trains),
			s.last.potentialPanel(trains, s.branch.U0),
			neuronPanel(model.Neuron{Branches: []model.Branch{{Level: s.last.q}}, Calcium: s.last.z == 1, Soma: s.last.z == 1}),
		},
	}
}

// lossPanel plots the loss on a logarithmic axis, which has room for a stuck run and
// still shows the small gains late in a good one.
func lossPanel(title string, loss model.Series, steps model.Axis, lowest float64, reference model.Guide) model.Panel {
	return model.Panel{
		Kind: model.Scatter, ID: "loss", Title: title,
		Read: "The surprise at unseen outcomes, in nats: guessing one half scores 0.69, and the level line is exact logistic regression.",
		X:    steps, Y: model.Axis{Label: "NLL", Range: declare.Span(lowest, 1), Log: true, Grow: true},
		Series: []model.Series{loss}, Guides: []model.Guide{reference},
	}
}

// spikeTrains returns each input's spike times, by drawing the same random numbers
// again. An input that was encoded by count or rate has no spike times, so it is given
// evenly spaced spikes that add up to its drive.
func (p presentation) spikeTrains() (trains [3][]float64) {
	rng := rand.New(&p.spikes)
	for j, rate := range p.rates {
		encoder := p.inputs.encoderFor(j)
		if encoder.Encoding == dendrite.BySpikes {
			trains[j] = slices.Collect(encoder.Spikes(rng, rate))
			continue
		}
		trains[j] = make([]float64, int(math.Round(p.x[j]/encoder.SpikeDrive(0))))
		for i := range trains[j] {
			trains[j][i] = encoder.Window * (float64(i) + 0.5) / float64(len(trains[j]))
		}
	}
	return trains
}

func (p presentation) timeAxis() model.Axis {
	return model.Axis{Label: "time (ms)", Range: declare.Span(0, p.inputs.encoder.Window)}
}

func (p presentation) rasterPanel(trains [3][]float64) model.Panel {
	panel := model.Panel{
		Kind: model.Raster, ID: "spikes", Title: "The last sample's spikes", X: p.timeAxis(),
		Read: "Each tick is an input spike, evenly spaced if its time plays no part; a Ca²⁺ spike may follow at the end.",
	}
	for j, tone := range []model.Tone{model.Green, model.Teal, model.Muted} {
		panel.Series = append(panel.Series, model.Series{
			Name: planeInputNames[j], Tone: tone, X: trains[j], Y: slices.Repeat([]float64{1}, len(trains[j])),
		})
	}
	panel.Series = append(panel.Series, model.Series{Name: "Ca²⁺", Tone: calciumTone, X: []float64{panel.X.Range.Max}, Y: []float64{p.z}})
	return panel
}

func (p presentation) potentialPanel(trains [3][]float64, u0 float64) model.Panel {
	psp := p.inputs.encoder.PSP
	axis := p.timeAxis()
	trace := model.Curve("u(t)", dendriteTone, axis.Range, 200, func(t float64) (u float64) {
		for j, train := range trains {
			// Skip spikes older than ten decay times, whose PSPs are too small to see.
			first, _ := slices.BinarySearch(train, t-10*psp.Fall)
			end, _ := slices.BinarySearch(train, t)
			for _, spike := range train[first:end] {
				u += p.w[j] * psp.At(t-spike)
			}
		}
		return u
	})
	return model.Panel{
		Kind: model.Scatter, ID: "potential", Title: "Branch potential in that sample",
		Read: "The weighted PSPs add up to u(t); the further its mean lies above u₀, the surer the branch is of a Ca²⁺ spike.",
		X:    axis, Y: model.Axis{Label: "u", Range: declare.Span(0, 50), Grow: true},
		Series: []model.Series{trace, {Name: "mean", Tone: model.Orange, X: []float64{0, axis.Range.Max}, Y: []float64{p.u, p.u}}},
		Guides: []model.Guide{{Label: "u₀", At: u0, Tone: model.Muted}},
	}
}
