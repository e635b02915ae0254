package formula

import (
	"maps"
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
)

// operation is what a node of a formula does.
type operation uint8

const (
	opNumber operation = iota
	opName
	opAdd
	opSubtract
	opMultiply
	opDivide
	opPower
	opNegate
	opLess
	opAtMost
	opGreater
	opAtLeast
	opEqual
	opUnequal
	opMin
	opMax
	opExp
	opLog
	opSqrt
	opAbs
	opSigmoid
	opTanh
	opTrace // only in programs: advance a trace towards its operand
)

var (
	operators = map[string]operation{
		"+": opAdd, "-": opSubtract, "*": opMultiply, "/": opDivide, "^": opPower,
		"<": opLess, "<=": opAtMost, ">": opGreater, ">=": opAtLeast, "==": opEqual, "!=": opUnequal,
	}
	functions = map[string]operation{
		"exp": opExp, "log": opLog, "sqrt": opSqrt, "abs": opAbs, "min": opMin, "max": opMax, "sigmoid": opSigmoid, "tanh": opTanh,
	}
)

// Functions lists the functions that a formula may call.
func Functions() []string { return slices.Sorted(maps.Keys(functions)) }

// node is a parsed formula. An operation on one value has no right side.
type node struct {
	op          operation
	number      float64
	name        string
	left, right *node
}

// of returns the operation's result. One that takes a single value ignores b.
func (op operation) of(a, b float64) float64 {
	switch op {
	case opAdd:
		return a + b
	case opSubtract:
		return a - b
	case opMultiply:
		return times(a, b)
	case opDivide:
		return a / b
	case opPower:
		return math.Pow(a, b)
	case opNegate:
		return -a
	case opLess:
		return numeric.Indicator(a < b)
	case opAtMost:
		return numeric.Indicator(a <= b)
	case opGreater:
		return numeric.Indicator(a > b)
	case opAtLeast:
		return numeric.Indicator(a >= b)
	case opEqual:
		return numeric.Indicator(a == b)
	case opUnequal:
		return numeric.Indicator(a != b)
	case opMin:
		return min(a, b)
	case opMax:
		return max(a, b)
	case opExp:
		return math.Exp(a)
	case opLog:
		return math.Log(a)
	case opSqrt:
		return math.Sqrt(a)
	case opAbs:
		return math.Abs(a)
	case opSigmoid:
		return 1 / (1 + math.Exp(-a))
	case opTanh:
		return math.Tanh(a)
	}
	panic("formula: not an arithmetic operation")
}

// times returns a b, and 0 if either is 0, even if the other is not finite.
func times(a, b float64) float64 {
	product := float64(a * b)
	if math.IsNaN(product) && (a == 0 || b == 0) {
		return 0
	}
	return product
}

// value works the formula out for one synapse, in the plainest way.
func (n *node) value(values map[string]float64) float64 {
	switch {
	case n.op == opNumber:
		return n.number
	case n.op == opName:
		value, ok := values[n.name]
		if !ok {
			panic("formula: the signal " + n.name + " is declared but not supplied")
		}
		return value
	case n.right == nil:
		return n.op.of(n.left.value(values), 0)
	}
	return n.op.of(n.left.value(values), n.right.value(values))
}

// uses reports whether the formula mentions a name.
func (n *node) uses(name string) bool {
	return n != nil && (n.name == name || n.left.uses(name) || n.right.uses(name))
}
