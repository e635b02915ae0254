package rules

// CurrentHomeostasis holds the mean and the variance of a dendritic current
// I = n · drive − b at their targets (Schubert & Gros 2021):
//
//	Ĩ ← Ĩ + μav (I − Ĩ)
//	b ← b + μb (I − It)
//	n ← max(n + μn (Vt − (I − Ĩ)²), floor)
//
// The floor is not in the paper. Below 0, lowering the gain raises the variance, which
// lowers the gain further, so without a floor a very negative gain grows without bound.
type CurrentHomeostasis struct {
	AverageRate, BiasRate, GainRate float64 // μav, μb, μn
	Mean, Variance                  float64 // the targets It and Vt
	GainFloor                       float64 // the least gain; use −∞ for none
}

// ScaledCurrent is the state that [CurrentHomeostasis] adapts.
type ScaledCurrent struct {
	Gain, Bias, Average float64 // n, b, Ĩ
}

// Of returns the current I for a drive.
func (c *ScaledCurrent) Of(drive float64) float64 { return c.Gain*drive - c.Bias }

// Adapt updates c's average, bias and gain, given the current that it has just produced.
func (h *CurrentHomeostasis) Adapt(c *ScaledCurrent, current float64) {
	c.Average += h.AverageRate * (current - c.Average)
	c.Bias += h.BiasRate * (current - h.Mean)
	deviation := current - c.Average
	c.Gain += h.GainRate * (h.Variance - deviation*deviation)
	if c.Gain < h.GainFloor {
		c.Gain = h.GainFloor
	}
}
