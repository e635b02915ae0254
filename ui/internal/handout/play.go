// Package handout plays a lesson without a screen, and writes it as Markdown.
package handout

import (
	"context"
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

// Page is a stop that has been played, with the numbers in its texts.
type Page struct {
	presets.Stop
	Panels  []model.Panel
	Marks   []int
	Caption string
	Summary report.Summary
	Unmet   error // an expectation that the run did not meet
}

// Play goes through a lesson just as a student does who presses nothing but enter.
func Play(ctx context.Context, lesson presets.Preset) ([]Page, error) {
	session, err := live.New(lesson)
	if err != nil {
		return nil, err
	}
	var pages []Page
	for i := range lesson.Stops {
		if i > 0 {
			err = session.GoOn()
		}
		if err == nil {
			err = session.PlayStop(ctx)
		}
		if err != nil {
			return nil, fmt.Errorf("stop %d: %w", i+1, err)
		}
		pages = append(pages, newPage(session))
	}
	return pages, nil
}

func newPage(session *live.Session) Page {
	frame, snapshot := session.Frame(), session.Snapshot()
	page := Page{
		Stop: frame.Lesson.Stop, Unmet: frame.Lesson.Unmet,
		Marks: report.Marks(frame.Side().Run), Caption: snapshot.Caption(), Summary: snapshot.Summary(),
	}
	ids := page.Stop.Panels
	if len(ids) == 0 {
		const defaultPanels = 2 // a stop that names no panels shows the first few
		for _, p := range frame.Side().View.Panels {
			ids = append(ids, p.ID)
		}
		ids = ids[:min(len(ids), defaultPanels)]
	}
	for _, id := range ids {
		for i, side := range frame.Sides {
			k := slices.IndexFunc(side.View.Panels, func(p model.Panel) bool { return p.ID == id })
			if k < 0 {
				page.Unmet = fmt.Errorf("the stop %q shows a panel %q, which %s does not have", page.Title, id, frame.Preset.Base)
				continue
			}
			panel := side.View.Panels[k]
			if len(frame.Sides) > 1 {
				panel.ID += "_" + live.SideName(i)
				panel.Title = live.SideName(i) + " · " + panel.Title
			}
			page.Panels = append(page.Panels, panel)
		}
	}
	if frame.Why != nil && frame.Why.Update != nil {
		page.Panels = append(page.Panels, updateTable(frame.Why.Update))
	}
	return page
}

func updateTable(u *model.Update) model.Panel {
	rows := [][]string{{"term", "numbers", "change"}}
	for _, t := range u.Terms {
		rows = append(rows, []string{t.Name, t.Numbers, numeric.Short(t.Value)})
	}
	rows = append(rows, []string{"in all", u.Sentence, numeric.Short(u.After - u.Before)})
	return model.Panel{Kind: model.Table, ID: "why", Title: u.Rule, Read: "One weight's change in the last step.", Rows: rows}
}
