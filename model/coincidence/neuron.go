package coincidence

import "github.com/apical/apical/rules"

// variant is a neuron model with a rule.
type variant struct{ point, bcm bool }

// neuron is the basal side of one cell. The apical side does not depend on it,
// so a trial keeps that once for all the cells with the same teacher.
type neuron struct {
	variant
	weights              []float64
	proximal             rules.ScaledCurrent
	meanRate, meanSquare float64

	current, rate, post float64 // Ip, y and the rule's postsynaptic factor, in the latest step
}

// apex is the apical side of a cell.
type apex struct {
	distal  rules.ScaledCurrent
	current float64 // Id in the latest step
	// What the soma gets of it: the current, and the compartment neuron's gate.
	felt, gate float64
}

func (a *apex) take(r *recipe, teacher float64) {
	a.current, a.felt = a.distal.Of(teacher), 0
	if r.teacher {
		a.felt = a.current
	}
	a.gate = r.compartment.Gate(a.felt)
	r.distal.Adapt(&a.distal, a.current)
}

func (n *neuron) fire(r *recipe, a *apex) {
	if n.point {
		n.rate = r.point.Rate(n.current, a.felt)
	} else {
		n.rate = r.compartment.GatedRate(n.current, a.gate)
	}
}

// adapt refreshes the running means, then finds the postsynaptic factor and
// adapts gain and bias.
func (n *neuron) adapt(r *recipe) {
	n.meanRate += r.averageRate * (n.rate - n.meanRate)
	n.meanSquare += r.averageRate * (n.rate*n.rate - n.meanSquare)
	if n.bcm {
		n.post = rules.QuadraticBCM(n.rate, n.threshold(r))
	} else {
		n.post = rules.CentredHebb(n.rate, n.meanRate)
	}
	homeostasis := &r.proximal
	if n.point && n.bcm {
		homeostasis = &r.pointBCM
	}
	homeostasis.Adapt(&n.proximal, n.current)
}

// threshold returns BCM's θM.
func (n *neuron) threshold(r *recipe) float64 {
	if r.fixedThreshold && !n.point {
		return r.plateauThreshold
	}
	return n.meanSquare
}

func (n *neuron) centres(r *recipe) bool { return !n.bcm || r.centreBCM }
