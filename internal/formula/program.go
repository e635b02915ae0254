package formula

import (
	"math"
	"slices"
)

// Layout says how a simulation hands over a site's signals. A row is any run of synapses
// that are updated together: those of one branch, say, or those of one input. Every signal
// must be in one of the three lists.
type Layout struct {
	Scalars []string           // the same along a row, in the order of [Evaluator.Load]
	Rows    []string           // varying along a row, in the order of [Evaluator.Sum]
	Fixed   map[string]float64 // known in advance, for a program that serves one case only
}

// Program is a rule compiled for one layout. It holds the sum of the terms in the form
// Σ scalar × row, so that whatever is the same along a row is worked out once.
type Program struct {
	rule   *Rule
	layout Layout
	terms  []*node
	traces []trace

	start []float64     // the scalar registers: signals, then constants and results
	code  []instruction // works out the scalar results, in order
	rows  []row         // signals first; each of the others depends only on earlier ones
	parts []part        // their sum is the sum of the terms
}

// operand is a scalar register or a row.
type operand struct {
	index int
	isRow bool
}

// instruction sets scalar register to from the registers a and b. For opTrace, b is the trace.
type instruction struct {
	op       operation
	to, a, b int
}

// row is a signal (opName), trace b.index (opTrace), a scalar repeated (opNumber), or an
// operation on two earlier rows.
type row struct {
	op     operation
	a, b   operand
	silent bool // it is 0 wherever x is 0
}

// part is a scalar register times a row.
type part struct{ coefficient, row int }

// ones stands in a part for a row in which every entry is 1.
const ones = -1

type trace struct {
	of, mean operand
	rate     float64
}

// next returns the running mean after one more value. The mean of a silent input decays for
// ever, and arithmetic on subnormal numbers is very slow, so a vanishing mean becomes 0.
func (t trace) next(mean, value float64) float64 {
	mean += float64(t.rate * (value - mean))
	if math.Abs(mean) < 1e-150 {
		return 0
	}
	return mean
}

// needed returns the registers and rows on which the parts and the traces depend.
func (p *Program) needed() map[operand]bool {
	needed := map[operand]bool{}
	for _, part := range p.parts {
		needed[operand{index: part.coefficient}], needed[operand{part.row, true}] = true, true
	}
	for _, t := range p.traces {
		needed[t.of], needed[t.mean] = true, true
	}
	for i, r := range slices.Backward(p.rows) {
		if needed[operand{i, true}] && r.op != opName && r.op != opTrace {
			needed[r.a] = true
			needed[r.b] = needed[r.b] || r.op != opNumber
		}
	}
	for _, in := range slices.Backward(p.code) {
		if needed[operand{index: in.to}] && in.op != opTrace {
			needed[operand{index: in.a}], needed[operand{index: in.b}] = true, true
		}
	}
	return needed
}

func (p *Program) dropUnusedCode() {
	needed := p.needed()
	p.code = slices.DeleteFunc(p.code, func(in instruction) bool { return !needed[operand{index: in.to}] })
}

// Uses reports whether the result depends on a signal. Ask once, not in every step.
func (p *Program) Uses(signal string) bool {
	if i := slices.Index(p.layout.Rows, signal); i >= 0 {
		return p.needed()[operand{i, true}]
	}
	return p.needed()[operand{index: slices.Index(p.layout.Scalars, signal)}]
}

// IsZero reports whether the program does nothing: it has no traces, and its sum is always 0.
func (p *Program) IsZero() bool { return len(p.parts) == 0 && len(p.traces) == 0 }

// Skips reports whether the program never needs to visit a synapse: its sum is always 0,
// and no trace is a row.
func (p *Program) Skips() bool { return len(p.parts) == 0 && !p.HasRowTrace() }

// IsLinear reports whether the sum is Σ scalar × signal, over the signals that are rows,
// and no trace is a row.
func (p *Program) IsLinear() bool {
	derived := func(q part) bool { return q.row == ones || q.row >= len(p.layout.Rows) }
	return !slices.ContainsFunc(p.parts, derived) && !p.HasRowTrace()
}

// HasRowTrace reports whether each synapse keeps a trace of its own.
func (p *Program) HasRowTrace() bool {
	return slices.ContainsFunc(p.traces, func(t trace) bool { return t.mean.isRow })
}

// Bytes returns the memory that one evaluator needs, for so many rows of width synapses.
func (p *Program) Bytes(units, width int) float64 {
	entries := float64(len(p.start)) + float64(len(p.rows)+1)*float64(width)
	for _, t := range p.traces {
		if t.mean.isRow {
			entries += float64(units) * float64(width)
		} else {
			entries += float64(units)
		}
	}
	return 8 * entries
}
