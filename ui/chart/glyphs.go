package chart

import (
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// This file is the one place that knows which characters a terminal lacks, and
// what stands in for them.

// spelled lists, in pairs, the characters of running text and how ASCII writes them.
var spelled = pairs(`
	α alpha β beta γ gamma δ delta ε eps ζ zeta η eta θ theta κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma
	τ tau φ phi χ chi ψ psi ω omega Γ Gamma Δ d Θ Theta Λ Lambda Π Prod Σ Sum ∑ Sum Φ Phi Ω Omega ß ss
	≥ >= ≤ <= ≠ != ≈ ~ ± +- ∞ inf √ sqrt × x ÷ / ° deg ∂ d ∝ ~ ‖ || ⟨ < ⟩ > ∈ in ⁄ / … .. © (c)
	→ -> ← <- ↔ <-> ⇒ => ‘ ' ’ ' “ " ” " – - — - − - ′ ' » >>
`)

// drawn lists the glyphs of drawings, which must keep their one cell.
var drawn = pairs(`
	─ - ━ = ═ = ╌ - ┄ . ┈ . │ | ┃ | ║ | ╎ : ┆ : ┊ : ╷ , ╵ ' ╴ - ╶ - ┤ + ├ + ┼ + ┬ + ┴ +
	╭ + ╮ + ╰ + ╯ + ┏ + ┓ + ┗ + ┛ + █ # ▓ % ▒ + ░ : ▀ " ▄ _ ▁ _ ▂ _ ▃ _ ▅ # ▆ # ▇ #
	▏ | ▎ | ▍ | ▌ | ▋ # ▊ # ▉ # ▐ | ▕ | ● O ○ o ◆ * ◇ o ■ # □ . ▲ A △ ^ ▼ v ▶ > ▸ > ◂ < ✦ * ✓ + ✗ x · . • * ↑ ^ ↓ v ↻ @
	╔ + ╗ + ╚ + ╝ + ┌ + ┐ + └ + ┘ + ◀ < ► > ◄ < ▾ v ▴ ^ ▽ v ▪ o ▫ . ◉ @ ★ *
	┫ + ┣ + ┻ + ┳ + ╋ + ▬ = ▷ > ▗ / ▖ \
	╱ / ╲ \ ↗ / ↙ / ↖ \ ↘ \
`)

// onConsole lists the glyphs that have a closer likeness than ASCII in the font of the Linux console.
var onConsole = pairs(`
	╭ ┌ ╮ ┐ ╰ └ ╯ ┘ ━ ═ ┃ ║ ┏ ╔ ┓ ╗ ┗ ╚ ┛ ╝ ┈ · ┄ · ╴ ─ ╶ ─ ▃ ▄ ▅ ▄ ▆ █ ▇ █ ▏ │ ▎ │ ▍ ▌ ▋ ▌ ▊ █ ▉ █ ▕ │
	┫ ╣ ┣ ╠ ┻ ╩ ┳ ╦ ▬ ■ ▗ ▄ ▖ ▄ ● • ◆ ♦ ▪ ■ ▶ ► ▸ ► ◀ ◄ ◂ ◄ ▴ ▲ ▾ ▼ ✓ √ μ µ
`)

func pairs(list string) map[rune]string {
	words, table := strings.Fields(list), map[rune]string{}
	for i := 0; i < len(words); i += 2 {
		r, _ := utf8.DecodeRuneInString(words[i])
		table[r] = words[i+1]
	}
	return table
}

// has reports whether the terminal can show a character.
func (t Theme) has(r rune) bool {
	switch {
	case r <= unicode.MaxASCII:
		return true
	case t.ASCII:
		return false
	case t.Console:
		// The console's font is code page 437, with pictures in place of control codes.
		_, inCodePage := charmap.CodePage437.EncodeRune(r)
		return inCodePage || strings.ContainsRune("•○♦►◄▲▼↑↓→←↔", r)
	}
	return true
}

// standIn returns the text that is written for a character that the terminal lacks.
func (t Theme) standIn(r rune) string {
	if likeness, ok := onConsole[r]; ok && !t.ASCII {
		return likeness
	}
	if text, ok := lookUp(r); ok {
		return text
	}
	return decomposed(r)
}

// spell replaces the characters of running text that the terminal lacks.
func (t Theme) spell(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return !t.has(r) }) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		if t.has(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(t.standIn(r))
		}
	}
	return b.String()
}

// Transliterate writes s in ASCII: Greek letters by name, accents dropped.
func Transliterate(s string) string { return Theme{ASCII: true}.spell(s) }

// Glyph returns what the terminal shows in a cell of a drawing. Unlike spell, it
// never changes the width.
func (t Theme) Glyph(r rune) rune {
	if t.has(r) {
		return r
	}
	text := t.standIn(r)
	switch {
	case text == "" || text == "?":
		return '*'
	case r == '→' || r == '⇒':
		return '>'
	}
	first, _ := utf8.DecodeRuneInString(text)
	return first
}

func lookUp(r rune) (text string, ok bool) {
	if r >= '⠀' && r <= '⣿' {
		return dotsInASCII(uint8(r - '⠀')), true
	}
	if text, ok = spelled[r]; !ok {
		text, ok = drawn[r]
	}
	return text, ok
}

// dotsInASCII returns a character with its ink where a braille pattern has its dots.
func dotsInASCII(dots uint8) string {
	const upperHalf = 0b0001_1011 // dots 1, 2, 4 and 5
	switch {
	case dots == 0:
		return " "
	case bits.OnesCount8(dots) > 5:
		return "#"
	case dots&upperHalf == 0:
		return "."
	case dots&^upperHalf == 0:
		return "'"
	}
	return ":"
}

// decomposed turns ö into o, ₀ into 0 and ⁺ into +.
func decomposed(r rune) string {
	var b strings.Builder
	for _, part := range norm.NFKD.String(string(r)) {
		text, known := lookUp(part)
		switch {
		case part <= unicode.MaxASCII:
			b.WriteRune(part)
		case known:
			b.WriteString(text)
		case !unicode.Is(unicode.Mn, part):
			b.WriteByte('?')
		}
	}
	return b.String()
}
