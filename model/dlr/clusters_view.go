package dlr

import (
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
	learnt := exportedAs(predictor.boundary().zeroLine("branch", dendriteTone, clusterMaxHz), "DLR")
	best := exportedAs(s.points.logit.zeroLine("best fit", referenceTone, clusterMaxHz).As(model.Dashed), "exact")
	lines := []model.Series{
		s.perceptronPlane().zeroLine("perceptron", perceptronTone, clusterMaxHz), best, learnt,
		{CSVName: "last", Tone: model.Orange, Style: model.Markers, X: []float64{s.last.rates[0]}, Y: []float64{s.last.rates[1]}},
	}
	curve := func(channel int) model.Series {
		return exportedAs(s.scores.Series(channel, "branch", dendriteTone), "DLR")
	}
	return model.View{
		Stage: s.now(),
		Hurry: earlyHurry(s.step, 4000),
		Panels: []model.Panel{
			s.circuit(),
			rateMap(clusterMaxHz, predictor.q, s.points, lines,
				"Colour is the branch's prediction for two input rates. Dots are samples, the large one is the latest, and each line is where one learner switches from no to yes."),
			{
				Kind: model.Scatter, ID: "error", Title: "Wrong answers on new samples",
				Read:   "The share of unseen samples that each learner gets wrong, as a running mean. The clouds overlap, so even the best fit errs.",
				X:      logStepAxis(clusterSteps),
				Y:      model.Axis{Label: "error rate", Range: declare.Span(0.1, 0.6), Percent: true, Grow: true},
				Series: []model.Series{s.scores.Series(perceptronError, "perceptron", perceptronTone), curve(dendriteError)},
				Guides: []model.Guide{{Label: "best fit", At: s.bestError(), Tone: referenceTone}},
			},
			lossPanel("Loss (running mean)", curve(dendriteNLL), logStepAxis(clusterSteps), 0.3,
				model.Guide{Label: "best fit", At: s.points.bestNLL, Tone: referenceTone}),
			s.plasticityPanel(),
			s.regressionPanel(learnt, best),
			s.last.rasterPanel(trains),
			s.last.potentialPanel(trains, s.branch.U0),
			s.growthPanel(),
			neuronPanel(model.Neuron{Branches: []model.Branch{{Level: s.last.q}}, Calcium: s.last.z == 1, Soma: s.last.z == 1}),
		},
	}
}

// inputTones are the colours of the two inputs and the bias.
var inputTones = []model.Tone{model.Green, model.Teal, model.Muted}

// growthPanel's axis of samples starts short and grows, because the weights move most in the first few.
func (s *clusterSim) growthPanel() model.Panel {
	panel := model.Panel{
		Kind: model.Scatter, ID: "growth", Title: "The three weights",
		Read: "Each line is the weight of one synapse. Under a stable rule they level off, and only jitter with the samples.",
		X:    sampleAxis(10), Y: model.Axis{Label: "weight", Range: declare.Span(0, 10), Grow: true},
	}
	for j, tone := range inputTones {
		panel.Series = append(panel.Series, upToNow(s.weights.Series(j, planeInputLabels[j], tone), s.step, s.w[j]))
	}
	return panel
}

// regressionPanel is the lower half of the paper's Fig 2A.
func (s *clusterSim) regressionPanel(lines ...model.Series) model.Panel {
	panel := rateMap(clusterMaxHz, s.points.bestQ, s.points, lines,
		"Colour is the prediction of logistic regression, fitted exactly to the test samples. No single branch can have a lower loss on them.")
	panel.ID, panel.Title = "regression", "The best fit's chance of a spike"
	return panel
}

// lossPanel plots the loss on a logarithmic axis, which has room for a stuck run and
// still shows the small gains late in a good one.
func lossPanel(title string, loss model.Series, steps model.Axis, lowest float64, reference model.Guide) model.Panel {
	return model.Panel{
		Kind: model.Scatter, ID: "loss", Title: title,
		Read: "The surprise at unseen outcomes, in nats: guessing one half scores 0.69, and the level line is exact logistic regression.",
		X:    steps, Y: model.Axis{Label: "loss (nats)", CSVName: "NLL", Range: declare.Span(lowest, 1), Log: true, Grow: true},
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
	for j, tone := range inputTones {
		panel.Series = append(panel.Series, model.Series{
			Name: planeInputLabels[j], CSVName: planeInputNames[j], Tone: tone, X: trains[j], Y: slices.Repeat([]float64{1}, len(trains[j])),
		})
	}
	panel.Series = append(panel.Series, model.Series{Name: "Ca²⁺", Tone: calciumTone, X: []float64{panel.X.Range.Max}, Y: []float64{p.z}})
	return panel
}

func (p presentation) potentialPanel(trains [3][]float64, u0 float64) model.Panel {
	psp := p.inputs.encoder.PSP
	axis := p.timeAxis()
	trace := model.Curve("potential", dendriteTone, axis.Range, 200, func(t float64) (u float64) {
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
		Kind: model.Scatter, ID: "potential", Title: "Branch potential in that sample", OverSeeds: model.OneSeed,
		Read: "Each input spike raises the potential by its weight. The further the mean lies above the midpoint, the surer the branch is of a Ca²⁺ spike.",
		X:    axis, Y: model.Axis{Label: "potential", CSVName: "u", Range: declare.Span(0, 50), Grow: true},
		Series: []model.Series{exportedAs(trace, "u(t)"), {Name: "mean", Tone: model.Orange, X: []float64{0, axis.Range.Max}, Y: []float64{p.u, p.u}}},
		Guides: []model.Guide{{Label: "midpoint", At: u0, Tone: model.Muted}},
	}
}
