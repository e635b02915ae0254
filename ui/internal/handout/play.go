// Package handout plays a lesson without a screen, and lays it out as a worksheet.
package handout

import (
	"cmp"
	"context"
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

// Page is a stop that has been played, with the numbers in its texts.
type Page struct {
	presets.Stop
	Before, After Figure // as the stop opened, and as it ended
	Solution      string // in words, if it has a goal
	Summary       report.Summary
	Unmet         error // an expectation that the run did not meet
}

// Figure is what a stop showed at one moment.
type Figure struct {
	Name    string // begins the names of its picture files
	Panels  []model.Panel
	Marks   []int
	Caption string
}

// Play goes through a lesson as a student does who changes nothing, and has each goal shown.
func Play(ctx context.Context, lesson presets.Preset) ([]Page, error) {
	session, err := live.New(lesson)
	if err != nil {
		return nil, err
	}
	var pages []Page
	for i := range lesson.Stops {
		page, err := playStop(ctx, session, fmt.Sprintf("stop%02d", i+1))
		if err == nil {
			err = session.NextStop()
		}
		if err != nil {
			return nil, fmt.Errorf("stop %d: %w", i+1, err)
		}
		pages = append(pages, page)
	}
	return pages, nil
}

func playStop(ctx context.Context, session *live.Session, name string) (Page, error) {
	if err := session.Arrive(ctx); err != nil {
		return Page{}, err
	}
	before, unmetBefore := newFigure(session, name+"_before")
	if err := session.PlayStop(ctx); err != nil {
		return Page{}, err
	}
	after, unmetAfter := newFigure(session, name)
	l := session.Frame().Lesson
	return Page{l.Stop, before, after, l.Solution, session.Snapshot().Summary(), cmp.Or(l.Unmet, unmetBefore, unmetAfter)}, nil
}

// newFigure takes the stop's panels. The error names one that the preset does not have.
func newFigure(session *live.Session, name string) (f Figure, missing error) {
	frame := session.Frame()
	f = Figure{Name: name, Marks: report.Marks(frame.Side().Run), Caption: session.Snapshot().Caption()}
	stop := frame.Lesson.Stop
	ids := stop.Panels
	if len(ids) == 0 {
		const defaultPanels = 2 // a stop that names no panels shows the first few
		for _, p := range frame.Side().View.Panels {
			ids = append(ids, p.ID)
		}
		ids = ids[:min(len(ids), defaultPanels)]
	}
	for _, id := range ids {
		for i, side := range frame.Sides {
			panel, found := side.View.Panel(id)
			if !found {
				missing = fmt.Errorf("the stop %q shows a panel %q, which %s does not have", stop.Title, id, frame.Preset.Base)
				continue
			}
			if len(frame.Sides) > 1 {
				panel.ID += "_" + live.SideName(i)
				panel.Title = live.SideName(i) + " · " + panel.Title
			}
			f.Panels = append(f.Panels, panel)
		}
	}
	if frame.Why != nil && frame.Why.Update != nil {
		f.Panels = append(f.Panels, updateTable(frame.Why.Update))
	}
	return f, missing
}

func updateTable(u *model.Update) model.Panel {
	rows := [][]string{{"term", "numbers", "change"}}
	for _, t := range u.Terms {
		rows = append(rows, []string{t.Name, t.Numbers, numeric.Short(t.Value)})
	}
	rows = append(rows, []string{"in all", u.Sentence, numeric.Short(u.After - u.Before)})
	return model.Panel{Kind: model.Table, ID: "why", Title: u.Rule, Read: "One weight's change in the last step.", Rows: rows}
}
