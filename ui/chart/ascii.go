package chart

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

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
	╱ / ╲ \ ↗ / ↙ / ↖ \ ↘ \
`)

func pairs(list string) map[rune]string {
	words, table := strings.Fields(list), map[rune]string{}
	for i := 0; i < len(words); i += 2 {
		r, _ := utf8.DecodeRuneInString(words[i])
		table[r] = words[i+1]
	}
	return table
}

// Transliterate writes s in ASCII: Greek letters by name, accents dropped.
func Transliterate(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII }) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		if r <= unicode.MaxASCII {
			b.WriteRune(r)
		} else if text, ok := lookUp(r); ok {
			b.WriteString(text)
		} else {
			writeDecomposed(&b, r)
		}
	}
	return b.String()
}

func lookUp(r rune) (text string, ok bool) {
	if text, ok = spelled[r]; !ok {
		text, ok = drawn[r]
	}
	return text, ok
}

// writeDecomposed turns ö into o, ₀ into 0 and ⁺ into +.
func writeDecomposed(b *strings.Builder, r rune) {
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
}

func asciiGlyph(r rune) rune {
	if text, ok := lookUp(r); ok {
		return rune(text[len(text)/2])
	}
	return '*'
}
