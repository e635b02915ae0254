package numeric

import (
	"math"
	"strconv"
	"strings"
)

// Short formats x with three significant digits, but does not round away digits before the
// decimal point: 12345.6 becomes "12346". NaN, which stands for "not known", becomes a
// dash.
func Short(x float64) string { return Digits(x, 3) }

// Digits is Short with another number of significant digits.
func Digits(x float64, digits int) string {
	size := math.Abs(x)
	switch {
	case math.IsNaN(x):
		return "–"
	case x == 0:
		return "0"
	case size >= math.Pow10(digits-1) && size < 1e9:
		return strconv.FormatFloat(x, 'f', 0, 64)
	case size >= 1e-3 && size < 1e9:
		return strconv.FormatFloat(Round(x, digits), 'f', -1, 64)
	case math.IsInf(x, 0):
		return strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(x, 'g', -1, 64), "+"))
	}
	// Very large and very small numbers get an exponent without padding: 1e-7, not 1e-07.
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(Round(x, digits), 'e', -1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	return mantissa + "e" + strconv.Itoa(power)
}

// Round rounds x to the given number of significant digits.
func Round(x float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	switch {
	case x == 0:
		return 0 // never −0
	case err != nil:
		return x // rounding up would pass the largest float64
	}
	return rounded
}

// RoundStep returns a round number near x > 0: 1, 2 or 5 times a power of ten.
func RoundStep(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, factor := range []float64{1, 2, 5} {
		if x < 1.5*factor*power {
			return factor * power
		}
	}
	return 10 * power
}

// Band formats the interval from low to high. If one end is infinite, it gives only the
// other, as in "≥ 3".
func Band(low, high float64) string {
	const digits = 6
	switch {
	case low == high:
		return "= " + Digits(low, digits)
	case math.IsInf(high, 1):
		return "≥ " + Digits(low, digits)
	case math.IsInf(low, -1):
		return "≤ " + Digits(high, digits)
	}
	return Digits(low, digits) + " to " + Digits(high, digits)
}

// Readable is Short with at most three decimals, so that 3.26e-7 reads as 0.
func Readable(x float64) string {
	if math.Abs(x) < 1 {
		x = math.Round(1000*x) / 1000
	}
	return Short(x)
}

// Percent writes a share as a whole percentage: 0.983 becomes "98%".
func Percent(share float64) string {
	if !Finite(share) {
		return Short(share)
	}
	return Short(math.Round(100*share)) + "%"
}
