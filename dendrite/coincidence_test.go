package dendrite_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/apical/apical/dendrite"
)

func TestCoincidenceRates(t *testing.T) {
	detector := dendrite.NewCoincidenceDetector(0.3, 0, -1, 0).Rate
	shifted := dendrite.NewCoincidenceDetector(0.6, 0.5, 0.5, -1).Rate
	point := dendrite.SummingPoint{}.Rate
	for _, c := range []struct {
		name         string
		rate         func(proximal, distal float64) float64
		ip, id, want float64
	}{
		{"origin", detector, 0, 0, 0.566006895},
		{"proximal alone", detector, 2, -2, 0.300134172},
		{"distal alone", detector, -2, 2, 0.017980212},
		{"weak input, gate open", detector, -0.5, 1, 0.865598079},
		{"weak input, gate shut", detector, -0.5, -1, 0.050959875},
		{"overflowing exponential", detector, -1e6, 1e6, 0},
		{"at every threshold", shifted, 0.5, -1, 0.4},
		{"point, balanced", point, 2, -2, 0.5},
		{"point, driven", point, 0.5, 0.5, 0.982013790},
		{"point, at its threshold", dendrite.SummingPoint{Theta: 1}.Rate, 0.5, 0.5, 0.5},
	} {
		if got := c.rate(c.ip, c.id); !(math.Abs(got-c.want) < 1e-9) {
			t.Errorf("%s: y(%v, %v) = %.9f, want %.9f", c.name, c.ip, c.id, got, c.want)
		}
	}
}

func ExampleCoincidenceDetector() {
	neuron := dendrite.NewCoincidenceDetector(0.3, 0, -1, 0)
	fmt.Printf("apical alone %.1f, basal alone %.1f, both %.1f\n", neuron.Rate(-2, 2), neuron.Rate(2, -2), neuron.Rate(2, 2))
	// Output: apical alone 0.0, basal alone 0.3, both 1.0
}
