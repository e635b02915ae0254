package ui

import (
	"context"
	"fmt"
	"math"
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

const sweepPoints, sweepSeeds = 11, 5

// sweep runs one knob over its slider, and draws a metric as results arrive.
type sweep struct {
	background
	knob    model.Param
	current float64
	values  []float64
	metrics []model.Metric
	metric  int

	results [][]model.Metrics // by value
	done    int
	failed  int
	cause   error // of the first failure
}

func (m *app) openSweep() {
	p, side := m.chosenKnob(), m.frame.Side()
	s := &sweep{knob: p, current: side.Values[p.Name], metrics: side.Run.Experiment.Metrics}
	if len(s.metrics) == 0 {
		m.post(live.Notice{Text: "this preset has no metric to sweep", Bad: true})
		return
	}
	for i := range sweepPoints {
		s.values = append(s.values, p.AtShare(float64(i)/(sweepPoints-1)))
	}
	s.values = slices.Compact(s.values)
	s.results = make([][]model.Metrics, len(s.values))
	base := live.Restarted(side.Run, nil, m.frame.Step)
	s.start(func(ctx context.Context, report func(task)) {
		// Seed by seed, so that the whole curve is there early.
		at := func(i int) model.Run {
			run := base.With(model.Values{p.Name: s.values[i%len(s.values)]})
			run.Seed = uint64(1 + i/len(s.values))
			return run
		}
		for i, outcome := range model.MeasureAll(ctx, s.total(), 0, at) {
			report(func() { s.add(i%len(s.values), outcome) })
		}
	})
	m.open(s)
}

func (s *sweep) total() int { return len(s.values) * sweepSeeds }

func (s *sweep) add(value int, outcome model.Outcome) {
	s.done++
	if outcome.Err == nil {
		s.results[value] = append(s.results[value], outcome.Metrics)
		return
	}
	s.failed++
	if s.cause == nil {
		s.cause = outcome.Err
	}
}

func (s *sweep) hints() []hint { return []hint{{"↑↓←→", "metric"}} }

func (s *sweep) key(m *app, k tea.KeyPressMsg) bool {
	dx, dy, used := arrow(keyName(k))
	s.choose(dx + dy)
	if keyName(k) == "w" {
		m.open(nil)
		return true
	}
	return used
}

func (s *sweep) choose(direction int) {
	s.metric = (s.metric + direction + len(s.metrics)) % len(s.metrics)
}

func (s *sweep) panel() model.Panel {
	name := s.metrics[s.metric].Name
	mean := model.Series{Name: "mean and range", Tone: model.Blue}
	seeds := model.Series{Name: "seeds", Tone: model.Orange, Style: model.Dots}
	for i, results := range s.results {
		var ys []float64
		for _, metrics := range results {
			if y := metrics[name]; !math.IsNaN(y) {
				ys, seeds.X, seeds.Y = append(ys, y), append(seeds.X, s.values[i]), append(seeds.Y, y)
			}
		}
		if len(ys) > 0 {
			mean.X, mean.Y = append(mean.X, s.values[i]), append(mean.Y, numeric.Mean(ys))
			mean.Low, mean.High = append(mean.Low, slices.Min(ys)), append(mean.High, slices.Max(ys))
		}
	}
	x := model.Axis{Label: s.knob.Name, Range: s.knob.Ends(), Log: s.knob.Log}
	if s.knob.Kind == model.Choice || s.knob.Kind == model.Switch {
		for _, value := range s.values {
			x.Names = append(x.Names, shortValue(s.knob, value))
		}
	}
	return model.Panel{
		Kind: model.Scatter, Title: fmt.Sprintf("%s against %s", name, s.knob.Name), X: x, Y: model.Axis{Label: name},
		Series: []model.Series{mean, seeds}, Guides: []model.Guide{{Label: "now", Vertical: true, At: s.current, Tone: model.Yellow}},
	}
}

func (s *sweep) draw(m *app, a chart.Area) {
	text := fmt.Sprintf("%d of %d runs, seeds 1 to %d. %s", s.done, s.total(), sweepSeeds, s.metrics[s.metric].Help)
	if s.failed > 0 {
		text += fmt.Sprintf(" %d gave no result: %v.", s.failed, s.cause)
	}
	body, status := a.SplitY(a.H - clamp(len(a.Wrap(text, a.W-2)), 1, a.H/5))
	chart.Draw(body, s.panel(), chart.Options{Focused: true})
	status.Inset(1, 0).Paragraph(0, text, chart.Style{})
	m.onScroll(a, s.choose)
}
