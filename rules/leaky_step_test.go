package rules_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/apical/apical/rules"
)

func TestLeakyStepWithEachFactor(t *testing.T) {
	const y = 0.910117274
	step := rules.LeakyStep{Eta: 5e-4, Decay: 0.1}
	for _, c := range []struct {
		name       string
		post, want float64
	}{
		{"Hebb", rules.CentredHebb(y, 0.402550586), 0.6000962572},
		{"BCM, sliding", rules.QuadraticBCM(y, 0.252891567), 0.6001187904},
		{"BCM, fixed", rules.QuadraticBCM(y, rules.PlateauThreshold(0.3)), 0.6000288884},
	} {
		w := []float64{0.6, 0.8}
		step.Learn(w, []float64{0.4975, 0}, c.post)
		if math.Abs(w[0]-c.want) > 1e-9 || math.Abs(w[1]-0.79996) > 1e-9 {
			t.Errorf("%s: weights %.10f, want %.10f and 0.79996", c.name, w, c.want)
		}
		if correlation, decay := step.Terms(0.6, 0.4975, c.post); math.Abs(0.6+correlation+decay-w[0]) > 1e-15 {
			t.Errorf("%s: terms %v and %v do not add up to the change", c.name, correlation, decay)
		}
	}
}

func ExampleLeakyStep() {
	step := rules.LeakyStep{Eta: 0.1, Decay: 0.1}
	w := []float64{0.5, 0.5}
	// The neuron fires above its mean; so does the first input, and not the second.
	step.Learn(w, []float64{0.5, -0.5}, rules.CentredHebb(0.9, 0.4))
	fmt.Printf("%.2f\n", w)
	// Output: [0.52 0.47]
}
