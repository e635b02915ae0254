package rules

// ApicalGate is the rule of Körding & König 2000. The apical potential D decides
// when the basal weights w learn, and their input x decides what:
//
//	D > Θ, a learning event:  w ← unit(w + η x),  Θ ← Θ + τ Δ
//	otherwise:                                    Θ ← Θ − τ
//
// unit scales a vector to length 1. A cell that has just learnt raises its threshold
// and has to wait, so Θ settles where a share 1/(1 + Δ) of the steps are events.
type ApicalGate struct {
	Eta   float64 // η, the learning rate
	Tau   float64 // τ, how far Θ falls in a step without an event
	Delta float64 // Δ, how far Θ rises at an event, as a multiple of τ
}

// Event reports whether D > Θ.
func (ApicalGate) Event(apical, threshold float64) bool { return apical > threshold }

// Learn moves w towards x and scales it to unit length. Call it only at an event.
func (r ApicalGate) Learn(w, x []float64) UnitStep { return stepAlong(w, x, r.Eta) }

// Threshold returns the next Θ.
func (r ApicalGate) Threshold(threshold float64, event bool) float64 {
	if event {
		// The conversion rounds the product, so that no processor fuses it with the sum.
		return threshold + float64(r.Tau*r.Delta)
	}
	return threshold - r.Tau
}
