package model_test

import (
	"math"
	"testing"

	"github.com/apical/apical/model"
)

func TestNudge(t *testing.T) {
	linear := model.Param{Slider: model.Range{Max: 1.5}}
	log := model.Param{Slider: model.Range{Min: 0.5, Max: 100}, Log: true, Infinite: true}
	choice := model.Param{Kind: model.Choice, Choices: []string{"a", "b", "c"}}
	for _, c := range []struct {
		name      string
		param     model.Param
		from      float64
		direction int
		want      float64
	}{
		{"up to a round value", linear, 0.33, 1, 0.35},
		{"down to a round value", linear, 0.33, -1, 0.3},
		{"without float noise", linear, 0.25, 1, 0.3},
		{"stops at the end", linear, 1.5, 1, 1.5},
		{"comes back from a typed value", linear, 7, -1, 1.5},
		{"past the top to infinity", log, 100, 1, math.Inf(1)},
		{"back from infinity", log, math.Inf(1), -1, 100},
		{"a choice goes round", choice, 0, -1, 2},
	} {
		if got := c.param.Nudge(c.from, c.direction); got != c.want {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}
