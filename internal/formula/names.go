package formula

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/apical/apical/internal/suggest"
)

// overbar spells out the bar with which papers write a mean.
var overbar = strings.NewReplacer("\u0304", "_mean", "\u0305", "_mean")

// lookUp returns the name that a word stands for. Names come before symbols.
func lookUp(word string, names []Signal) (name string, found bool) {
	for _, matches := range []func(Signal) bool{
		func(s Signal) bool { return s.Name == word },
		func(s Signal) bool { return plain(s.Symbol) == word },
		func(s Signal) bool { return s.Name == suggest.SpellGreek(word) },
		func(s Signal) bool { return s.Name == overbar.Replace(norm.NFD.String(word)) },
	} {
		for _, s := range names {
			if matches(s) {
				return s.Name, true
			}
		}
	}
	return "", false
}

// otherFunctions says how to write the functions that other notations have.
var otherFunctions = map[string]string{
	"ln": "log(a)", "pow": "a^b", "power": "a^b", "relu": "max(a, 0)", "σ": "sigmoid(a)", "sign": "(a > 0) - (a < 0)", "sgn": "(a > 0) - (a < 0)",
	"H": "(a > 0)", "Θ": "(a > 0)", "heaviside": "(a > 0)", "clip": "min(max(a, low), high)", "softplus": "log(1 + exp(a))",
}

// unknownWord says what may have been meant by a word that names nothing.
func unknownWord(formula string, t token, called bool, names []Signal) *Error {
	text := []rune(formula)
	e := &Error{Formula: formula, At: t.at, Word: string(text[t.at:t.end])}
	// k(x - w) is a product, but relu(x) is a function that we lack.
	if !called || len([]rune(t.text)) == 1 {
		e.Knob = suggest.SpellGreek(t.text)
	}
	var known []string
	if called {
		known = Functions()
	}
	for _, s := range names {
		known = append(known, s.Name)
	}
	e.Problem = fmt.Sprintf("unknown name %q", t.text)
	if t.text == "η" || t.text == "eta" || t.text == "lr" {
		e.Problem += "; leave the step size out, since the sum of the terms is multiplied by it"
	} else if cure, ok := otherFunctions[t.text]; ok && called {
		e.Knob = ""
		e.Problem += "; write " + cure
	} else if factors := splitProduct(t.text, names); factors != nil {
		e.Meant = strings.Join(factors, "*")
		corrected := string(text[:t.at]) + e.Meant + string(text[t.end:])
		e.Problem += "; for a product, write " + strings.Join(strings.Fields(corrected), " ")
	} else if likely := suggest.Likely(t.text, known, nil); likely != nil {
		e.Meant = likely[0]
		e.Problem += "; did you mean " + suggest.Or(likely) + "?"
	} else if e.Knob == "" {
		e.Problem += "; the functions are " + strings.Join(Functions(), ", ")
	} else {
		e.Problem += "; the nearest is " + suggest.Nearest(t.text, known)
	}
	return e
}

// splitProduct reads a word such as λxg as names that were run together, taking the
// longest name each time. It returns nil if that does not use up the word.
func splitProduct(word string, names []Signal) (factors []string) {
	const longest = 16 // characters
	rest := []rune(word)
	if len(rest) > longest {
		return nil
	}
	for length := len(rest); len(rest) > 0; {
		if length == 0 {
			return nil
		}
		if _, found := lookUp(string(rest[:length]), names); !found {
			length--
			continue
		}
		factors = append(factors, string(rest[:length]))
		rest = rest[length:]
		length = len(rest)
	}
	return factors
}
