package dendrite

import "math"

// ConductanceCell is a neuron whose soma weighs each dendrite's opinion, a
// reversal potential, by its confidence, a conductance (Jordan et al. 2024).
// For dendrites with synaptic conductances gE and gI,
//
//	gd = gL + gE + gI          Ed = (gL EL + gE EE + gI EI) / gd
//	a  = gsd / (gds + gd)      b  = gds / (gds + gd)
//	g  = g₀ + Σ a gd           m  = (g₀ EL + Σ a gd Ed) / g
//
// and the somatic voltage is Gaussian with mean m and variance λ/g.
// Voltages are in mV and conductances in nS.
type ConductanceCell struct {
	EExc, EInh, ELeak      float64 // the reversal potentials EE, EI and EL
	SomaLeak, DendriteLeak float64 // g₀ and gL, above 0
	// ToSoma and ToDendrite are gsd and gds. Either both are finite, or both are
	// +Inf, which stands for the limit a = b = 1.
	ToSoma, ToDendrite float64
	Lambda             float64 // λ, the strength of the soma's noise, in nS·mV²
}

// Opinion is the state of one dendrite of a [ConductanceCell].
type Opinion struct {
	Conductance, Reversal float64 // gd and Ed
	Forward, Back         float64 // a and b: how much of the dendrite reaches the soma, and of the soma the dendrite
}

// Posterior is the distribution of the somatic voltage of a [ConductanceCell].
type Posterior struct {
	Conductance, Mean, Variance float64 // g, m and λ/g
}

// Opinion returns the state of a dendrite with these synaptic conductances.
func (c *ConductanceCell) Opinion(exc, inh float64) Opinion {
	gd := c.DendriteLeak + exc + inh
	ed := (c.DendriteLeak*c.ELeak + exc*c.EExc + inh*c.EInh) / gd
	// With infinite coupling, both factors are 1.
	if c.ToSoma > math.MaxFloat64 {
		return Opinion{gd, ed, 1, 1}
	}
	return Opinion{gd, ed, c.ToSoma / (c.ToDendrite + gd), c.ToDendrite / (c.ToDendrite + gd)}
}

// Posterior combines all the dendrites, silent ones too, with the soma's leak.
func (c *ConductanceCell) Posterior(dendrites ...Opinion) Posterior {
	g, current := c.SomaLeak, c.SomaLeak*c.ELeak
	for _, d := range dendrites {
		g += d.Forward * d.Conductance
		current += d.Forward * d.Conductance * d.Reversal
	}
	return Posterior{g, current / g, c.Lambda / g}
}

// Voltage returns the dendrite's own voltage, b u + (1 − b) Ed, when the soma is at u.
func (d Opinion) Voltage(u float64) float64 { return d.Back*u + (1-d.Back)*d.Reversal }

// Langevin steps C du = g (m − u) dt + √(2 C λ) dW, exactly for any dt:
//
//	u ← m + (u − m) k + √(λ/g (1 − k²)) N(0, 1),  k = exp(−g dt / C)
type Langevin struct {
	mean   float64 // m
	keep   float64 // k, the part of u − m that is left after one step
	spread float64 // the standard deviation of one step's noise
}

// Langevin returns the step whose voltages are samples of p. The capacitance is in pF, and
// dt in ms.
func (p Posterior) Langevin(capacitance, dt float64) Langevin {
	k := math.Exp(-p.Conductance * dt / capacitance)
	return Langevin{p.Mean, k, math.Sqrt(p.Variance * (1 - k*k))}
}

// Next returns the voltage one step after u, given a standard normal draw.
func (l Langevin) Next(u, normal float64) float64 {
	return l.mean + (u-l.mean)*l.keep + l.spread*normal
}
