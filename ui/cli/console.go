package cli

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/muesli/termenv"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/report"
)

// console is where a command writes, and how that should look.
type console struct {
	out, err io.Writer
	terminal io.Writer // out, unwrapped, to ask what it can do

	themeName string
	ascii     bool
	theme     chart.Theme
}

var themeNames = []string{"auto", "dark", "light"}

func (c *console) addFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringVar(&c.themeName, "theme", "auto", "the terminal's background: auto, dark or light")
	flags.BoolVar(&c.ascii, "ascii", false, "write no byte above 127")
	completeFlag(root, "theme", cobra.FixedCompletions(themeNames, cobra.ShellCompDirectiveNoFileComp))
	root.PersistentPreRunE = func(*cobra.Command, []string) error {
		if !slices.Contains(themeNames, c.themeName) {
			return suggest.Unknown("theme", c.themeName, themeNames)
		}
		c.theme = chart.Theme{
			Profile: termenv.NewOutput(c.terminal).EnvColorProfile(),
			Light:   c.themeName == "light" || c.themeName == "auto" && lightBackground(),
			ASCII:   c.ascii,
		}
		return nil
	}
}

// lightBackground goes by COLORFGBG: asking the terminal itself can stall.
func lightBackground() bool {
	colours := os.Getenv("COLORFGBG")
	background, err := strconv.Atoi(colours[strings.LastIndexByte(colours, ';')+1:])
	return err == nil && (background == 7 || background > 8)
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

// heading writes a line that stands out, where the terminal can do that.
func (c *console) heading(text string) {
	canvas := chart.NewCanvas(c.theme.Width(text), 1, c.theme)
	canvas.Print(0, 0, text, canvas.Accent().Strong())
	fmt.Fprintln(c.out, canvas)
}

// table writes aligned rows, the first as a header. Cells wrap; none is cut.
func (c *console) table(rows [][]string) {
	widths := c.theme.ColumnWidths(rows, c.width())
	for r, row := range rows {
		cells, height := make([][]string, len(row)), 1
		for i, text := range row {
			cells[i] = c.theme.Wrap(text, widths[i])
			height = max(height, len(cells[i]))
		}
		canvas, style, x := chart.NewCanvas(c.width(), height, c.theme), chart.Style{}, 0
		if r == 0 {
			style = canvas.Muted()
		}
		for i, lines := range cells {
			for y, line := range lines {
				canvas.Print(x, y, line, style)
			}
			x += widths[i] + 2
		}
		fmt.Fprintln(c.out, canvas)
	}
}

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
