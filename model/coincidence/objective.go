package coincidence

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/apical/apical/model"
)

// The forms of the objective: the authors' code's, the printed Eq 22, and what
// follows from y (y − θM).
const (
	codeForm = iota
	printedForm
	derivedForm
)

var formNames = []string{"code", "printed", "derived"}

// objective is what BCM climbs if the sigmoids are steps and θM is fixed:
//
//	L = a (max(0, Ip − θp1) − c)   if Id > θd
//	L = b max(0, Ip − θp0)         otherwise
type objective struct {
	a, b, c                  float64
	thetaP0, thetaP1, thetaD float64
}

func newObjective(form int, v model.Values) objective {
	alpha := v.Float("alpha")
	o := objective{thetaP0: v.Float("theta_p0"), thetaP1: v.Float("theta_p1"), thetaD: v.Float("theta_d")}
	switch form {
	case codeForm:
		o.a, o.b, o.c = (1-alpha)/2, alpha*alpha-(1+alpha)/2, max(0, -o.thetaP1)
	case printedForm:
		o.a, o.b = 1-alpha, alpha*(alpha-1)
	case derivedForm:
		o.a, o.b, o.c = (1-alpha)/2, alpha*(alpha-1)/2, max(0, -o.thetaP1)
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
	// ramp is the mean of max(0, I − θ), counting only I above from.
	ramp := func(theta, from float64) float64 {
		from = max(from, theta)
		return sd*sd*normal.Prob(from) - theta*normal.Survival(from)
	}
	on, all := normal.Survival(o.thetaD), math.Inf(-1)
	independent = on*o.a*(ramp(o.thetaP1, all)-o.c) + (1-on)*o.b*ramp(o.thetaP0, all)
	equal = o.a*(ramp(o.thetaP1, o.thetaD)-on*o.c) + o.b*(ramp(o.thetaP0, all)-ramp(o.thetaP0, o.thetaD))
	return independent, equal
}
