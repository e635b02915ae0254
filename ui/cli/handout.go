package cli

import (
	"context"
	"errors"

	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/handout"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

type handoutEntry struct {
	report.Summary
	Stops []stopEntry `json:"stops"`
}

type stopEntry struct {
	Title string `json:"title"`
	Text  string `json:"text"`
	Ask   string `json:"ask"`
	Then  string `json:"then"`
	Holds bool   `json:"holds"`
	report.Summary
}

// handout plays a lesson from its first stop to its last.
func (r *runCommand) handout(ctx context.Context, lesson presets.Preset) error {
	if r.save+r.movie != "" || r.panels != nil {
		return errors.New("a lesson is many runs, and --save, --movie and --panels are for one; use --out DIR for a handout")
	}
	pages, err := handout.Play(ctx, lesson)
	if err != nil {
		return err
	}
	switch {
	case r.asJSON:
		err = printJSON(r.console, newHandoutEntry(lesson, pages))
	case r.screen != "":
		err = r.printLessonScreen(ctx, lesson)
	default:
		r.printHandout(lesson, pages)
	}
	if err == nil && r.dir != "" {
		err = failed(handout.WriteMarkdown(r.dir, r.force, lesson, pages))
	}
	for _, page := range pages {
		if err == nil && page.Unmet != nil {
			err = failure{page.Unmet}
		}
	}
	return err
}

// newHandoutEntry has the keys of any run's JSON, for the last stop, and then every stop.
func newHandoutEntry(lesson presets.Preset, pages []handout.Page) handoutEntry {
	entry := handoutEntry{Summary: pages[len(pages)-1].Summary}
	entry.Preset = lesson.Name
	for _, p := range pages {
		entry.Stops = append(entry.Stops, stopEntry{p.Title, p.Text, p.Ask, p.Then, p.Unmet == nil, p.Summary})
	}
	return entry
}

func (c *console) printHandout(lesson presets.Preset, pages []handout.Page) {
	for _, part := range handout.Worksheet(lesson, pages) {
		switch part.Kind {
		case handout.Title:
			c.heading(part.Text)
		case handout.Heading:
			c.line("")
			c.heading(part.Text)
		case handout.Choice:
			c.line("  [ ] " + part.Text)
		case handout.Question, handout.Paragraph:
			c.paragraph(part.Text)
		case handout.Picture:
			c.charts(part.Figure.Panels, part.Figure.Marks)
		}
	}
}

// printLessonScreen prints what a student sees at the end of the last stop.
func (r *runCommand) printLessonScreen(ctx context.Context, lesson presets.Preset) error {
	lesson.Stops = lesson.Stops[len(lesson.Stops)-1:]
	session, err := live.New(lesson)
	if err != nil {
		return err
	}
	if err := session.PlayStop(ctx); err != nil {
		return err
	}
	return r.printScreen(session)
}
