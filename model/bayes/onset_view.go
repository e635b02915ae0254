package bayes

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

var (
	conditionNames  = [conditions]string{"no cue", "sight", "sound", "both"}
	conditionLabels = [conditions]string{"no cue", "sight only", "sound only", "both cues"}
	conditionTones  = [conditions]model.Tone{restTone, visualTone, secondTone, bothTone}
)

func (o *onset) View() model.View {
	voltages := o.voltageRange()
	return model.View{
		Stage: o.stage(),
		Panels: []model.Panel{
			o.circuit(voltages), o.beliefPanel(voltages), o.voltagePanel(voltages), o.verdictPanel(), o.samplePanel(), o.conductancePanel(),
			vectorPanel(&o.knobs.cell, "both", o.arrows()), o.tablePanel(),
		},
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
	belief := o.posterior(seenAndHeard)
	if o.currentCondition() == noCue {
		return fmt.Sprintf("With no cue, the soma's voltage wanders around rest, at %s. A voltage above rest will mean that a cat is near.", beliefText(belief))
	}
	return fmt.Sprintf("With %s, the soma believes %s: %s.", conditionLabels[o.currentCondition()], beliefText(belief), catVerdict(belief.Mean, o.knobs.cell.ELeak))
}

// Answer implements [model.Answerer].
func (o *onset) Answer(m model.Metrics) string {
	if o.currentCondition() != seenAndHeard {
		return o.stage()
	}
	weighing := "The cues are equally sure, so they count alike"
	switch visual, auditory := m["confidence_v"], m["confidence_a"]; {
	case visual > auditory:
		weighing = "The surer cue, sight, counts more"
	case auditory > visual:
		weighing = "The surer cue, sound, counts more"
	}
	return fmt.Sprintf("%s. With sight only the neuron believes %s, with sound only %.1f, and with both %.1f: %s.",
		weighing, millivolts(m["mean_v"]), m["mean_a"], m["mean_va"], catVerdict(m["mean_va"], o.knobs.cell.ELeak))
}

func (o *onset) circuit(voltages model.Range) model.Panel {
	soma, rest := o.posterior(seenAndHeard), o.knobs.cell.ELeak
	var pathways [2]model.Pathway
	for d := range pathways {
		c := onlyCueOf(d)
		branch := model.Dendrite{Name: conditionNames[c], Tone: conditionTones[c], Gauge: confidenceGauge(o.opinion(seenAndHeard, d), soma)}
		pathways[d] = cuePathway(branch, synapsePair(o.knobs.cues[2*d:]), synapsePair(o.gates[2*d:]), slices.Max(o.knobs.cues[:]))
	}
	input := model.Caption{Text: "sight and sound, each on its own dendrite", More: "Each cue opens excitation and inhibition at once."}
	return diagram.Panel("The cat neuron", circuitRead, model.Circuit{
		Basal: sensePathways(pathways[visualDendrite], pathways[auditoryDendrite], setByKnobs, input),
		Soma:  somaAt(o.somaVoltage(seenAndHeard), rest, "rest", voltages), Teacher: noTeacher, Output: catOutput(soma, rest),
	})
}

func catOutput(belief dendrite.Posterior, rest float64) model.Caption {
	return model.Caption{
		Text: fmt.Sprintf("it believes %s: %s", beliefText(belief), catVerdict(belief.Mean, rest)),
		More: fmt.Sprintf("Above rest, %s mV, means that a cat is near.", numeric.Short(rest)),
	}
}

// voltageRange returns the range of the voltage axes. It also covers the cues that are yet
// to come, so that the axes hold still when they begin.
func (o *onset) voltageRange() model.Range {
	full := onset{knobs: o.knobs, gates: cueInputs{1, 1, 1, 1}}
	var all []dendrite.Posterior
	for c := range conditions {
		all = append(all, o.posterior(c), full.posterior(c))
	}
	return roundOutward(voltageSpan(bellReach, all...))
}

func (o *onset) onsetGuides() (guides []model.Guide) {
	for d, at := range o.onsets {
		if !o.byHand && o.trace.axis().Range.Contains(at) {
			guides = append(guides, model.Guide{Label: conditionNames[onlyCueOf(d)], Vertical: true, At: at, Tone: conditionTones[onlyCueOf(d)]})
		}
	}
	return guides
}

func (o *onset) beliefPanel(voltages model.Range) model.Panel {
	p := bellPanel("beliefs", "Beliefs: narrow means sure", voltages,
		"Each bell shows the voltages that a neuron takes if it gets those cues. The number at its peak is its mean.")
	for c := range conditions {
		// Leave out a neuron with a cue that is off: its curve would repeat another's.
		if c&o.currentCondition() == c {
			addBell(&p, conditionLabels[c], conditionTones[c], o.posterior(c))
			p.Series[len(p.Series)-1].CSVName = conditionNames[c]
		}
	}
	return p
}

func (o *onset) voltagePanel(voltages model.Range) model.Panel {
	p := model.Panel{
		Kind: model.Scatter, ID: "voltage", Title: "The soma samples its belief", OverSeeds: model.OneSeed,
		Read: "The voltage of the neuron that gets both cues wanders around the middle of its belief; at a finite coupling the dendrites have voltages of their own.",
		X:    o.trace.axis(), Y: model.Axis{Label: voltageLabel, CSVName: "mV", Range: voltages, Grow: true}, Guides: o.onsetGuides(),
	}
	// Only at a finite coupling do the dendrites' voltages differ from the soma's.
	if !math.IsInf(o.knobs.cell.ToSoma, 1) {
		p.Series = []model.Series{o.voltages.series(visualChannel, "sight", visualTone), o.voltages.series(auditoryChannel, "sound", secondTone)}
	}
	p.Series = append(p.Series, o.voltages.series(somaChannel, "soma", bothTone))
	return p
}

// verdictPanel compares the neuron with the current-based one of Fig 2b.
func (o *onset) verdictPanel() model.Panel {
	rest := o.knobs.cell.ELeak
	return model.Panel{
		Kind: model.Lines, ID: "verdicts", Title: "Against a current-based neuron",
		Read: "The mean voltage of our neuron, and of a current-based rival that averages the same two opinions and ignores their confidence. Above rest means a cat.",
		X:    o.trace.axis(), Y: model.Axis{Label: "mean voltage (mV)", Range: declare.Span(rest-5, rest+5), Grow: true},
		Guides: append(o.onsetGuides(), model.Guide{Label: "rest", At: rest, Tone: restTone}),
		Series: []model.Series{o.trace.series(currentBasedChannel, "rival", otherTone), o.trace.series(meanChannel, "ours", bothTone)},
	}
}

func (o *onset) samplePanel() model.Panel {
	p := o.posterior(seenAndHeard)
	return model.Panel{
		Kind: model.Scatter, ID: "samples", Title: "Samples fill out the belief",
		Read: "The histogram of the voltage since the input last changed fills out the predicted bell.",
		X:    model.Axis{Label: voltageLabel, Range: voltageSpan(histogramReach, p)}, Y: densityAxis,
		Series: []model.Series{o.samples[seenAndHeard].histogram("samples", bothTone), densityCurve("belief", idealTone, p)},
	}
}

func (o *onset) conductancePanel() model.Panel {
	p := model.Panel{
		Kind: model.Lines, ID: "conductance", Title: "Confidence: total conductance",
		Read: "Every cue adds conductance, whether it agrees with the other or not.",
		X:    o.trace.axis(), Y: model.Axis{Label: "conductance (nS)", CSVName: "nS", Range: declare.Span(0, 2), Grow: true},
	}
	for c := range conditions {
		p.Series = append(p.Series, renamed(o.trace.series(firstConductanceChannel+int(c), conditionNames[c], conditionTones[c]), conditionLabels[c]))
	}
	return p
}

func (o *onset) arrows() (arrows []dendriteArrow) {
	for d := range 2 {
		exc, inh := o.input(seenAndHeard, d)
		arrows = append(arrows, dendriteArrow{conditionNames[onlyCueOf(d)], conditionTones[onlyCueOf(d)], synapsePair{exc, inh}})
	}
	return arrows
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
		Read: "Each neuron's total conductance g and its belief, beside what its voltage has done since the input last changed.",
	}
}
