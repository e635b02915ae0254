package rules_test

import (
	"math"
	"testing"

	"github.com/apical/apical/rules"
)

func TestApplyEachAgreesWithApply(t *testing.T) {
	rule := rules.CAL{Eta: 1.6, WMax: 1.0 / 9}
	var w, d, want [51]float64
	for i := range w {
		w[i], d[i] = rule.WMax*float64(i)/50, math.Sin(float64(i))
		want[i] = rule.Apply(w[i], d[i])
	}
	rule.ApplyEach(w[:], d[:])
	for i := range w {
		if math.Abs(w[i]-want[i]) > 1e-16 {
			t.Errorf("weight %d is %v, want %v", i, w[i], want[i])
		}
	}
}
