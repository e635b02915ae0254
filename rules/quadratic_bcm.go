package rules

// QuadraticBCM returns the postsynaptic factor of the BCM rule
//
//	Δw = η (y (y − θM)(x − x̃) − ε w)
//
// for rate y. The threshold θM is the running mean of y², or [PlateauThreshold].
// Pass the factor to [LeakyStep.Learn] to change the weights.
func QuadraticBCM(rate, threshold float64) float64 { return rate * (rate - threshold) }

// PlateauThreshold returns θM = (1 + α)/2. That is half-way between a coincidence
// detector's rate for basal input alone, α, and its rate for both inputs, 1.
func PlateauThreshold(alpha float64) float64 { return (1 + alpha) / 2 }
