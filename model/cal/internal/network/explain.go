package network

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/rules"
)

// watches reports whether the user is watching a weight of the given layer.
func watches(u *model.Update, layer int) bool { return u != nil && u.Synapse.Layer == layer }

// explainUnchanged gives the rule of a watched weight, and says why the weight does
// not change. It is called at the start of every step; if the weight does learn, the
// sentence is replaced.
func (c *network) explainUnchanged(u *model.Update) {
	switch u.Synapse.Layer {
	case basalLayer:
		u.Rule = [...]string{
			adhoc:      "v = the code of one feature value",
			krotov:     "Δv = η Σ q (x − u v) / M",
			krotovPlus: "Δv = η Σ q (x − Σ of the winners' v) / M",
		}[c.basal.rule]
		u.Sentence = "The basal weights are frozen: the tufts build on the detectors as they are."
		return
	case apicalLayer:
		u.Rule = "Δw = r(w) · mean of (A + C + R + D) over a batch"
	case thresholdLayer:
		u.Rule = "m = 0.9 m + 0.1 G;  Δθ = −a m   (Adam)"
	}
	u.Sentence = "No batch reached this weight in this step."
	if c.step < c.apicalStart {
		u.Sentence = "This weight waits until the basal layer and the contexts are ready."
	}
}

// addTerms adds a batch's terms to an explanation. A step of cal-continual can hold
// several batches, so terms with the same name are summed.
func addTerms(u *model.Update, terms ...model.Term) {
	for _, t := range terms {
		if n := slices.IndexFunc(u.Terms, func(earlier model.Term) bool { return earlier.Name == t.Name }); n >= 0 {
			u.Terms[n].Value += t.Value
			u.Terms[n].Numbers = "summed over the batches of this step"
		} else {
			u.Terms = append(u.Terms, t)
		}
	}
}

func product(name string, factor, part float64) model.Term {
	return model.Term{Name: name, Numbers: numeric.Short(factor) + " × " + numeric.Short(part), Value: factor * part}
}

func explainBasal(u *model.Update, t rules.KrotovTerms, rate, largest float64) {
	u.Symbols = []model.Symbol{
		{Symbol: "η", Meaning: "basal rate in this epoch", Value: rate},
		{Symbol: "Σq", Meaning: "objects of the batch that the neuron won", Value: float64(t.Wins)},
		{Symbol: "Σqx", Meaning: "those of them with this input on", Value: t.Hebbian},
		{Symbol: "v", Meaning: "the weight", Value: u.Before},
		{Symbol: "M", Meaning: "the largest such sum in the layer", Value: largest},
	}
	addTerms(u, product("Hebbian", rate/largest, t.Hebbian), product("decay", rate/largest, t.Decay))
	u.Sentence = "The neuron was never among the six winners in this batch, and only winners learn."
	if t.Wins > 0 {
		u.Sentence = fmt.Sprintf("The neuron won %d of the batch's objects, %.0f with this input on. Less what the weights already predict, the synapse %s.",
			t.Wins, t.Hebbian, tuft.Direction(t.Hebbian+t.Decay))
	}
}

func explainThreshold(u *model.Update, step rules.AdamStep, slope float64) {
	u.Symbols = []model.Symbol{
		{Symbol: "θ", Meaning: "the total activity needed for a yes", Value: u.Before},
		{Symbol: "G", Meaning: "members less expected yeses, per sample", Value: slope},
		{Symbol: "m", Meaning: "running mean of G", Value: step.Earlier + step.Latest},
		{Symbol: "a", Meaning: "rate over the usual size of G", Value: step.Gain},
	}
	addTerms(u, product("this batch", -step.Gain, step.Latest), product("momentum", -step.Gain, step.Earlier))
	u.Sentence = "Of late the readout has leant to yes too often, which pushes its threshold up."
	if step.Earlier+step.Latest > 0 {
		u.Sentence = "Of late the readout has leant to no too often, which pushes its threshold down."
	}
}

// probe follows one apical synapse through a batch.
type probe struct {
	branch, input int
	weight        float64 // before the batch
	sum           rules.CALTerms
	on            int // samples in which the input was on
	wins          int // those of them that the neuron won
	spikes        int // NMDA spikes of the branch when the neuron won, with the input on or off
}

func newProbe(t *tufts, s model.Synapse) *probe {
	branch, input := s.Index[0]*t.perNeuron+s.Index[1], s.Index[2]
	return &probe{branch: branch, input: input, weight: t.row(t.w, input)[branch]}
}

// recordWin is called for each winning neuron once its spikes are drawn, with the
// index of its first branch. If that is the watched neuron, it adds up the terms.
func (p *probe) recordWin(t *tufts, first int, context uint64, calcium bool) {
	k := p.branch - first
	if k < 0 || k >= t.perNeuron {
		return
	}
	x := int(context >> p.input & 1)
	state := rules.CALBranch{Slope: t.g[p.branch], Total: t.total[p.branch], Spike: t.spiked[k], Backprop: true, Calcium: calcium}
	terms := t.rule.Terms(state, p.weight, float64(x))
	p.sum.Association += terms.Association
	p.sum.Clustering += terms.Clustering
	p.sum.Regulariser += terms.Regulariser
	p.wins += x
	if state.Spike {
		p.spikes++
	}
}

// recordSample is called for each sample. If the watched neuron did not win, it adds
// the dissociation term.
func (p *probe) recordSample(t *tufts, context uint64, winners winnerSet) {
	x := int(context >> p.input & 1)
	p.on += x
	if !slices.Contains(winners[:], uint8(p.branch/t.perNeuron)) {
		p.sum.Dissociation += t.rule.Terms(rules.CALBranch{Slope: t.g[p.branch]}, p.weight, float64(x)).Dissociation
	}
}

func (p *probe) explain(u *model.Update, t *tufts) {
	rate := t.rule.Rate(p.weight)
	d := t.share * p.sum.Sum()
	u.Symbols = []model.Symbol{
		{Symbol: "w", Meaning: "the weight, between 0 and 1/9", Value: p.weight},
		{Symbol: "r(w)", Meaning: "step size, small near the bounds", Value: rate},
		{Symbol: "A", Meaning: "x (g + ε) if it wins with no Ca²⁺ spike", Value: t.share * p.sum.Association},
		{Symbol: "C", Meaning: "±λ x g if it wins; + if the branch spikes", Value: t.share * p.sum.Clustering},
		{Symbol: "R", Meaning: "−λreg w (S − x) if it wins and spikes", Value: t.share * p.sum.Regulariser},
		{Symbol: "D", Meaning: "−κ x g if it loses; g is the NMDA slope", Value: t.share * p.sum.Dissociation},
		{Symbol: "S", Meaning: "the branch's summed weight", Value: t.total[p.branch]},
	}
	batch := model.Update{
		Terms: []model.Term{
			product("association", rate, t.share*p.sum.Association),
			product("clustering", rate, t.share*p.sum.Clustering),
			product("regulariser", rate, t.share*p.sum.Regulariser),
			product("dissociation", rate, t.share*p.sum.Dissociation),
		},
		Sentence: fmt.Sprintf("Samples with this input on: %d, of which the neuron won %d. NMDA spikes of the branch: %d. On balance the synapse %s.",
			p.on, p.wins, p.spikes, tuft.Direction(d)),
	}
	if p.on == 0 && p.spikes == 0 {
		batch.Sentence = "No context in this batch had this input on, and the branch did not spike, so the synapse rests."
	}
	tuft.AddClipping(&batch, &t.rule, p.weight, d)
	addTerms(u, batch.Terms...)
	u.Sentence = batch.Sentence
}
