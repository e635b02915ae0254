package coincidence

import (
	"github.com/apical/apical/model"
)

// The two variants of a duel, and of each rule in a map.
const (
	compartment = iota
	point
)

var (
	kindNames = [2]string{"compartment", "point"}
	kindTones = [2]model.Tone{model.Blue, model.Orange}
	// A metric of the compartment neuron has a twin for the point neuron.
	kindPrefixes = [2]string{"", "point_"}
)

const teacherTone = model.Green

const (
	blockSamples = 32  // drawn at a time
	curvePoints  = 100 // in the learning curves of a run of the usual length
	shownSamples = 100 // the test samples that are drawn on screen
)

// The channels of a duel's history. All but the last are one per kind of neuron.
const (
	rhoChannel = 2 * iota
	accuracyChannel
	gainChannel
	biasChannel
	distalGainChannel
)

// duel is the compartment neuron and the point neuron learning side by side.
type duel struct {
	model.Watcher
	trial
	recipe      recipe
	distractors int
	length      int // the usual one

	source  source
	block   []float64
	used    int       // values of block that have been learnt from
	testSet []float64 `clone:"shadowcopy"`

	recent  [2]tally
	history model.History
}

func newDuel(setup model.Setup, t *task, length int) duel {
	block := blockSamples * t.inputs
	d := duel{
		trial: newTrial(t, []variant{{}, {point: true}}), length: length,
		source: newSource(setup, "training", block), block: make([]float64, block), used: block,
		testSet: make([]float64, setup.Values.Int("test_steps")*t.inputs),
		history: model.NewHistory(distalGainChannel + 1),
	}
	tests := newSource(setup, "test", block)
	tests.fill(t, d.testSet)
	return d
}

func duelMemory(setup model.Setup) float64 {
	n := setup.Values.Float("n_inputs")
	return 8*n*(setup.Values.Float("test_steps")+2*n+3*blockSamples) + 200e3
}

func (d *duel) Tune(v model.Values) {
	d.recipe, d.distractors = newRecipe(v, d.task), v.Int("n_dist")
	d.distract(d.distractors, v.Float("dist_scale"))
	for i := range d.neurons {
		d.neurons[i].bcm = v.Int("rule") == bcmRule
	}
}

func (d *duel) Step() error {
	if d.used == len(d.block) {
		d.source.fill(d.task, d.block)
		d.used = 0
	}
	sample := d.block[d.used:][:d.task.inputs]
	d.used += len(sample)
	if d.Watched == nil {
		d.learn(&d.recipe, sample)
	} else {
		before := d.Weight(d.Watched.Synapse)
		d.learn(&d.recipe, sample)
		d.explain(d.Watched, before)
	}
	d.scoreLatest(d.recent[:], &d.recipe, sample)
	if d.steps%(d.length/curvePoints) == 0 {
		d.record()
	}
	return d.check()
}

func (d *duel) record() {
	var row [distalGainChannel + 1]float64
	for kind := range d.recent {
		proximal := d.of(kind)[0].proximal
		row[rhoChannel+kind], row[accuracyChannel+kind] = d.recent[kind].rho(), d.recent[kind].accuracy()
		row[gainChannel+kind], row[biasChannel+kind] = proximal.Gain, proximal.Bias
	}
	row[distalGainChannel] = d.apices[0].distal.Gain
	d.history.Add(float64(d.steps), row[:]...)
	d.recent = [2]tally{}
}

// twins declares a metric of the compartment neuron and the same of the point neuron.
func twins(name, help string) []model.Metric {
	return []model.Metric{
		{Name: name, Help: help + ", for the compartment neuron."},
		{Name: kindPrefixes[point] + name, Help: help + ", for the point neuron."},
	}
}

var duelMetrics = append(twins("rho", "The correlation of the basal current with the teacher on test samples (0 if it is constant)"),
	append(twins("gain", "The gain on the basal current"),
		model.Metric{Name: "distal_gain", Help: "The gain on the apical current, which is the same in both neurons."},
		model.Metric{Name: "proximal_mean", Help: "The mean of the compartment neuron's basal current on test samples."},
		model.Metric{Name: "proximal_var", Help: "The variance of the compartment neuron's basal current on test samples."},
	)...)

func (d *duel) Measure() model.Metrics {
	var tallies [2]tally
	d.test(tallies[:], &d.recipe, d.freeze(nil), d.testSet)
	metrics := model.Metrics{
		"distal_gain":   d.apices[0].distal.Gain,
		"proximal_mean": tallies[compartment].mean(), "proximal_var": tallies[compartment].variance(),
	}
	for kind, prefix := range kindPrefixes {
		metrics[prefix+"rho"], metrics[prefix+"gain"] = tallies[kind].rho(), d.of(kind)[0].proximal.Gain
		if d.task.sides == 2 {
			metrics[prefix+"accuracy"] = tallies[kind].accuracy()
		}
	}
	return metrics
}
