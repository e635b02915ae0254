package formula

import (
	"fmt"
	"strings"

	"github.com/apical/apical/internal/suggest"
)

// lookUp returns the name that a word stands for. Names come before symbols.
func lookUp(word string, names []Signal) (name string, found bool) {
	for _, matches := range []func(Signal) bool{
		func(s Signal) bool { return s.Name == word },
		func(s Signal) bool { return plain(s.Symbol) == word },
		func(s Signal) bool { return s.Name == suggest.SpellGreek(word) },
	} {
		for _, s := range names {
			if matches(s) {
				return s.Name, true
			}
		}
	}
	return "", false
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
	if factors := splitProduct(t.text, names); factors != nil {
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
