package export

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/apical/apical/ui/internal/scales"
)

// Ticks lie at shares of their axis, from 0 to 1, so that gonum/plot never meets
// a range that it cannot handle.

// slack, under two pixels, lets an axis that ends at 0.9995 show its 1.
const slack = 0.001

// numberTicks returns at most about so many round values; whole ones if whole.
func numberTicks(span scales.Span, most int, whole bool) []plot.Tick {
	most = max(most, 2)
	if span.Log && span.Max/span.Min >= 8 {
		return logTicks(span, most)
	}
	rough := (span.Max - span.Min) / float64(most)
	if whole {
		rough = max(rough, 1)
	}
	power := int(math.Floor(math.Log10(rough)))
	unit := math.Pow10(power)
	for _, factor := range []float64{1, 2, 5, 10} {
		if factor*unit >= rough*(1-1e-9) {
			unit *= factor
			break
		}
	}
	var ticks []plot.Tick
	first := math.Ceil(span.At(-slack) / unit)
	for i := range most + 1 {
		value := (first + float64(i)) * unit
		if share := span.Share(value); share < 1+slack {
			ticks = append(ticks, plot.Tick{Value: min(max(share, 0), 1), Label: numeral(value, 12)})
		}
	}
	return ticks
}

func logTicks(span scales.Span, most int) []plot.Tick {
	decades := math.Log10(span.Max) - math.Log10(span.Min)
	every := int(math.Ceil(decades / float64(most)))
	var ticks []plot.Tick
	for power := int(math.Floor(math.Log10(span.Min))); float64(power) <= math.Log10(span.Max)+1e-9; power++ {
		for digit := 1; digit <= 9 && power%every == 0 && (digit == 1 || decades <= 6); digit++ {
			value := float64(digit) * math.Pow10(power)
			share := span.Share(value)
			if share < -1e-9 || share > 1+1e-9 {
				continue
			}
			tick := plot.Tick{Value: min(max(share, 0), 1)}
			if digit == 1 || (digit == 2 || digit == 5) && 3*decades <= float64(most) {
				tick.Label = numeral(value, 3)
			}
			ticks = append(ticks, tick)
		}
	}
	return ticks
}

// nameTicks labels evenly spaced entries, leaving some out if they lack room.
func nameTicks(names []string, fromTop bool, length, needed vg.Length) []plot.Tick {
	every := max(1, int(math.Ceil(float64(needed)*float64(len(names))/float64(max(length, 1)))))
	var ticks []plot.Tick
	previous := ""
	for i, free := 0, 0; i < len(names); i++ {
		if i < free || names[i] == "" || every > 1 && names[i] == previous {
			continue
		}
		share := (float64(i) + 0.5) / float64(len(names))
		if fromTop {
			share = 1 - share
		}
		ticks = append(ticks, plot.Tick{Value: share, Label: names[i]})
		free, previous = i+every, names[i]
	}
	return ticks
}

// numeral writes x to so many significant digits, as a typesetter would.
func numeral(x float64, digits int) string {
	if x == 0 {
		return "0"
	}
	text := strconv.FormatFloat(x, 'e', digits-1, 64)
	mantissa, exponent, _ := strings.Cut(text, "e")
	power, _ := strconv.Atoi(exponent)
	if power >= -3 && power < 7 {
		rounded, _ := strconv.ParseFloat(text, 64)
		return strings.Replace(strconv.FormatFloat(rounded, 'f', -1, 64), "-", "−", 1)
	}
	mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	exponent = strings.Map(func(r rune) rune {
		return []rune("⁻⁰¹²³⁴⁵⁶⁷⁸⁹")[strings.IndexRune("-0123456789", r)]
	}, strconv.Itoa(power))
	return strings.TrimPrefix(strings.Replace(mantissa, "-", "−", 1)+"×10"+exponent, "1×")
}
