package datasets_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/textfile"
)

// FuzzReadTable holds that any bytes give either one harmless line of error, or
// examples that a classifier can use.
func FuzzReadTable(f *testing.F) {
	for name, content := range tableForms(f) {
		if !strings.HasPrefix(name, "xlsx") { // mutations only break the archive's checksums
			f.Add(content, "", "")
		}
	}
	f.Add(cleanTable, "City", "rome")
	f.Add("0 1 0\n1 1 0\n0 0 1\n1 0 1\n", "1", "0")
	f.Add("name;a;b;backprop\nhall;1;no;0,5\nattic;0;yes;1\n", "", "")
	f.Add(cleanTable, "income", ">2000 64")
	f.Add("@relation r\n@attribute a real\n@attribute 'k' {x,y,z}\n@data\n1,x\n2,y\n{0 3}\n4,y\n5,z\n{0 6,1 z}\n", "", "")
	f.Fuzz(func(t *testing.T, content, label, positive string) {
		checkPatterns(t, content, label, positive)
		e, err := classify(content, datasets.TableOptions{Label: label}, strings.Fields(positive)...)
		said := fmt.Sprint(err)
		if err == nil {
			said = fmt.Sprint(e.Features, e.Label, e.Positive, e.Negative, e.Classes, e.Guesses, e.Columns, e.Doubts())
		}
		if said != textfile.Plain(said) {
			t.Fatalf("it says %q", said)
		}
		if err != nil {
			return
		}
		classes := make([]int, len(e.Classes))
		x := make([]float64, len(e.Features))
		for row, z := range e.Labels {
			classes[int(z)]++
			if e.Row(row, x); slices.ContainsFunc(x, func(v float64) bool { return math.IsInf(v, 0) }) {
				t.Fatalf("row %d is %v", row, x)
			}
		}
		if len(x) == 0 || len(classes) < 2 || slices.Min(classes) < 2 {
			t.Fatalf("%d features, and classes of %v rows", len(x), classes)
		}
	})
}

func checkPatterns(t *testing.T, content, label, positive string) {
	set, err := patternsFrom(content, label, positive)
	said := fmt.Sprint(err)
	if err == nil {
		said = fmt.Sprint(set.Inputs, set.Notes)
	}
	if said != textfile.Plain(said) {
		t.Fatalf("as patterns, it says %q", said)
	}
	if err == nil && (set.MaxOverlap() > 1 || slices.ContainsFunc(set.Backprop, func(b float64) bool { return !(b >= 0 && b <= 1) })) {
		t.Fatalf("the patterns are %+v", set)
	}
}
