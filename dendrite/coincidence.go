package dendrite

import (
	"math"

	"github.com/apical/apical/internal/numeric"
)

// CoincidenceDetector is the two-compartment rate neuron of Schubert & Gros 2021.
// For a proximal (basal) current Ip and a distal (apical) current Id,
//
//	σ(u) = 1 / (1 + exp(−4u))
//	y = α σ(Ip − θp0) (1 − σ(Id − θd)) + σ(Id − θd) σ(Ip − θp1)
//
// so the rate has three plateaus: 0, α for proximal input alone, and 1 for both.
type CoincidenceDetector struct {
	alpha, thetaD float64
	// shift0 and shift1 are exp(4 θp0) and exp(4 θp1). Since σ(Ip − θ) is
	// 1 / (1 + exp(−4 Ip) exp(4θ)), both proximal sigmoids then need only one exponential.
	shift0, shift1 float64
}

// NewCoincidenceDetector returns the neuron with plateau α. The thresholds must lie
// within ±100, so that their exponentials stay finite and above 0.
func NewCoincidenceDetector(alpha, thetaP0, thetaP1, thetaD float64) CoincidenceDetector {
	return CoincidenceDetector{alpha: alpha, thetaD: thetaD, shift0: math.Exp(4 * thetaP0), shift1: math.Exp(4 * thetaP1)}
}

// Rate returns y.
func (n CoincidenceDetector) Rate(proximal, distal float64) float64 {
	return n.GatedRate(proximal, n.Gate(distal))
}

// Gate returns σ(Id − θd), the activation of the apical compartment.
func (n CoincidenceDetector) Gate(distal float64) float64 { return unitSlopeSigmoid(distal - n.thetaD) }

// GatedRate returns y, given the result of [CoincidenceDetector.Gate]. Neurons with
// the same distal current can share that result.
func (n CoincidenceDetector) GatedRate(proximal, gate float64) float64 {
	e := math.Exp(-4 * proximal)
	return n.alpha*(1-gate)/(1+e*n.shift0) + gate/(1+e*n.shift1)
}

// SummingPoint is the point neuron that [CoincidenceDetector] is compared with:
//
//	y = σ(Ip + Id − θ)
type SummingPoint struct{ Theta float64 }

// Rate returns y.
func (n SummingPoint) Rate(proximal, distal float64) float64 {
	return unitSlopeSigmoid(proximal + distal - n.Theta)
}

// unitSlopeSigmoid is the sigmoid σ, whose slope at 0 is 1.
func unitSlopeSigmoid(u float64) float64 { return numeric.Sigmoid(4 * u) }
