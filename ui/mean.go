package ui

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
	"github.com/apical/apical/ui/internal/seeds"
)

const meanSeeds = 20

// meanView puts the mean over seeds of the whole run in place of the run's own panels.
// The session waits at step 0 meanwhile, so that a knob acts on the whole of each run.
type meanView struct {
	background
	returnTo int // the step at which the user left the single run

	own    *live.Frame // the session's latest; nil until it has reached step 0
	run    model.Run   // that is being averaged
	wanted seeds.Range
	result seeds.Mean
}

func (m *app) toggleMean() {
	switch {
	case m.mean != nil:
		m.leaveMean()
	case len(m.frame.Sides) > 1:
		m.post(live.Notice{Text: "a fork has two runs, and a mean is of one; keep a side with A or B first", Bad: true})
	case m.stop() != nil:
		m.post(live.Notice{Text: "a lesson follows one run; o leaves it, and S then shows the mean", Bad: true})
	default:
		m.open(nil)
		m.post(live.Notice{})
		m.mean, m.explained = &meanView{returnTo: m.frame.Target}, false
		m.act(func(s *live.Session) {
			s.Pause()
			s.ClosePanes()
			s.Seek(0)
		})
	}
}

// leaveMean goes back to the single run, where the user left it.
func (m *app) leaveMean() {
	v := m.mean
	if v == nil {
		return
	}
	m.dropMean()
	m.act(func(s *live.Session) { s.Seek(v.returnTo) })
}

func (m *app) dropMean() {
	m.mean.stop()
	if m.mean.own != nil {
		m.frame = m.mean.own
	}
	m.mean = nil
}

// withMean returns the frame to show for one of the session's. It starts the mean
// again if the run has changed, and drops it once the user does what only one run can.
func (m *app) withMean(f *live.Frame) *live.Frame {
	v := m.mean
	if v == nil {
		return f
	}
	waiting := f.Target == 0 && f.State != live.Playing && len(f.Sides) == 1 && f.Why == nil && f.Drive == nil &&
		(f.Lesson == nil || f.Lesson.Free)
	run := f.Side().Run
	switch {
	case !waiting && v.own == nil:
		return f // it was made before the session heard of the mean
	case !waiting:
		m.dropMean()
		return f
	case v.own == nil || !run.SameCourse(v.run) || run.Steps() != v.run.Steps():
		m.startMean(run)
	}
	v.own = f
	return v.frame()
}

// startMean begins at the run's own seed, so that the unaveraged panels go on showing that run.
func (m *app) startMean(run model.Run) {
	v := m.mean
	wanted := seeds.Range{First: min(run.Seed, math.MaxInt64-meanSeeds+1), Count: meanSeeds}
	v.run, v.wanted, v.result = run, wanted, seeds.Mean{}
	v.start(func(ctx context.Context, report func(task)) {
		// The only error is that the mean is no longer wanted.
		_, _ = seeds.Play(ctx, run, wanted, func(a *seeds.Average) {
			soFar := a.Mean()
			report(func() {
				v.result = soFar
				m.frame, m.earlier = v.frame(), nil
			})
		})
	})
}

// frame returns the session's frame with the mean in it.
func (v *meanView) frame() *live.Frame {
	f, side := *v.own, v.own.Side()
	side.View.Stage, side.Answer, side.Metrics = v.story(), "", v.result.Means()
	if v.result.Runs() > 0 {
		side.View.Panels = v.result.Panels
		f.Step, f.Length, f.Exact = v.run.Steps(), v.run.Steps(), true
	}
	f.Sides = []live.Side{side}
	return &f
}

// story stands in for the run's own, which speaks of one seed.
func (v *meanView) story() string {
	mean := v.result
	if mean.Runs() == 0 {
		return fmt.Sprintf("Playing %s to the end. %s", v.wanted, mean.Failures())
	}
	var results []string
	for _, metric := range report.MainMetrics(v.own.Preset) {
		results = append(results, metric.Label+" "+seeds.Format(metric, mean.Metrics[metric.Name], mean.Runs()))
	}
	last := fmt.Sprintf("“Seed %d” marks a panel that has no mean.", mean.Run.Seed)
	if mean.Failed > 0 {
		last = mean.Failures()
	}
	return fmt.Sprintf("Mean ± sd of %s: %s. %s", mean.Seeds, strings.Join(results, "; "), last)
}

// state is for the header.
func (v *meanView) state() (sign, words string, tone model.Tone) {
	if played := v.result.Seeds.Count; played < v.wanted.Count {
		return "»", fmt.Sprintf("%d of %d seeds", played, v.wanted.Count), model.Yellow
	}
	return "■", fmt.Sprint(v.wanted.Count, " seeds"), model.Ink
}

func (v *meanView) hints() []hint {
	return []hint{{"S", "one seed"}, {"↑↓←→", "knobs"}, {"e", "export"}, {"z", "zoom"}, {"tab", "panels"}, {"v", "all or few"}, {"q", "quit"}, {"?", "help"}}
}

// showsMean reports whether the frame on screen is that of a mean.
func (m *app) showsMean() bool { return m.mean != nil && m.mean.own != nil }

// askExportMean exports the mean as it stands when the user confirms.
func (m *app) askExportMean() {
	v := m.mean
	m.askFolder("-mean", "Writes each panel's mean and spread as CSV, SVG and PNG.", func() (string, exporter) {
		preset, mean := v.own.Preset, v.result
		return "the mean of " + mean.Seeds.String(), func(dir string, replace bool) error {
			if mean.Runs() == 0 {
				return errors.New("no seed has given a result yet, so there is no mean")
			}
			return report.ExportMean(context.Background(), preset, mean, dir, replace, report.Look{})
		}
	})
}

// ScreenOfMean is Screen for a mean over seeds, given a session at the start of its run.
func ScreenOfMean(session *live.Session, mean seeds.Mean, o Options) string {
	session.Pause()
	session.Settle()
	m := newApp(context.Background(), session.Frame(), o)
	m.mean = &meanView{own: m.frame, run: mean.Run, wanted: mean.Seeds, result: mean}
	m.frame = m.mean.frame()
	return strings.TrimRight(m.View().Content, " ")
}
