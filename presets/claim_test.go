package presets

import (
	"bytes"
	"io/fs"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/apical/apical/model"
)

// The reader refuses a standing that its evidence does not support. The built-in
// presets, which make up the scorecard, are held to more.
func TestBuiltInClaimsNameTheirEvidence(t *testing.T) {
	for _, p := range All() {
		var seen []string
		for _, c := range p.Claims {
			fault := faultOf(c)
			if slices.Contains(seen, c.Says) {
				fault = "another claim says the same"
			}
			if fault != "" {
				t.Errorf("%s, %q: %s", p.Name, c.Says, fault)
			}
			seen = append(seen, c.Says)
		}
	}
}

func faultOf(c Claim) string {
	switch {
	case c.Standing == "ours":
		return ""
	case c.Finding == "":
		return "it is compared with the paper, so it must count towards a finding"
	case c.Paper == "":
		return "say what the paper reports, under paper"
	case c.PaperSpread > 0 && !strings.Contains(c.Paper, "±"):
		return "quote the paper's spread with ±"
	case c.Evidence == "statement" && c.Standing != "differs" && pinsAValue(c.Band):
		return "no sentence supports so narrow a band; say only what the paper says, or make the claim ours"
	}
	return ""
}

// pinsAValue reports whether a band is closed on both sides and under a tenth as wide as its values are large.
func pinsAValue(band model.Range) bool {
	return band.Max-band.Min < 0.1*max(math.Abs(band.Min), math.Abs(band.Max))
}

func TestBuiltInClaimsAreWrittenInFormat2(t *testing.T) {
	files, _ := fs.Glob(builtinFiles, "builtin/*/*.toml")
	for _, file := range files {
		content, _ := builtinFiles.ReadFile(file)
		claims := bytes.Count(content, []byte("\n[[claim]]"))
		if claims > 0 && (!bytes.Contains(content, []byte("format = 2")) || bytes.Count(content, []byte("\nevidence = ")) != claims) {
			t.Errorf("%s needs format = 2, and evidence in every claim", file)
		}
	}
}

const claimFile = "format = 2\nbase = 'cal-patterns'\n[[claim]]\nsays = 'x'\nmetric = 'recall'\nmin = 0.5\n"

func TestUnsupportedClaimsAreRefused(t *testing.T) {
	const finding = "\n[[finding]]\nfigure = 'Fig 1'\nsays = 'y'"
	for keys, want := range map[string]string{
		"standing = 'reproduced'\npaper_value = 0.4":                       "leaves out the paper's value",
		"standing = 'fitted'\nevidence = 'number'":                         "give both or neither",
		"standing = 'reproduced'\nevidence = 'statement'\npaper_value = 1": "give both or neither",
		"standing = 'reproduced'\nevidence = 'none'":                       "go together",
		"evidence = 'statement'":                                           "go together",
		"standing = 'differs'\nevidence = 'numbr'":                         "unknown evidence",
		"standing = 'differs'\npaper_value = nan":                          "finite",
		"standing = 'differs'\npaper_value = 1\npaper_spread = inf":        "finite",
		"paper_spread = 1":                                                 "needs its paper_value",
		"minus_metric = 'recal'":                                           "unknown metric",
		"seeds = 10\nbest = 2\nblock = 4":                                  "block must divide",
		"standing = 'differs'\nfinding = 'Fig 2'":                          "no [[finding]]",
		"finding = 'Fig 1'" + finding:                                      "of our own",
		finding:                                                            "no claim tests",
		"standing = 'differs'\nfinding = 'Fig 1'" + finding + finding:      "earlier finding",
	} {
		if _, err := parse(source{path: "x.toml"}, []byte(claimFile+keys)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", keys, err, want)
		}
	}
}

func TestAMatchMustLieNearThePapersNumber(t *testing.T) {
	for _, c := range []struct {
		standing         string
		measured, spread float64
		holds            bool
	}{
		{"reproduced", 11.9, 0, true},
		{"reproduced", 12.1, 0, false},
		{"reproduced", 7.9, 0, false},
		{"reproduced", 12.9, 3, true},
		{"reproduced", 13.1, 3, false},
		{"fitted", 12.1, 0, false},
		{"differs", 12.1, 0, true},
	} {
		claim := Claim{Pool: "mean", Band: model.Range{Max: 100}, Standing: c.standing, PaperValue: new(10.0), PaperSpread: c.spread}
		if got := claim.judge([]float64{c.measured}).Holds; got != c.holds {
			t.Errorf("%+v against the paper's 10: holds = %t", c, got)
		}
	}
}

func TestBlocksArePooledByTheirOwnBest(t *testing.T) {
	v := Claim{Pool: "mean", Best: 2, Block: 3}.judge([]float64{1, 9, 3, 8, 20, 4})
	if v.Measured != 4 || v.Spread != (model.Range{Min: 2, Max: 6}) {
		t.Errorf("got %v within %v, want 4 within 2 to 6", v.Measured, v.Spread)
	}
}

func TestAComparisonSubtractsItsSecondRun(t *testing.T) {
	p, err := parse(source{path: "x.toml"}, []byte(claimFile+"minus_metric = 'first_recall'\nminus_set = { steps = 0 }"))
	if err != nil {
		t.Fatal(err)
	}
	plain := p.Claims[0]
	plain.MinusMetric, plain.MinusSet = "", nil
	untrained := plain
	untrained.Metric, untrained.Run = "first_recall", plain.Run.With(model.Values{model.StepsName: 0})
	p.Claims = append(p.Claims, plain, untrained)
	v, err := p.Verify(t.Context(), true, nil)
	if err != nil {
		t.Fatal(err)
	}
	if want := v[1].Measured - v[2].Measured; v[0].Measured != want {
		t.Errorf("got %v, want %v", v[0].Measured, want)
	}
}

func TestAFindingTakesItsWorstClaim(t *testing.T) {
	claims := []Claim{{Says: "a", Standing: "reproduced"}, {Says: "b", Standing: "fitted"}, {Says: "c", Standing: "differs"}, {Says: "d", Standing: "differs"}}
	for count, want := range map[int]string{1: "a", 2: "b", 4: "c"} {
		if got := (Finding{Claims: claims[:count]}).Headline().Says; got != want {
			t.Errorf("of the first %d claims, the headline is %s, want %s", count, got, want)
		}
	}
}
