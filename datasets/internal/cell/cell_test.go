package cell

import (
	"math"
	"strings"
	"testing"
)

func TestNumbersUnderEachMark(t *testing.T) {
	no := math.NaN()
	for text, want := range map[string][2]float64{ // under a decimal point, and a decimal comma
		"12": {12, 12}, "+007": {7, 7}, "1e3": {1000, 1000}, "1 234": {1234, 1234},
		"1.5": {1.5, no}, ".5": {0.5, no}, "5.": {5, no}, "0.125": {0.125, no}, "1234.567": {1234.567, no}, "1.250E-3": {0.00125, no},
		"1,5": {no, 1.5}, "-0,125": {no, -0.125}, "1,5e+2": {no, 150},
		"1.234": {1.234, 1234}, "1,234": {1234, 1.234},
		"1,234.5": {1234.5, no}, "1.234,5": {no, 1234.5}, "1,234,567": {1234567, no}, "1.234.567": {no, 1234567},
		"1'234.5": {1234.5, no}, "1\u202f234,5": {no, 1234.5}, "12,34,567": {1234567, no},
		"−3": {-3, -3}, "－３．５": {-3.5, no}, "(3)": {-3, -3}, "3-": {-3, -3},
		"12.3%": {0.123, no}, "12,3 %": {no, 0.123}, "1e1%": {0.1, 0.1},
		"-$5": {-5, -5}, "$-5": {-5, -5}, "($5)": {-5, -5}, "5 €": {5, 5},
		"-Inf": {math.Inf(-1), math.Inf(-1)}, "1e999": {math.Inf(1), math.Inf(1)},
	} {
		n, _ := Parse(text)
		for i, mark := range []Mark{Point, Comma} {
			got := no
			if n.Marks&mark != 0 {
				got = n.Value(mark)
			}
			if math.Float64bits(got) != math.Float64bits(want[i]) {
				t.Errorf("%q under mark %d: got %g, want %g", text, mark, got, want[i])
			}
		}
	}
}

func TestWhatIsNoNumber(t *testing.T) {
	for text := range strings.SplitSeq("|-|.|,|%|()|e5|1e|1e+|--1|-1-|$5%|0x10|1_000|1 2|1,23,4|1.2.3|1.2.2024|2024-01-02|1/2|12:30|<5|5 kg|NaN", "|") {
		if IsNumber(text) {
			t.Errorf("%q was read as a number", text)
		}
	}
}

func TestDates(t *testing.T) {
	for text, want := range map[string]bool{
		"2024-03-01": true, "2024-03-01T10:00:00Z": true, "1/3/24": true, "01.03.2024 10:00": true, "1-Mar-24": true,
		"March 1, 2024": true, "Fri, 1 Mar 2024": true, "9:30 PM": true, "2024-03": true,
		"March": false, "20-29": false, "1/2": false, "2 marks": false,
	} {
		if IsDate(text) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}
