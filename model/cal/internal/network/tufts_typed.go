package network

import (
	"gonum.org/v1/gonum/floats"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// A typed rule is worked out in two ways. The few winners of a sample are visited branch
// by branch. The many losers get the same change from every sample of a context, so it is
// worked out once, for all branches together.
var (
	// branchLayout has a row for each branch, which runs along its inputs.
	branchLayout = formula.Layout{Scalars: []string{"u", "p", "g", "s", "b", "Ca", "total"}, Rows: []string{"x", "w"}}
	// loserLayout has a row for each input, which runs along the branches of all neurons.
	loserLayout = formula.Layout{Rows: []string{"w", "u", "p", "g", "total"}}
)

// tuftRule is the rule in force, compiled once for all the networks that follow it.
type tuftRule struct {
	declared *model.SiteRule  `clone:"shadowcopy"`
	branch   *formula.Program `clone:"shadowcopy"` // nil for the paper's rule
	losing   [2]loserRule     // for silent inputs and for active ones

	// losersSpike means that the rule uses the NMDA spikes of neurons that do not fire. The
	// paper's rule does not, so they are not usually drawn.
	losersSpike bool
	// visitsLosers means that losers differ between the samples of a context, by their
	// spikes or their traces, so they too are visited branch by branch.
	visitsLosers bool
}

// loserRule is what is left of a rule for neurons that do not fire, at one value of x.
type loserRule struct {
	program *formula.Program `clone:"shadowcopy"` // nil if nothing is left
	usesW   bool
}

func compileTuftRule(declared *model.SiteRule) tuftRule {
	r := tuftRule{declared: declared, branch: declared.Compile(branchLayout)}
	if r.branch == nil {
		return r
	}
	r.losersSpike = declared.Compile(fixing(branchLayout, map[string]float64{"b": 0, "Ca": 0})).Uses("s")
	r.visitsLosers = r.losersSpike || len(declared.Traces) > 0
	if r.visitsLosers {
		return r
	}
	for x := range r.losing {
		program := declared.Compile(fixing(loserLayout, map[string]float64{"x": float64(x), "b": 0, "Ca": 0, "s": 0}))
		if !program.IsZero() {
			r.losing[x] = loserRule{program, program.Uses("w")}
		}
	}
	return r
}

// typedTufts is the state that a typed rule adds to the tufts.
type typedTufts struct {
	tuftRule
	onBranch formula.Evaluator
	onLosers [2]formula.Evaluator

	x        [apicalInputs]float64 // the current context
	w, d     []float64             // [branch][input] the weights, and the batch's sum over visited branches
	losersD  []float64             // [input][branch] the batch's sum over the others
	losses   []float64             // [branch] the samples of the current context in which its neuron lost
	weighted []float64             // [branch] scratch space for losses × d
}

func (t *tufts) follow(rule tuftRule) {
	y := &t.typed
	y.tuftRule = rule
	y.onBranch.Use(rule.branch, t.width, apicalInputs)
	for x, losing := range rule.losing {
		y.onLosers[x].Use(losing.program, 1, t.width)
	}
	if rule.branch != nil && y.w == nil {
		y.w, y.d, y.losersD = make([]float64, len(t.w)), make([]float64, len(t.w)), make([]float64, len(t.w))
		y.losses, y.weighted = make([]float64, t.width), make([]float64, t.width)
	}
}

func (y *typedTufts) inForce() bool { return y.branch != nil }

func (y *typedTufts) failure() error {
	for _, e := range []*formula.Evaluator{&y.onBranch, &y.onLosers[0], &y.onLosers[1]} {
		if term := e.Failure(); term != "" {
			return model.NotFinite(term)
		}
	}
	return nil
}

func (t *tufts) beginTyped() {
	y := &t.typed
	clear(y.d)
	clear(y.losersD)
	for i := range apicalInputs {
		for branch, w := range t.row(t.w, i) {
			y.w[branch*apicalInputs+i] = w
		}
	}
}

// presentTyped is the work of present for a typed rule. Active lists the context's inputs.
func (t *tufts) presentTyped(context uint64, active []int, samples []winnerSet, calcium []int) {
	y := &t.typed
	for i := range y.x {
		y.x[i] = float64(context >> i & 1)
	}
	for branch := range y.losses {
		y.losses[branch] = float64(len(samples))
	}
	for n, winners := range samples {
		calcium[n] = 0
		for _, j := range winners {
			first := int(j) * t.perNeuron
			spiked := t.drawSpikes(first, context)
			if spiked {
				calcium[n]++
			}
			t.visit(int(j), context, active, true, spiked)
			floats.AddConst(-1, y.losses[first:][:t.perNeuron])
		}
		if y.visitsLosers {
			t.visitLosers(winners, context, active)
		} else {
			t.probe.recordLoss(t, context, winners)
		}
	}
	var buf [apicalInputs]int
	t.sumLosers(0, inputsOf(allInputs&^context, &buf))
	t.sumLosers(1, active)
}

// visit adds one sample's d to the branches of a neuron, whose spikes are in t.spiked.
func (t *tufts) visit(neuron int, context uint64, active []int, fires, calcium bool) {
	y := &t.typed
	t.probe.record(t, neuron, context, fires, calcium)
	for k, spiked := range t.spiked {
		branch := neuron*t.perNeuron + k
		w, d := y.w[branch*apicalInputs:][:apicalInputs], y.d[branch*apicalInputs:][:apicalInputs]
		y.onBranch.Load(branch, t.u[branch], t.p[branch], t.g[branch],
			numeric.Indicator(spiked), numeric.Indicator(fires), numeric.Indicator(calcium), t.total[branch])
		addSum(d, &y.onBranch, active, y.x[:], w)
	}
}

// addSum adds the loaded row's sum of terms to d, and skips the silent synapses if it can.
func addSum(d []float64, e *formula.Evaluator, active []int, rows ...[]float64) {
	if !e.Sparse() {
		kernel.Axpy(1, e.Sum(rows...), d)
		return
	}
	for n, sum := range e.SumAt(active, rows...) {
		d[active[n]] += sum
	}
}

func (t *tufts) visitLosers(winners winnerSet, context uint64, active []int) {
	for j := range neurons {
		if winners.has(j) {
			continue
		}
		for k, p := range t.p[j*t.perNeuron:][:t.perNeuron] {
			t.spiked[k] = t.typed.losersSpike && t.losersRNG.Float64() < p
		}
		t.visit(j, context, active, false, false)
	}
}

// sumLosers adds the losers' d for the current context, at the inputs that have the value x.
func (t *tufts) sumLosers(x int, inputs []int) {
	y := &t.typed
	e := &y.onLosers[x]
	if !e.Typed() {
		return
	}
	e.Load(0)
	for n, i := range inputs {
		if n == 0 || y.losing[x].usesW {
			floats.MulTo(y.weighted, y.losses, e.Sum(t.row(t.w, i), t.u, t.p, t.g, t.total))
		}
		kernel.Axpy(1, y.weighted, t.row(y.losersD, i))
	}
}

func (t *tufts) finishTyped() {
	y := &t.typed
	for i := range apicalInputs {
		for branch, losing := range t.row(y.losersD, i) {
			t.d[branch] = t.share * (losing + y.d[branch*apicalInputs+i])
		}
		t.rule.Learn(t.row(t.w, i), t.d)
	}
}
