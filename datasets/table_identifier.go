package datasets

import (
	"math"
	"regexp"
	"slices"
)

var (
	// The boundary of a word may be a capital, as in PassengerId; but "acid" and "LIPID" name no identifier.
	identifierName = regexp.MustCompile(`(?i:(^|[^\pL])(id|uuid|guid|identifier)$|^id[^\pL]|^unnamed: \d+(\.\d+)?$|^(row|sample|patient|subject|user|customer|record|case)id$)|\p{Ll}(Id|ID)$`)
	rowName        = regexp.MustCompile(`^row ?(names?|labels?)$|^row\.names$|^\.\.\.1$`)
	addressName    = regexp.MustCompile(`^(zip|zip ?code|post ?code|postal code|plz|(tele)?phone( number)?)$`)
	dateName       = regexp.MustCompile(`(^| )(date|datum|datetime|timestamp|dob)$|^date `)
	numberingName  = regexp.MustCompile(`^((row|line|record|sample|case|patient|subject|participant|customer|account|serial|trial|obs|observation) ?)?` +
		`(index|idx|key|code|number|code number|num|no|nr|#)?\.?$`)
)

// isIdentifier reports whether a column names or numbers the rows, going by its
// name: "id", "patient_id", pandas' unnamed index and the like.
func (t *Table) isIdentifier(column int) bool {
	c := t.grid.Columns[column]
	if identifierName.MatchString(c.Name) || addressName.MatchString(nameKey(c.Name)) {
		return true
	}
	if !t.firstReader && rowName.MatchString(nameKey(c.Name)) {
		return true
	}
	unnamed := c.Name == ""
	// An unnamed column is an index only where pandas puts one: first, under a header.
	if unnamed && (!t.grid.HasHeader || column > 0) {
		return false
	}
	if !numberingName.MatchString(nameKey(c.Name)) {
		return false
	}
	// A name such as "number" or "code" is not enough: nine values in ten must differ too.
	values, err := t.Numbers(column)
	if err != nil {
		return unnamed
	}
	return allWhole(values) && (unnamed || 10*len(distinct(values)) >= 9*len(values))
}

// countsRows reports whether values are consecutive whole numbers, in any order,
// from 0 or 1; or, in a table's first column, from 100 or more.
func countsRows(values []float64, isFirst bool) bool {
	const tooFewToTell = 5
	if len(values) <= tooFewToTell || !allWhole(values) {
		return false
	}
	low, high := slices.Min(values), slices.Max(values)
	usualStart := low == 0 || low == 1 || (isFirst && low >= 100)
	return usualStart && high-low == float64(len(values)-1) && len(distinct(values)) == len(values)
}

func allWhole(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) })
}

func distinct(values []float64) []float64 {
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	return slices.Compact(sorted)
}
