package rules

// CentredHebb returns the postsynaptic factor of the covariance rule
//
//	Δw = η ((y − ỹ)(x − x̃) − ε w)
//
// for rate y and its running mean ỹ. Pass it to [LeakyStep.Learn] to change the weights.
func CentredHebb(rate, meanRate float64) float64 { return rate - meanRate }
