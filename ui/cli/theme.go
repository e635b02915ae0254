package cli

import (
	"cmp"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/spf13/cobra"

	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/tty"
)

// lookFlags override what is found out about the terminal.
type lookFlags struct {
	themeName, colours, glyphs string
	ascii, noMouse             bool
}

const auto = "auto"

var colourProfiles = map[string]colorprofile.Profile{
	"none": colorprofile.ASCII, "16": colorprofile.ANSI, "256": colorprofile.ANSI256, "true": colorprofile.TrueColor,
}

func (c *console) addFlags(root *cobra.Command) {
	choices := []struct {
		value      *string
		name, help string
		allowed    []string
	}{
		{&c.themeName, "theme", "the terminal's background", []string{auto, "dark", "light"}},
		{&c.colours, "colours", "the colours that the terminal has", []string{auto, "none", "16", "256", "true"}},
		{&c.glyphs, "glyphs", "the characters that the terminal has", []string{auto, "unicode", "console", "ascii"}},
	}
	flags := root.PersistentFlags()
	for _, choice := range choices {
		flags.StringVar(choice.value, choice.name, auto, choice.help+": "+strings.Join(choice.allowed, ", "))
		completeFlag(root, choice.name, cobra.FixedCompletions(choice.allowed, cobra.ShellCompDirectiveNoFileComp))
	}
	flags.BoolVar(&c.ascii, "ascii", false, "write no byte above 127")
	flags.BoolVar(&c.noMouse, "no-mouse", false, "leave the mouse to the terminal, for selecting text")
	root.PersistentPreRunE = func(cmd *cobra.Command, args []string) error {
		for _, choice := range choices {
			if !slices.Contains(choice.allowed, *choice.value) {
				return suggest.Unknown(choice.name, *choice.value, choice.allowed)
			}
		}
		c.ascii = c.ascii || c.glyphs == "ascii"
		c.theme = c.chooseTheme()
		return expandPaths(cmd, args)
	}
}

// chooseTheme goes by the flags, and where they say auto by the environment.
func (c *console) chooseTheme() chart.Theme {
	theme := chart.Theme{Light: c.themeName == "light" || c.themeName == auto && lightBackground()}
	theme.Profile = c.detectColours()
	if c.colours != auto {
		theme.Profile = colourProfiles[c.colours]
	}
	glyphs := c.glyphs
	if glyphs == auto {
		glyphs = c.detectGlyphs()
	}
	theme.ASCII, theme.Console = c.ascii || glyphs == "ascii", glyphs == "console"
	return theme
}

// decTerminal matches the names of DEC's terminals, which have neither colour nor UTF-8.
var decTerminal = regexp.MustCompile(`^vt[0-9]`)

func (c *console) detectColours() colorprofile.Profile {
	if file, ok := c.terminal.(*os.File); ok && !tty.EnableEscapes(file) {
		return colorprofile.ASCII
	}
	if os.Getenv("NO_COLOR") != "" || decTerminal.MatchString(os.Getenv("TERM")) {
		return colorprofile.ASCII
	}
	return colorprofile.Detect(c.terminal, os.Environ())
}

func (c *console) detectGlyphs() string {
	name := os.Getenv("TERM")
	_, _, isTerminal := c.terminalSize()
	switch {
	case lipgloss.Width("─") > 1:
		// RUNEWIDTH_EASTASIAN says that lines, blocks and Greek letters take two cells.
		return "ascii"
	case !isTerminal:
		return "unicode"
	case name == "dumb" || decTerminal.MatchString(name) || !localeAllowsUTF8():
		return "ascii"
	case name == "linux" || strings.HasPrefix(name, "linux-"):
		return "console"
	}
	return "unicode"
}

// localeAllowsUTF8 reports false only if the locale names another encoding.
// Containers and Windows often set no locale, and show UTF-8 well.
func localeAllowsUTF8() bool {
	locale := strings.ToLower(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")))
	if _, encoding, named := strings.Cut(locale, "."); named {
		return strings.HasPrefix(encoding, "utf")
	}
	return locale != "c" && locale != "posix"
}

// lightBackground goes by COLORFGBG, whose last field is the background's place among the 16 colours.
func lightBackground() bool {
	colours := os.Getenv("COLORFGBG")
	background, err := strconv.Atoi(colours[strings.LastIndexByte(colours, ';')+1:])
	return err == nil && (background == 7 || background > 8)
}

// asksBackground reports whether the explorer should ask the terminal for its background.
// The Linux console does not know the question, and may print a part of it.
func (c *console) asksBackground() bool {
	return c.themeName == auto && c.theme.Profile >= colorprofile.ANSI && !c.theme.Console
}
