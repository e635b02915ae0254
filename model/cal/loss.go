package cal

import (
	"fmt"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// lossCurves records running means of the loss's three terms, and their total.
// The raw association term jumps between whole numbers from one step to the next.
type lossCurves struct {
	memory  int        // the means' time constant, in steps
	terms   [3]float64 // the means of association, clustering and dissociation
	history model.History
}

func newLossCurves(memory int) lossCurves {
	return lossCurves{memory: memory, history: model.NewHistory(4)}
}

func (l *lossCurves) add(step int, n *neuron) {
	association, clustering, dissociation := n.loss()
	for i, now := range [3]float64{association, clustering, dissociation} {
		// This is a plain mean at first, and an exponential one after memory steps.
		l.terms[i] += (now - l.terms[i]) / float64(min(step, l.memory))
	}
	l.history.Add(float64(step), l.terms[0], l.terms[1], l.terms[2], l.terms[0]+l.terms[1]+l.terms[2])
}

func (l *lossCurves) panel(steps model.Axis) model.Panel {
	return model.Panel{
		Kind: model.Scatter, ID: "loss", Title: "Loss",
		Read: fmt.Sprintf("The total is association (NMDA spikes missing) plus clustering (undecided branches) plus dissociation (spikes without the soma), averaged over %d steps.", l.memory),
		X:    steps,
		Y:    model.Axis{Label: "loss", CSVName: fmt.Sprintf("%d-step mean", l.memory), Range: declare.Span(0, 0.1), Grow: true},
		Series: means(
			l.history.Series(3, "total", model.Ink),
			exportedAs("assoc", l.history.Series(0, "association", model.Purple)).As(model.Dashed), // the total often lies right under it
			exportedAs("dissoc", l.history.Series(2, "dissociation", model.Muted)),
			exportedAs("cluster", l.history.Series(1, "clustering", model.Teal)),
		),
	}
}

// means removes the band of minima and maxima from each series, and leaves its mean.
func means(series ...model.Series) []model.Series {
	for i := range series {
		series[i].Low, series[i].High = nil, nil
	}
	return series
}
