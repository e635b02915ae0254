package numeric

import "math"

// Moments gives the mean and the spread of values that arrive one by one, without
// keeping them. It uses Welford's update, which loses no digits to a large mean.
type Moments struct {
	N       int
	mean    float64
	squares float64 // Σ (x − mean)²
}

// Add takes in a value, unless it is NaN or infinite.
func (m *Moments) Add(x float64) {
	if !Finite(x) {
		return
	}
	m.N++
	before := x - m.mean
	m.mean += before / float64(m.N)
	m.squares += float64(before * (x - m.mean)) // the conversion keeps processors from fusing
}

// Mean is NaN until there is a value.
func (m Moments) Mean() float64 {
	if m.N == 0 {
		return math.NaN()
	}
	return m.mean
}

// SD returns the sample standard deviation, √(Σ (x − mean)² / (N − 1)); NaN below two values.
func (m Moments) SD() float64 {
	if m.N < 2 {
		return math.NaN()
	}
	return math.Sqrt(m.squares / float64(m.N-1))
}
