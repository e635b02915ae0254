package model

import (
	"math"

	"github.com/apical/apical/internal/numeric"
)

// notches is about how many key presses cross a slider.
const notches = 30

// Nudge returns the round value one notch above (direction 1) or below (−1).
// It stops at the slider's ends; switches and choices go round.
func (p Param) Nudge(value float64, direction int) float64 {
	ends, sign := p.Ends(), float64(direction)
	switch {
	case p.Kind == Switch || p.Kind == Choice:
		return math.Mod(value+sign+ends.Max+1, ends.Max+1)
	case direction > 0 && value >= ends.Max && p.Infinite:
		return math.Inf(1)
	case direction > 0 && value >= ends.Max, direction < 0 && value <= ends.Min:
		return value
	case !ends.Contains(value):
		return numeric.Clamp(value, ends.Min, ends.Max)
	}
	// On a logarithmic slider the spacing depends on the value, so take it from
	// just beyond value, in the direction of travel.
	notch := p.notch(value * (1 + 1e-6*sign))
	// Go to the next multiple of notch. The 1e-9 keeps a value that rounding has
	// left just short of a multiple from moving only as far as that multiple.
	next := sign * notch * (math.Floor(sign*value/notch+1e-9) + 1)
	return numeric.Clamp(numeric.Round(next, 10), ends.Min, ends.Max)
}

// notch returns the spacing of round values near value: 1, 2 or 5 times a power of ten.
func (p Param) notch(value float64) float64 {
	wanted := (p.Slider.Max - p.Slider.Min) / notches
	if p.Log {
		wanted = value * math.Log(p.Slider.Max/p.Slider.Min) / notches
	}
	notch := numeric.RoundStep(wanted)
	if p.Kind == Integer {
		return max(notch, 1)
	}
	return notch
}

// Share returns where a value lies on the slider, from 0 to 1.
func (p Param) Share(value float64) float64 {
	ends := p.Ends()
	value = numeric.Clamp(value, ends.Min, ends.Max)
	switch {
	case ends.Min == ends.Max:
		return 0
	case p.Log:
		return math.Log(value/ends.Min) / math.Log(ends.Max/ends.Min)
	}
	return (value - ends.Min) / (ends.Max - ends.Min)
}

// AtShare returns the round value at a share, from 0 to 1, of the slider.
func (p Param) AtShare(share float64) float64 {
	ends := p.Ends()
	value := ends.Min + share*(ends.Max-ends.Min)
	switch {
	case share <= 0 || ends.Min == ends.Max:
		return ends.Min
	case share >= 1:
		return ends.Max
	case p.Kind == Switch || p.Kind == Choice:
		return math.Round(value)
	case p.Log:
		value = ends.Min * math.Pow(ends.Max/ends.Min, share)
	}
	notch := p.notch(value)
	return numeric.Clamp(numeric.Round(notch*math.Round(value/notch), 10), ends.Min, ends.Max)
}
