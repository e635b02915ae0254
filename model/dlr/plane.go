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

var planeInputNames = []string{"r₁", "r₂", "bias"}

// planeInputs turns the two rates and the bias into drives.
type planeInputs struct {
	encoder    dendrite.Encoder
	biasHz     float64
	biasSpikes bool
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
	if j == 2 && !in.biasSpikes {
		encoder.Encoding = dendrite.ByRate
	}
	return encoder
}

func (in *planeInputs) encode(x *[3]float64, rng *rand.Rand, s *planeSample) {
	for j, rate := range &s.rates {
		x[j] = in.encoderFor(j).Drive(rng, rate)
	}
}

// potential returns u as a function of the rates, for drives free of noise.
// Every score and map uses these, however the branch was trained.
func (in *planeInputs) potential(w [3]float64) plane {
	perHz := in.encoder.MeanDrive(1)
	return plane{w[0] * perHz, w[1] * perHz, w[2] * perHz * in.biasHz}
}

// plane is the function a r₁ + b r₂ + c.
type plane struct{ a, b, c float64 }

func (p plane) at(r1, r2 float64) float64 { return p.a*r1 + p.b*r2 + p.c }

func (p plane) minus(level float64) plane { return plane{p.a, p.b, p.c - level} }

// heldOut is a set of points that are never trained on, with the best that any
// one line can do on them.
type heldOut struct {
	rates, z []float64 // two rates for each z
	logit    plane     // of exact logistic regression, fitted to these very points
	bestNLL  float64
}

func newHeldOut(clusters datasets.Clusters, rng *rand.Rand, points int) (*heldOut, error) {
	h := &heldOut{rates: make([]float64, 2*points), z: make([]float64, points)}
	for i := range points {
		r, z := clusters.Draw(rng)
		h.rates[2*i], h.rates[2*i+1], h.z[i] = r[0], r[1], z
	}
	fit, err := logistic.Fit(h.rates, h.z, 0)
	if err != nil {
		return nil, fmt.Errorf("%w; try another seed", err)
	}
	h.logit = plane{fit.Coefficients[0], fit.Coefficients[1], fit.Intercept}
	h.bestNLL = h.nll(h.bestQ)
	return h, nil
}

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

// errorRate is the share of points for which "z = 1" was wrongly said or withheld.
func (h *heldOut) errorRate(says func(r1, r2 float64) bool) float64 {
	return h.mean(func(r1, r2, z float64) float64 { return numeric.Indicator(says(r1, r2) != (z == 1)) })
}

func checkFinite(w []float64) error {
	if !numeric.Finite(numeric.Sum(w)) {
		return model.NotFinite("a weight")
	}
	return nil
}
