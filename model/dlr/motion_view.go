package dlr

import (
	"math"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

func (s *motionSim) View() model.View {
	shown := s.batch.inputs.probe(s.probe)
	var (
		q     fieldMap
		score motionScore
	)
	s.field.predict(&q, shown.x)
	score.add(&shown, &q)
	return model.View{
		Stage: "η = " + numeric.Short(s.decay.At(s.step)),
		Hurry: earlyHurry(s.step+2000, 20000),
		Panels: []model.Panel{mapsPanel(shown, q[:fieldNeurons]), ringsPanel(&score), {
			Kind: model.Scatter, ID: "progress", Title: "Learning, on 12 other probes",
			Read: "The learned map first fades, then its correlation r with the truth climbs and its inner ring nears the true value.",
			X:    model.StepAxis(motionSteps), Y: model.Axis{Label: "r, chance", Range: declare.Span(0, 1)},
			Series: []model.Series{
				s.progress.Series(correlationChannel, "r", model.Green),
				s.progress.Series(innerPChannel, "inner p", referenceTone).As(model.Dashed),
				s.progress.Series(innerQChannel, "inner q", dendriteTone),
			},
		}},
	}
}

func mapsPanel(shown probe, q []float64) model.Panel {
	endX, endY := shown.seen.End()
	arrow := model.Series{
		Name: "as seen", Tone: model.Orange, Style: model.Arrows,
		X: []float64{shown.seen.X, endX}, Y: []float64{shown.seen.Y, endY},
	}
	grid := func(title string, values []float64) model.Grid {
		return model.Grid{Title: title, Rows: datasets.MotionSide, Cols: datasets.MotionSide, Values: values, Over: []model.Series{arrow}}
	}
	side := declare.Span(0, datasets.MotionSide)
	// An untrained q is high everywhere, and sets the top of the colour scale. Once it
	// has fallen, the true map sets the top, so the colours keep their meaning. The
	// top is rounded up to a tenth.
	top := max(slices.Max(shown.p), 1.5*numeric.Mean(q))
	top = min(math.Floor(10*top+1)/10, 1)
	return model.Panel{
		Kind: model.Heat, ID: "maps", Title: "Where will the object be?", Wide: true, Tall: true,
		Read:  "Each cell is a neuron, coloured by the chance that the object on the arrow will cover it; a click moves the start.",
		X:     model.Axis{Label: "x", Range: side, Knob: probeXParam.Name},
		Y:     model.Axis{Label: "y", Range: side, Knob: probeYParam.Name},
		Grids: []model.Grid{grid("learned q", q), grid("true p", shown.p)},
		Scale: model.Scale{Label: "chance", Range: declare.Span(0, top)},
	}
}

func ringsPanel(score *motionScore) model.Panel {
	learned := model.Series{Name: "learned q", Tone: dendriteTone}
	truth := model.Series{Name: "true p", Tone: referenceTone}
	for i := range ringNames {
		q, p := score.ring(i)
		learned.Y = append(learned.Y, q)
		truth.Y = append(truth.Y, p)
	}
	return model.Panel{
		Kind: model.Bars, ID: "rings", Title: "Rings around the arrow's tip",
		Read: "The mean chance within 2.5, 4.5 and 6.5 cells of where the object seems to be going, as learned and in truth.",
		X:    model.Axis{Label: "chance", Range: declare.Span(0, 0.5), Grow: true}, Y: model.Axis{Names: ringNames[:]},
		Series: []model.Series{learned, truth},
	}
}
