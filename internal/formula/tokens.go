package formula

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The limits on a formula.
const (
	MaxLength = 500 // characters
	MaxDepth  = 20  // brackets within brackets
)

// Error is a mistake at one place in a formula.
type Error struct {
	Formula string
	At      int // in characters, from 0
	Problem string

	// These are set for an unknown name.
	Word  string // as it was typed
	Meant string // what can take its place, if anything is likely
	Knob  string // the name of a knob that it would find; "" if it looks like a function
}

func (e *Error) Error() string {
	text := fmt.Sprintf("at character %d, %s", e.At+1, e.Problem)
	if e.Knob != "" && e.Meant == "" {
		text += ", and a new parameter must be declared as a knob"
	}
	return text
}

// Caret returns two lines: the text around the mistake, and a caret under its place.
func (e *Error) Caret() string {
	const reach = 36 // characters shown on either side
	text := []rune(e.Formula)
	at := min(e.At, len(text))
	visible := func(part []rune) string {
		return strings.Map(func(r rune) rune {
			if unicode.IsGraphic(r) {
				return r
			}
			return ' '
		}, string(part))
	}
	before, after := visible(text[max(at-reach, 0):at]), visible(text[at:min(at+reach, len(text))])
	indent := 0
	for _, r := range before {
		if !unicode.IsMark(r) {
			indent++
		}
	}
	return fmt.Sprintf("  %s%s\n  %s^", before, after, strings.Repeat(" ", indent))
}

type tokenKind int

const (
	numberToken tokenKind = iota
	wordToken
	signToken // an operator, a bracket or a comma
)

// token is a piece of a formula in its plain spelling, with its place in the user's text.
type token struct {
	kind    tokenKind
	text    string
	at, end int
	number  float64
}

// signs gives the plain spelling of every operator and bracket, as typed or as printed.
var signs = map[string]string{
	"+": "+", "-": "-", "−": "-", "–": "-", "*": "*", "·": "*", "⋅": "*", "∙": "*", "×": "*", "∗": "*",
	"/": "/", "÷": "/", "∕": "/", "^": "^", "**": "^", "(": "(", ")": ")", "[": "(", "]": ")", ",": ",",
	"<": "<", ">": ">", "<=": "<=", "≤": "<=", ">=": ">=", "≥": ">=", "==": "==", "!=": "!=", "≠": "!=",
}

var (
	numberPattern = regexp.MustCompile(`^([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+−]?[0-9]+)?`)
	powerPattern  = regexp.MustCompile(`^⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+`)
	wordPattern   = regexp.MustCompile(`^[\pL_][\pL\pM0-9_₀-₉′]*`)
)

// plain removes differences of typesetting, so that u₀ is u0 and µ is μ.
func plain(word string) string { return strings.ReplaceAll(norm.NFKC.String(word), "−", "-") }

func tokenise(formula string) ([]token, *Error) {
	text := []rune(formula)
	if len(text) > MaxLength {
		return nil, &Error{Formula: formula, At: MaxLength, Problem: fmt.Sprintf("a formula has at most %d characters; split it into several terms", MaxLength)}
	}
	var tokens []token
	for at := 0; at < len(text); {
		if unicode.IsSpace(text[at]) {
			at++
			continue
		}
		t, written, problem := firstToken(text[at:])
		if problem != "" {
			return nil, &Error{Formula: formula, At: at, Problem: problem}
		}
		t.at, t.end = at, at+len([]rune(written))
		if powerPattern.MatchString(written) {
			tokens = append(tokens, token{kind: signToken, text: "^", at: at})
		}
		tokens = append(tokens, t)
		at = t.end
	}
	return tokens, nil
}

// firstToken reads the token at the start of text, and returns it with the text that it took.
func firstToken(text []rune) (t token, written, problem string) {
	rest := string(text)
	if written = numberPattern.FindString(rest) + powerPattern.FindString(rest); written != "" {
		number, err := strconv.ParseFloat(plain(written), 64)
		if err != nil {
			return t, "", "this number is too large"
		}
		return token{kind: numberToken, number: number}, written, ""
	}
	if written = wordPattern.FindString(rest); written != "" {
		return token{kind: wordToken, text: plain(written)}, written, ""
	}
	for length := min(2, len(text)); length > 0; length-- {
		if sign, ok := signs[string(text[:length])]; ok {
			return token{kind: signToken, text: sign}, string(text[:length]), ""
		}
	}
	switch text[0] {
	case '=':
		return t, "", "write only the right-hand side, without the step size; to compare two values, use =="
	case '|':
		return t, "", "write abs(…) for an absolute value"
	case '\\':
		return t, "", "a formula is not LaTeX; write gamma for \\gamma, * for \\cdot and a/b for \\frac{a}{b}"
	case '?', '&':
		return t, "", "a comparison gives 0 or 1, so write a condition as a factor, as in (y > 0)*x"
	case '⟨':
		return t, "", "for a running mean, use a signal that is one, or declare a trace"
	case '√':
		return t, "", "write sqrt(…) for a square root"
	}
	return t, "", fmt.Sprintf("a formula cannot contain %q; it has numbers, names, + - * / ^, comparisons and %s", text[0], strings.Join(Functions(), ", "))
}
