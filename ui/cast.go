package ui

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/apical/apical/internal/version"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

type castHeader struct {
	Version int               `json:"version"` // of the file format
	Width   int               `json:"width"`
	Height  int               `json:"height"`
	Title   string            `json:"title"`
	Env     map[string]string `json:"env"`
}

// WriteCast plays a preset in the explorer, without a terminal, and writes the screens in
// asciinema's format, asciicast v2: a header, and then a line of JSON for each output.
func WriteCast(ctx context.Context, w io.Writer, p presets.Preset, length time.Duration, o Options) error {
	p.Pace, p.Result = float64(p.Run.Steps())/length.Seconds(), nil
	session, err := live.New(p)
	if err != nil {
		return err
	}
	header := castHeader{2, o.Width, o.Height, p.Title + " · apical " + version.String(), map[string]string{"TERM": "xterm-256color"}}
	if err := json.NewEncoder(w).Encode(header); err != nil {
		return err
	}
	m := newApp(ctx, session.Frame(), o)
	const hideCursorAndClear, showCursor = "\x1b[?25l\x1b[2J", "\x1b[?25h"
	output, clock := hideCursorAndClear, time.Duration(0)
	shown := make([]string, max(o.Height, 1))
	for _, shot := range report.Shots(p.Run.Steps(), length) {
		session.Seek(shot.Step)
		if err := session.Arrive(ctx); err != nil {
			return err
		}
		session.Settle()
		m.receive(session.Frame())
		for y, row := range strings.Split(m.View().Content, "\n") {
			if row != shown[y] {
				output += fmt.Sprintf("\x1b[%d;1H\x1b[2K%s", y+1, row) // go to the row, and erase it
				shown[y] = row
			}
		}
		if err := writeCastEvent(w, clock, output); err != nil {
			return err
		}
		output, clock = "", clock+shot.Shown
	}
	return writeCastEvent(w, clock, fmt.Sprintf("\x1b[%d;%dH%s", o.Height, o.Width, showCursor))
}

func writeCastEvent(w io.Writer, at time.Duration, output string) error {
	text, err := json.Marshal(output)
	if err == nil {
		_, err = fmt.Fprintf(w, "[%.3f, \"o\", %s]\n", at.Seconds(), text)
	}
	return err
}
