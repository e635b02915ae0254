// Package suggest answers a mistyped name with the nearest valid one.
package suggest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the name with the smallest edit distance from word, ignoring case. It
// returns "" if there are no names.
func Nearest(word string, names []string) string {
	const longest = 64 // bytes that are compared, so that a huge input cannot take long
	word = strings.ToLower(word[:min(len(word), longest)])
	best := ""
	least := 0.0 // the distance of best
	for _, name := range names {
		lower := strings.ToLower(name)
		distance := float64(levenshtein.ComputeDistance(word, lower[:min(len(lower), longest)]))
		// A word that is part of the name counts as little more than one edit. Among several such
		// names, the shortest wins.
		if len(word) > 2 && strings.Contains(lower, word) {
			distance = min(distance, 1+distance/longest)
		}
		// Swapping two letters is one slip, but the edit distance counts it as two.
		if slices.Equal(sortedBytes(word), sortedBytes(lower)) {
			distance /= 2
		}
		if best == "" || distance < least {
			best, least = name, distance
		}
	}
	return best
}

// Likely returns the name that word is probably a slip for, or "" if there is none.
func Likely(word string, names []string) string {
	name := Nearest(word, names)
	typed, meant := strings.ToLower(word), strings.ToLower(name)
	if len(typed) > 2*len(meant) {
		return ""
	}
	if slices.Equal(sortedBytes(typed), sortedBytes(meant)) || levenshtein.ComputeDistance(typed, meant) <= len(typed)/4 {
		return name
	}
	return ""
}

func sortedBytes(s string) []byte {
	b := []byte(s)
	slices.Sort(b)
	return b
}

// Unknown returns the error for a word that is not among the names, and suggests
// the nearest one. kind says what they name, such as "parameter".
func Unknown(kind, word string, names []string) error {
	if len(names) == 0 {
		return fmt.Errorf("unknown %s %q; there are none here", kind, word)
	}
	return fmt.Errorf("unknown %s %q; did you mean %s?", kind, word, Nearest(word, names))
}
