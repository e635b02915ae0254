// Package suggest answers a mistyped name with the one that was likely meant, and makes no
// guess where none is likely.
package suggest

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"
)

const (
	longest     = 64 // bytes that are compared, so that a huge input cannot take long
	mostGuesses = 3
	mostListed  = 12
)

var greekLetters = []string{
	"α", "alpha", "β", "beta", "γ", "gamma", "δ", "delta", "ε", "epsilon", "ζ", "zeta", "η", "eta", "θ", "theta",
	"κ", "kappa", "λ", "lambda", "μ", "mu", "ν", "nu", "ξ", "xi", "ρ", "rho", "σ", "sigma", "τ", "tau",
	"φ", "phi", "χ", "chi", "ψ", "psi", "ω", "omega",
}

// SpellGreek writes small Greek letters by their names, so that γ becomes gamma.
var SpellGreek = strings.NewReplacer(greekLetters...).Replace

// parts splits a name into its words, in small letters and with Greek ones spelt out.
func parts(name string) []string {
	name = SpellGreek(strings.ToLower(norm.NFKC.String(name[:min(len(name), longest)])))
	return strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// spelling is what is left of a name without its case and its punctuation.
func spelling(name string) string { return strings.Join(parts(name), "") }

// slips counts the edits between two spellings. Swapping two neighbours is one slip.
func slips(a, b string) int {
	distance := levenshtein.ComputeDistance(a, b)
	for swapped, i := []rune(a), 1; i < len(swapped) && distance > 1 && distance <= 4; i++ {
		swapped[i-1], swapped[i] = swapped[i], swapped[i-1]
		distance = min(distance, 1+levenshtein.ComputeDistance(string(swapped), b))
		swapped[i-1], swapped[i] = swapped[i], swapped[i-1]
	}
	return distance
}

// Nearest returns the name that is fewest slips from word, however far that is. It returns
// "" if there are no names.
func Nearest(word string, names []string) string {
	if len(names) == 0 {
		return ""
	}
	word = spelling(word)
	return slices.MinFunc(names, func(a, b string) int { return slips(word, spelling(a)) - slips(word, spelling(b)) })
}

// Aliases gives, for a name, the other words by which people know it.
type Aliases map[string][]string

// Likely returns the few names that word probably stands for, or nil.
func Likely(word string, names []string, aliases Aliases) []string {
	typed := spelling(word)
	if typed == "" {
		return nil
	}
	same := func(name string) bool { return spelling(name) == typed }
	// The name of a Greek letter is no slip: eta is not a misspelt beta.
	within := func(most int) func(string) bool {
		return func(name string) bool {
			meant := spelling(name)
			if len(typed) < 3 || len(meant) < 3 || slices.Contains(greekLetters, typed) || len(typed) <= 4 && typed[0] != meant[0] && len(meant) <= 4 {
				return false
			}
			return slips(typed, meant) <= min(most, 1+len(typed)/8)
		}
	}
	// The tests go from the surest to the least sure, and the first that finds anything decides.
	for _, matches := range []func(name string) bool{
		same,
		func(name string) bool { return slices.ContainsFunc(aliases[name], same) },
		func(name string) bool {
			return len(typed) > 2 && (spelling(name) == typed+"s" || spelling(name)+"s" == typed)
		},
		within(1),
		func(name string) bool { return isPartOf(word, name) },
		within(2),
	} {
		found := map[string]bool{}
		for _, name := range names {
			if matches(name) {
				found[name] = true
			}
		}
		if len(found) > mostGuesses {
			return nil
		} else if len(found) > 0 {
			return slices.Sorted(maps.Keys(found))
		}
	}
	return nil
}

// isPartOf reports whether word is the start of a name, or has no word that the name lacks.
func isPartOf(word, name string) bool {
	typed := slices.DeleteFunc(parts(word), func(part string) bool { return part == "n" || part == "num" })
	if len(strings.Join(typed, "")) < 3 {
		return false
	}
	lacks := func(part string) bool { return !slices.Contains(parts(name), part) }
	return strings.HasPrefix(spelling(name), spelling(word)) || !slices.ContainsFunc(typed, lacks)
}

// Or joins names as in "a, b or c".
func Or(names []string) string {
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " or " + names[last]
	}
	return strings.Join(names, "")
}

// Error is a word that names nothing.
type Error struct {
	Kind, Word string   // Kind says what was to be named, such as "parameter"
	Likely     []string // what it may stand for
	Otherwise  string   // what to say if nothing is likely
}

func (e *Error) Error() string {
	if len(e.Likely) > 0 {
		return fmt.Sprintf("unknown %s %q; did you mean %s?", e.Kind, e.Word, Or(e.Likely))
	}
	return fmt.Sprintf("unknown %s %q; %s", e.Kind, e.Word, e.Otherwise)
}

// Unknown returns the error for a word that is not among the names. It suggests a likely
// one, or else lists them.
func Unknown(kind, word string, names []string) error {
	choices := "use " + Or(names)
	if len(names) == 0 {
		choices = "there are none here"
	} else if len(names) > mostListed+1 {
		choices = fmt.Sprintf("use %s, or one of %d more", strings.Join(names[:mostListed], ", "), len(names)-mostListed)
	}
	return &Error{kind, word, Likely(word, names, nil), choices}
}
