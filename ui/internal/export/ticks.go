package export

import (
	"regexp"
	"strings"

	"gonum.org/v1/plot"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/ui/internal/scales"
)

// Ticks are given to gonum/plot as shares of their axis, from 0 to 1, so that
// it never meets a range that it cannot handle.

func numberTicks(span scales.Span, parts int) (ticks plot.ConstantTicks) {
	for _, t := range span.Ticks(parts) {
		ticks = append(ticks, plot.Tick{Value: numeric.Clamp(span.Share(t.At), 0, 1), Label: typeset(t.Label)})
	}
	return ticks
}

// nameTicks labels evenly spaced entries, of which there is room for so many.
func nameTicks(names []string, fromTop bool, room int) (ticks plot.ConstantTicks) {
	for _, t := range scales.NameTicks(names, room) {
		share := (t.At + 0.5) / float64(len(names))
		if fromTop {
			share = 1 - share
		}
		ticks = append(ticks, plot.Tick{Value: share, Label: t.Label})
	}
	return ticks
}

var (
	exponent    = regexp.MustCompile(`e-?\d+`)
	superscript = strings.NewReplacer("e", "×10", "-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")
)

// typeset gives a number a true minus sign, and writes 2e-5 as 2×10⁻⁵.
func typeset(number string) string {
	number = exponent.ReplaceAllStringFunc(number, superscript.Replace)
	return strings.TrimPrefix(strings.Replace(number, "-", "−", 1), "1×")
}
