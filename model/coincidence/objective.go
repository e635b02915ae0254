package coincidence

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/apical/apical/model"
)

// objectiveForm is one of three versions of the objective's coefficients, which disagree.
type objectiveForm int

const (
	codeForm    objectiveForm = iota // as in the authors' code
	printedForm                      // as printed in Eq 22
	derivedForm                      // as follows from the rule's factor y (y − θM)
	formCount
)

var (
	formNames  = []string{codeForm: "code", printedForm: "printed", derivedForm: "derived"}
	formLabels = []string{codeForm: "as coded", printedForm: "as printed", derivedForm: "derived"}
)

// objective is the function L that the BCM rule maximises, if the sigmoids are
// replaced by step functions and θM is fixed:
//
//	L = a (max(0, Ip − θp1) − c)   if Id > θd
//	L = b max(0, Ip − θp0)         otherwise
type objective struct {
	a, b, c float64
	thresholds
}

func newObjective(form objectiveForm, v model.Values) objective {
	alpha := alphaParam.Of(v)
	o := objective{thresholds: newThresholds(v)}
	switch form {
	case codeForm:
		o.a = (1 - alpha) / 2
		o.b = alpha*alpha - (1+alpha)/2
		o.c = max(0, -o.thetaP1)
	case printedForm:
		o.a = 1 - alpha
		o.b = alpha * (alpha - 1)
	case derivedForm:
		o.a = (1 - alpha) / 2
		o.b = alpha * (alpha - 1) / 2
		o.c = max(0, -o.thetaP1)
	}
	return o
}

func (o objective) at(proximal, distal float64) float64 {
	if distal > o.thetaD {
		return o.a * (max(0, proximal-o.thetaP1) - o.c)
	}
	return o.b * max(0, proximal-o.thetaP0)
}

// means returns the mean of L for zero-mean Gaussian currents of this sd, when
// they are independent and when they are equal.
func (o objective) means(sd float64) (independent, equal float64) {
	normal := distuv.Normal{Sigma: sd}
	// ramp integrates max(0, I − θ), weighted by the density of I, over I > from.
	ramp := func(theta, from float64) float64 {
		from = max(from, theta)
		return sd*sd*normal.Prob(from) - theta*normal.Survival(from)
	}
	on := normal.Survival(o.thetaD) // the probability that Id > θd
	all := math.Inf(-1)             // as a lower bound, it takes in every current
	independent = on*o.a*(ramp(o.thetaP1, all)-o.c) + (1-on)*o.b*ramp(o.thetaP0, all)
	equal = o.a*(ramp(o.thetaP1, o.thetaD)-on*o.c) + o.b*(ramp(o.thetaP0, all)-ramp(o.thetaP0, o.thetaD))
	return independent, equal
}
