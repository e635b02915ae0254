package bayes

import (
	"math"
	"strconv"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// A sweep is 100 ms of background and 100 ms of stimulus, recorded every 2 ms.
const (
	recordInterval = 2.0
	onsetPoint     = 50
	responsePoint  = onsetPoint + 10/recordInterval
	sweepPoints    = 2*onsetPoint + 1
)

// reversal gives neuron 0 of the trained network the same stimulus from different starting
// voltages (Fig 5). The voltage always moves towards the same value, which is the reversal
// potential of that stimulus.
//
// The first steps are training trials, in which training.Step applies the rule. Each later
// step adds a new sweep and drops the oldest. Sweeps are not stored: play computes them
// from their numbers, the weights and the knobs. So there is a full set at any step, even
// during the training.
type reversal struct {
	trainThenTest
	seed                     uint64
	sweeps                   int
	lambda, capacitance, dt  float64
	mix                      float64 // the share of the input that the stimulus takes over
	angle                    float64 // of the stimulus, in degrees
	background, backgroundSD float64 // the mean and sd of the background angle
}

// sweep is one recording of the voltage, with the posteriors before and after the stimulus
// begins.
type sweep struct {
	voltage       [sweepPoints]float64
	before, after dendrite.Posterior
	background    float64  // its angle, in degrees
	stimulated    response // of the neuron once the stimulus is on
}

func (r *reversal) Tune(v model.Values) {
	r.training.Tune(v)
	r.sweeps = sweepsParam.Of(v)
	r.lambda = lambdaParam.Of(v)
	r.capacitance = capacitanceParam.Of(v)
	r.dt = dtParam.Of(v)
	r.mix = stimulusMixParam.Of(v)
	r.angle = stimulusAngleParam.Of(v)
	r.background = backgroundMeanParam.Of(v)
	r.backgroundSD = backgroundSDParam.Of(v)
}

// play returns the latest sweeps, oldest first.
func (r *reversal) play(count int) []sweep {
	// The sweeps have their own λ, so they use a copy of the network.
	noisy := r.network
	noisy.cell.Lambda = r.lambda
	p := noisy.probe()
	// Steps between two recorded points. The 1e-9 keeps a rounding error from adding one.
	substeps := math.Ceil(recordInterval/r.dt - 1e-9)
	stimulusV, stimulusT := p.cueConductances(r.angle, r.angle)

	sweeps := make([]sweep, count)
	for i := range sweeps {
		rng := model.Setup{Seed: r.seed}.Stream("sweep " + strconv.Itoa(r.after-count+i))
		s := &sweeps[i]
		s.background = r.background + r.backgroundSD*rng.NormFloat64()
		v, t := p.cueConductances(s.background, s.background)
		s.before = p.posterior(0, &v, &t)
		// Conductances are linear in the rates, so mixing them is the same as mixing the inputs.
		for c := range weightsPerInput {
			v[c] += r.mix * (stimulusV[c] - v[c])
			t[c] += r.mix * (stimulusT[c] - t[c])
		}
		s.stimulated = p.respond(0, &v, &t)
		s.after = s.stimulated.soma

		u := s.before.Mean
		s.voltage[0] = u
		for phase, posterior := range []dendrite.Posterior{s.before, s.after} {
			step := posterior.Langevin(r.capacitance, recordInterval/substeps)
			for point := range onsetPoint {
				for range int(substeps) {
					u = step.Next(u, rng.NormFloat64())
				}
				s.voltage[phase*onsetPoint+point+1] = u
			}
		}
	}
	return sweeps
}

// mapSweeps returns one value for each sweep.
func mapSweeps(sweeps []sweep, of func(*sweep) float64) []float64 {
	values := make([]float64, len(sweeps))
	for i := range sweeps {
		values[i] = of(&sweeps[i])
	}
	return values
}

func voltagesAt(sweeps []sweep, point int) []float64 {
	return mapSweeps(sweeps, func(s *sweep) float64 { return s.voltage[point] })
}

// regression is the least-squares line of the response (the change of voltage in the first
// 10 ms) against the voltage at onset. It crosses 0 at the reversal potential.
type regression struct {
	before, response []float64
	slope, reversal  float64
}

func regress(sweeps []sweep) regression {
	x := voltagesAt(sweeps, onsetPoint)
	y := mapSweeps(sweeps, func(s *sweep) float64 { return s.voltage[responsePoint] - s.voltage[onsetPoint] })
	slope := numeric.Covariance(x, y) / numeric.Covariance(x, x)
	return regression{before: x, response: y, slope: slope, reversal: numeric.Mean(x) - numeric.Mean(y)/slope}
}

func (r *reversal) Measure() model.Metrics {
	sweeps := r.play(r.sweeps)
	line := regress(sweeps)
	before := numeric.Mean(mapSweeps(sweeps, func(s *sweep) float64 { return s.before.Conductance }))
	after := numeric.Mean(mapSweeps(sweeps, func(s *sweep) float64 { return s.after.Conductance }))
	return model.Metrics{
		"reversal_mv": line.reversal, "slope": line.slope, "correlation": numeric.Correlation(line.before, line.response),
		"sd_ratio":           numeric.SD(voltagesAt(sweeps, sweepPoints-1)) / numeric.SD(line.before),
		"conductance_before": before, "conductance_after": after, "conductance_change": after / before,
	}
}
