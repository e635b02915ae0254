package cell

import (
	"regexp"
	"strings"
)

var (
	unitBefore = regexp.MustCompile(`^([A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|kr\.?|Rs\.?)[\s\p{Zs}]*`)
	unitAfter  = regexp.MustCompile(`\d[\s\p{Zs}]*([\pL\p{Sc}°℃℉‰/][\pL°²³·/]{0,11}[23.]?)$`)
	ordinal    = regexp.MustCompile(`^(st|nd|rd|th)$`)
)

// ParseMeasure is Parse, but also takes any word after a number as its unit, as
// in "5.5 kg", and a currency before it. Only a whole column can tell those from
// codes such as "12A".
func ParseMeasure(text string) (n Number, ok bool) {
	n, ok = Parse(text)
	if ok || len(text) > 50 || IsDate(text) {
		return n, ok
	}
	var unit string
	if m := unitBefore.FindStringSubmatch(text); m != nil {
		unit, text = m[1], text[len(m[0]):]
	} else if m := unitAfter.FindStringSubmatchIndex(text); m != nil {
		unit, text = text[m[2]:], text[:m[0]+1]
	}
	n, ok = Parse(text)
	if !ok || n.Unit != "" || ordinal.MatchString(unit) {
		return n, false
	}
	n.Unit = unit
	// "year" and "years" are one unit, but "m" and "ms" are not.
	if len(unit) > 3 {
		n.Unit = strings.TrimSuffix(unit, "s")
	}
	return n, true
}
