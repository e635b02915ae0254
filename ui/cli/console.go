package cli

import (
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/report"
)

// console is where a command writes, and how that should look.
type console struct {
	args     []string // the command line, for correcting a slip in it
	out, err io.Writer
	terminal io.Writer // out, unwrapped, to ask what it can do

	lookFlags
	theme chart.Theme
}

// terminalSize returns the size of standard output, if it is a terminal.
func (c *console) terminalSize() (width, height int, ok bool) {
	file, ok := c.terminal.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0, 0, false
	}
	width, height, _ = term.GetSize(int(file.Fd())) // 0x0 serves for a size that is not known
	return width, height, true
}

// width returns how wide headless output may be.
func (c *console) width() int {
	if width, _, _ := c.terminalSize(); width > 0 {
		return min(max(width, 40), 160)
	}
	return 120
}

// line writes one line, unwrapped.
func (c *console) line(text string) { fmt.Fprintln(c.out, c.theme.Text(text)) }

// paragraph writes wrapped text.
func (c *console) paragraph(text string) {
	for _, line := range c.theme.Wrap(text, c.width()) {
		c.line(line)
	}
}

// block writes what Lip Gloss has rendered.
func (c *console) block(block string) { fmt.Fprintln(c.out, c.theme.Show(block)) }

// heading writes a line that stands out, where the terminal can do that.
func (c *console) heading(text string) { c.block(c.theme.Styled(text, c.theme.Accent().Strong())) }

// table writes aligned rows, the first as a header. Cells wrap; none is cut.
func (c *console) table(rows [][]string) { c.block(c.theme.Table(rows, c.width())) }

func printJSON[T any](c *console, value T) error {
	content, err := report.JSON(value)
	if err != nil {
		return failure{err}
	}
	if c.ascii {
		content = []byte(chart.Transliterate(strings.NewReplacer("“", `\"`, "”", `\"`).Replace(string(content))))
	}
	fmt.Fprintf(c.out, "%s", content)
	return nil
}
