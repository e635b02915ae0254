package bayes

import (
	"fmt"
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var (
	conditionNames = [conditions]string{"no cue", "sight", "sound", "both"}
	conditionTones = [conditions]model.Tone{restTone, visualTone, secondTone, bothTone}
)

func (o *onset) View() model.View {
	voltages := o.voltageRange()
	return model.View{
		Stage:  o.stage(),
		Panels: []model.Panel{o.beliefPanel(voltages), o.voltagePanel(voltages), o.samplePanel(), o.conductancePanel(), o.vectorPanel(), o.tablePanel()},
	}
}

// currentCondition returns the condition that has just the cues that are on now.
func (o *onset) currentCondition() condition {
	current := noCue
	for i, gate := range o.gates {
		if gate > 0 {
			current |= onlyCueOf(dendriteOfInput(i))
		}
	}
	return current
}

func (o *onset) stage() string {
	stage := [conditions]string{"no cue", "sight alone", "sound alone", "sight and sound"}[o.currentCondition()]
	if cell := o.knobs.cell; !math.IsInf(cell.ToSoma, 1) {
		stage += fmt.Sprintf(", coupling %s/%s nS", numeric.Short(cell.ToSoma), numeric.Short(cell.ToDendrite))
	}
	return stage
}

// voltageRange returns the range of the voltage axes. It also covers the cues that are yet
// to come, so that the axes hold still when they begin.
func (o *onset) voltageRange() model.Range {
	full := onset{knobs: o.knobs, gates: cueInputs{1, 1, 1, 1}}
	var all []dendrite.Posterior
	for c := range conditions {
		all = append(all, o.posterior(c), full.posterior(c))
	}
	return roundOutward(voltageSpan(3.2, all...), 5)
}

func (o *onset) timeAxis() model.Axis {
	end := max(o.time(), onsetDuration)
	return model.Axis{Label: "time (ms)", Range: declare.Span(end-onsetDuration, end)}
}

func (o *onset) onsetGuides() (guides []model.Guide) {
	for d, at := range o.onsets {
		if !o.byHand && o.timeAxis().Range.Contains(at) {
			guides = append(guides, model.Guide{Label: conditionNames[onlyCueOf(d)], Vertical: true, At: at, Tone: conditionTones[onlyCueOf(d)]})
		}
	}
	return guides
}

func (o *onset) beliefPanel(voltages model.Range) model.Panel {
	p := model.Panel{
		Kind: model.Scatter, ID: "beliefs", Title: "Beliefs: narrow means sure",
		Read: "Each bell is the voltage distribution of a neuron that gets those cues; with both it is narrowest, and nearer the surer cue.",
		X:    model.Axis{Label: voltageLabel, Range: voltages}, Y: model.Axis{Label: "density"},
	}
	for c := range conditions {
		// Leave out a neuron with a cue that is off: its curve would repeat another's.
		if c&o.currentCondition() == c {
			p.Series = append(p.Series, densityCurve(conditionNames[c], conditionTones[c], o.posterior(c)))
		}
	}
	return p
}

func (o *onset) voltagePanel(voltages model.Range) model.Panel {
	p := model.Panel{
		Kind: model.Scatter, ID: "voltage", Title: "The soma samples its belief", OverSeeds: model.OneSeed,
		Read: "The voltage of the neuron that gets both cues wanders around its mean, and less with each cue; at a finite coupling the dendrites have voltages of their own.",
		X:    o.timeAxis(), Y: model.Axis{Label: "mV", Range: voltages, Grow: true}, Guides: o.onsetGuides(),
	}
	// Only at a finite coupling do the dendrites' voltages differ from the soma's.
	if !math.IsInf(o.knobs.cell.ToSoma, 1) {
		p.Series = []model.Series{o.trace.Series(visualChannel, "sight", visualTone), o.trace.Series(auditoryChannel, "sound", secondTone)}
	}
	p.Series = append(p.Series, o.trace.Series(somaChannel, "soma", bothTone))
	return p
}

func (o *onset) samplePanel() model.Panel {
	p := o.posterior(seenAndHeard)
	return model.Panel{
		Kind: model.Scatter, ID: "samples", Title: "Samples fill out the belief",
		Read: "The histogram of the voltage since the input last changed fills out the predicted bell.",
		X:    model.Axis{Label: voltageLabel, Range: voltageSpan(histogramReach, p)}, Y: model.Axis{Label: "density"},
		Series: []model.Series{o.samples[seenAndHeard].histogram("samples", bothTone), densityCurve("belief", idealTone, p)},
	}
}

func (o *onset) conductancePanel() model.Panel {
	p := model.Panel{
		Kind: model.Lines, ID: "conductance", Title: "Confidence: total conductance g",
		Read: "Every cue adds conductance, whether it agrees with the other or not.",
		X:    o.timeAxis(), Y: model.Axis{Label: "nS", Range: declare.Span(0, 2), Grow: true},
	}
	for c := range conditions {
		p.Series = append(p.Series, o.trace.Series(firstConductanceChannel+int(c), conditionNames[c], conditionTones[c]))
	}
	return p
}

// vectors chains the soma's leak and the two dendrites as arrows of inhibition x
// and excitation y, and returns their heads. A leak counts as the mix of the two
// that pulls to rest. At the last head, g = x + y and m = EI + (EE − EI) y/g.
func (o *onset) vectors() (x, y [3]float64) {
	cell := o.knobs.cell
	excShare := (cell.ELeak - cell.EInh) / (cell.EExc - cell.EInh)
	x[0], y[0] = cell.SomaLeak*(1-excShare), cell.SomaLeak*excShare
	for d := range 2 {
		exc, inh := o.input(seenAndHeard, d)
		a := o.opinion(seenAndHeard, d).Forward
		x[d+1] = x[d] + a*(inh+cell.DendriteLeak*(1-excShare))
		y[d+1] = y[d] + a*(exc+cell.DendriteLeak*excShare)
	}
	return x, y
}

func (o *onset) vectorPanel() model.Panel {
	x, y := o.vectors()
	g := x[2] + y[2]
	cell := o.knobs.cell
	arrow := func(name string, tone model.Tone, x0, y0, x1, y1 float64) model.Series {
		return model.Series{Name: name, Tone: tone, Style: model.Arrows, X: []float64{x0, x1}, Y: []float64{y0, y1}}
	}
	return model.Panel{
		Kind: model.Scatter, ID: "vectors", Title: fmt.Sprintf("Arrows add up to %.1f mV", cell.EInh+(cell.EExc-cell.EInh)*y[2]/g),
		Read: fmt.Sprintf("The soma is the sum of leak and dendrites: x + y is its confidence, and its opinion is where it cuts the dashed scale from %g mV (bottom) to %g mV (top).", cell.EInh, cell.EExc),
		X:    model.Axis{Label: "inhibition (nS)", Range: declare.Span(0, 2), Grow: true},
		Y:    model.Axis{Label: "excitation", Range: declare.Span(0, 1), Grow: true},
		Series: []model.Series{
			{Name: fmt.Sprintf("mV %g to %g", cell.EInh, cell.EExc), Tone: restTone, Style: model.Dashed, X: []float64{1, 0}, Y: []float64{0, 1}},
			arrow("both", bothTone, 0, 0, x[2], y[2]),
			arrow("", restTone, 0, 0, x[0], y[0]),
			arrow("sight", visualTone, x[0], y[0], x[1], y[1]),
			arrow("sound", secondTone, x[1], y[1], x[2], y[2]),
			point("", idealTone, x[2]/g, y[2]/g),
		},
	}
}

func (o *onset) tablePanel() model.Panel {
	rows := [][]string{{"cues", "g (nS)", "predicted", "sampled"}}
	for c := range conditions {
		p := o.posterior(c)
		s := &o.samples[c]
		sampled := "–"
		if s.count > 0 {
			sampled = fmt.Sprintf("%.1f ±%.1f", s.posterior.Mean+s.meanError(), math.Sqrt(s.variance()))
		}
		rows = append(rows, []string{conditionNames[c], numeric.Short(p.Conductance), fmt.Sprintf("%.1f ±%.1f", p.Mean, math.Sqrt(p.Variance)), sampled})
	}
	return model.Panel{
		Kind: model.Table, ID: "conditions", Title: "Four neurons: mean ± sd (mV)", Rows: rows,
		Read: "Each neuron's posterior beside what its voltage has done since the input last changed.",
	}
}
