package bayes

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var (
	apicalExcParam   = newCueParam("apical_exc", "prior excites", 1.6, "Excitation that top-down input opens on the apical dendrite; it makes the neuron expect a cat.")
	apicalInhParam   = newCueParam("apical_inh", "prior inhibits", 2.4, "Inhibition that top-down input opens on the apical dendrite; it makes the neuron expect no cat.")
	cueStrengthParam = declare.Real{
		Name: "cue_strength", Label: "cue strength", Default: 1, Origin: model.Ours,
		Slider: declare.Span(0.1, 10), Limits: declare.Span(0.01, 100), Log: true,
		Help: "A factor on the conductances of sight and sound; the surer the senses are, the less the prior counts.",
	}
)

var priorExperiment = model.Experiment{
	Name: "bayes-prior",
	Params: slices.Concat(
		declare.List(
			apicalExcParam, apicalInhParam, cueStrengthParam, visualExcParam, visualInhParam, audioExcParam, audioInhParam,
			toSomaParam, toDendriteParam, lambdaParam.With(10, model.Reconstructed), capacitanceParam,
		),
		membraneParams,
		declare.Restarting(declare.List(dtParam)),
	),
	Metrics: []model.Metric{
		{Name: "mean", Label: "belief", Unit: "mV", Help: "The middle of the belief of the neuron that gets top-down input, in mV."},
		{Name: "mean_without", Label: "unprepared", Unit: "mV", Help: "The middle of the belief of a neuron whose apical dendrite stays silent, in mV."},
		{Name: "shift", Label: "shift by top-down input", Unit: "mV", Help: "The first of those beliefs minus the second, in mV."},
		{Name: "prior_mean", Label: "middle of the prior", Unit: "mV", Help: "Where the apical dendrite and the soma's leak together put the voltage, in mV."},
		{Name: "prior_share", Label: "the prior's say", Form: model.AsPercent, Help: "The share of the total conductance that the apical dendrite and the soma's leak give."},
		{Name: "narrowing", Label: "variance, with over without", Help: "The variance of the belief with top-down input, over that without."},
	},
	Length: scrollSteps,
	New: func(setup model.Setup) (model.Sim, error) {
		dt := dtParam.Of(setup.Values)
		return &expectation{dt: dt, rng: setup.Stream("voltage"), trace: newScroll(2, dt, coarseInterval)}, nil
	},
}

// The apical dendrite comes after the two basal ones.
const apicalDendrite = auditoryDendrite + 1

// inputOnsets says when each dendrite's input begins, in ms.
var inputOnsets = [...]float64{visualDendrite: 1200, auditoryDendrite: 1200, apicalDendrite: 400}

// The two neurons that are compared.
const (
	prepared   = iota // it gets the top-down input
	unprepared        // its apical dendrite stays silent
)

// expectation simulates a neuron whose prior is set by top-down input to its apical dendrite
// (Fig 3), beside one that lacks this input. Later both get the two cues of Fig 2.
//
// One step advances time by dt, and nothing learns.
type expectation struct {
	cell        dendrite.ConductanceCell
	capacitance float64
	synapses    [len(inputOnsets)]synapsePair // the conductances that each input opens

	dt      float64
	rng     *rand.Rand
	ticks   int
	voltage [2]float64
	trace   scroll
}

func (e *expectation) Tune(v model.Values) {
	e.cell, e.capacitance = newCell(v, lambdaParam.Of(v)), capacitanceParam.Of(v)
	strength := cueStrengthParam.Of(v)
	e.synapses[visualDendrite] = synapsePair{strength * visualExcParam.Of(v), strength * visualInhParam.Of(v)}
	e.synapses[auditoryDendrite] = synapsePair{strength * audioExcParam.Of(v), strength * audioInhParam.Of(v)}
	e.synapses[apicalDendrite] = synapsePair{apicalExcParam.Of(v), apicalInhParam.Of(v)}
}

// isOn reports whether dendrite d had its input at the middle of the latest step.
func (e *expectation) isOn(d int) bool { return (float64(e.ticks)-0.5)*e.dt > inputOnsets[d] }

func (e *expectation) opened(neuron, d int) synapsePair {
	if !e.isOn(d) || neuron == unprepared && d == apicalDendrite {
		return synapsePair{}
	}
	return e.synapses[d]
}

func (e *expectation) opinion(neuron, d int) dendrite.Opinion {
	opened := e.opened(neuron, d)
	return e.cell.Opinion(opened[excitatory], opened[inhibitory])
}

func (e *expectation) posterior(neuron int) dendrite.Posterior {
	return e.cell.Posterior(e.opinion(neuron, visualDendrite), e.opinion(neuron, auditoryDendrite), e.opinion(neuron, apicalDendrite))
}

// prior returns what the apical dendrite and the soma's leak believe without the senses.
func (e *expectation) prior() dendrite.Posterior {
	return e.cell.Posterior(e.opinion(prepared, apicalDendrite))
}

// likelihood returns what a basal dendrite says by itself.
func (e *expectation) likelihood(d int) dendrite.Posterior {
	opinion := e.opinion(prepared, d)
	return dendrite.Posterior{Conductance: confidence(opinion), Mean: opinion.Reversal, Variance: e.cell.Lambda / confidence(opinion)}
}

// voltages returns both somas' voltages, which start at rest.
func (e *expectation) voltages() [2]float64 {
	if e.ticks == 0 {
		return [2]float64{e.cell.ELeak, e.cell.ELeak}
	}
	return e.voltage
}

func (e *expectation) Step() error {
	before := e.voltages()
	e.ticks++
	// Both neurons get the same noise, so that they differ only by the top-down input.
	noise := e.rng.NormFloat64()
	for neuron, u := range before {
		e.voltage[neuron] = e.posterior(neuron).Langevin(e.capacitance, e.dt).Next(u, noise)
	}
	e.trace.add(float64(e.ticks)*e.dt, e.voltage[:]...)
	return nil
}

func (e *expectation) Measure() model.Metrics {
	with, without, prior := e.posterior(prepared), e.posterior(unprepared), e.prior()
	return model.Metrics{
		"mean": with.Mean, "mean_without": without.Mean, "shift": with.Mean - without.Mean,
		"prior_mean": prior.Mean, "prior_share": prior.Conductance / with.Conductance, "narrowing": with.Variance / without.Variance,
	}
}

// Probes implements [model.Probed].
func (e *expectation) Probes() []model.Probe {
	voltages := e.voltages()
	return []model.Probe{
		{Name: "voltage", Help: "The soma's voltage with top-down input, and then without, in mV.", Values: voltages[:]},
		{Name: "conductance", Help: "The total conductance of the same two neurons, in nS.", Values: []float64{e.posterior(prepared).Conductance, e.posterior(unprepared).Conductance}},
	}
}

// scrollSteps is the length of a run that just fills a scroll.
func scrollSteps(v model.Values) int { return int(math.Round(scrollLength / dtParam.Of(v))) }
