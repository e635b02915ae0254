package dendrite

import "github.com/apical/apical/internal/kernel"

// AtEach is [NMDA.At] for many branches at once: it fills p and g, which must be
// as long as u and overlap nothing. The two agree to rounding.
func (n NMDA) AtEach(p, g, u []float64) {
	curve := kernel.SpikeCurve{Beta: n.beta, Midpoint: n.midpoint, Floor: n.floor, Scale: n.scale}
	curve.Each(p, g, u)
}
