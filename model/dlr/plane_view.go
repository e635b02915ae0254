package dlr

import (
	"math"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// One tone for each thing, in every panel.
const (
	dendriteTone   = model.Blue
	perceptronTone = model.Pink
	referenceTone  = model.Ink // exact logistic regression, and the Bayesian truth
	calciumTone    = model.Red
)

var probabilityScale = model.Scale{Label: "q", Range: declare.Span(0, 1)}

// rateGrid samples q over the square of rates from 0 to top.
func rateGrid(cells int, top float64, q func(r1, r2 float64) float64) model.Grid {
	width := top / float64(cells)
	return model.NewGrid(cells, cells, func(row, col int) float64 {
		return q((float64(col)+0.5)*width, (float64(row)+0.5)*width)
	})
}

// rateMap shows q over the plane of rates, under some held-out points and the lines.
func rateMap(top float64, q func(r1, r2 float64) float64, points *heldOut, lines []model.Series, read string) model.Panel {
	const shown = 240
	classes := []model.Series{
		{Name: "z=0", Tone: model.Muted, Style: model.Dots},
		{Name: "z=1", Tone: calciumTone, Style: model.Dots},
	}
	for i, z := range points.z[:shown] {
		class := &classes[int(z)]
		class.X, class.Y = append(class.X, points.rates[2*i]), append(class.Y, points.rates[2*i+1])
	}
	grid := rateGrid(48, top, q)
	grid.Over = slices.Concat(classes, lines)
	return model.Panel{
		Kind: model.Heat, ID: "map", Title: "Chance q of a Ca²⁺ spike", Read: read, Tall: true,
		X: model.Axis{Label: "rate r₁ (Hz)", Range: declare.Span(0, top)}, Y: model.Axis{Label: "rate r₂ (Hz)", Range: declare.Span(0, top)},
		Grids: []model.Grid{grid}, Scale: probabilityScale,
	}
}

// zeroLine returns the part of the line p = 0 that lies in the square from 0 to top.
func (p plane) zeroLine(name string, tone model.Tone, top float64) model.Series {
	line := model.Series{Name: name, Tone: tone}
	corners := [][2]float64{{0, 0}, {top, 0}, {top, top}, {0, top}}
	for i, from := range corners {
		to := corners[(i+1)%len(corners)]
		if here, there := p.at(from[0], from[1]), p.at(to[0], to[1]); (here > 0) != (there > 0) {
			along := here / (here - there)
			line.X = append(line.X, from[0]+along*(to[0]-from[0]))
			line.Y = append(line.Y, from[1]+along*(to[1]-from[1]))
		}
	}
	if line.X == nil { // it keeps its place in the legend
		line.X, line.Y = []float64{math.NaN()}, []float64{math.NaN()}
	}
	return line
}

func neuronPanel(neuron model.Neuron) model.Panel {
	return model.Panel{
		Kind: model.Sketch, ID: "neuron", Title: "Neuron", Neuron: neuron,
		Read: "A branch lights up with its output for the last sample; the trunk flashes if a Ca²⁺ spike followed.",
	}
}

// nextCheck spaces the scores evenly on a logarithmic axis at first, and then
// puts them on every multiple of gap.
func nextCheck(step, gap int) int { return min(step+1+step/8, (step/gap+1)*gap) }

// earlyHurry slows a run's first steps, in which most happens, so that the pace
// is in proportion to the step until full.
func earlyHurry(step, full int) float64 { return min(float64(step+1+full/400)/float64(full), 1) }

func logStepAxis(length int) model.Axis {
	return model.Axis{Label: "step", Range: declare.Span(1, float64(length)), Grow: true, Log: true, Steps: true}
}
