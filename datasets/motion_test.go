package datasets_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
)

func motionShares(tuning datasets.MotionTuning, m datasets.Movement, cutoff float64) (*datasets.MotionCode, map[int]float64) {
	code := datasets.MotionCode{Tuning: tuning}
	code.Encode(m)
	return &code, maps.Collect(code.Shares(cutoff))
}

func TestMotionCodeRates(t *testing.T) {
	const top = 444 * 24 // level 4 of x, y and speed, heading 0
	m := datasets.Movement{X: 41.0 / 3, Y: 41.0 / 3, Speed: 100.0 / 9}
	_, shares := motionShares(datasets.SumTuning, m, 0)
	for input, want := range map[int]float64{top: 6.3326, top + 1: 3.8409, top + 23: 3.8409} {
		if got := 250 * shares[input]; math.Abs(got-want) > 1e-4 {
			t.Errorf("input %d fires at %.5f Hz, want %g", input, got, want)
		}
	}
	if likes := datasets.PreferredMovement(top); len(shares) != datasets.MotionInputs || math.Hypot(likes.X-m.X, likes.Speed-m.Speed) > 1e-12 {
		t.Errorf("%d inputs, of which the top prefers %+v", len(shares), likes)
	}
	_, strong := motionShares(datasets.SumTuning, m, 0.01)
	for input, share := range shares {
		if _, kept := strong[input]; kept != (share >= 0.01*shares[top]) {
			t.Fatalf("input %d with share %g: kept is %v", input, share, kept)
		}
	}
}

func TestMotionTunings(t *testing.T) {
	// Input 0 is half a spacing away on every axis, and the other 1.5, 2.5, 0.5 and 3.5.
	const other = (2*100+3*10+1)*24 + 4
	m := datasets.Movement{X: 3 + 4.0/3, Y: 3 + 4.0/3, Speed: 4 + 8.0/9, Heading: math.Pi / 24}
	for tuning, want := range map[datasets.MotionTuning]float64{
		datasets.SumTuning:     (21 - 1) / 2.0,
		datasets.WideTuning:    (21 - 1) / 8.0,
		datasets.ProductTuning: (6.5625*6.5625 - 0.0625*0.0625) / 8,
	} {
		_, shares := motionShares(tuning, m, 0)
		got, sum := math.Log(shares[0]/shares[other]), numeric.Sum(slices.Collect(maps.Values(shares)))
		if !(math.Abs(got-want) < 1e-9 && math.Abs(sum-1) < 1e-9) {
			t.Errorf("tuning %d: the exponents differ by %g, want %g; the shares add up to %g", tuning, got, want, sum)
		}
	}
}

func TestMotionCodeDrawsByShare(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		tuning datasets.MotionTuning
		m      datasets.Movement
	}{
		{datasets.SumTuning, datasets.Movement{X: 3, Y: 26, Speed: 9, Heading: -0.1}},
		{datasets.SumTuning, datasets.Movement{X: 24, Y: 12, Speed: 200, Heading: 4.1}},
		{datasets.WideTuning, datasets.Movement{X: 4, Y: 26, Speed: 9, Heading: -0.1}},
		{datasets.ProductTuning, datasets.Movement{X: 4, Y: 26, Speed: 9, Heading: -0.1}},
	} {
		const draws = 100000
		code, shares := motionShares(c.tuning, c.m, 0)
		counts := make([]float64, datasets.MotionInputs)
		for range draws {
			counts[code.Draw(rng)]++
		}
		for input, count := range counts {
			if mean := draws * shares[input]; !(math.Abs(count-mean) <= 5*math.Sqrt(mean)+2) {
				t.Fatalf("%+v: input %d fired %g times, expected %.1f", c, input, count, mean)
			}
		}
	}
}

// Of simulated movements, those that happen to be seen like the probe must cover
// each cell as often as Odds says.
func TestOddsMatchSimulation(t *testing.T) {
	const noise = 1.5
	probe, rng := datasets.Movement{X: 8, Y: 15, Speed: 5, Heading: 2}, rand.New(rand.NewPCG(1, 2))
	covered, matches := make([]float64, datasets.MotionSide*datasets.MotionSide), 0.0
	for matches < 4000 {
		m := datasets.DrawMovement(rng)
		m.X, m.Y = probe.X, probe.Y
		if seen := m.Seen(rng, noise); math.Abs(seen.Speed-probe.Speed) < 0.3 && math.Abs(seen.Heading-probe.Heading) < 0.05 {
			matches++
			for _, cell := range m.Covered(nil) {
				covered[cell]++
			}
		}
	}
	for cell, p := range probe.Odds(noise) {
		if math.Abs(covered[cell]/matches-p) > 0.03 {
			t.Errorf("cell %d: covered %.3f of the time, odds %.3f", cell, covered[cell]/matches, p)
		}
	}
}

func TestOddsOfAnImpossibleSpeed(t *testing.T) {
	if area := numeric.Sum(datasets.Movement{X: 5, Y: 15, Speed: 30}.Odds(0.01)); !(area > 16 && area < 22) {
		t.Errorf("the disk covers %g cells", area)
	}
}

func ExampleMovement_Covered() {
	inside, leaving := datasets.Movement{X: 5.5, Y: 15.5, Speed: 10}, datasets.Movement{X: 25.5, Y: 15.5, Speed: 6}
	fmt.Println(len(inside.Covered(nil)), leaving.Covered(nil))
	// Output: 21 [449 479 509]
}
