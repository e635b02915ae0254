package dlr

import (
	"math"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// Each thing keeps the same colour in every panel.
const (
	dendriteTone   = model.Blue
	perceptronTone = model.Pink
	referenceTone  = model.Ink // exact logistic regression, and the Bayesian truth
	calciumTone    = model.Red
)

var probabilityScale = model.Scale{Label: "chance", CSVName: "q", Range: declare.Span(0, 1), Percent: true}

// exportedAs returns the series with the name that it has in CSV files.
func exportedAs(series model.Series, name string) model.Series {
	series.CSVName = name
	return series
}

// rateGrid samples q over the square of rates from 0 to maxHz.
func rateGrid(cells int, maxHz float64, q func(r1, r2 float64) float64) model.Grid {
	width := maxHz / float64(cells)
	return model.NewGrid(cells, cells, func(row, col int) float64 {
		return q((float64(col)+0.5)*width, (float64(row)+0.5)*width)
	})
}

// rateMap shows q over the plane of rates, and draws the lines and some of the
// held-out points on top of it. read is the caption.
func rateMap(maxHz float64, q func(r1, r2 float64) float64, points *heldOut, lines []model.Series, read string) model.Panel {
	const shown = 240
	classes := []model.Series{
		{Name: "none", CSVName: "z=0", Tone: model.Muted, Style: model.Dots},
		{Name: "spike", CSVName: "z=1", Tone: calciumTone, Style: model.Dots},
	}
	for i, z := range points.z[:shown] {
		class := &classes[int(z)]
		addPoint(class, points.rates[2*i], points.rates[2*i+1])
	}
	grid := rateGrid(48, maxHz, q)
	grid.Over = slices.Concat(classes, lines)
	return model.Panel{
		Kind: model.Heat, ID: "map", Title: "Predicted chance of a Ca²⁺ spike", Read: read, Tall: true,
		X:     model.Axis{Label: "input 1 (Hz)", CSVName: "rate r₁ (Hz)", Range: declare.Span(0, maxHz)},
		Y:     model.Axis{Label: "input 2 (Hz)", CSVName: "rate r₂ (Hz)", Range: declare.Span(0, maxHz)},
		Grids: []model.Grid{grid}, Scale: probabilityScale,
	}
}

func addPoint(series *model.Series, x, y float64) {
	series.X = append(series.X, x)
	series.Y = append(series.Y, y)
}

// upToNow ends a curve at the present step, which may lie between two recorded scores.
func upToNow(curve model.Series, step int, value float64) model.Series {
	if n := len(curve.X); n > 0 && curve.X[n-1] < float64(step) {
		addPoint(&curve, float64(step), value)
	}
	// The history's band of lows and highs has no entry for that point, so drop it.
	curve.Low, curve.High = nil, nil
	return curve
}

// zeroLine returns the part of the line p = 0 that lies in the square from 0 to maxHz.
func (p plane) zeroLine(name string, tone model.Tone, maxHz float64) model.Series {
	line := model.Series{Name: name, Tone: tone}
	corners := [][2]float64{{0, 0}, {maxHz, 0}, {maxHz, maxHz}, {0, maxHz}}
	for i, from := range corners {
		to := corners[(i+1)%len(corners)]
		atFrom, atTo := p.at(from[0], from[1]), p.at(to[0], to[1])
		// The line crosses this edge of the square if p changes sign along it.
		if (atFrom > 0) != (atTo > 0) {
			along := atFrom / (atFrom - atTo)
			addPoint(&line, from[0]+along*(to[0]-from[0]), from[1]+along*(to[1]-from[1]))
		}
	}
	// A line that misses the square gets an invisible point, so that it stays in the legend.
	if line.X == nil {
		addPoint(&line, math.NaN(), math.NaN())
	}
	return line
}

func neuronPanel(neuron model.Neuron) model.Panel {
	return model.Panel{
		Kind: model.Sketch, ID: "neuron", Title: "Neuron", Neuron: neuron,
		Read: "A branch lights up with its output for the last sample; the trunk flashes if a Ca²⁺ spike followed.",
	}
}

// nextScoreStep returns the step at which to score next. Early scores are about an
// eighth apart, which is even on a logarithmic axis. No multiple of gap is skipped.
func nextScoreStep(step, gap int) int {
	geometric := step + 1 + step/8
	nextMultiple := (step/gap + 1) * gap
	return min(geometric, nextMultiple)
}

// earlyHurry returns the pace of playback, as a share of the usual one. Most of the
// learning happens in the first steps, so the pace starts near 0 and grows with the
// step, until it reaches 1 at about fullPaceStep.
func earlyHurry(step, fullPaceStep int) float64 {
	headStart := 1 + fullPaceStep/400
	return min(float64(step+headStart)/float64(fullPaceStep), 1)
}

func logStepAxis(length int) model.Axis {
	axis := sampleAxis(length)
	axis.Range.Min, axis.Log = 1, true
	return axis
}

func sampleAxis(length int) model.Axis {
	axis := model.StepAxis(length)
	axis.Label, axis.CSVName = "samples", "step"
	return axis
}
