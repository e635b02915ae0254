package ui

import (
	"context"
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/export"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
	"github.com/apical/apical/ui/internal/sweep"
)

// The values on each slider, and the seeds for each. A map has fewer, so that it fills in soon.
const (
	curvePoints, curveSeeds = 11, 5
	mapPoints, mapSeeds     = 7, 3
)

// sweepPage runs one or two knobs over their sliders, and draws a metric as results arrive.
type sweepPage struct {
	background
	preset  presets.Preset
	base    model.Run
	knobs   model.Params // that are swept
	others  model.Params // that have not yet had their turn as the second
	metrics []model.Metric
	metric  int

	grid     model.Sweep
	layout   sweep.Layout
	outcomes []*model.Outcome // in the grid's order; nil until known
	cells    []sweep.Cell
	cursor   [2]int // an index into each knob's values
	done     int
	failed   int
	cause    error // of the first failure
}

func (m *app) openSweep() {
	knob := m.chosenKnob()
	m.leaveMean()
	f := m.frame
	s := &sweepPage{preset: f.Preset, base: live.Restarted(f.Side().Run, nil, f.Step), metrics: report.MainFirst(f.Preset)}
	switch {
	case len(s.metrics) == 0:
		m.post(live.Notice{Text: "this preset has no metric to sweep", Bad: true})
	case len(sliderValues(knob, mapPoints)) < 2:
		m.post(live.Notice{Text: knobLabel(knob) + " has only one value; choose another knob to sweep", Bad: true})
	default:
		m.post(live.Notice{})
		s.play(knob)
		m.open(s)
	}
}

func sliderValues(p model.Param, points int) (values []float64) {
	for i := range points {
		values = append(values, p.AtShare(float64(i)/float64(points-1)))
	}
	return slices.Compact(values)
}

// nextSecondKnob gives each of the other knobs on show a turn, and then goes back to the curve.
func (s *sweepPage) nextSecondKnob(m *app) {
	first := s.knobs[0]
	if len(s.knobs) == 1 {
		s.others = slices.DeleteFunc(slices.Clone(m.knobs()), func(p model.Param) bool {
			return p.Name == first.Name || len(sliderValues(p, mapPoints)) < 2
		})
	}
	if len(s.others) == 0 {
		s.play(first)
		return
	}
	s.play(first, s.others[0])
	s.others = s.others[1:]
}

// play starts a sweep of the knobs, with the cursor nearest to their present values.
func (s *sweepPage) play(knobs ...model.Param) {
	points, grid := curvePoints, model.Sweep{Base: s.base, Seeds: curveSeeds}
	if len(knobs) == 2 {
		points, grid.Seeds = mapPoints, mapSeeds
	}
	now, cells := s.base.Start(), 1
	s.cursor = [2]int{}
	for i, p := range knobs {
		values := sliderValues(p, points)
		grid.Vary, cells = append(grid.Vary, model.Variation{Name: p.Name, Values: values}), cells*len(values)
		s.cursor[i] = nearestOnSlider(p, values, now[p.Name])
	}
	s.knobs, s.grid, s.layout = knobs, grid, sweep.NewLayout(grid)
	s.outcomes, s.cells = make([]*model.Outcome, cells*grid.Seeds), make([]sweep.Cell, cells)
	s.done, s.failed, s.cause = 0, 0, nil
	for c := range s.cells {
		for _, p := range knobs {
			s.cells[c].Values = append(s.cells[c].Values, p.Format(grid.Run(c * grid.Seeds).Params[p.Name]))
		}
	}
	s.start(func(ctx context.Context, report func(task)) {
		// Seed by seed, so that the whole picture is there early.
		inGrid := func(i int) int { return i%cells*grid.Seeds + i/cells }
		for i, outcome := range model.MeasureAll(ctx, cells*grid.Seeds, 0, func(i int) model.Run { return grid.Run(inGrid(i)) }) {
			report(func() { s.add(inGrid(i), outcome) })
		}
	})
}

func (s *sweepPage) add(run int, outcome model.Outcome) {
	s.done++
	s.outcomes[run] = &outcome
	s.cells[run/s.grid.Seeds].Add(s.layout, sweep.Row(s.grid, run, outcome))
	if outcome.Err != nil {
		if s.failed++; s.cause == nil {
			s.cause = outcome.Err
		}
	}
}

// chosen returns the index of the cell under the cursor.
func (s *sweepPage) chosen() int {
	if len(s.knobs) == 1 {
		return s.cursor[0]
	}
	return s.cursor[0]*len(s.grid.Vary[1].Values) + s.cursor[1]
}

func (s *sweepPage) hints() []hint {
	if len(s.knobs) == 1 {
		return []hint{{"w", "second knob"}, {"enter", "open run"}, {"tab", "result"}, {"e", "export"}, {"←→", "point"}, {"?", "help"}}
	}
	return []hint{{"w", "next knob"}, {"enter", "open run"}, {"tab", "result"}, {"e", "export"}, {"↑↓←→", "cell"}, {"?", "help"}}
}

func (s *sweepPage) key(m *app, k tea.KeyPressMsg) bool {
	name := keyName(k)
	switch dx, dy, isArrow := arrow(name); {
	case isArrow && dy != 0 && len(s.knobs) == 1:
		s.chooseMetric(dy)
	case isArrow:
		s.moveCursor(s.cursor[0]+dx, s.cursor[1]-dy)
	case name == "tab":
		s.chooseMetric(1)
	case name == "shift+tab":
		s.chooseMetric(-1)
	case name == "w":
		s.nextSecondKnob(m)
	case name == "enter":
		s.openRun(m)
	case name == "e":
		m.askFolder("-sweep", "Writes the picture, and the runs and their means as CSV.", s.exporter)
	default:
		return false
	}
	return true
}

func (s *sweepPage) moveCursor(to ...int) {
	for i, v := range s.grid.Vary {
		s.cursor[i] = clamp(to[i], 0, len(v.Values)-1)
	}
}

func (s *sweepPage) chooseMetric(direction int) {
	s.metric = (s.metric + direction + len(s.metrics)) % len(s.metrics)
}

// openRun plays the first seed of the cell under the cursor.
func (s *sweepPage) openRun(m *app) {
	run := s.grid.Run(s.chosen() * s.grid.Seeds)
	news := "This is seed 1 with " + s.chosenValues() + ". u goes back."
	m.open(nil)
	m.do(func(session *live.Session) error {
		err := session.Play(run)
		if err == nil {
			session.Say(news)
		}
		return err
	})
}

// exporter takes the sweep as it stands. Runs that have not ended are left out.
func (s *sweepPage) exporter() (string, exporter) {
	runs, summary := []byte(s.layout.Header()), []byte(s.layout.SummaryHeader())
	for i, outcome := range s.outcomes {
		if outcome != nil {
			runs = append(runs, sweep.Row(s.grid, i, *outcome)...)
		}
	}
	for _, cell := range s.cells {
		if cell.Rows > 0 {
			summary = append(summary, cell.Row()...)
		}
	}
	bundle := export.Bundle{
		Caption: report.SweepCaption(s.preset, s.grid), Panels: []model.Panel{s.panel()},
		Files: map[string][]byte{"sweep-runs.csv": runs, "sweep-summary.csv": summary},
	}
	return s.progress(), func(dir string, replace bool) error { return export.Write(context.Background(), dir, replace, bundle) }
}
