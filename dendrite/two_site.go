package dendrite

// TwoSite is the cell of Körding & König 2000. Its basal synapses alone set its
// activity A = W·x. Its apical dendrite has no effect on A, and has the potential
//
//	D = SelfGain A + E − InhibitionGain I
//
// where E is the excitation that arrives there and I the mean activity of the
// cell's layer.
type TwoSite struct {
	SelfGain, InhibitionGain float64
}

// Apical returns D.
func (c TwoSite) Apical(activity, excitation, inhibition float64) float64 {
	// The conversions round the products, so that no processor fuses them with the sums.
	return float64(c.SelfGain*activity) + excitation - float64(c.InhibitionGain*inhibition)
}
