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
	paragraph := func(text string) {
		if text != "" {
			fmt.Fprintf(&b, "\n%s\n", text)
		}
	}
	paragraphs := func(text string) {
		for line := range strings.SplitSeq(text, "\n") {
			paragraph(Escape(line))
		}
	}
	fmt.Fprintf(&b, "# %s\n", Escape(lesson.Title))
	for i, page := range pages {
		paragraph(fmt.Sprintf("## %d. %s", i+1, Escape(page.Title)))
		paragraphs(page.Text)
		if page.Ask != "" {
			paragraph("**" + Escape(page.Ask) + "**\n")
		}
		for k, choice := range page.Choices {
			fmt.Fprintf(&b, "%d. %s\n", k+1, Escape(choice))
		}
		for _, panel := range page.Panels {
			if panel.Kind == model.Table {
				paragraph(Escape(panel.Title))
				paragraph(strings.TrimSpace(Table(panel.Rows)))
				continue
			}
			name := fmt.Sprintf("stop%02d_%s.png", i+1, panel.ID)
			draw := func(w io.Writer) error { return export.Picture(w, "png", panel, page.Caption, page.Marks) }
			if err := safefile.Write(filepath.Join(dir, name), replace, draw); err != nil {
				return err
			}
			paragraph(fmt.Sprintf("![%s](%s)", Escape(panel.Read), name))
		}
		if page.Answer > 0 {
			paragraph("*Answer: " + Escape(page.Choices[page.Answer-1]) + "*")
		}
		paragraphs(page.Then)
	}
	return safefile.WriteBytes(path, replace, b.Bytes())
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
