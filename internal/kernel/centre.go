package kernel

// Centring rescales each vector z to X = Scale z + Offset, entry by entry, and subtracts
// the running mean of X. All its slices have the same length.
type Centring struct {
	Scale, Offset    []float64
	X, Mean, Centred []float64
}

// NewCentring returns a Centring for vectors of length n, with every entry 0.
func NewCentring(n int) Centring {
	vector := func() []float64 { return make([]float64, n) }
	return Centring{Scale: vector(), Offset: vector(), X: vector(), Mean: vector(), Centred: vector()}
}

// Take sets X from z, then Mean ← Mean + rate (X − Mean), then Centred = X − Mean.
// Assembly and Go give the same bits.
func (c *Centring) Take(z []float64, rate float64) {
	n := len(c.X)
	centre(z[:n], c.Scale[:n], c.Offset[:n], c.X, c.Mean[:n], c.Centred[:n], rate)
}

func centreGo(z, scale, offset, x, mean, centred []float64, rate float64) {
	n := len(z)
	// Slicing to one length lets the compiler drop the bounds checks in the loop.
	scale, offset, x, mean, centred = scale[:n], offset[:n], x[:n], mean[:n], centred[:n]
	for i, raw := range z {
		v := float64(scale[i]*raw) + offset[i]
		m := mean[i] + float64(rate*(v-mean[i]))
		x[i] = v
		mean[i] = m
		centred[i] = v - m
	}
}
