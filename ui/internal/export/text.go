package export

import (
	"image/color"
	"strings"
	"unicode"
	"unicode/utf8"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/apical/apical/internal/textfile"
)

// The font has Greek, but few raised and lowered letters and few symbols. So
// those are set as smaller ordinary ones, and these as their nearest likes.
const (
	raised, raisedAs   = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴵᴸᴺᵀⱽ", "0123456789+−=()abcdefghijklmnoprstuvwxyzABDEILNTV"
	lowered, loweredAs = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧ", "0123456789+−=()aehijklmnoprstuvxβγ"
	lacking, lackingAs = "⟨⟩⇒∣∥∘◆★✦✓✔✗✘▸∗⋅\ufffe\uffff", "‹›→|‖°♦**√√××►*·??"
	accents, accentsAs = "\u0304\u0305\u0302\u0303\u0307", "¯¯ˆ˜˙" // combining ones would sit askew
)

// script is a stretch of text on one level: 1 is raised, -1 lowered.
type script struct {
	text   string
	level  int
	accent string // stands over the last letter
}

func scripts(line string) []script {
	var all []script
	var stretch strings.Builder
	current := 0
	for _, r := range textfile.Plain(line) {
		if accent, ok := translate(r, accents, accentsAs); ok {
			all = append(all, script{stretch.String(), current, string(accent)})
			stretch.Reset()
			continue
		}
		r, level := levelOf(r)
		if level != current && stretch.Len() > 0 {
			all = append(all, script{stretch.String(), current, ""})
			stretch.Reset()
		}
		current = level
		stretch.WriteRune(r)
	}
	return append(all, script{stretch.String(), current, ""})
}

func levelOf(r rune) (plain rune, level int) {
	if plain, ok := translate(r, lowered, loweredAs); ok {
		return plain, -1
	}
	if plain, ok := translate(r, raised, raisedAs); ok {
		return plain, 1
	}
	plain, _ = translate(r, lacking, lackingAs)
	return plain, 0
}

func translate(r rune, from, to string) (rune, bool) {
	before, _, found := strings.Cut(from, string(r))
	if !found {
		return r, false
	}
	return []rune(to)[utf8.RuneCountInString(before)], true
}

// typesetter is a text.Handler for single lines with sub- and superscripts.
// With text.YBottom, the point given is on the baseline.
type typesetter struct{ text.Plain }

func (typesetter) Lines(line string) []string { return []string{line} }

func (t typesetter) face(f font.Font, level int) font.Face {
	if level != 0 {
		f.Size *= 0.7
	}
	return t.Fonts.Lookup(f, f.Size)
}

func (t typesetter) Box(line string, f font.Font) (width, height, depth vg.Length) {
	for _, s := range scripts(line) {
		face := t.face(f, s.level)
		width += face.Width(s.text)
	}
	extents := t.Extents(f)
	return width, extents.Ascent, extents.Descent
}

func (t typesetter) Draw(c vg.Canvas, line string, style text.Style, at vg.Point) {
	if line == "" {
		return
	}
	if style.Rotation != 0 {
		c.Push()
		defer c.Pop()
		c.Translate(at)
		c.Rotate(style.Rotation)
		at = vg.Point{}
	}
	width, height, depth := t.Box(line, style.Font)
	at.X += vg.Length(style.XAlign) * width
	at.Y += vg.Length(style.YAlign) * (height + depth)
	c.SetColor(style.Color)
	for _, s := range scripts(line) {
		face := t.face(style.Font, s.level)
		rise := [...]vg.Length{-0.18, 0, 0.36}[s.level+1] * style.Font.Size
		c.FillString(face, vg.Point{X: at.X, Y: at.Y + rise}, s.text)
		at.X += face.Width(s.text)
		if last, _ := utf8.DecodeLastRuneInString(s.text); s.accent != "" {
			if unicode.IsUpper(last) || strings.ContainsRune("bdfhkltβδθλξ", last) {
				rise += 0.18 * face.Font.Size
			}
			if s.accent == "¯" {
				rise -= 0.1 * face.Font.Size // it is cut for capitals
			}
			c.FillString(face, vg.Point{X: at.X - (face.Width(string(last))+face.Width(s.accent))/2, Y: at.Y + rise}, s.accent)
		}
	}
}

// pen is a style of text, left-aligned unless it says otherwise.
type pen struct{ text.Style }

func newPen(size vg.Length, colour color.Color) pen {
	return pen{text.Style{
		Color:   colour,
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		Handler: typesetter{text.Plain{Fonts: font.DefaultCache}},
	}}
}

func (p pen) bold() pen {
	p.Font.Weight = xfont.WeightBold
	return p
}

func (p pen) aligned(a text.XAlignment) pen {
	p.XAlign = a
	return p
}

// write sets a line with the middle of its capitals at height y.
func (p pen) write(c draw.Canvas, x, y vg.Length, line string) {
	c.FillText(p.Style, vg.Point{X: x, Y: y - 0.35*p.Font.Size}, line)
}

// cut shortens a line to fit a width.
func (p pen) cut(line string, width vg.Length) string {
	runes := []rune(line)
	most := int(max(width, 0) / p.Font.Size * 5) // no letter is narrower than a fifth
	if len(runes) <= most && p.Width(line) <= width {
		return line
	}
	for n := min(len(runes), most); n > 0; n = min(n-1, n*15/16) {
		if short := string(runes[:n]) + "…"; p.Width(short) <= width {
			return short
		}
	}
	return ""
}

// wrap breaks a sentence into at most so many lines, and cuts the last if that is too few.
func (p pen) wrap(sentence string, width vg.Length, most int) (lines []string) {
	for words := strings.Fields(sentence); len(words) > 0; {
		n := 1
		for n < len(words) && (len(lines) == most-1 || p.Width(strings.Join(words[:n+1], " ")) <= width) {
			n++
		}
		lines, words = append(lines, p.cut(strings.Join(words[:n], " "), width)), words[n:]
	}
	return lines
}
