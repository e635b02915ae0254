package rules

// QuadraticBCM returns the postsynaptic factor of the BCM rule
//
//	Δw = η (y (y − θM)(x − x̃) − ε w)
//
// for rate y. The threshold θM is the running mean of y², or [PlateauThreshold].
// [LeakyStep] does the rest.
func QuadraticBCM(rate, threshold float64) float64 { return rate * (rate - threshold) }

// PlateauThreshold returns θM = (1 + α)/2, half-way between the two upper
// plateaus of a coincidence detector.
func PlateauThreshold(alpha float64) float64 { return (1 + alpha) / 2 }
