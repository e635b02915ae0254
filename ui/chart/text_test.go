package chart

import (
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"
	"pgregory.net/rapid"

	"github.com/apical/apical/presets/testrun"
)

func TestEveryGlyphHasAStandIn(t *testing.T) {
	for _, theme := range []Theme{{ASCII: true}, {Console: true}} {
		for r := ' '; r < 0x3100; r++ {
			if glyph := theme.Glyph(r); !theme.has(glyph) || runeWidth(glyph) != 1 {
				t.Fatalf("%+v draws %q as %q", theme, r, glyph)
			}
			if text := theme.Text(string(r)); strings.ContainsFunc(text, func(r rune) bool { return !theme.has(r) }) {
				t.Fatalf("%+v writes %q as %q", theme, r, text)
			}
		}
	}
	if got := (Theme{Console: true}).Text("╭─⠉⣀ λ ≥ τ"); got != "┌─'. lambda ≥ τ" {
		t.Errorf("the console shows %q", got)
	}
}

func TestWrappingLosesNothingAndFits(t *testing.T) {
	words := rapid.SampledFrom([]string{"a", "-0.5", "Ca²⁺", "界界界", "v̄", "cal-patterns", "ten-letter", strings.Repeat("long", 9)})
	testrun.Check(t, 500, func(t *rapid.T) {
		text, width := rapid.SliceOfN(words, 0, 20).Draw(t, "words"), rapid.IntRange(2, 50).Draw(t, "width")
		lines := Theme{}.Wrap(strings.Join(text, " "), width)
		got := strings.Fields(strings.Join(lines, " "))
		wordsFit := Theme{}.Widest(text) <= width
		if (Theme{}).Widest(lines) > width || strings.Join(got, "") != strings.Join(text, "") || wordsFit && !slices.Equal(got, text) {
			t.Fatalf("wrapped as %q", lines)
		}
	})
}

func TestPlacedBlockEqualsPrintedText(t *testing.T) {
	theme := Theme{Profile: colorprofile.TrueColor}
	const text = "界 v̄ Ca²⁺"
	placed, printed := NewCanvas(20, 2, theme), NewCanvas(20, 2, theme)
	placed.Place(2, 1, theme.Styled(text, theme.Accent().Strong()))
	printed.Print(2, 1, text, theme.Accent().Strong())
	if placed.String() != printed.String() {
		t.Errorf("placed %q, printed %q", placed, printed)
	}
}
