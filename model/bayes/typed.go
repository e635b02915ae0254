package bayes

import (
	"math"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/model"
)

// sharedNames are the signals that the synapses of one kind on one dendrite have in common.
var sharedNames = [...]string{"E", "e", "m", "target", "v", "g", "ud", "a", "b"}

// sharedSignals holds a value for each of sharedNames.
type sharedSignals [len(sharedNames)]float64

func (s *sharedSignals) set(reversal, target float64, soma dendrite.Posterior, d dendrite.Opinion) {
	s[0], s[1], s[2], s[3] = reversal, target-soma.Mean, soma.Mean, target
	s[4], s[5] = soma.Variance, soma.Conductance
	s[6], s[7], s[8] = d.Voltage(soma.Mean), d.Forward, d.Back
}

var (
	// detectorLayout has a row for each dendrite, neuron and kind, which runs along the detectors.
	detectorLayout = formula.Layout{Scalars: sharedNames[:], Rows: []string{"x", "w"}}
	// studentLayout has all the students' synapses in one row, since each dendrite has just two.
	studentLayout = formula.Layout{Rows: slices.Concat([]string{"x", "w"}, sharedNames[:])}
)

// The places of x and w among the rows of both layouts.
const (
	rateRow = iota
	weightRow
	firstSharedRow
)

const detectorRows = dendrites * weightsPerInput

func studentSites(v model.Values) []model.Site {
	cell := newCell(v, 1)
	site := newRule(v, &cell).Site(!math.IsInf(cell.ToSoma, 1))
	site.Step.Meaning, site.Constraint = "η × (the softplus's slope)²", "a softplus keeps w above 0"
	if weightRuleParam.Of(v) == clippedWeights {
		site.Step.Meaning, site.Constraint = "step size, from η", "w is clipped at 0"
	}
	return []model.Site{site}
}

func networkSites(v model.Values) []model.Site {
	site := studentSites(v)[0]
	site.Constraint = "the changes wait for the end of the batch, and " + site.Constraint
	site.Memory = func(rule *model.SiteRule) float64 {
		return rule.Compile(detectorLayout).Bytes(detectorRows, detectorsParam.Of(v))
	}
	site.Slow = func(rule *model.SiteRule) string {
		if rule.Compile(detectorLayout).IsLinear() {
			return ""
		}
		return "it is not linear in x and w, or keeps a trace of them, so every trial works it out for each detector's synapses in turn"
	}
	return []model.Site{site}
}

// typedRule is the rule in force, and what it takes to run it if it is not the paper's.
type typedRule struct {
	declared *model.SiteRule `clone:"shadowcopy"`
	formula.Evaluator
}

func (t *typedRule) follow(declared *model.SiteRule, layout formula.Layout, rows, width int) {
	t.declared = declared
	t.Use(declared.Compile(layout), rows, width)
}

// failure returns an error if a term was not finite.
func (t *typedRule) failure() error {
	if term := t.Failure(); term != "" {
		return model.NotFinite(term)
	}
	return nil
}

// studentRows holds each signal of studentLayout at every synapse.
type studentRows [firstSharedRow + len(sharedNames)][students * perStudent]float64

func (rows *studentRows) set(synapse int, rate, weight float64, shared *sharedSignals) {
	rows[rateRow][synapse], rows[weightRow][synapse] = rate, weight
	for i, value := range shared {
		rows[firstSharedRow+i][synapse] = value
	}
}

// Follow gives the rule to every student.
func (r *reliability) Follow(sites []*model.SiteRule) {
	r.typed.follow(sites[0], studentLayout, 1, len(r.weights.W))
}

// typedGradient sets r.gradient from the signals that respond has left in r.rows.
func (r *reliability) typedGradient() error {
	var rows [len(r.rows)][]float64
	for i := range rows {
		rows[i] = r.rows[i][:len(r.weights.W)]
	}
	r.typed.Load(0)
	copy(r.gradient[:], r.typed.Sum(rows[:]...))
	return r.typed.failure()
}

// Follow gives the rule to all the dendrites of both neurons.
func (t *training) Follow(sites []*model.SiteRule) {
	t.typed.follow(sites[0], detectorLayout, detectorRows, t.detectors.Count())
}

// addTypedGradient is addGradient for a typed rule.
func (t *training) addTypedGradient() error {
	// Only the general path can name a term that diverges, so it takes over long before an overflow.
	const runaway = 1e50
	var shared sharedSignals
	for d := range dendrites {
		first, end := t.inputsOf(d)
		rates := t.rates[first:end]
		weights, gradient := t.weights.W[weightsPerInput*first:], t.gradient[weightsPerInput*first:]
		var byRate [weightsPerInput]float64
		for column := range weightsPerInput {
			neuron := &t.responses[column/2]
			shared.set(reversalOf(&t.cell, column%2), t.targets[column/2], neuron.soma, t.rule.withFactor(neuron.opinions[d]))
			t.typed.Load(d*weightsPerInput+column, shared[:]...)
			onRate, onWeight := t.typed.Coefficient(rateRow), t.typed.Coefficient(weightRow)
			if t.typed.Linear() && math.Abs(onRate)+math.Abs(onWeight)+neuron.opinions[d].Conductance < runaway {
				byRate[column] = onRate
				for j := 0; onWeight != 0 && j < len(rates); j++ {
					gradient[weightsPerInput*j+column] += onWeight * weights[weightsPerInput*j+column]
				}
				continue
			}
			row := t.scratch[:len(rates)]
			for j := range row {
				row[j] = weights[weightsPerInput*j+column]
			}
			for j, sum := range t.typed.Sum(rates, row) {
				gradient[weightsPerInput*j+column] += sum
			}
		}
		kernel.SpreadQuads(gradient, rates, &byRate)
	}
	return t.typed.failure()
}
