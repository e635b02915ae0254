package formula

import (
	"maps"
	"math"
	"slices"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
)

// Evaluator runs a program on the rows of a site, and keeps their traces. It belongs in a
// simulation's state, allocates only in Use, and serves one goroutine at a time.
//
// For each row and step, call Load and then one of Sum, SumAt and AddTo.
type Evaluator struct {
	program *Program `clone:"shadowcopy"`
	width   int      // the length of the longest row
	linear  bool     // the program IsLinear

	scalars []float64
	scratch []float64   // width entries for each row of the program
	fresh   []bool      // whether each of those has been worked out since Load
	total   []float64   // what Sum returns
	means   [][]float64 // [trace][unit], or [trace][unit × width + synapse] for a row
	unit    int         // the row that is loaded
	failure string
}

// Use takes on a program, for so many rows of at most width synapses. Traces keep their
// values. With a nil program the evaluator is not [Evaluator.Typed].
func (e *Evaluator) Use(p *Program, units, width int) {
	*e = Evaluator{program: p, width: width, means: e.means}
	if p == nil {
		return
	}
	e.linear = p.IsLinear()
	e.scalars = slices.Clone(p.start)
	e.scratch, e.fresh = make([]float64, len(p.rows)*width), make([]bool, len(p.rows))
	e.total = make([]float64, width)
	for _, t := range p.traces[len(e.means):] {
		size := units
		if t.mean.isRow {
			size *= width
		}
		e.means = append(e.means, make([]float64, size))
	}
}

// Typed reports whether the site must learn through the evaluator, and not by its tuned code.
func (e *Evaluator) Typed() bool { return e.program != nil }

// Linear reports whether the program [Program.IsLinear].
func (e *Evaluator) Linear() bool { return e.linear }

// Failure names the first term that was not finite, as in "the term oja", or returns "".
func (e *Evaluator) Failure() string { return e.failure }

// Forget sets the traces back to 0.
func (e *Evaluator) Forget() {
	for _, means := range e.means {
		clear(means)
	}
}

// Load begins the update of row number unit, given the layout's scalars.
func (e *Evaluator) Load(unit int, scalars ...float64) {
	p, s := e.program, e.scalars
	if len(scalars) != len(p.layout.Scalars) {
		panic("formula: the scalars do not match the layout")
	}
	e.unit = unit
	copy(s, scalars)
	for _, in := range p.code {
		// The commonest operations are repeated here to save a call.
		switch in.op {
		case opMultiply:
			s[in.to] = times(s[in.a], s[in.b])
		case opAdd:
			s[in.to] = s[in.a] + s[in.b]
		case opSubtract:
			s[in.to] = s[in.a] - s[in.b]
		case opTrace:
			mean := &e.means[in.b][unit]
			*mean = p.traces[in.b].next(*mean, s[in.a])
			s[in.to] = *mean
		default:
			s[in.to] = in.op.of(s[in.a], s[in.b])
		}
	}
}

// Sparse reports whether, with the loaded scalars, only synapses whose x is not 0 need a visit.
func (e *Evaluator) Sparse() bool {
	p := e.program
	for _, part := range p.parts {
		if e.scalars[part.coefficient] != 0 && (part.row == ones || !p.rows[part.row].silent) {
			return false
		}
	}
	return !p.HasRowTrace()
}

// Rests reports whether, with the loaded scalars, no synapse of the row needs a visit.
func (e *Evaluator) Rests() bool {
	for _, part := range e.program.parts {
		if e.scalars[part.coefficient] != 0 {
			return false
		}
	}
	return !e.program.HasRowTrace()
}

// Coefficient returns the loaded factor on the layout's i-th row, for a Linear program
// whose caller has a kernel of its own. If it is not finite, call Sum to learn why.
func (e *Evaluator) Coefficient(i int) float64 {
	for _, part := range e.program.parts {
		if part.row == i {
			return e.scalars[part.coefficient]
		}
	}
	return 0
}

// Value returns the loaded sum of the terms, for a layout without rows. It is quicker than
// Sum, and leaves it to the caller to check that the result is finite.
func (e *Evaluator) Value() float64 { return e.Coefficient(ones) }

// Sum returns the sum of the terms at each synapse, given the layout's rows. The result
// is overwritten by the next call. If it is not finite, Sum sets Failure and returns zeros.
func (e *Evaluator) Sum(rows ...[]float64) []float64 {
	n := 1 // a layout without rows describes a single synapse
	if len(rows) > 0 {
		n = len(rows[0])
	}
	return e.sum(rows, nil, n)
}

// SumAt is Sum for some synapses only: entry i is for synapse active[i]. It needs Sparse.
func (e *Evaluator) SumAt(active []int, rows ...[]float64) []float64 {
	return e.sum(rows, active, len(active))
}

// AddTo adds scale times the Sum to dst, which may be one of the rows.
func (e *Evaluator) AddTo(dst []float64, scale float64, rows ...[]float64) {
	if !e.linear || !e.addLinear(dst, scale, rows) {
		kernel.Axpy(scale, e.Sum(rows...), dst)
	}
}

// addLinear adds the rows straight to dst. It declines if a coefficient is not finite.
func (e *Evaluator) addLinear(dst []float64, scale float64, rows [][]float64) bool {
	keep := 1.0 // the factor on dst itself, which the first pass applies
	for _, part := range e.program.parts {
		c := e.scalars[part.coefficient]
		if !numeric.Finite(c) {
			return false
		}
		if &rows[part.row][0] == &dst[0] {
			keep += float64(scale * c)
		}
	}
	for _, part := range e.program.parts {
		if c := e.scalars[part.coefficient]; c != 0 && &rows[part.row][0] != &dst[0] {
			kernel.Axpby(scale*c, rows[part.row], keep, dst)
			keep = 1
		}
	}
	if keep != 1 {
		kernel.Axpby(0, dst, keep, dst)
	}
	return true
}

// selection is the synapses that are being worked on: n of them, picked from the layout's
// rows by active, or all if that is nil.
type selection struct {
	rows   [][]float64
	active []int
	n      int
}

func (e *Evaluator) sum(rows [][]float64, active []int, n int) []float64 {
	p, at, total := e.program, &selection{rows, active, n}, e.total[:n]
	clear(e.fresh)
	clear(total)
	for _, t := range p.traces {
		if t.mean.isRow {
			means := e.row(t.mean.index, at)
			for i, value := range e.row(t.of.index, at) {
				means[i] = t.next(means[i], value)
			}
		}
	}
	for _, part := range p.parts {
		switch c := e.scalars[part.coefficient]; {
		case c == 0:
		case part.row == ones:
			for i := range total {
				total[i] += c
			}
		default:
			kernel.Axpy(c, e.row(part.row, at), total)
		}
	}
	// The sum of squares is the quickest test. It also fails for entries above 1e154,
	// which have diverged in all but name.
	if !numeric.Finite(kernel.Dot(total, total)) {
		if e.failure == "" {
			e.failure = e.Largest(rows...)
		}
		clear(total)
	}
	return total
}

// row returns one of the program's rows, and works it out if that is still to be done.
func (e *Evaluator) row(index int, at *selection) []float64 {
	r := &e.program.rows[index]
	switch {
	case r.op == opName && at.active == nil:
		return at.rows[index][:at.n]
	case r.op == opTrace:
		return e.means[r.b.index][e.unit*e.width:][:at.n]
	}
	out := e.scratch[index*e.width:][:at.n]
	if e.fresh[index] {
		return out
	}
	e.fresh[index] = true
	switch r.op {
	case opName:
		for i, synapse := range at.active {
			out[i] = at.rows[index][synapse]
		}
	case opNumber:
		value := e.scalars[r.a.index]
		for i := range out {
			out[i] = value
		}
	default:
		r.op.each(out, e.row(r.a.index, at), e.row(r.b.index, at))
	}
	return out
}

// each sets out[i] to the operation's result for a[i] and b[i].
func (op operation) each(out, a, b []float64) {
	a, b = a[:len(out)], b[:len(out)]
	switch op {
	case opMultiply:
		for i := range out {
			out[i] = times(a[i], b[i])
		}
	case opSubtract:
		for i := range out {
			out[i] = a[i] - b[i]
		}
	default:
		for i := range out {
			out[i] = op.of(a[i], b[i])
		}
	}
}

// Traces returns the traces of one synapse of a row, by name. The caller may add to the map.
func (e *Evaluator) Traces(unit, synapse int) map[string]float64 {
	values := map[string]float64{}
	for i, means := range e.means {
		at := unit
		if e.program.traces[i].mean.isRow {
			at = unit*e.width + synapse
		}
		values[e.program.rule.Traces[i].Name] = means[at]
	}
	return values
}

// Largest names the term of the greatest size on the loaded row, as in "the term oja".
// It is slow, and meant for saying what made a run diverge.
func (e *Evaluator) Largest(rows ...[]float64) string {
	p := e.program
	name, largest := "the rule", -1.0
	for synapse := 0; synapse == 0 || len(rows) > 0 && synapse < len(rows[0]); synapse++ {
		values := e.Traces(e.unit, synapse)
		maps.Copy(values, p.layout.Fixed)
		for i, signal := range p.layout.Scalars {
			values[signal] = e.scalars[i]
		}
		for i, signal := range p.layout.Rows {
			values[signal] = rows[i][synapse]
		}
		p.rule.addConstants(values)
		for i, term := range p.terms {
			size := math.Abs(term.value(values))
			if !numeric.Finite(size) {
				return "the term " + p.rule.Terms[i].Name
			}
			if size > largest {
				name, largest = "the term "+p.rule.Terms[i].Name, size
			}
		}
	}
	return name
}
