package sweep

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/apical/apical/model"
)

var goodVary = map[string]string{
	"rate=0:1:11":        "rate [0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1]",
	"rate=0.3:-0.3:7":    "rate [0.3 0.2 0.1 0 -0.1 -0.2 -0.3]",
	"rate=1e-7:3e-7:3":   "rate [1e-07 2e-07 3e-07]",
	"ρ = -0, 1:2:2 ,∞":   "rate [0 1 2 +Inf]",
	"rate=1e-3:1:4:log":  "rate [0.001 0.01 0.1 1]",
	"rate=0,8:0.5:5:LOG": "rate [0 8 4 2 1 0.5]",
	"size=10:1000:5:log": "size [10 32 100 316 1000]",
	"rate=2:2:1":         "rate [2]",
	"size=1:10:4":        "size [1 4 7 10]",
	"rule=BCM,hebb":      "rule [1 0]",
	"gate=off,true":      "gate [0 1]",
	"steps=10,1e3":       "steps [10 1000]",
}

// Several arguments are joined by spaces here.
var badVary = map[string]string{
	"rate":                             "NAME=VALUES",
	"rat=1":                            "did you mean rate",
	"seed=1,2":                         "--seeds",
	"rate=":                            "needs a number",
	"rate=1,,2":                        "needs a number",
	"rate=nan":                         "not a number",
	"rate=-2:1:3":                      "out of limits",
	"rate=0:1":                         "lo:hi:n",
	"rate=0:1:3:log":                   "above 0",
	"rate=1:2:3:lin":                   "lo:hi:n:log",
	"size=1:3:9:log":                   "comes twice",
	"rate=0:1:0.1":                     "number of values",
	"rate=0:1:1":                       "number of values",
	"rate=0:1:nan":                     "number of values",
	"rate=0:inf:3":                     "cannot reach inf",
	"rate=1,1.0":                       "comes twice",
	"rate=0:5e-324:3":                  "comes twice",
	"rate=1 ρ=2":                       "varied twice",
	"size=1:10:5":                      "not a whole number",
	"rule=0:1:2":                       "has no range",
	"rule=oja":                         "is one of",
	"rate=0:1:1e18":                    "the limit",
	"rate=0:1:inf":                     "the limit",
	"rate=0:1:1000 size=1:501:501":     "1002000 runs",
	"rate=0:1:1e300 size=1:1000:1e300": "the limit",
}

func TestParseVary(t *testing.T) {
	for arg, want := range goodVary {
		got, err := ParseVary(toy.AllParams(), []string{arg}, nil, 1)
		if err != nil || fmt.Sprint(got) != "[{"+want+"}]" {
			t.Errorf("%s: got %v, %v; want %s", arg, got, err, want)
		}
	}
	for args, want := range badVary {
		if _, err := ParseVary(toy.AllParams(), strings.Fields(args), nil, 2); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", args, err, want)
		}
	}
	if _, err := ParseVary(toy.AllParams(), []string{"ρ=1,2"}, model.Values{"rate": 1}, 1); err == nil {
		t.Error("a parameter was both set and varied")
	}
}

func FuzzParseVary(f *testing.F) {
	for _, examples := range []map[string]string{goodVary, badVary} {
		for arg := range examples {
			f.Add(arg)
		}
	}
	params := toy.AllParams()
	f.Fuzz(func(t *testing.T, args string) {
		const seeds = 5000 // leaves room for few values, which keeps each try quick
		variations, err := ParseVary(params, strings.Split(args, " "), nil, seeds)
		if err != nil {
			if strings.ContainsAny(err.Error(), "\n\x1b") {
				t.Fatalf("not one plain line: %q", err)
			}
			return
		}
		if n, err := (model.Sweep{Vary: variations, Seeds: seeds}).Len(); n == 0 || err != nil {
			t.Fatalf("%d runs, %v", n, err)
		}
		for _, v := range variations {
			p, _ := params.Find(v.Name)
			for i, value := range v.Values {
				if again, err := p.Parse(p.Format(value)); err != nil || again != value || slices.Index(v.Values, value) != i {
					t.Fatalf("%s = %v is not allowed, or comes twice: %v", v.Name, value, err)
				}
			}
		}
	})
}
