// Package suggest answers a mistyped name with the nearest valid one.
package suggest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the name that is most like word; "" if there are none.
func Nearest(word string, names []string) string {
	const longest = 64 // bounds the work on absurd input
	word = strings.ToLower(word[:min(len(word), longest)])
	best, least := "", 0.0
	for _, name := range names {
		lower := strings.ToLower(name)
		distance := float64(levenshtein.ComputeDistance(word, lower[:min(len(lower), longest)]))
		if len(word) > 2 && strings.Contains(lower, word) {
			distance = min(distance, 1+distance/longest)
		}
		if slices.Equal(slices.Sorted(slices.Values([]byte(word))), slices.Sorted(slices.Values([]byte(lower)))) {
			distance /= 2 // swapped letters are one slip, not two
		}
		if best == "" || distance < least {
			best, least = name, distance
		}
	}
	return best
}

// Unknown is the error for a word that is none of the names of its kind.
func Unknown(kind, word string, names []string) error {
	if len(names) == 0 {
		return fmt.Errorf("unknown %s %q; there are none here", kind, word)
	}
	return fmt.Errorf("unknown %s %q; did you mean %s?", kind, word, Nearest(word, names))
}
