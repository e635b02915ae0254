package seeds

import (
	"context"
	"fmt"
	"maps"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
)

// Mean is what some seeds of a run give at its end. It shares nothing that changes.
type Mean struct {
	Seeds  Range // those that have been played
	Failed int   // how many of them diverged or could not be built, and are left out
	Cause  error // of the first failure

	Run      model.Run    // with the first seed that did not fail, which unaveraged panels show
	Controls model.Params // of that run's hand-made stimuli
	Metrics  map[string]numeric.Moments
	Panels   []model.Panel
}

// Runs returns the number of runs that are in the mean.
func (m Mean) Runs() int { return m.Seeds.Count - m.Failed }

// Means returns the mean of each metric, over the runs in which it is known.
func (m Mean) Means() model.Metrics {
	means := model.Metrics{}
	for name, moments := range m.Metrics {
		means[name] = moments.Mean()
	}
	return means
}

// Failures says in a sentence what was left out; "" if nothing was.
func (m Mean) Failures() string {
	if m.Failed == 0 {
		return ""
	}
	return fmt.Sprintf("Left out for giving no result: %d of %d seeds. The first is %v.", m.Failed, m.Seeds.Count, m.Cause)
}

// Format writes a metric's mean and sd, as in "97% ± 4%". If it is known in fewer
// than all of the runs, it says in how many.
func Format(metric model.Metric, m numeric.Moments, runs int) string {
	if metric.Form == model.AsYesNo {
		metric.Form = model.AsPercent
	}
	text := metric.Format(m.Mean())
	if m.N > 1 {
		text = strings.TrimSuffix(text, " "+metric.Unit) + " ± " + metric.Format(m.SD())
	}
	if m.N > 0 && m.N < runs {
		text += fmt.Sprintf(" (known in %d of %d runs)", m.N, runs)
	}
	return text
}

// Average is a mean in the making. Its size does not grow with the number of seeds.
type Average struct {
	mean   Mean // without its panels
	panels []*panelAverage
}

// Play plays a run to its end on each seed, on all cores, and calls progress after each.
// The seeds are added in order, so the number of cores changes no bit. The only error is ctx's.
func Play(ctx context.Context, run model.Run, seeds Range, progress func(*Average)) (Mean, error) {
	a := &Average{mean: Mean{Seeds: Range{First: seeds.First}, Run: run, Metrics: map[string]numeric.Moments{}}}
	play := func(ctx context.Context, i int) ending {
		run := run
		run.Seed = seeds.First + uint64(i)
		return playToEnd(ctx, run)
	}
	jobs := parallel.Cores()
	for _, e := range parallel.InOrder(ctx, seeds.Count, jobs, 2*jobs, play) {
		a.add(e)
		progress(a)
	}
	return a.Mean(), ctx.Err()
}

// ending is how one seed ended.
type ending struct {
	run      model.Run
	controls model.Params
	metrics  model.Metrics
	view     model.View
	err      error
}

func playToEnd(ctx context.Context, run model.Run) ending {
	player, err := model.NewPlayer(run)
	if err == nil {
		err = player.Seek(ctx, run.Steps())
	}
	if err != nil {
		return ending{err: fmt.Errorf("seed %d: %w", run.Seed, err)}
	}
	return ending{run: run, controls: player.Controls(), metrics: player.Metrics(), view: player.View()}
}

func (a *Average) add(e ending) {
	m := &a.mean
	m.Seeds.Count++
	if e.err != nil {
		if m.Failed++; m.Cause == nil {
			m.Cause = e.err
		}
		return
	}
	if m.Runs() == 1 {
		m.Run, m.Controls = e.run, e.controls
		for _, p := range e.view.Panels {
			a.panels = append(a.panels, newPanelAverage(p))
		}
	}
	for name, value := range e.metrics {
		moments := m.Metrics[name]
		moments.Add(value)
		m.Metrics[name] = moments
	}
	for _, average := range a.panels {
		p, found := e.view.Panel(average.first.ID)
		average.possible = average.possible && found
		average.add(p)
	}
}

// Played returns the number of seeds so far.
func (a *Average) Played() int { return a.mean.Seeds.Count }

// Mean returns the mean of the seeds so far.
func (a *Average) Mean() Mean {
	m := a.mean
	m.Metrics = maps.Clone(m.Metrics)
	for _, p := range a.panels {
		m.Panels = append(m.Panels, p.panel(m.Run.Seed, m.Runs()))
	}
	return m
}
