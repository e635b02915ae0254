package csvcell

import (
	"math"
	"testing"
)

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		"Ca²⁺ rate":      "Ca²⁺ rate",
		"a-b":            "a-b",
		"-0.5":           "-0.5",
		"+1e-3":          "+1e-3",
		"-":              "-",
		"-inf":           "'-inf",
		"-1+2":           "'-1+2",
		"=1+1":           "'=1+1",
		"\t @SUM(A1)":    "'  @SUM(A1)",
		"a;=1+1":         `"a;'=1+1"`,
		`=LINK("a","b")`: `"'=LINK(""a"",""b"")"`,
		"a\r\n=1\x1b[2J": "a  =1?[2J",
	} {
		if got := Text(text); got != want {
			t.Errorf("Text(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestNumber(t *testing.T) {
	for want, x := range map[string]float64{
		"": math.NaN(), "0": math.Copysign(0, -1), "-0.25": -0.25, "2000000": 2e6, "1e-07": 1e-7, "1e+300": 1e300,
	} {
		if got := Number(x); got != want {
			t.Errorf("Number(%v) = %q, want %q", x, got, want)
		}
	}
}
