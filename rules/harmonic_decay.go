package rules

// HarmonicDecay is a learning rate that falls by a factor Ratio over N steps,
// and then stays:
//
//	η(t) = η₀ / (1 + (Ratio − 1) min(t / (N − 1), 1))
type HarmonicDecay struct {
	Start float64 // η₀
	Ratio float64 // the first rate divided by the last
	Steps int     // N
}

// At returns η for step t, counted from 0.
func (d HarmonicDecay) At(t int) float64 {
	progress := min(float64(t)/float64(max(d.Steps-1, 1)), 1)
	return d.Start / (1 + (d.Ratio-1)*progress)
}
