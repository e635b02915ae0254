package rules_test

import (
	"fmt"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/rules"
)

// The three packages together: from the spikes of two inputs, a branch learns
// which of two overlapping clouds of firing rates brings a Ca²⁺ spike.
func Example() {
	rng := rand.New(rand.NewPCG(1, 2))
	task := datasets.OverlappingClusters()
	encoder := dendrite.Encoder{PSP: dendrite.PSP{Rise: 2, Fall: 10}, Window: 400}
	branch := dendrite.Logistic{Beta: 0.5, U0: 20}
	rule := rules.DLR{Eta: 0.02}

	w := []float64{0, 0}
	const trials = 500
	for range 2 {
		right := 0
		for range trials {
			rates, z := task.Draw(rng)
			x := []float64{encoder.Drive(rng, rates[0]), encoder.Drive(rng, rates[1])}
			_, q := branch.Respond(w, x)
			if (q > 0.5) == (z == 1) {
				right++
			}
			rule.Learn(w, x, z, q)
		}
		fmt.Printf("%d%% right\n", 100*right/trials)
	}
	// Output:
	// 55% right
	// 77% right
}
