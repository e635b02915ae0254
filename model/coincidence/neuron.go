package coincidence

import (
	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/rules"
)

// variant is a kind of neuron with a rule. The zero value is the compartment neuron under Hebb.
type variant struct{ point, bcm bool }

// neuron is the basal side and the soma of one cell. The apical side does not depend
// on them, so a neuronGroup keeps one for all the cells with the same teacher.
type neuron struct {
	variant
	weights              []float64           // as coordinates along the task's directions
	proximal             rules.ScaledCurrent // the gain and bias of the basal current
	meanRate, meanSquare float64             // the running means of y and y²

	// The values of the latest step.
	current float64 // the basal current Ip
	rate    float64 // y
	post    float64 // the rule's postsynaptic factor

	typed       formula.Evaluator
	readsApical bool // the typed rule uses Id, which the paper's rules never do
}

// apicalSide is the apical compartment of a cell.
type apicalSide struct {
	distal rules.ScaledCurrent // the gain and bias of the apical current

	// The values of the latest step.
	teacher float64 // the apical input
	current float64 // the apical current Id
	atSoma  float64 // Id, or 0 if the teacher is switched off
	gate    float64 // σ(atSoma − θd), which the compartment neuron uses
}

// receive turns the teacher's value into the apical current, and adapts its gain and bias.
func (a *apicalSide) receive(s *settings, teacher float64) {
	a.teacher = teacher
	a.current = a.distal.Of(teacher)
	a.atSoma = 0
	if s.teacher {
		a.atSoma = a.current
	}
	a.gate = s.compartment.Gate(a.atSoma)
	s.distal.Adapt(&a.distal, a.current)
}

// fire sets the rate from the basal current and the apical side.
func (n *neuron) fire(s *settings, a *apicalSide) {
	if n.point {
		n.rate = s.point.Rate(n.current, a.atSoma)
	} else {
		n.rate = s.compartment.GatedRate(n.current, a.gate)
	}
}

// adapt refreshes the running means, then finds the postsynaptic factor and
// adapts gain and bias.
func (n *neuron) adapt(s *settings) {
	n.meanRate += s.averageRate * (n.rate - n.meanRate)
	n.meanSquare += s.averageRate * (n.rate*n.rate - n.meanSquare)
	if n.bcm {
		n.post = rules.QuadraticBCM(n.rate, n.threshold(s))
	} else {
		n.post = rules.CentredHebb(n.rate, n.meanRate)
	}
	homeostasis := &s.proximal
	// The authors' code freezes this variant's gain, so it has its own homeostasis.
	if n.point && n.bcm {
		homeostasis = &s.pointBCM
	}
	homeostasis.Adapt(&n.proximal, n.current)
}

// threshold returns BCM's θM.
func (n *neuron) threshold(s *settings) float64 {
	if s.fixedThreshold && !n.point {
		return s.plateauThreshold
	}
	return n.meanSquare
}

// centres reports whether the neuron's rule subtracts each input's running mean.
func (n *neuron) centres(s *settings) bool { return !n.bcm || s.centreBCM }
