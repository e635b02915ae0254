package dendrite

import (
	"iter"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// Encoding says how much of a spike train's randomness an [Encoder] keeps.
type Encoding int

// The encodings.
const (
	BySpikes Encoding = iota // Poisson spike times; the window's end cuts late PSPs short
	ByCount                  // a Poisson number of whole PSPs
	ByRate                   // the expected number of whole PSPs
)

// Encoder turns a firing rate in Hz into a drive x: the time average, over a
// window of T ms, of the input's summed PSPs. Negative rates count as 0.
type Encoder struct {
	PSP      PSP
	Window   float64 // T
	Encoding Encoding
}

// Drive draws x for one window. With [ByRate], rng is not used and may be nil.
func (e Encoder) Drive(rng *rand.Rand, rate float64) float64 {
	switch {
	case rate <= 0 || e.Encoding == ByRate:
		return e.MeanDrive(rate)
	case e.Encoding == ByCount:
		count := distuv.Poisson{Lambda: rate * e.Window / 1000, Src: rng}.Rand()
		return count * e.SpikeDrive(0)
	}
	x := 0.0
	for t := range e.Spikes(rng, rate) {
		x += e.SpikeDrive(t)
	}
	return x
}

// MeanDrive returns the drive free of noise, (τfall − τrise) · rate / 1000.
func (e Encoder) MeanDrive(rate float64) float64 {
	return (e.PSP.Fall - e.PSP.Rise) / 1000 * max(rate, 0)
}

// SpikeDrive returns what a spike at time t of the window adds to x.
// Only with [BySpikes] does t matter.
func (e Encoder) SpikeDrive(t float64) float64 {
	if e.Encoding == BySpikes {
		return e.PSP.Area(e.Window-t) / e.Window
	}
	return (e.PSP.Fall - e.PSP.Rise) / e.Window
}

// Spikes yields the spike times of a Poisson train in [0, T), in order. Given the same
// state of rng, they are the spikes that Drive sums with [BySpikes].
func (e Encoder) Spikes(rng *rand.Rand, rate float64) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		if rate <= 0 {
			return
		}
		// The intervals of a Poisson train are exponentially distributed.
		meanInterval := 1000 / rate
		for t := meanInterval * rng.ExpFloat64(); t < e.Window; t += meanInterval * rng.ExpFloat64() {
			if !yield(t) {
				return
			}
		}
	}
}
