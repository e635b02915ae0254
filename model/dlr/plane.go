package dlr

import (
	"fmt"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/logistic"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// planeSample is a point in the plane of two firing rates, and its outcome.
type planeSample struct {
	rates [3]float64 // r₁, r₂ and the bias input's, in Hz
	z     float64
}

// biasInput is the index of the constant input, which follows the two rates.
const biasInput = 2

var planeInputNames = []string{"r₁", "r₂", "bias"}

// planeInputs turns the two rates and the bias into drives.
type planeInputs struct {
	encoder    dendrite.Encoder
	biasHz     float64
	biasSpikes bool // whether the bias input is as noisy as the other two
}

func planeInputsOf(v model.Values) planeInputs {
	return planeInputs{encoderOf(v), biasParam.Of(v), biasSpikesParam.Of(v)}
}

func (in *planeInputs) draw(clusters datasets.Clusters, rng *rand.Rand) planeSample {
	r, z := clusters.Draw(rng)
	return planeSample{[3]float64{r[0], r[1], in.biasHz}, z}
}

// encoderFor returns the encoder of input j.
func (in *planeInputs) encoderFor(j int) dendrite.Encoder {
	encoder := in.encoder
	if j == biasInput && !in.biasSpikes {
		encoder.Encoding = dendrite.ByRate
	}
	return encoder
}

// encode sets x to the drives of a sample's three inputs.
func (in *planeInputs) encode(x *[3]float64, rng *rand.Rand, s *planeSample) {
	for j, rate := range &s.rates {
		x[j] = in.encoderFor(j).Drive(rng, rate)
	}
}

// potential returns u as a function of the two rates, for drives without noise. Every
// score and map uses such drives, even if the branch was trained on spikes.
func (in *planeInputs) potential(w [3]float64) plane {
	perHz := in.encoder.MeanDrive(1)
	return plane{w[0] * perHz, w[1] * perHz, w[biasInput] * perHz * in.biasHz}
}

// planeProbes returns the signals that every neuron with two input rates has.
func planeProbes(sample *planeSample, x *[3]float64, q float64) []model.Probe {
	return []model.Probe{
		{Name: "rates", Help: "The firing rates of the two inputs and the bias, in Hz.", Values: sample.rates[:]},
		{Name: "drives", Help: "The mean PSP x of each of those inputs.", Values: x[:]},
		{Name: "predictions", Help: "The predicted chance q of a Ca²⁺ spike.", Values: []float64{q}},
		{Name: "calcium_spikes", Help: "The outcome z: 1 if a Ca²⁺ spike came.", Values: []float64{sample.z}},
	}
}

// plane is the function a r₁ + b r₂ + c.
type plane struct{ a, b, c float64 }

func (p plane) at(r1, r2 float64) float64 { return p.a*r1 + p.b*r2 + p.c }

func (p plane) minus(level float64) plane { return plane{p.a, p.b, p.c - level} }

// heldOut is a test set: points that are never trained on. It includes the fit of
// exact logistic regression, which is the best that a single branch could do.
type heldOut struct {
	rates   []float64 // r₁ and r₂ of each point in turn
	z       []float64 // each point's outcome
	logit   plane     // of exact logistic regression, fitted to these same points
	bestNLL float64   // the loss of that fit
}

func newHeldOut(clusters datasets.Clusters, rng *rand.Rand, points int) (*heldOut, error) {
	h := &heldOut{rates: make([]float64, 2*points), z: make([]float64, points)}
	for i := range points {
		r, z := clusters.Draw(rng)
		h.rates[2*i], h.rates[2*i+1] = r[0], r[1]
		h.z[i] = z
	}
	fit, err := logistic.Fit(h.rates, h.z, 0)
	if err != nil {
		return nil, fmt.Errorf("%w; try another seed", err)
	}
	h.logit = plane{fit.Coefficients[0], fit.Coefficients[1], fit.Intercept}
	h.bestNLL = h.nll(h.bestQ)
	return h, nil
}

// bestQ is the prediction of exact logistic regression.
func (h *heldOut) bestQ(r1, r2 float64) float64 { return numeric.Sigmoid(h.logit.at(r1, r2)) }

func (h *heldOut) nll(q func(r1, r2 float64) float64) float64 {
	return logistic.NLL(h.z, func(i int) float64 { return q(h.rates[2*i], h.rates[2*i+1]) })
}

func (h *heldOut) mean(f func(r1, r2, z float64) float64) float64 {
	sum := 0.0
	for i, z := range h.z {
		sum += f(h.rates[2*i], h.rates[2*i+1], z)
	}
	return sum / float64(len(h.z))
}

// errorRate returns the share of points whose outcome is predicted wrongly.
func (h *heldOut) errorRate(predictsSpike func(r1, r2 float64) bool) float64 {
	return h.mean(func(r1, r2, z float64) float64 {
		return numeric.Indicator(predictsSpike(r1, r2) != (z == 1))
	})
}

// checkFinite reports a run that has diverged. One NaN or infinity spoils the sum.
func checkFinite(w []float64) error {
	if !numeric.Finite(numeric.Sum(w)) {
		return model.NotFinite("a weight")
	}
	return nil
}
