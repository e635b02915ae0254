package formula

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"
)

// reader turns a formula into a tree. It rewrites the formula for the parser of package
// expr, with every product written out and token i's word or number replaced by t<i>.
// That way none of expr's own keywords, literals or functions can be reached.
type reader struct {
	formula string
	names   []Signal
	tokens  []token
	source  strings.Builder
	places  []int  // for each byte of source, its place in formula
	err     *Error // the first mistake
}

func parse(formula string, names []Signal) (*node, error) {
	tokens, mistake := tokenise(formula)
	if mistake != nil {
		return nil, mistake
	}
	if len(tokens) == 0 {
		return nil, &Error{Formula: formula, At: 0, Problem: "the formula is empty; write 0 to switch a term off"}
	}
	r := &reader{formula: formula, names: names, tokens: tokens}
	if r.rewrite(); r.err != nil {
		return nil, r.err
	}
	parsed, err := parser.Parse(r.source.String())
	if err != nil {
		at := 0
		if syntax, ok := errors.AsType[*file.Error](err); ok {
			at = r.place(syntax.From)
		}
		return nil, &Error{Formula: formula, At: at, Problem: "this does not belong here; a number, a name or an opening bracket may be missing"}
	}
	tree := r.convert(parsed.Node)
	if r.err != nil {
		return nil, r.err
	}
	return tree, nil
}

func (r *reader) fail(at int, problem string) *node {
	if r.err == nil {
		r.err = &Error{Formula: r.formula, At: at, Problem: problem}
	}
	return nil
}

func (r *reader) write(text string, at int) {
	r.source.WriteString(text + " ")
	for range len(text) + 1 {
		r.places = append(r.places, at)
	}
}

func (r *reader) place(inSource int) int { return r.places[min(max(inSource, 0), len(r.places)-1)] }

func (r *reader) rewrite() {
	type bracket struct {
		at       int
		dividing bool // the latest operator within it was /
	}
	open := []bracket{{}} // the first stands for the whole formula
	afterValue := false
	for i, t := range r.tokens {
		inner := &open[len(open)-1]
		if afterValue && (t.kind != signToken || t.text == "(") {
			switch {
			case t.kind == numberToken:
				r.fail(t.at, "an operator such as * is missing before this number")
			case inner.dividing:
				r.fail(t.at, "it is unclear whether this is part of the divisor; write a/(b*c) or a/b*c")
			}
			r.write("*", t.at)
		}
		if t.kind != signToken {
			r.write("t"+strconv.Itoa(i), t.at)
			afterValue = t.kind == numberToken || r.resolve(i)
			continue
		}
		switch {
		case t.text == "," && len(open) == 1 && i > 0 && r.tokens[i-1].kind == numberToken:
			r.fail(t.at, "a number takes a decimal point, as in 0.5")
		case t.text == "(" && len(open) > MaxDepth:
			r.fail(t.at, fmt.Sprintf("brackets go at most %d deep; simplify the formula", MaxDepth))
		case t.text == "(":
			open = append(open, bracket{at: t.at})
		case t.text == ")" && len(open) == 1:
			r.fail(t.at, "this bracket was never opened")
		case t.text == ")":
			open = open[:len(open)-1]
		case afterValue && t.text != "^":
			inner.dividing = t.text == "/"
		}
		r.write(t.text, t.at)
		afterValue = t.text == ")"
	}
	if len(open) > 1 {
		r.fail(open[len(open)-1].at, "this bracket is never closed")
	}
	if !afterValue {
		r.fail(r.tokens[len(r.tokens)-1].at, "the formula ends here, where a number or a name should follow")
	}
}

// resolve replaces word i with the name that it stands for. It returns false for a function.
func (r *reader) resolve(i int) (isValue bool) {
	t := &r.tokens[i]
	called := i+1 < len(r.tokens) && r.tokens[i+1].text == "("
	if _, ok := functions[t.text]; ok {
		if !called {
			r.fail(t.at, fmt.Sprintf("%s is a function; write %[1]s(…)", t.text))
		}
		return false
	}
	name, found := lookUp(t.text, r.names)
	if !found && r.err == nil {
		r.err = unknownWord(r.formula, *t, called, r.names)
	}
	t.text = name
	return true
}

func (r *reader) token(n *ast.IdentifierNode) token {
	i, _ := strconv.Atoi(n.Value[1:]) // rewrite made every identifier
	return r.tokens[i]
}

// convert accepts the kinds of node that a formula may have, and refuses all others.
func (r *reader) convert(parsed ast.Node) *node {
	switch n := parsed.(type) {
	case *ast.IdentifierNode:
		t := r.token(n)
		if t.kind == numberToken {
			return &node{op: opNumber, number: t.number}
		}
		return &node{op: opName, name: t.text}
	case *ast.UnaryNode:
		if n.Operator == "-" {
			return &node{op: opNegate, left: r.convert(n.Node)}
		}
		return r.convert(n.Node)
	case *ast.BinaryNode:
		if op, ok := operators[n.Operator]; ok {
			return &node{op: op, left: r.convert(n.Left), right: r.convert(n.Right)}
		}
		return r.fail(r.place(n.Right.Location().From), "comparisons cannot be chained; multiply them, as in (0 < x)*(x < 1)")
	case *ast.CallNode:
		if callee, ok := n.Callee.(*ast.IdentifierNode); ok {
			return r.call(r.token(callee), n.Arguments)
		}
	}
	return r.fail(r.place(parsed.Location().From), "a formula can only compute a number")
}

func (r *reader) call(function token, arguments []ast.Node) *node {
	op := functions[function.text]
	switch takesTwo := op == opMin || op == opMax; {
	case takesTwo && len(arguments) == 2:
		return &node{op: op, left: r.convert(arguments[0]), right: r.convert(arguments[1])}
	case takesTwo:
		return r.fail(function.at, fmt.Sprintf("%s takes two values, as in %[1]s(w, 0)", function.text))
	case len(arguments) != 1:
		return r.fail(function.at, fmt.Sprintf("%s takes one value, as in %[1]s(w)", function.text))
	}
	return &node{op: op, left: r.convert(arguments[0])}
}
