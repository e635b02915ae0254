package network

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/explain"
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
		u.Site, u.Rule = c.basal.declared.Site.Name, c.basal.declared.Equation()
		u.Sentence = "The basal weights are frozen: the tufts build on the detectors as they are."
		return
	case apicalLayer:
		u.Site, u.Rule = c.tufts.typed.declared.Site.Name, c.tufts.typed.declared.Equation()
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

// signals holds what a watched synapse knew in one sample, and its traces before that sample.
type signals = map[string]float64

// explainBatch fills in the sum of a rule's terms over the samples. The inspector shows the
// signals of the last sample, so the one that ranks highest is moved there.
func explainBatch(u *model.Update, rule *model.SiteRule, size float64, seen []signals, rank func(signals) float64) {
	slices.SortStableFunc(seen, func(a, b signals) int { return cmp.Compare(rank(a), rank(b)) })
	// Under the paper's rules, a sample of rank 0 changes nothing.
	for rule.IsTuned() && len(seen) > 1 && rank(seen[0]) == 0 {
		seen = seen[1:]
	}
	explain.Batch(u, rule, size, seen)
}

// countWhere counts the samples in which all the named signals were 1.
func countWhere(seen []signals, names ...string) (n int) {
	for _, s := range seen {
		if !slices.ContainsFunc(names, func(name string) bool { return s[name] != 1 }) {
			n++
		}
	}
	return n
}

// signals returns what a basal synapse knows of the object that is being shown.
func (b *basal) signals(s model.Synapse, active []int, u []float64, winners []int) signals {
	neuron, input := s.Index[0], s.Index[1]
	known := b.typed.evaluator.Traces(neuron, input)
	maps.Copy(known, signals{
		"x": numeric.Indicator(slices.Contains(active, input)), "w": b.weights(neuron)[input],
		"u": u[neuron], "q": numeric.Indicator(slices.Contains(winners, neuron)),
	})
	for _, j := range winners {
		known["w_winners"] += b.weights(j)[input]
	}
	return known
}

func explainBasal(u *model.Update, rule *model.SiteRule, size float64, seen []signals) {
	explainBatch(u, rule, size, seen, func(s signals) float64 { return s["q"] * (1 + s["x"]) })
	switch wins := countWhere(seen, "q"); {
	case !rule.IsPapers():
		// The paper's reasons do not hold for a typed rule.
	case wins == 0:
		u.Sentence = "The neuron was never among the six winners in this batch, and only winners learn."
	default:
		u.Sentence = fmt.Sprintf("The neuron won %d of the batch's objects, %d with this input on. Less what the weights already predict, the synapse %s.",
			wins, countWhere(seen, "q", "x"), tuft.Direction(explain.Total(u)))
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

// probe follows one apical synapse through a batch. A nil probe records nothing.
type probe struct {
	neuron, branch, input int     // the branch is numbered through the whole network
	weight                float64 // before the batch
	seen                  []signals
}

func newProbe(t *tufts, s model.Synapse) *probe {
	branch, input := s.Index[0]*t.perNeuron+s.Index[1], s.Index[2]
	return &probe{neuron: s.Index[0], branch: branch, input: input, weight: t.row(t.w, input)[branch]}
}

// record is called for a neuron whose spikes are in t.spiked, before its traces move.
func (p *probe) record(t *tufts, neuron int, context uint64, fires, calcium bool) {
	if p != nil && neuron == p.neuron {
		p.add(t, context, t.spiked[p.branch%t.perNeuron], fires, calcium)
	}
}

// recordLoss is called for each sample whose losers are not visited one by one.
func (p *probe) recordLoss(t *tufts, context uint64, winners winnerSet) {
	if p != nil && !winners.has(p.neuron) {
		p.add(t, context, false, false, false)
	}
}

func (p *probe) add(t *tufts, context uint64, spiked, fires, calcium bool) {
	known := t.typed.onBranch.Traces(p.branch, p.input)
	maps.Copy(known, signals{
		"x": float64(context >> p.input & 1), "w": p.weight,
		"u": t.u[p.branch], "p": t.p[p.branch], "g": t.g[p.branch], "total": t.total[p.branch],
		"s": numeric.Indicator(spiked), "b": numeric.Indicator(fires), "Ca": numeric.Indicator(calcium),
	})
	p.seen = append(p.seen, known)
}

func (p *probe) explain(u *model.Update, t *tufts) {
	rule, rate := t.typed.declared, t.rule.Rate(p.weight)
	var batch model.Update
	explainBatch(&batch, rule, rate*t.share, p.seen, func(s signals) float64 { return s["x"]*(1+s["b"]) + s["s"] })
	change := explain.Total(&batch)
	switch on, spikes := countWhere(p.seen, "x"), countWhere(p.seen, "s", "b"); {
	case !rule.IsPapers():
		// The paper's reasons do not hold for a typed rule.
	case on == 0 && spikes == 0:
		batch.Sentence = "No context in this batch had this input on, and the branch did not spike, so the synapse rests."
	default:
		batch.Sentence = fmt.Sprintf("Samples with this input on: %d, of which the neuron won %d. NMDA spikes of the branch: %d. On balance the synapse %s.",
			on, countWhere(p.seen, "x", "b"), spikes, tuft.Direction(change))
	}
	if change != 0 {
		tuft.AddClipping(&batch, &t.rule, p.weight, change/rate)
	}
	addTerms(u, batch.Terms...)
	u.Symbols, u.Sentence = batch.Symbols, batch.Sentence
}
