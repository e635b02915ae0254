package datasets_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/apical/apical/datasets"
)

func TestTwoStreamsFrequencies(t *testing.T) {
	const draws, v = 40_000, 0.175
	for coherence, want := range map[float64][4][4]float64{
		1:   {{v, v}, {v, v}, {2: 0.15}, {3: 0.15}},
		0.5: {{v, v}, {v, v}, {2: 0.1125, 0.0375}, {2: 0.0375, 0.1125}},
	} {
		var got [4][4]float64
		rng := rand.New(rand.NewPCG(1, 2))
		for range draws {
			left, right := datasets.TwoStreams{Vertical: 0.7, Coherence: coherence}.Draw(rng)
			got[left][right] += 1.0 / draws
		}
		for pair := range 16 {
			if g, w := got[pair/4][pair%4], want[pair/4][pair%4]; math.Abs(g-w) > 0.05*w {
				t.Errorf("coherence %v: pair %d, %d has the share %v, want %v", coherence, pair/4, pair%4, g, w)
			}
		}
	}
}

func ExampleStreamPattern_Image() {
	for _, style := range []datasets.StreamStyle{datasets.HalfOn, datasets.HalfSigned, datasets.LineOn} {
		image := datasets.BrightRight.Image(style)
		fmt.Printf("%.3f\n", image[:datasets.StreamSide]) // the top row
	}
	// Output:
	// [0.000 0.000 0.354 0.354]
	// [-0.250 -0.250 0.250 0.250]
	// [0.000 0.000 0.500 0.000]
}
