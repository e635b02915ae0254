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
		Stage: motionStage,
		Hurry: earlyHurry(s.step+2000, 20000),
		Panels: []model.Panel{s.circuit(), mapsPanel(shown, q[:fieldNeurons]), ringsPanel(&score), {
			Kind: model.Scatter, ID: "progress", Title: "Learning, on 12 test movements",
			Read: "How well the learnt map correlates with the true one, and the learnt and true chances where the object seems to be going.",
			X:    sampleAxis(motionSteps), Y: model.Axis{Label: "correlation, chance", CSVName: "r, chance", Range: declare.Span(0, 1)},
			Series: []model.Series{
				exportedAs(s.progress.Series(correlationChannel, "correlation", model.Green), "r"),
				exportedAs(s.progress.Series(innerPChannel, "true", referenceTone).As(model.Dashed), "inner p"),
				exportedAs(s.progress.Series(innerQChannel, "learnt", dendriteTone), "inner q"),
			},
		}},
	}
}

func mapsPanel(shown probe, q []float64) model.Panel {
	endX, endY := shown.seen.End()
	arrow := model.Series{
		Name: "movement", CSVName: "as seen", Tone: model.Orange, Style: model.Arrows,
		X: []float64{shown.seen.X, endX}, Y: []float64{shown.seen.Y, endY},
	}
	grid := func(title, csvName string, values []float64) model.Grid {
		return model.Grid{Title: title, CSVName: csvName, Rows: datasets.MotionSide, Cols: datasets.MotionSide, Values: values, Over: []model.Series{arrow}}
	}
	side := declare.Span(0, datasets.MotionSide)
	// An untrained q is high everywhere, and sets the top of the colour scale. Once it
	// has fallen, the true map sets the top, so the colours keep their meaning. The
	// top is rounded up to a tenth.
	top := max(slices.Max(shown.p), 1.5*numeric.Mean(q))
	top = min(math.Floor(10*top+1)/10, 1)
	return model.Panel{
		Kind: model.Heat, ID: "maps", Title: "Where will the object be?", Wide: true, Tall: true,
		Read:  "Each cell is a neuron, coloured by the chance that the object on the arrow will land on it. The true chance follows from Bayes' rule.",
		X:     model.Axis{Label: "x (cells)", CSVName: "x", Range: side, Knob: probeXParam.Name},
		Y:     model.Axis{Label: "y (cells)", CSVName: "y", Range: side, Knob: probeYParam.Name},
		Grids: []model.Grid{grid("learnt", "learned q", q), grid("true", "true p", shown.p)},
		Scale: model.Scale{Label: "chance", Range: declare.Span(0, top), Percent: true},
	}
}

func ringsPanel(score *motionScore) model.Panel {
	learned := model.Series{Name: "learnt", CSVName: "learned q", Tone: dendriteTone}
	truth := model.Series{Name: "true", CSVName: "true p", Tone: referenceTone}
	for i := range ringNames {
		q, p := score.ring(i)
		learned.Y = append(learned.Y, q)
		truth.Y = append(truth.Y, p)
	}
	return model.Panel{
		Kind: model.Bars, ID: "rings", Title: "Chance around the arrow's tip",
		Read:   "The mean chance within 2.5, 4.5 and 6.5 cells of where the object seems to be going, as learned and in truth.",
		X:      model.Axis{Label: "chance", Range: declare.Span(0, 0.5), Grow: true, Percent: true},
		Y:      model.Axis{Names: []string{"at the tip", "near it", "far from it"}, CSVNames: ringNames[:]},
		Series: []model.Series{learned, truth},
	}
}
