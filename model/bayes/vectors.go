package bayes

import (
	"fmt"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// synapsePair holds a value for a dendrite's excitatory and its inhibitory synapse.
type synapsePair [2]float64

// dendriteArrow is a dendrite in the panel of vectors.
type dendriteArrow struct {
	name   string
	tone   model.Tone
	opened synapsePair // its synaptic conductances
}

// chainArrows lays the soma's leak and then the dendrites head to tail, as arrows of
// inhibition x and excitation y, and returns their heads. A leak counts as the mix of the two
// that pulls to rest. At the last head, g = x + y and m = EI + (EE − EI) y/g.
func chainArrows(cell *dendrite.ConductanceCell, arrows []dendriteArrow) (x, y []float64) {
	excShare := (cell.ELeak - cell.EInh) / (cell.EExc - cell.EInh)
	x, y = []float64{cell.SomaLeak * (1 - excShare)}, []float64{cell.SomaLeak * excShare}
	for i, arrow := range arrows {
		exc, inh := arrow.opened[excitatory], arrow.opened[inhibitory]
		a := cell.Opinion(exc, inh).Forward
		x = append(x, x[i]+a*(inh+cell.DendriteLeak*(1-excShare)))
		y = append(y, y[i]+a*(exc+cell.DendriteLeak*excShare))
	}
	return x, y
}

// vectorPanel draws the construction of Fig 3b. The arrow of the sum has the given name.
func vectorPanel(cell *dendrite.ConductanceCell, sum string, arrows []dendriteArrow) model.Panel {
	x, y := chainArrows(cell, arrows)
	inh, exc := x[len(arrows)], y[len(arrows)]
	g := inh + exc
	arrow := func(name string, tone model.Tone, x0, y0, x1, y1 float64) model.Series {
		return model.Series{Name: name, Tone: tone, Style: model.Arrows, X: []float64{x0, x1}, Y: []float64{y0, y1}}
	}
	p := model.Panel{
		Kind: model.Scatter, ID: "vectors", Title: "Arrows add up to " + millivolts(cell.EInh+(cell.EExc-cell.EInh)*exc/g),
		Read: fmt.Sprintf("The soma is the sum of leak and dendrites. Excitation plus inhibition is its confidence, and its voltage is where it cuts the dashed scale from %g mV (bottom) to %g mV (top).", cell.EInh, cell.EExc),
		X:    model.Axis{Label: "inhibition (nS)", Range: declare.Span(0, 2), Grow: true},
		Y:    model.Axis{Label: "excitation (nS)", CSVName: "excitation", Range: declare.Span(0, 1), Grow: true},
		Series: []model.Series{
			{Name: "voltage scale", CSVName: fmt.Sprintf("mV %g to %g", cell.EInh, cell.EExc), Tone: restTone, Style: model.Dashed, X: []float64{1, 0}, Y: []float64{0, 1}},
			arrow(sum, bothTone, 0, 0, inh, exc),
			arrow("", restTone, 0, 0, x[0], y[0]),
		},
	}
	for i, a := range arrows {
		p.Series = append(p.Series, arrow(a.name, a.tone, x[i], y[i], x[i+1], y[i+1]))
	}
	p.Series = append(p.Series, point("", idealTone, inh/g, exc/g))
	return p
}
