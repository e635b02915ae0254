package datasets_test

import (
	"fmt"
	"log"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/apical/apical/datasets"
)

func TestSparsePatternsKeepTheirLimits(t *testing.T) {
	for _, c := range []struct {
		kind         datasets.SparsePatterns
		count, share int // share: the most inputs in common, which some pair must reach
	}{
		{datasets.SparsePatterns{Inputs: 12, Active: 4, MaxOverlap: 0.4}, 8, 1}, // needs many fresh starts
		{datasets.SparsePatterns{Inputs: 12, Active: 4, MaxOverlap: 0}, 3, 0},
		{datasets.SparsePatterns{Inputs: 40, Active: 10, MaxOverlap: 0.3}, 12, 3},
		{datasets.SparsePatterns{Inputs: 130, Active: 30, MaxOverlap: 0.3}, 20, 9},
		{datasets.SparsePatterns{Inputs: 3, Active: 3, MaxOverlap: 1}, 5, 3},
	} {
		patterns, err := c.kind.Draw(rand.New(rand.NewPCG(1, 2)), c.count)
		if err != nil || len(patterns) != c.count {
			t.Fatalf("%+v: %d patterns, %v", c.kind, len(patterns), err)
		}
		most := 0
		for i, p := range patterns {
			if len(slices.Compact(slices.Clone(p))) != c.kind.Active || !slices.IsSorted(p) || p[len(p)-1] >= c.kind.Inputs {
				t.Errorf("%+v: bad pattern %v", c.kind, p)
			}
			for _, other := range patterns[:i] {
				most = max(most, len(slices.DeleteFunc(slices.Clone(p), func(j int) bool { return !slices.Contains(other, j) })))
			}
		}
		if most != c.share {
			t.Errorf("%+v: patterns share up to %d inputs, want %d", c.kind, most, c.share)
		}
	}
}

func TestImpossiblePatternsAreRefused(t *testing.T) {
	for _, c := range []struct {
		kind  datasets.SparsePatterns
		count int
		want  string
	}{
		{datasets.SparsePatterns{Inputs: 12, Active: 4, MaxOverlap: 0.4}, 10, "no more than 9"},
		{datasets.SparsePatterns{Inputs: 7, Active: 3, MaxOverlap: 0.4}, 8, "no more than 7"}, // the Fano plane has 7
		{datasets.SparsePatterns{Inputs: 12, Active: 4}, 4, "no more than 3"},
		{datasets.SparsePatterns{Inputs: 12, Active: 13, MaxOverlap: 1}, 1, "13 of 12"},
		{datasets.SparsePatterns{Inputs: 400, Active: 200, MaxOverlap: 0.3}, 2, "found no 2 patterns"}, // possible, but not by chance
	} {
		if _, err := c.kind.Draw(rand.New(rand.NewPCG(1, 2)), c.count); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%d of %+v: got %v, want %q", c.count, c.kind, err, c.want)
		}
	}
}

func patternsFrom(text, label, positive string) (*datasets.PatternSet, error) {
	table, err := datasets.ReadTable([]byte(text))
	if err != nil {
		return nil, err
	}
	return table.Patterns(label, positive)
}

func TestTablePatterns(t *testing.T) {
	patterns := [][]int{{0, 1}, {1, 2}, nil}
	for _, c := range []struct {
		name, text, label, positive string
		backprop                    []float64
	}{
		{name: "no header", text: "1,1,0\n0,1,1\n0,0,0\n"},
		{name: "index and booleans", text: ",a,b,c\n0,True,True,False\n1,False,True,True\n2,False,False,False\n"},
		{name: "row names", text: "room,a,b,c\nhall,1,1,0\nattic,0,1,1\ncellar,0,0,0\n"},
		{name: "row numbers", text: "pattern,a,b,c\n1,1,1,0\n2,0,1,1\n3,0,0,0\n"},
		{name: "names last", text: "a,b,c,room\n1,1,0,hall\n0,1,1,attic\n0,0,0,cellar\n"},
		{name: "remarks", text: "a,b,c,Remarks\n1,1,0,checked\n0,1,1,\n0,0,0,\n"},
		{name: "spaced name", text: "a,b,c,Back-prop\n1,1,0,1\n0,1,1,0\n0,0,0,1\n", backprop: []float64{1, 0, 1}},
		{name: "numbered label", text: "a,b,c,k\n1,1,0,2.0\n0,1,1,2\n0,0,0,3\n", label: "k", positive: "2", backprop: []float64{1, 1, 0}},
		{name: "chances", text: "a;BackProp;b;c\r\n1;0,25;1;0\r\n0;1;1;1\r\n0;0;0;0\r\n", backprop: []float64{0.25, 1, 0}},
		{name: "words", text: "a,b,c,backprop\n1.0,1,0,Yes\n0.0,1,1,no\n0.0,0,0,0.5\n", backprop: []float64{1, 0, 0.5}},
		{name: "label", text: "a,b,c,pet\n1,1,0,cat\n0,1,1,Dog\n0,0,0,eel\n", label: "pet", positive: "dog", backprop: []float64{0, 1, 0}},
	} {
		set, err := patternsFrom(c.text, c.label, c.positive)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if !reflect.DeepEqual(set.Patterns, patterns) || !slices.Equal(set.Backprop, c.backprop) || len(set.Inputs) != 3 || set.MaxOverlap() != 0.5 {
			t.Errorf("%s: got %+v with overlap %g", c.name, set, set.MaxOverlap())
		}
	}
}

func TestPatternNotes(t *testing.T) {
	set, err := patternsFrom("id,a,backprob\n7,1,0\n9,0,1\n", "", "")
	want := []string{"id: left out: it names or describes the patterns", "backprob: read as an input; if it is not, name it backprop"}
	if err != nil || !slices.Equal(set.Notes, want) {
		t.Errorf("got %+v and %v", set, err)
	}
}

func TestBadPatternTables(t *testing.T) {
	for _, c := range []struct{ text, label, positive, want string }{
		{text: "a,b\n1,0\n0,2\n", want: `line 3, column 2 (b): "2" is not 0 or 1`},
		{text: "a,b\n1,0\nx,1\n", want: `line 3, column 1 (a): "x" is not 0 or 1`},
		{text: "a,b,c\n1,,0\n0,1,1\n", want: "line 2, column 2 (b): the value is missing"},
		{text: "a,backprop\n1,1\n1,1.5\n", want: `line 3, column 2 (backprop): "1.5" is not a probability`},
		{text: "a,b\nY,0\nN,1\nY,1\n", want: `line 2, column 1 (a): "Y" is not 0 or 1`},
		{text: "a,b\n0,0\n0,0\n", want: "no input is ever 1"},
		{text: "a,soma\n1,0\n0,1\n", label: "some", want: "soma"},
		{text: "a,b\n1,0\n0,1\n", positive: "1", want: "no backprop column"},
		{text: "a,backprop\n1,cat\n0,dog\n", positive: "eel", want: `is never "eel"`},
	} {
		if _, err := patternsFrom(c.text, c.label, c.positive); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func ExampleSparsePatterns() {
	kind := datasets.SparsePatterns{Inputs: 12, Active: 4, MaxOverlap: 0.4}
	rng := rand.New(rand.NewPCG(1, 2))
	patterns, _ := kind.Draw(rng, 5)
	fmt.Println(len(patterns), "patterns of", len(patterns[0]))
	_, err := kind.Draw(rng, 10)
	fmt.Println(err)
	// Output:
	// 5 patterns of 4
	// 10 patterns cannot fit in 12 inputs: with 4 active and at most 1 shared there is room for no more than 9; use fewer patterns, more inputs or more overlap
}

func ExampleTable_Patterns() {
	table, err := datasets.ReadTable([]byte("light,tone,smell,backprop\n1,1,0,1\n0,1,1,0.2\n"))
	if err != nil {
		log.Fatal(err)
	}
	set, err := table.Patterns("", "")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(set.Inputs, set.Patterns, set.Backprop)
	// Output: [light tone smell] [[0 1] [1 2]] [1 0.2]
}
