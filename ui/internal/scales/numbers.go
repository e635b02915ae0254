package scales

import (
	"math"
	"strconv"

	"github.com/apical/apical/internal/numeric"
)

// Format writes a value for reading against the span: to between a hundredth
// and a thousandth of it, so that 3e-7 on a span of 1 is 0. The number of
// decimals is fixed, so that a value which changes keeps its width.
func (s Span) Format(value float64) string {
	value = s.round(value)
	shown, unit := s.inUnits(value)
	if decimals := s.decimals(); !s.Log && value != 0 && math.Abs(shown) < 1e4 && decimals <= 5 {
		return strconv.FormatFloat(shown, 'f', max(decimals, 0), 64) + unit
	}
	return s.write(value, 12)
}

// Brief is Format without trailing zeros, for the ends of a scale.
func (s Span) Brief(value float64) string { return s.write(s.round(value), 12) }

// Precise writes a value to four significant digits, for a cursor's readout.
func (s Span) Precise(value float64) string {
	shown, unit := s.inUnits(value)
	return numeric.Digits(shown, 4) + unit
}

func (s Span) inUnits(value float64) (shown float64, unit string) {
	if s.Percent && numeric.Finite(value) {
		return 100 * value, "%"
	}
	return value, ""
}

// decimals is negative where tens or hundreds are the finest that matter.
func (s Span) decimals() int {
	width, _ := s.inUnits(s.Max - s.Min)
	if s.Percent {
		width *= 5 // whole percentages are enough down to a span of 20%
	}
	return 2 - int(math.Floor(math.Log10(width)+1e-9))
}

func (s Span) round(value float64) float64 {
	if s.Log {
		return numeric.Round(value, 3)
	}
	decimals := s.decimals()
	if s.Whole {
		decimals = min(decimals, 0)
	} else if math.Abs(value) < 1e4 {
		decimals = max(decimals, 0) // rounding 1234 to 1230 would save no room
	}
	if s.Percent {
		decimals += 2
	}
	unit := math.Pow10(-decimals)
	if rounded := math.Round(value/unit) * unit; numeric.Finite(rounded) {
		return rounded
	}
	return value
}

// write uses at most so many significant digits, and k and M for large numbers.
func (s Span) write(value float64, digits int) string {
	shown, unit := s.inUnits(value)
	switch size := math.Abs(shown); {
	case size >= 1e6 && size < 1e9:
		shown, unit = shown/1e6, "M"+unit
	case size >= 1e4 && size < 1e6:
		shown, unit = shown/1e3, "k"+unit
	}
	return numeric.Digits(shown, digits) + unit
}
