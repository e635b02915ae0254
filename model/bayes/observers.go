package bayes

import (
	"math"

	quadrature "gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
)

// The observers of Fig 7c: the ideal one, the network with both cues, the plain
// average of the cues, and the network with either cue alone.
const (
	idealObserver = iota
	bothObserver
	averageObserver
	sightObserver
	touchObserver
	observers
)

var observerKeys = [observers]string{"map", "vt", "average", "v", "t"}

// Test angles are uniform over 360°, and are grouped in bins that meet at the boundary.
const (
	lowestTested = boundary - 180
	angleBins    = 72
	binWidth     = 360.0 / angleBins
)

func binCentre(bin int) float64 { return lowestTested + (float64(bin)+0.5)*binWidth }

// answers counts, in each bin of true angles, the trials and how often each observer said "45° or more".
type answers struct {
	trials [angleBins]float64
	yes    [observers][angleBins]float64
}

// accuracy returns the percentage of an observer's answers that were right.
func (a *answers) accuracy(observer int) float64 {
	right := 0.0
	for bin, yes := range a.yes[observer] {
		if binCentre(bin) < boundary {
			right += a.trials[bin] - yes
		} else {
			right += yes
		}
	}
	return 100 * right / numeric.Sum(a.trials[:])
}

// test scores all observers on the same fresh trials.
func (n *network) test(task datasets.Gratings, trials int, setup model.Setup) *answers {
	// The number of pieces is fixed, and each has its own random stream, so that the result
	// does not depend on the number of cores.
	const pieces = 8
	task.Min, task.Max = lowestTested, lowestTested+360
	weight := idealShare(task.VisualSD, task.TactileSD)
	var parts [pieces]answers
	parallel.Each(pieces, parallel.Func(func(piece int) {
		rng := setup.Stream("test " + string(rune('a'+piece)))
		p := n.probe()
		a := &parts[piece]
		var silent conductances
		// These counts add up to exactly trials, even if pieces does not divide it.
		for range (trials + piece) / pieces {
			g := task.Draw(rng)
			v, t := p.cueConductances(g.Visual, g.Tactile)
			bin := min(int((g.Angle-lowestTested)/binWidth), angleBins-1)
			a.trials[bin]++
			for observer, margin := range [observers]float64{
				idealObserver:   weight*g.Visual + (1-weight)*g.Tactile - boundary,
				bothObserver:    n.margin(&v, &t),
				averageObserver: (g.Visual+g.Tactile)/2 - boundary,
				sightObserver:   n.margin(&v, &silent),
				touchObserver:   n.margin(&silent, &t),
			} {
				a.yes[observer][bin] += numeric.Indicator(margin >= 0)
			}
		}
	}))
	all := &answers{}
	for _, part := range &parts {
		for bin := range angleBins {
			all.trials[bin] += part.trials[bin]
			for observer := range observers {
				all.yes[observer][bin] += part.yes[observer][bin]
			}
		}
	}
	return all
}

// expectedAnswers returns what a test would find on average. It integrates over the noise
// instead of drawing trials, which is quick enough for every frame and has no sampling
// error.
func (p probe) expectedAnswers(task datasets.Gratings) *answers {
	a := &answers{}
	for bin := range a.trials {
		a.trials[bin] = 1
	}
	weight := idealShare(task.VisualSD, task.TactileSD)
	spread := math.Hypot(task.VisualSD, task.TactileSD) // the sd of the cues' difference
	idealSD := task.VisualSD * task.TactileSD / spread
	plain := func(z float64) float64 { return z - boundary }
	alone := func(sense int) func(float64) float64 {
		return func(cue float64) float64 {
			var opened [senses]conductances
			opened[sense] = p.sense(sense, cue, p.rates)
			return p.margin(&opened[sight], &opened[touch])
		}
	}
	a.integrate(idealObserver, 1, idealSD, plain)
	a.integrate(averageObserver, 1, spread/2, plain)
	a.integrate(sightObserver, 1, task.VisualSD, alone(sight))
	a.integrate(touchObserver, 1, task.TactileSD, alone(touch))

	// With both cues the integral has two dimensions. The ideal estimate z and the cues'
	// difference d are independent Gaussians that together determine both cues. So integrate
	// along z at a few values of d, chosen by Gauss-Hermite quadrature.
	var nodes, masses [9]float64
	quadrature.Hermite{}.FixedLocations(nodes[:], masses[:], math.Inf(-1), math.Inf(1))
	for i, node := range nodes {
		d := math.Sqrt2 * spread * node
		a.integrate(bothObserver, masses[i]/math.SqrtPi, idealSD, func(z float64) float64 {
			return p.marginAt(z+(1-weight)*d, z-weight*d)
		})
	}
	return a
}

// integrate adds mass × P(margin(z) ≥ 0) to each bin, where z is the true angle plus
// Gaussian noise. It scans z for the places where the answer flips. Each flip adds or
// subtracts a normal distribution function Φ, centred on that place.
func (a *answers) integrate(observer int, mass, sd float64, margin func(z float64) float64) {
	const intervals = 96
	from := lowestTested - 4*sd
	width := (360 + 8*sd) / intervals
	yes := &a.yes[observer]
	before := margin(from)
	for bin := range yes {
		yes[bin] += mass * numeric.Indicator(before >= 0)
	}
	// ramp is the integral of Φ, so its difference across a bin gives the mean of Φ there.
	ramp := func(x float64) float64 { return x*distuv.UnitNormal.CDF(x) + distuv.UnitNormal.Prob(x) }
	for i := 1; i <= intervals; i++ {
		z := from + float64(i)*width
		now := margin(z)
		// turn is +1 where the answer becomes yes, and −1 where it becomes no.
		if turn := numeric.Indicator(now >= 0) - numeric.Indicator(before >= 0); turn != 0 {
			flip := z - width*now/(now-before) // by linear interpolation
			left := ramp((lowestTested - flip) / sd)
			for bin := range yes {
				right := ramp((binCentre(bin) + binWidth/2 - flip) / sd)
				yes[bin] += turn * mass * (right - left) * sd / binWidth
				left = right
			}
		}
		before = now
	}
}

// fit returns the least-squares fit of Φ((angle − centre)/width) to an
// observer's answers, by damped Gauss-Newton steps. It is NaN for answers that
// do not rise within the tested angles.
func (a *answers) fit(observer int) (centre, width float64) {
	centre, width = boundary, 20
	for range 200 {
		// The sums of the normal equations. Each is named for its two factors: c is the
		// derivative by the centre, w that by the log of the width, and r the residual.
		var cc, cw, ww, cr, wr float64
		for bin, trials := range a.trials {
			if trials == 0 {
				continue
			}
			x := (binCentre(bin) - centre) / width
			residual := a.yes[observer][bin]/trials - distuv.UnitNormal.CDF(x)
			byCentre := -distuv.UnitNormal.Prob(x) // for a shift of the centre by one width
			byWidth := byCentre * x
			cc += byCentre * byCentre
			cw += byCentre * byWidth
			ww += byWidth * byWidth
			cr += byCentre * residual
			wr += byWidth * residual
		}
		determinant := cc*ww - cw*cw
		shift := (ww*cr - cw*wr) / determinant
		stretch := (cc*wr - cw*cr) / determinant
		size := math.Hypot(shift, stretch)
		// Shorten the step, because a full one can overshoot far from the solution.
		damping := min(0.8, 0.5/size)
		centre += damping * shift * width
		width *= math.Exp(damping * stretch)
		if size < 1e-10 && math.Abs(centre-boundary) < 180 {
			return centre, width
		}
	}
	return math.NaN(), math.NaN()
}
