package rules

// CurrentHomeostasis holds the mean and the variance of a dendritic current
// I = n · drive − b at their targets (Schubert & Gros 2021):
//
//	Ĩ ← Ĩ + μav (I − Ĩ)
//	b ← b + μb (I − It)
//	n ← max(n + μn (Vt − (I − Ĩ)²), floor)
//
// Without a floor, a gain that is thrown far below 0 runs away.
type CurrentHomeostasis struct {
	AverageRate, BiasRate, GainRate float64 // μav, μb, μn
	Mean, Variance                  float64 // It, Vt
	GainFloor                       float64
}

// ScaledCurrent is the state that [CurrentHomeostasis] adapts.
type ScaledCurrent struct {
	Gain, Bias, Average float64 // n, b, Ĩ
}

// Of returns the current I for a drive.
func (c *ScaledCurrent) Of(drive float64) float64 { return c.Gain*drive - c.Bias }

// Adapt takes one step, after c has carried this current.
func (h *CurrentHomeostasis) Adapt(c *ScaledCurrent, current float64) {
	c.Average += h.AverageRate * (current - c.Average)
	c.Bias += h.BiasRate * (current - h.Mean)
	deviation := current - c.Average
	c.Gain += h.GainRate * (h.Variance - deviation*deviation)
	if c.Gain < h.GainFloor {
		c.Gain = h.GainFloor
	}
}
