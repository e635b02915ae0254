package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/progress"
	"github.com/apical/apical/ui/internal/report"
	"github.com/apical/apical/ui/internal/seeds"
)

// runSeeds is run --seeds.
func (r *runCommand) runSeeds(ctx context.Context, p presets.Preset) error {
	wanted, err := seeds.Parse(r.seeds)
	switch {
	case err != nil:
		return err
	case p.IsLesson():
		return fmt.Errorf("%s is a lesson, whose stops set their own runs; leave out --seeds", p.Name)
	case r.seed != "":
		return errors.New("--seed and --seeds both choose the seeds; give a range such as --seeds 21:40")
	case r.movie != "":
		return errors.New("a movie shows one run; leave out --seeds, or --movie")
	case r.save != "":
		return errors.New("a saved run has one seed; leave out --seeds, or use --out to keep the mean")
	}
	if err := p.Run.Validate(); err != nil {
		return err
	}
	bar := progress.New(r.err, p.Name)
	bar.Set(0, wanted.Count)
	mean, err := seeds.Play(ctx, p.Run, wanted, func(a *seeds.Average) { bar.Set(a.Played(), wanted.Count) })
	bar.Clear()
	switch {
	case err != nil:
		return err
	case mean.Runs() == 0:
		return fmt.Errorf("no seed gave a result; the first is %w", mean.Cause)
	case mean.Failed > 0:
		r.warn(mean.Failures())
	}
	if err := r.checkPanels(mean.Panels); err != nil {
		return err
	}
	if err := r.showMean(p, mean); err != nil || r.dir == "" {
		return err
	}
	return failed(report.ExportMean(ctx, p, mean, r.dir, r.force, r.look()))
}

func (r *runCommand) showMean(p presets.Preset, mean seeds.Mean) error {
	if r.asJSON {
		return printJSON(r.console, report.MeanSummary(p, mean))
	}
	if r.screen == "" {
		r.meanSummary(p, mean, r.all)
		return nil
	}
	o, err := r.screenOptions()
	if err != nil {
		return err
	}
	p.Run = mean.Run
	session, err := live.New(p)
	if err == nil {
		fmt.Fprintln(r.out, ui.ScreenOfMean(session, mean, o))
	}
	return err
}

// meanSummary is summary for many seeds. It has no answer and no claims, which speak of one run.
func (c *console) meanSummary(p presets.Preset, mean seeds.Mean, allPanels bool) {
	format := func(m model.Metric) string { return seeds.Format(m, mean.Metrics[m.Name], mean.Runs()) }
	c.heading(cmp.Or(p.Question, p.Title))
	c.paragraph(fmt.Sprintf("Mean ± sd over %s. A panel marked “Seed %d” shows that run alone.", mean.Seeds, mean.Run.Seed))
	c.line("")
	for _, m := range report.MainMetrics(p) {
		c.line("  " + m.Label + ": " + format(m))
	}
	c.line("")
	c.paragraph(report.MeanCaption(p, mean))
	c.chartsAndResults(p, model.View{Panels: mean.Panels}, allPanels, format)
}
