package rules_test

import (
	"fmt"

	"github.com/apical/apical/rules"
)

func ExampleDecayingHebb() {
	v := []float64{0.2, 0.2}
	rules.DecayingHebb{Eta: 0.1}.Learn(v, []float64{1, 0}, 0.7)
	fmt.Printf("%.6f\n", v)
	// Output: [0.250000 0.180000]
}
