// Package csvcell writes CSV cells that pandas, R and spreadsheets all read alike.
package csvcell

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/internal/textfile"
)

// formula matches the start of what a spreadsheet would run as a formula. That can
// follow a semicolon too, where a spreadsheet set to decimal commas starts a new cell.
var formula = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(^|;)([ "]*[-+=@])`) })

// Text returns a cell of one line, quoted if need be. What a spreadsheet would
// take for a formula gets an apostrophe in front; signed numbers stay numbers.
func Text(text string) string {
	text = textfile.Plain(text)
	if strings.ContainsAny(text, "-+=@") && !harmless(text) {
		text = formula().ReplaceAllString(text, "$1'$2")
	}
	if strings.ContainsAny(text, `,;"`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// harmless reports whether text is a single character or a plain number, and so no formula.
func harmless(text string) bool {
	if len(text) == 1 {
		return true
	}
	_, err := strconv.ParseFloat(text, 64)
	return err == nil && strings.Trim(text, "0123456789+-.eE") == ""
}

// Number returns the shortest cell that reads back as x; "" if x is not finite.
func Number(x float64) string { return string(AppendNumber(nil, x, 64)) }

// AppendNumber appends Number(x), for an x that is a float of so many bits.
func AppendNumber(line []byte, x float64, bits int) []byte {
	switch size := math.Abs(x); {
	case !numeric.Finite(x):
		return line
	case size == 0:
		return append(line, '0')
	case size >= 1e6 && size < 1e15:
		// Large counts read better in full than as 1e+06.
		return strconv.AppendFloat(line, x, 'f', -1, bits)
	}
	return strconv.AppendFloat(line, x, 'g', -1, bits)
}

// Line joins cells into a row.
func Line(cells ...string) string { return strings.Join(cells, ",") + "\n" }
