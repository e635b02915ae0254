package cell

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// Mark is a set of decimal marks.
type Mark uint8

// The decimal marks.
const (
	Point Mark = 1 << iota
	Comma
	Either = Point | Comma
)

// Number is a cell that reads as a number under at least one decimal mark.
type Number struct {
	Marks Mark   // those under which it is well formed
	Lone  Mark   // the one mark in "1,234" or "1.234", which may as well group thousands
	Unit  string // "%", a currency sign, what ParseMeasure found, or ""

	digits   string // with their marks, without sign or unit
	exponent string // as in "e-3"
	negative bool
}

var units = []string{"%", "$", "€", "£", "¥", "₹"}

// Parse reads a trimmed cell. Infinity counts as a number, so that it can be refused as one.
func Parse(text string) (n Number, ok bool) {
	if text == "" {
		return n, false
	}
	if !isDigit(text[0]) || !isDigit(text[len(text)-1]) {
		if text[0] == "０"[0] { // full-width digits and signs all start with this byte
			text = width.Narrow.String(text)
		}
		text = n.unwrap(text)
		if text == "" && n.negative && n.Unit != "" && n.Unit != "%" {
			text = "0" // a spreadsheet's accounting format shows zero as "$ -"
		}
		if strings.EqualFold(text, "inf") || strings.EqualFold(text, "infinity") {
			n.Marks, n.digits, n.exponent = Either, "1", "e999"
			return n, true
		}
	}
	n.digits = text
	whole := text != ""
	for i := 0; i < len(text); i++ {
		if text[i] == 'e' || text[i] == 'E' {
			n.digits, n.exponent = text[:i], text[i:]
			if !isSignedInteger(text[i+1:]) {
				return n, false
			}
			break
		}
		whole = whole && isDigit(text[i])
	}
	if whole && n.digits != "" {
		n.Marks = Either
		return n, true
	}
	if wellFormed(n.digits, '.', n.exponent == "") {
		n.Marks |= Point
	}
	if wellFormed(n.digits, ',', n.exponent == "") {
		n.Marks |= Comma
	}
	if n.Marks == Either && strings.Contains(n.digits, ".") {
		n.Lone = Point
	} else if n.Marks == Either && strings.Contains(n.digits, ",") {
		n.Lone = Comma
	}
	return n, n.Marks != 0
}

// unwrap takes off the sign and the unit, in the orders "-$5", "$-5", "($5)", "5 €" and "5-".
func (n *Number) unwrap(text string) string {
	signed := false
	for range 3 {
		if text == "" || isDigit(text[0]) && isDigit(text[len(text)-1]) {
			break
		}
		if !signed {
			text, signed = n.cutSign(text)
		}
		for _, unit := range units {
			if n.Unit == "" && (strings.HasPrefix(text, unit) || strings.HasSuffix(text, unit)) {
				n.Unit, text = unit, strings.TrimSpace(strings.Replace(text, unit, "", 1))
			}
		}
	}
	return text
}

// cutSign takes off a plus, or any way of writing a minus, and records which it was.
func (n *Number) cutSign(text string) (rest string, found bool) {
	if rest, found = strings.CutPrefix(text, "+"); found {
		return rest, true
	}
	for _, around := range [][2]string{{"-", ""}, {"−", ""}, {"–", ""}, {"(", ")"}, {"", "-"}} {
		if strings.HasPrefix(text, around[0]) && strings.HasSuffix(text, around[1]) {
			n.negative = true
			return text[len(around[0]) : len(text)-len(around[1])], true
		}
	}
	return text, false
}

// isSignedInteger reports whether text is digits, with or without a sign in front.
func isSignedInteger(text string) bool {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		text = text[1:]
	}
	return allDigits(text)
}

// wellFormed reports whether digits is a number with this decimal mark. With
// mayGroup, its whole part may have thousands separators.
func wellFormed(digits string, decimal byte, mayGroup bool) bool {
	whole, fraction := digits, ""
	if i := strings.IndexByte(digits, decimal); i >= 0 {
		whole, fraction = digits[:i], digits[i+1:]
	}
	if whole == "" {
		return allDigits(fraction)
	}
	return (fraction == "" || allDigits(fraction)) && (allDigits(whole) || mayGroup && grouped(whole))
}

// grouped accepts thousands in threes, as in 1,234,567, and the Indian 12,34,567.
func grouped(whole string) bool {
	lead := 0
	for lead < len(whole) && isDigit(whole[lead]) {
		lead++
	}
	if lead == 0 || lead > 3 || whole[0] == '0' {
		return false
	}
	for _, separator := range []string{",", ".", " ", "'", "’", "\u00a0", "\u202f", "\u2009"} {
		rest, found := strings.CutPrefix(whole[lead:], separator)
		for found {
			var group string
			group, rest, found = strings.Cut(rest, separator)
			indian := found && separator == "," && len(group) == 2
			if !allDigits(group) || len(group) != 3 && !indian {
				return false
			}
			if !found {
				return true
			}
		}
	}
	return false
}

func allDigits(text string) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return text != ""
}

// Value returns the number under one of its Marks. A percentage becomes a
// fraction, and what is too large for a float64 becomes infinite.
func (n Number) Value(mark Mark) float64 {
	decimal := byte('.')
	if mark == Comma {
		decimal = ','
	}
	plain := make([]byte, 0, 32)
	for i := range len(n.digits) {
		if c := n.digits[i]; isDigit(c) {
			plain = append(plain, c)
		} else if c == decimal {
			plain = append(plain, '.')
		}
	}
	exponent, divisor := n.exponent, 1.0
	if n.Unit == "%" && exponent == "" {
		exponent = "e-2" // exactly the number that the fraction, written out, would give
	} else if n.Unit == "%" {
		divisor = 100
	}
	value, _ := strconv.ParseFloat(string(append(plain, exponent...)), 64) // well formed; out of range gives Inf
	if n.negative && value != 0 {
		value = math.Copysign(value, -1)
	}
	return value / divisor
}

// IsNumber reports whether Parse accepts the cell.
func IsNumber(text string) bool {
	_, ok := Parse(text)
	return ok
}

// Likeliest reads a cell with no help from its neighbours: a lone mark is a decimal one.
func Likeliest(text string) (value float64, ok bool) {
	n, ok := Parse(text)
	if !ok {
		return 0, false
	}
	if n.Marks == Comma || n.Lone == Comma {
		return n.Value(Comma), true
	}
	return n.Value(Point), true
}
