package datasets_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/apical/apical/datasets"
)

func TestCDFACodesStayWithinTheirFeature(t *testing.T) {
	for value, code := range datasets.NewCDFACodes(rand.New(rand.NewPCG(1, 2))) {
		if len(slices.Compact(slices.Clone(code[:]))) != 20 || code[0]/100 != value/10 || code[19]/100 != value/10 {
			t.Errorf("value %d has the code %v", value, code)
		}
	}
}

func TestCDFAClassFits(t *testing.T) {
	class := datasets.CDFAClass{3, 25, 59}
	for object, want := range map[datasets.CDFAObject]bool{
		{3, 10, 25, 30, 40, 59}: true,
		{3, 19, 25, 31, 47, 59}: true,
		{4, 10, 25, 30, 40, 59}: false,
		{3, 10, 25, 30, 40, 58}: false,
	} {
		if class.Fits(object) != want {
			t.Errorf("%v fits %v: want %v", object, class, want)
		}
	}
}

func TestCDFASamplesAreBalancedAndTrue(t *testing.T) {
	// One object in a thousand of either class fits both, and so has no negative sample.
	classes := []datasets.CDFAClass{{0, 10, 20}, {30, 40, 50}}
	members := 0
	for _, s := range datasets.NewCDFASamples(rand.New(rand.NewPCG(1, 2)), classes, 10000) {
		if classes[s.Class].Fits(s.Object) != s.Member {
			t.Fatalf("wrong answer: %+v", s)
		}
		if s.Member {
			members++
		}
	}
	if members != 10000 {
		t.Errorf("%d of 20000 samples are members", members)
	}
}

func TestCDFARefusesImpossibleClassCounts(t *testing.T) {
	for _, n := range []int{1, 401} {
		if _, err := datasets.NewCDFAClasses(rand.New(rand.NewPCG(1, 2)), n); err == nil {
			t.Errorf("%d classes were accepted", n)
		}
	}
}

func TestCDFAContextsKeepApartHoweverTheyAreDrawn(t *testing.T) {
	contexts := datasets.AppendCDFAContexts(nil, rand.New(rand.NewPCG(1, 2)), 250, 1e7)
	for i, a := range contexts {
		if bits.OnesCount64(a) != 9 || a>>60 != 0 {
			t.Fatalf("context %b", a)
		}
		for _, b := range contexts[:i] {
			if bits.OnesCount64(a&b) > 3 {
				t.Fatalf("%b and %b share more than 3 inputs", a, b)
			}
		}
	}
	var piecemeal []uint64
	for rng := rand.New(rand.NewPCG(1, 2)); len(piecemeal) < 250; {
		piecemeal = datasets.AppendCDFAContexts(piecemeal, rng, 250, 7)
	}
	if !slices.Equal(piecemeal, contexts) {
		t.Error("drawing in pieces gave other contexts")
	}
}

func BenchmarkCDFAContexts(b *testing.B) {
	for b.Loop() {
		datasets.AppendCDFAContexts(nil, rand.New(rand.NewPCG(1, 2)), datasets.CDFAMaxClasses, 1e8)
	}
}

func ExampleNewCDFASamples() {
	rng := rand.New(rand.NewPCG(1, 2))
	classes, _ := datasets.NewCDFAClasses(rng, 10)
	for _, s := range datasets.NewCDFASamples(rng, classes, 1) {
		fmt.Println(s.Object, "has", classes[s.Class], s.Member)
	}
	// Output:
	// [6 19 29 35 45 50] has [6 29 35] true
	// [6 19 29 35 45 50] has [7 37 42] false
}
