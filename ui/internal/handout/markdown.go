package handout

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/apical/apical/internal/safefile"
	"github.com/apical/apical/internal/textfile"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/export"
)

const markdownName = "handout.md"

// WriteMarkdown writes handout.md and its pictures to dir. Without replace, it
// refuses a folder that has a handout.
func WriteMarkdown(dir string, replace bool, lesson presets.Preset, pages []Page) error {
	path := filepath.Join(dir, markdownName)
	if _, err := os.Lstat(path); err == nil && !replace {
		return fmt.Errorf("cannot write %s: %w", path, fs.ErrExist)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var b bytes.Buffer
	for _, part := range Worksheet(lesson, pages) {
		switch part.Kind {
		case Title:
			fmt.Fprintf(&b, "# %s\n", Escape(part.Text))
		case Heading:
			fmt.Fprintf(&b, "\n## %s\n", Escape(part.Text))
		case Question:
			fmt.Fprintf(&b, "\n**%s**\n", Escape(part.Text))
		case Choice:
			fmt.Fprintf(&b, "\n☐ %s\n", Escape(part.Text))
		case Paragraph:
			for line := range strings.SplitSeq(part.Text, "\n") {
				fmt.Fprintf(&b, "\n%s\n", Escape(line))
			}
		case Picture:
			if err := writeFigure(&b, dir, replace, part.Figure); err != nil {
				return err
			}
		}
	}
	return safefile.WriteBytes(path, replace, b.Bytes())
}

// writeFigure draws a figure's panels into files in dir, and writes the links to them.
func writeFigure(b *bytes.Buffer, dir string, replace bool, f Figure) error {
	for _, panel := range f.Panels {
		if panel.Kind == model.Table {
			fmt.Fprintf(b, "\n%s\n\n%s", Escape(panel.Title), Table(panel.Rows))
			continue
		}
		name := f.Name + "_" + panel.ID + ".png"
		draw := func(w io.Writer) error { return export.Picture(w, "png", panel, f.Caption, f.Marks) }
		if err := safefile.Write(filepath.Join(dir, name), replace, draw); err != nil {
			return err
		}
		fmt.Fprintf(b, "\n![%s](%s)\n", Escape(panel.Title), name)
	}
	return nil
}

var markup = strings.NewReplacer(`\`, `\\`, "`", "\\`", "*", `\*`, "[", `\[`, "]", `\]`, "<", "&lt;", "|", `\|`)

// Escape keeps text from being read as Markdown or HTML.
func Escape(text string) string { return markup.Replace(textfile.Plain(text)) }

// Table writes rows, the first as a header, as a Markdown table.
func Table(rows [][]string) string {
	var b strings.Builder
	for r, row := range rows {
		for _, text := range row {
			b.WriteString("| " + Escape(text) + " ")
		}
		b.WriteString("|\n")
		if r == 0 {
			b.WriteString(strings.Repeat("|---", len(row)) + "|\n")
		}
	}
	return b.String()
}
