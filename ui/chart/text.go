package chart

import (
	"slices"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/mattn/go-runewidth"

	"github.com/apical/apical/internal/textfile"
)

// narrow measures ambiguous characters as one cell, whatever the locale.
var narrow = runewidth.Condition{StrictEmojiNeutral: true}

func runeWidth(r rune) int {
	// Latin letters, and the lines, blocks and braille of plots, are most of a screen.
	if r < 0x300 || r >= '─' && r <= '▟' || r >= '⠀' && r <= '⣿' {
		return 1
	}
	return narrow.RuneWidth(r)
}

// Text returns s as it will be shown: on one line, with no control characters,
// and in characters that the terminal has.
func (t Theme) Text(s string) string { return t.spell(textfile.Plain(s)) }

// Width returns the number of cells that s takes.
func (t Theme) Width(s string) (cells int) {
	for _, r := range t.Text(s) {
		cells += runeWidth(r)
	}
	return cells
}

// Widest returns the width of the longest of the texts.
func (t Theme) Widest(texts []string) (cells int) {
	for _, s := range texts {
		cells = max(cells, t.Width(s))
	}
	return cells
}

// Fit shortens s to at most width cells, and marks the cut.
func (t Theme) Fit(s string, width int) string {
	if t.Width(s) <= width {
		return s
	}
	ellipsis := t.Text("…")
	if width <= t.Width(ellipsis) {
		return ""
	}
	return narrow.Truncate(t.Text(s), width, ellipsis)
}

// Lip Gloss breaks lines after any hyphen, which would part a number from its
// sign and cut a preset's name in two. So it is given non-breaking hyphens.
var (
	bindHyphens    = strings.NewReplacer("-", "\u2011").Replace
	restoreHyphens = strings.NewReplacer("\u2011", "-").Replace
)

// Wrap breaks s into lines of at most width cells.
func (t Theme) Wrap(s string, width int) (lines []string) {
	if width <= 0 {
		return nil
	}
	for paragraph := range strings.Lines(s) {
		words := strings.Join(strings.Fields(t.Text(paragraph)), " ")
		if words != "" {
			wrapped := restoreHyphens(lipgloss.Wrap(bindHyphens(words), width, ""))
			lines = append(lines, strings.Split(wrapped, "\n")...)
		}
	}
	return lines
}

// Styled renders one line of text as a Lip Gloss block.
func (t Theme) Styled(text string, style Style) string { return style.Gloss().Render(t.Text(text)) }

// Block renders wrapped text as a Lip Gloss block. No text gives the empty block, "".
func (t Theme) Block(text string, style Style, width int) string {
	lines := t.Wrap(text, width)
	if len(lines) == 0 {
		return ""
	}
	return style.Gloss().Render(strings.Join(lines, "\n"))
}

// Stack puts blocks one below another, and leaves out the empty ones.
func Stack(blocks ...string) string {
	blocks = slices.DeleteFunc(slices.Clone(blocks), func(block string) bool { return block == "" })
	return lipgloss.JoinVertical(lipgloss.Left, blocks...)
}

// Beside puts the second block to the right of the first, so many cells from its left edge.
func Beside(left string, offset int, right string) string {
	return lipgloss.JoinHorizontal(lipgloss.Top, lipgloss.PlaceHorizontal(offset, lipgloss.Left, left), right)
}
