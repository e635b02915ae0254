package rules_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/apical/apical/rules"
)

func TestApicalGateThresholdBalancesOneEventInEleven(t *testing.T) {
	rule := rules.ApicalGate{Eta: 0.005, Tau: 2e-5, Delta: 10}
	if rule.Event(0.3, 0.3) || !rule.Event(0.31, 0.3) {
		t.Error("an event needs D strictly above Θ")
	}
	threshold := rule.Threshold(0, true)
	if math.Abs(threshold-2e-4) > 1e-15 {
		t.Errorf("Θ = %v after an event", threshold)
	}
	for range 10 {
		threshold = rule.Threshold(threshold, false)
	}
	if math.Abs(threshold) > 1e-15 {
		t.Errorf("Θ = %v after ten steps without one", threshold)
	}
}

func ExampleApicalGate() {
	rule := rules.ApicalGate{Eta: 0.005, Tau: 2e-5, Delta: 10}
	w, apical, threshold := []float64{0.8, 0.6}, 0.1, 0.0
	event := rule.Event(apical, threshold)
	if event {
		rule.Learn(w, []float64{1, 0})
	}
	fmt.Printf("w = %.6f, Θ = %.4f\n", w, rule.Threshold(threshold, event))
	// Output: w = [0.801789 0.597607], Θ = 0.0002
}
