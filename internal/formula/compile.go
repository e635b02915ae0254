package formula

import (
	"math"
	"slices"
)

// compiler builds a program. It makes each distinct calculation once, and does those
// that involve only constants at once.
type compiler struct {
	*Program
	names     map[string]operand
	constants map[uint64]operand // by their bits
	known     map[operand]bool   // the scalar registers that hold constants
	made      map[row]operand
}

// Compile returns the program for a checked rule, or nil if the rule [Rule.IsTuned].
func (r *Rule) Compile(layout Layout) *Program {
	if r.IsTuned() {
		return nil
	}
	terms, traces := r.trees()
	c := compiler{
		Program: &Program{rule: r, layout: layout, terms: terms},
		names:   map[string]operand{}, constants: map[uint64]operand{}, known: map[operand]bool{}, made: map[row]operand{},
	}
	c.declare()
	for i, tree := range traces {
		c.addTrace(r.Traces[i], tree)
	}
	for _, tree := range terms {
		c.parts = c.sum(c.parts, c.expand(tree))
	}
	c.parts = slices.DeleteFunc(c.parts, func(p part) bool { return c.is(operand{index: p.coefficient}, 0) })
	c.dropUnusedCode()
	return c.Program
}

func (c *compiler) declare() {
	for _, name := range c.layout.Scalars {
		c.names[name] = c.newRegister(0)
	}
	for _, name := range c.layout.Rows {
		c.names[name] = c.newRow(row{op: opName, silent: name == "x"})
	}
	for name, value := range c.layout.Fixed {
		c.names[name] = c.constant(value)
	}
	for _, s := range c.rule.Site.Signals {
		if _, ok := c.names[s.Name]; !ok {
			panic("formula: the layout leaves out the signal " + s.Name)
		}
	}
	for _, constant := range c.rule.Constants {
		if _, isSignal := c.names[constant.Name]; !isSignal {
			c.names[constant.Name] = c.constant(constant.Value)
		}
	}
}

func (c *compiler) addTrace(t Trace, tree *node) {
	added := trace{of: c.value(tree), rate: 1 / t.Steps}
	// The text decides whether a trace is a row, so that no parameter's value can change its size.
	if slices.ContainsFunc(c.layout.Rows, tree.uses) {
		added.of = c.asRow(added.of)
		added.mean = c.newRow(row{op: opTrace, b: operand{index: len(c.traces)}})
	} else {
		added.mean = c.newRegister(0)
		c.code = append(c.code, instruction{opTrace, added.mean.index, added.of.index, len(c.traces)})
	}
	c.names[t.Name] = added.mean
	c.traces = append(c.traces, added)
}

func (c *compiler) newRegister(value float64) operand {
	c.start = append(c.start, value)
	return operand{index: len(c.start) - 1}
}

func (c *compiler) newRow(r row) operand {
	c.rows = append(c.rows, r)
	return operand{len(c.rows) - 1, true}
}

func (c *compiler) constant(value float64) operand {
	bits := math.Float64bits(value)
	if _, ok := c.constants[bits]; !ok {
		c.constants[bits] = c.newRegister(value)
		c.known[c.constants[bits]] = true
	}
	return c.constants[bits]
}

func (c *compiler) is(o operand, value float64) bool { return c.known[o] && c.start[o.index] == value }

func (c *compiler) asRow(o operand) operand {
	if o.isRow {
		return o
	}
	repeated := row{op: opNumber, a: o}
	if _, ok := c.made[repeated]; !ok {
		c.made[repeated] = c.newRow(repeated)
	}
	return c.made[repeated]
}

// apply returns the result of an operation. One that takes a single value is given it twice.
func (c *compiler) apply(op operation, a, b operand) operand {
	switch {
	case c.known[a] && c.known[b]:
		return c.constant(op.of(c.start[a.index], c.start[b.index]))
	case op == opMultiply && (c.is(a, 0) || c.is(b, 0)):
		return c.constant(0)
	case op == opMultiply && c.is(a, 1), op == opAdd && c.is(a, 0):
		return b
	case (op == opMultiply || op == opPower) && c.is(b, 1), (op == opAdd || op == opSubtract) && c.is(b, 0):
		return a
	case op == opPower && (c.is(b, 2) || c.is(b, 3) || c.is(b, 4)):
		// Multiplying is many times faster than math.Pow.
		return c.apply(opMultiply, a, c.apply(opPower, a, c.constant(c.start[b.index]-1)))
	}
	key := row{op: op, a: a, b: b}
	if _, ok := c.made[key]; ok {
		return c.made[key]
	}
	if a.isRow || b.isRow {
		c.made[key] = c.newRow(row{op, c.asRow(a), c.asRow(b), c.staysSilent(op, a, b)})
	} else {
		c.made[key] = c.newRegister(0)
		c.code = append(c.code, instruction{op, c.made[key].index, a.index, b.index})
	}
	return c.made[key]
}

// staysSilent reports whether an operation's result is sure to be 0 wherever x is 0.
func (c *compiler) staysSilent(op operation, a, b operand) bool {
	silent := func(o operand) bool { return c.is(o, 0) || o.isRow && c.rows[o.index].silent }
	switch {
	case op == opMultiply:
		return silent(a) || silent(b)
	case silent(a) && c.known[b]:
		return op.of(0, c.start[b.index]) == 0
	}
	return silent(a) && silent(b) && op.of(0, 0) == 0
}

// value compiles a formula just as it is written.
func (c *compiler) value(n *node) operand {
	switch {
	case n.op == opNumber:
		return c.constant(n.number)
	case n.op == opName:
		return c.names[n.name]
	case n.right == nil:
		only := c.value(n.left)
		return c.apply(n.op, only, only)
	}
	return c.apply(n.op, c.value(n.left), c.value(n.right))
}

// expand compiles a formula as a sum of parts. It leaves the inside of a function as it
// is written, because rounding in another order could turn a 0 under sqrt negative.
func (c *compiler) expand(n *node) []part {
	whole := c.value(n)
	if !whole.isRow {
		return []part{{whole.index, ones}}
	}
	minus := part{c.constant(-1).index, ones}
	switch n.op {
	case opAdd:
		return c.sum(c.expand(n.left), c.expand(n.right))
	case opSubtract:
		return c.sum(c.expand(n.left), c.product(minus, c.expand(n.right)))
	case opNegate:
		return c.product(minus, c.expand(n.left))
	case opDivide:
		if divisor := c.value(n.right); !divisor.isRow {
			return c.product(part{c.apply(opDivide, c.constant(1), divisor).index, ones}, c.expand(n.left))
		}
	case opMultiply:
		left, right := c.expand(n.left), c.expand(n.right)
		if len(left) == 1 {
			return c.product(left[0], right)
		}
		if len(right) == 1 {
			return c.product(right[0], left)
		}
	}
	return []part{{c.constant(1).index, whole.index}}
}

// sum adds more parts to a list, which has each row once.
func (c *compiler) sum(parts, more []part) []part {
	for _, p := range more {
		if i := slices.IndexFunc(parts, func(q part) bool { return q.row == p.row }); i >= 0 {
			parts[i].coefficient = c.apply(opAdd, operand{index: parts[i].coefficient}, operand{index: p.coefficient}).index
		} else {
			parts = append(parts, p)
		}
	}
	return parts
}

func (c *compiler) product(factor part, parts []part) (product []part) {
	for _, p := range parts {
		p.coefficient = c.apply(opMultiply, operand{index: factor.coefficient}, operand{index: p.coefficient}).index
		if p.row == ones {
			p.row = factor.row
		} else if factor.row != ones {
			p.row = c.apply(opMultiply, operand{min(p.row, factor.row), true}, operand{max(p.row, factor.row), true}).index
		}
		product = c.sum(product, []part{p})
	}
	return product
}
