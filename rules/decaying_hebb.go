package rules

// DecayingHebb makes each weight a running mean of its input z times the
// activity A, over about 1/η steps:
//
//	v ← v + η (A z − v)
type DecayingHebb struct {
	Eta float64
}

// Terms returns the two parts of the change of one weight.
func (r DecayingHebb) Terms(v, z, activity float64) (growth, decay float64) {
	return float64(r.Eta * activity * z), float64(-r.Eta * v)
}

// Learn applies the rule to the weights v, whose inputs were z.
func (r DecayingHebb) Learn(v, z []float64, activity float64) {
	for j, input := range z[:len(v)] {
		growth, decay := r.Terms(v[j], input, activity)
		v[j] += growth + decay
	}
}
