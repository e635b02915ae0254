package rules

// ApicalGate is the rule of Körding & König 2000. The apical potential D decides
// when the basal weights w learn, and their input x decides what:
//
//	D > Θ, a learning event:  w ← unit(w + η x),  Θ ← Θ + τ Δ
//	otherwise:                                    Θ ← Θ − τ
//
// Θ settles where a share 1/(1 + Δ) of the steps are events.
type ApicalGate struct {
	Eta, Tau, Delta float64
}

// Event reports whether D > Θ.
func (ApicalGate) Event(apical, threshold float64) bool { return apical > threshold }

// Learn changes w as an event does.
func (r ApicalGate) Learn(w, x []float64) UnitStep { return stepAlong(w, x, r.Eta) }

// Threshold returns the next Θ.
func (r ApicalGate) Threshold(threshold float64, event bool) float64 {
	if event {
		return threshold + float64(r.Tau*r.Delta)
	}
	return threshold - r.Tau
}
