package dendrite_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
)

func TestPSPValues(t *testing.T) {
	psp := dendrite.PSP{Rise: 2, Fall: 10}
	encoder := dendrite.Encoder{PSP: psp, Window: 400}
	for name, c := range map[string]struct{ got, want float64 }{
		"peak":             {psp.At(2.5 * math.Log(5)), 0.534992},
		"before the spike": {psp.At(-1), 0},
		"area to 10 ms":    {psp.Area(10), 4.334681},
		"whole area":       {psp.Area(1000), 8},
		"two spikes":       {encoder.SpikeDrive(100) + encoder.SpikeDrive(390), 0.030837},
		"125 Hz":           {encoder.MeanDrive(125), 1},
		"negative rate":    {encoder.Drive(nil, -5), 0},
	} {
		if math.Abs(c.got-c.want) > 1e-6 {
			t.Errorf("%s: got %.7f, want %g", name, c.got, c.want)
		}
	}
}

func TestEncoderMoments(t *testing.T) {
	// By Campbell's theorem; cutting PSPs short loses (τfall² − τrise²) / (8 T) of the mean.
	for encoding, want := range map[dendrite.Encoding]struct{ mean, sd float64 }{
		dendrite.BySpikes: {0.88, 0.258},
		dendrite.ByCount:  {1, 0.283},
		dendrite.ByRate:   {1, 0},
	} {
		encoder := dendrite.Encoder{PSP: dendrite.PSP{Rise: 2, Fall: 10}, Window: 100, Encoding: encoding}
		rng, x := rand.New(rand.NewPCG(1, 2)), make([]float64, 20000)
		for i := range x {
			x[i] = encoder.Drive(rng, 125)
		}
		if mean, sd := numeric.Mean(x), numeric.SD(x); math.Abs(mean-want.mean) > 0.008 || math.Abs(sd-want.sd) > 0.008 {
			t.Errorf("encoding %d: mean %.3f, sd %.3f, want %v", encoding, mean, sd, want)
		}
		if n := testing.AllocsPerRun(10, func() { encoder.Drive(rng, 125) }); n > 0 {
			t.Errorf("encoding %d: %g allocations", encoding, n)
		}
	}
}

func ExampleEncoder() {
	encoder := dendrite.Encoder{PSP: dendrite.PSP{Rise: 2, Fall: 10}, Window: 400, Encoding: dendrite.ByRate}
	fmt.Println(encoder.Drive(nil, 250))
	// Output: 2
}
