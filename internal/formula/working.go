package formula

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/apical/apical/internal/numeric"
)

// Working is a rule worked out by hand for one synapse.
type Working struct {
	Used    []Constant // the signals, traces and parameters that the terms mention
	Numbers []string   // each term with the numbers put in, ready to follow a ×
	Values  []float64  // each term's value
}

// Work works the rule out, given every signal and the traces as they were before the step.
func (r *Rule) Work(signals map[string]float64) Working {
	terms, traces := r.trees()
	values := maps.Clone(signals)
	r.addConstants(values)
	for i, t := range r.Traces {
		values[t.Name] += (traces[i].value(values) - values[t.Name]) / t.Steps
	}
	var w Working
	for _, s := range r.Names() {
		listed := slices.ContainsFunc(w.Used, func(c Constant) bool { return c.Name == s.Name })
		if !listed && slices.ContainsFunc(terms, func(n *node) bool { return n.uses(s.Name) }) {
			w.Used = append(w.Used, Constant{Signal{s.Name, r.shown(s.Name), s.Meaning}, values[s.Name]})
		}
	}
	numbers := printer{times: " × ", name: func(name string) string { return numeric.Digits(values[name], 3) }}
	for _, term := range terms {
		w.Numbers = append(w.Numbers, numbers.operand(term, productLevel, false))
		w.Values = append(w.Values, term.value(values))
	}
	return w
}

// addConstants adds the parameters to values, except where a signal has the same name.
func (r *Rule) addConstants(values map[string]float64) {
	for _, c := range r.Constants {
		if _, isSignal := values[c.Name]; !isSignal {
			values[c.Name] = c.Value
		}
	}
}

// shown returns a name's symbol, unless a formula would read that as something else.
func (r *Rule) shown(name string) string {
	names := r.Names()
	symbol := names[slices.IndexFunc(names, func(s Signal) bool { return s.Name == name })].Shown()
	if meant, _ := lookUp(plain(symbol), names); meant != name {
		return name
	}
	return symbol
}

// Equation writes the rule as a paper would print it.
func (r *Rule) Equation() string {
	terms, _ := r.trees()
	symbols := printer{times: " ", name: r.shown}
	sum := ""
	for i, term := range terms {
		if r.Terms[i].IsOff() {
			continue
		}
		text := symbols.operand(term, sumLevel, true)
		switch rest, negative := strings.CutPrefix(text, "−"); {
		case sum == "":
			sum = text
		case negative:
			sum += " − " + rest
		default:
			sum += " + " + text
		}
	}
	if sum == "" {
		return "Δw = 0"
	}
	return fmt.Sprintf("Δw = %s [%s]", r.Site.Step.Shown(), sum)
}

// How tightly operations bind, from the loosest.
const (
	comparisonLevel = iota
	sumLevel
	productLevel
	powerLevel
	atomLevel
)

func (op operation) level() int {
	switch {
	case op >= opLess && op <= opUnequal:
		return comparisonLevel
	case op == opAdd || op == opSubtract:
		return sumLevel
	case op == opMultiply || op == opDivide || op == opNegate:
		return productLevel
	case op == opPower:
		return powerLevel
	}
	return atomLevel
}

func (op operation) spelling() string {
	for _, table := range []map[string]operation{operators, functions} {
		for text, candidate := range table {
			if candidate == op {
				return text
			}
		}
	}
	return ""
}

// printer writes formulas with no more brackets than they need.
type printer struct {
	times string
	name  func(string) string
}

// operand writes n where an operation of the given level or tighter is expected. Only
// the first operand of several may begin with a minus sign.
func (p printer) operand(n *node, level int, first bool) string {
	text := strings.ReplaceAll(p.print(n), "-", "−")
	if n.op.level() < level || !first && strings.HasPrefix(text, "−") {
		return "(" + text + ")"
	}
	return text
}

func (p printer) print(n *node) string {
	level := n.op.level()
	switch {
	case n.op == opNumber:
		return fmt.Sprint(n.number)
	case n.op == opName:
		return p.name(n.name)
	case n.op == opNegate:
		return "−" + p.operand(n.left, productLevel, false)
	case level == atomLevel && n.right == nil:
		return fmt.Sprintf("%s(%s)", n.op.spelling(), p.print(n.left))
	case level == atomLevel:
		return fmt.Sprintf("%s(%s, %s)", n.op.spelling(), p.print(n.left), p.print(n.right))
	case n.op == opPower:
		return p.operand(n.left, atomLevel, false) + "^" + p.operand(n.right, atomLevel, false)
	}
	sign := " " + n.op.spelling() + " "
	left, right := p.operand(n.left, max(level, sumLevel), true), p.operand(n.right, level+1, false)
	if n.op == opMultiply {
		// A bare space would be misread before a number or after a division.
		sign = p.times
		if strings.Contains(left, "/") || strings.ContainsAny(right[:1], "0123456789") {
			sign = " × "
		}
	}
	return left + sign + right
}
