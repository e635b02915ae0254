package presets_test

import (
	"testing"

	"github.com/apical/apical/presets/testrun"
)

// Every slider can be crossed by key, through values that are valid and survive being saved.
func TestSlidersOfAllPresets(t *testing.T) {
	for _, preset := range testrun.Presets() {
		for _, p := range preset.Run.AllParams() {
			value, presses := p.Ends().Min, 0
			for ; value < p.Ends().Max && presses < 100; presses++ {
				value = p.Nudge(value, 1)
				for _, v := range []float64{value, p.AtShare(float64(presses) / 40)} {
					if back, err := p.Parse(p.Format(v)); err != nil || back != v {
						t.Fatalf("%s %s: %v reads back as %v, %v", preset.Name, p.Name, v, back, err)
					}
				}
			}
			if presses == 100 {
				t.Errorf("%s %s: stuck at %v", preset.Name, p.Name, value)
			}
		}
	}
}
