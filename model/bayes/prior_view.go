package bayes

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/diagram"
)

var (
	inputNames = [len(inputOnsets)]string{"sight", "sound", "prior"}
	inputTones = [len(inputOnsets)]model.Tone{visualTone, secondTone, priorTone}
)

func (e *expectation) View() model.View {
	var arrows []dendriteArrow
	for _, d := range []int{apicalDendrite, visualDendrite, auditoryDendrite} {
		arrows = append(arrows, dendriteArrow{inputNames[d], inputTones[d], e.opened(prepared, d)})
	}
	return model.View{
		Stage:  e.stage(),
		Panels: []model.Panel{e.circuit(), e.beliefPanel(), e.voltagePanel(), vectorPanel(&e.cell, "soma", arrows)},
	}
}

func (e *expectation) stage() string {
	belief := beliefText(e.posterior(prepared))
	switch {
	case e.isOn(visualDendrite):
		return fmt.Sprintf("Sight and sound have come, and the soma weighs them against its prior. It believes %s.", belief)
	case e.isOn(apicalDendrite):
		return fmt.Sprintf("Top-down input has reached the apical dendrite. Before anything is seen or heard, the soma believes %s.", belief)
	}
	return fmt.Sprintf("There is no input yet, so the prior is just the leak: the soma believes %s.", belief)
}

// Answer implements [model.Answerer].
func (e *expectation) Answer(m model.Metrics) string {
	if !e.isOn(visualDendrite) {
		return e.stage()
	}
	with, without := catVerdict(m["mean"], e.cell.ELeak), catVerdict(m["mean_without"], e.cell.ELeak)
	opening := "Yes."
	if with == without {
		opening = "Not here."
	}
	return fmt.Sprintf("%s The same cues give %s (%s) with the top-down input, and %s (%s) without it. The prior has %s of the say.",
		opening, millivolts(m["mean"]), with, millivolts(m["mean_without"]), without, numeric.Percent(m["prior_share"]))
}

func (e *expectation) circuit() model.Panel {
	soma := e.posterior(prepared)
	strongest := slices.Max(slices.Concat(e.synapses[0][:], e.synapses[1][:], e.synapses[2][:]))
	var pathways [len(inputOnsets)]model.Pathway
	for d := range pathways {
		gate := numeric.Indicator(e.isOn(d))
		branch := model.Dendrite{Name: inputNames[d], Tone: inputTones[d], Gauge: confidenceGauge(e.opinion(prepared, d), soma)}
		pathways[d] = cuePathway(branch, e.synapses[d], synapsePair{gate, gate}, strongest)
	}
	pathways[apicalDendrite].Input.Text = "top-down input: what the cell expects"
	return diagram.Panel("The cat neuron", circuitRead, model.Circuit{
		Apical:  pathways[apicalDendrite:],
		Basal:   sensePathways(pathways[visualDendrite], pathways[auditoryDendrite], setByKnobs, model.Caption{Text: "sight and sound, on two basal dendrites"}),
		Soma:    somaAt(e.voltages()[prepared], e.cell.ELeak, "rest", e.voltageRange()),
		Teacher: noTeacher, Output: catOutput(soma, e.cell.ELeak),
	})
}

// voltageRange also covers the inputs that are yet to come, so that the axes hold still.
func (e *expectation) voltageRange() model.Range {
	full := expectation{cell: e.cell, synapses: e.synapses, dt: e.dt, ticks: math.MaxInt32}
	all := []dendrite.Posterior{e.cell.Posterior(), full.prior(), full.likelihood(visualDendrite), full.likelihood(auditoryDendrite)}
	return roundOutward(voltageSpan(bellReach, all...))
}

func (e *expectation) beliefPanel() model.Panel {
	p := bellPanel("beliefs", "Each vote, and the belief", e.voltageRange(),
		"The bells of the prior and of each sense, multiplied together, give the soma's belief. A narrower bell has more say.")
	addBell(&p, "prior", priorTone, e.prior())
	if e.isOn(visualDendrite) {
		addBell(&p, "sight", visualTone, e.likelihood(visualDendrite))
		addBell(&p, "sound", secondTone, e.likelihood(auditoryDendrite))
	}
	addBell(&p, "belief", bothTone, e.posterior(prepared))
	return p
}

func (e *expectation) voltagePanel() model.Panel {
	p := model.Panel{
		Kind: model.Lines, ID: "voltage", Title: "With and without top-down input",
		Read: "Two somas get the same cues and the same noise, but only one is prepared by input to its apical dendrite. Above rest means a cat.",
		X:    e.trace.axis(), Y: model.Axis{Label: voltageLabel},
		Series: []model.Series{e.trace.series(unprepared, "without", otherTone), e.trace.series(prepared, "with", bothTone)},
		Guides: []model.Guide{{Label: "rest", At: e.cell.ELeak, Tone: restTone}},
	}
	for _, guide := range []model.Guide{
		{Label: "top-down", Vertical: true, At: inputOnsets[apicalDendrite], Tone: priorTone},
		{Label: "senses", Vertical: true, At: inputOnsets[visualDendrite], Tone: visualTone},
	} {
		if p.X.Range.Contains(guide.At) {
			p.Guides = append(p.Guides, guide)
		}
	}
	return p
}
