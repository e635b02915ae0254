// Package formula reads learning rules that are written as text, and applies them
// to whole rows of synapses at once.
//
// A [Site] declares what its synapses know and the paper's terms. A [Rule] is a site
// with the terms and parameter values now in force. It compiles to a [Program], which
// never changes, and an [Evaluator] holds the state that running a program needs.
//
// A formula can only compute a number. In it, 0 times anything is 0, so that a factor
// such as s or x switches the rest of its term off.
package formula

import (
	"fmt"
	"slices"
	"strings"
)

// Site declares a group of synapses that learn together:
//
//	Δw = step size × (sum of the terms), then the constraint
type Site struct {
	Name       string
	Step       Signal   // the step size; formulas cannot use it
	Constraint string   // completes "then …"; empty if there is none
	Signals    []Signal // x, the input, and w, the weight, are always among them
	Terms      []Term   // the paper's

	// Slow, if set, says why a typed rule will run much slower here than the paper's,
	// or returns "".
	Slow func(*Rule) string
	// Memory, if set, estimates the bytes that a typed rule adds to the simulation.
	Memory func(*Rule) float64
	// NoTraces, if not empty, says why the site cannot keep traces.
	NoTraces string
	// Idle, if not empty, says why these synapses never learn at the present settings.
	Idle string
}

// Signal is a quantity that a synapse knows. A formula may use its name or its symbol.
type Signal struct{ Name, Symbol, Meaning string }

// Term is a named part of a rule.
type Term struct{ Name, Formula string }

// Off is the formula of a term that is switched off.
const Off = "0"

// IsOff reports whether the term is switched off.
func (t Term) IsOff() bool { return strings.TrimSpace(t.Formula) == Off }

// Trace is a running mean m of a formula f. It starts at 0, and before the terms
// are worked out it takes the step m ← m + (f − m) / Steps.
type Trace struct {
	Name, Of string
	Steps    float64
}

// Constant is a parameter with its present value.
type Constant struct {
	Signal
	Value float64
}

// Update says in one line how the terms change a weight.
func (s Site) Update() string {
	line := fmt.Sprintf("Δw = %s × (sum of the terms)", s.Step.Shown())
	if s.Constraint != "" {
		line += ", then " + s.Constraint
	}
	return line
}

// Shown returns the symbol, or the name if there is none.
func (s Signal) Shown() string {
	if s.Symbol != "" {
		return s.Symbol
	}
	return s.Name
}

// Rule is the rule in force at a site. It is never modified once it has been checked.
type Rule struct {
	Site      Site
	Terms     []Term
	Traces    []Trace
	Constants []Constant
}

// IsPapers reports whether the terms that are switched on are exactly the paper's.
func (r *Rule) IsPapers() bool {
	on := slices.DeleteFunc(slices.Clone(r.Terms), Term.IsOff)
	return slices.EqualFunc(on, r.Site.Terms, func(a, b Term) bool { return a.Name == b.Name && Same(a.Formula, b.Formula) })
}

// Same reports whether two formulas differ only in their spaces.
func Same(a, b string) bool {
	return strings.Join(strings.Fields(a), "") == strings.Join(strings.Fields(b), "")
}

// IsTuned reports whether the paper's own Go code can do all that the rule asks.
func (r *Rule) IsTuned() bool { return len(r.Traces) == 0 && r.IsPapers() }

// With returns the rule with another value for one parameter.
func (r *Rule) With(name string, value float64) *Rule {
	changed := *r
	changed.Constants = slices.Clone(r.Constants)
	for i, c := range changed.Constants {
		if c.Name == name {
			changed.Constants[i].Value = value
		}
	}
	return &changed
}

// Names lists all that a term may use: signals, traces and parameters. Where two share a
// symbol, the earlier one has it.
func (r *Rule) Names() []Signal {
	names := slices.Clone(r.Site.Signals)
	for _, t := range r.Traces {
		names = append(names, Signal{Name: t.Name, Meaning: fmt.Sprintf("mean of %s over %g steps", t.Of, t.Steps)})
	}
	for _, c := range r.Constants {
		names = append(names, c.Signal)
	}
	return names
}

// Check returns the first mistake in the formulas, which wraps an [*Error].
func (r *Rule) Check() error {
	_, _, err := r.parse()
	return err
}

func (r *Rule) parse() (terms, traces []*node, err error) {
	names := r.Names()
	withoutTraces := (&Rule{Site: r.Site, Constants: r.Constants}).Names()
	for _, t := range r.Traces {
		tree, err := parse(t.Of, withoutTraces)
		if err != nil {
			return nil, nil, fmt.Errorf("trace %s: %w", t.Name, err)
		}
		traces = append(traces, tree)
	}
	for _, t := range r.Terms {
		tree, err := parse(t.Formula, names)
		if err != nil {
			return nil, nil, fmt.Errorf("term %s: %w", t.Name, err)
		}
		terms = append(terms, tree)
	}
	return terms, traces, nil
}

// trees returns the parsed formulas of a rule that has passed Check.
func (r *Rule) trees() (terms, traces []*node) {
	terms, traces, err := r.parse()
	if err != nil {
		panic("formula: a rule was used without being checked: " + err.Error())
	}
	return terms, traces
}
