package numeric

import (
	"math"
	"testing"
)

func TestShort(t *testing.T) {
	for want, x := range map[string]float64{
		"0": math.Copysign(0, -1), "0.123": 0.12345, "1": 0.9996, "12346": 12345.6, "-1.23e-4": -0.00012345, "2e9": 2e9, "inf": math.Inf(1), "–": math.NaN(),
	} {
		if got := Short(x); got != want {
			t.Errorf("%v is written %s, not %s", x, got, want)
		}
	}
}
