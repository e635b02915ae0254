package presets_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets/testrun"
	"github.com/apical/apical/ui/chart"
)

func anyValue(t *rapid.T, p model.Param) float64 {
	if p.Kind == model.Switch || p.Kind == model.Choice {
		return float64(rapid.IntRange(0, int(p.Ends().Max)).Draw(t, p.Name))
	}
	within := rapid.Float64Range(p.Limits.Min, p.Limits.Max)
	notable := rapid.SampledFrom([]float64{p.Limits.Min, p.Limits.Max, p.Slider.Min, p.Slider.Max})
	value := rapid.OneOf(notable, within, rapid.Map(rapid.Float64Range(0, 1), p.AtShare)).Draw(t, p.Name)
	if p.Kind == model.Integer {
		return math.Round(value)
	}
	return value
}

func anyValues(t *rapid.T, params model.Params, live bool) model.Values {
	values := model.Values{}
	for range rapid.SampledFrom([]int{1, 2, 4, len(params)}).Draw(t, "how many") {
		if p := params[rapid.IntRange(0, len(params)-1).Draw(t, "which")]; !live || !p.Restarts {
			values[p.Name] = anyValue(t, p)
		}
	}
	return values
}

// Any values within the limits are refused in one line, or run, or stop at a
// named divergence; and whatever state they leave can be measured and drawn.
func TestAnyParametersWithinLimits(t *testing.T) {
	for _, p := range testrun.Presets() {
		t.Run(p.Name, func(t *testing.T) {
			testrun.Check(t, 6, func(t *rapid.T) {
				params := p.Run.Experiment.Params
				run := p.Run.With(anyValues(t, params, false)).WithChange(model.Change{Step: 3, Set: anyValues(t, params, true)})
				run.MemoryCap = 128 << 20 // keeps the test quick
				player, err := model.NewPlayer(run)
				if err != nil {
					if strings.Contains(err.Error(), "\n") {
						t.Fatalf("refused in more than a line: %v", err)
					}
					return
				}
				ctx, cancel := context.WithTimeout(context.Background(), testrun.Moment)
				defer cancel()
				err = player.Seek(ctx, run.Steps())
				if _, named := errors.AsType[model.NotFinite](err); err != nil && !named && !errors.Is(err, ctx.Err()) {
					t.Fatal(err)
				}
				player.Glance()
				for _, panel := range player.View().Panels {
					chart.Draw(chart.NewCanvas(46, 10, chart.Theme{}).Area, panel, chart.Options{})
				}
			})
		})
	}
}
