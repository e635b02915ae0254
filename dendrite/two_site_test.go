package dendrite_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/apical/apical/dendrite"
)

func TestTwoSiteApicalPotential(t *testing.T) {
	for _, c := range []struct {
		name             string
		self, inhibition float64
		a, e, i, want    float64
	}{
		{"below the mean", 1, 1, 0.6, 0, 0.7, -0.1},
		{"taught", 1, 1, 0.6, 0.3, 0.7, 0.2},
		{"no self-excitation", 0, 1, 0.6, 0.3, 0.7, -0.4},
		{"other gains", 0.5, 0.1, 0.6, 0.3, 0.7, 0.53},
	} {
		cell := dendrite.TwoSite{SelfGain: c.self, InhibitionGain: c.inhibition}
		if got := cell.Apical(c.a, c.e, c.i); math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%s: D = %v, want %v", c.name, got, c.want)
		}
	}
}

func ExampleTwoSite() {
	cell := dendrite.TwoSite{SelfGain: 1, InhibitionGain: 1}
	const activity, layerMean = 0.6, 0.7
	fmt.Printf("alone %.1f, with a teacher %.1f\n", cell.Apical(activity, 0, layerMean), cell.Apical(activity, 0.3, layerMean))
	// Output: alone -0.1, with a teacher 0.2
}
