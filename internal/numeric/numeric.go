// Package numeric holds the scalar functions and small statistics that several papers
// share, and formats numbers for people.
//
// Its sums add in index order. The order in gonum's sums depends on how a slice is aligned
// in memory, so their last bits could differ between a run and its replay.
package numeric

import "math"

// Sigmoid returns 1/(1 + e⁻ˣ).
func Sigmoid(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

// Clamp limits x to [low, high]. NaN stays NaN.
func Clamp(x, low, high float64) float64 {
	if x < low {
		return low
	}
	if x > high {
		return high
	}
	return x
}

// Finite reports whether x is neither NaN nor infinite.
func Finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// Indicator returns 1 for true and 0 for false.
func Indicator(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// Sum adds xs in order.
func Sum(xs []float64) float64 {
	sum := 0.0
	for _, x := range xs {
		sum += x
	}
	return sum
}

// Mean returns the mean of xs; NaN if there are none.
func Mean(xs []float64) float64 { return Sum(xs) / float64(len(xs)) }

// SD returns the population standard deviation of xs.
func SD(xs []float64) float64 { return math.Sqrt(Covariance(xs, xs)) }

// Covariance returns the population covariance of xs and ys.
func Covariance(xs, ys []float64) float64 {
	meanX, meanY, sum := Mean(xs), Mean(ys), 0.0
	for i, x := range xs {
		sum += (x - meanX) * (ys[i] - meanY)
	}
	return sum / float64(len(xs))
}

// Correlation returns Pearson's r; NaN if either side is constant.
func Correlation(xs, ys []float64) float64 { return Covariance(xs, ys) / (SD(xs) * SD(ys)) }
