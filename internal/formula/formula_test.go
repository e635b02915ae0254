package formula

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/apical/apical/internal/numeric"
)

var testLayout = Layout{Scalars: []string{"y", "s"}, Rows: []string{"x", "w"}}

func testRule(formula string) *Rule {
	return &Rule{
		Site:  Site{Step: Signal{Name: "r"}, Signals: []Signal{{Name: "x"}, {Name: "w"}, {Name: "y"}, {Name: "s"}}},
		Terms: []Term{{"mine", formula}},
		Constants: []Constant{
			{Signal{Name: "lambda_reg", Symbol: "λreg"}, 4}, {Signal{Name: "u0", Symbol: "u₀"}, 0.75}, {Signal{Name: "gamma"}, 10}, {Signal{Name: "y_mean"}, 1},
		},
	}
}

func TestWhatPeopleWrite(t *testing.T) {
	for formula, want := range map[string]float64{
		"y·x − w²": -19, "2x": 4, "y(x - w)": -9, "(x)(w)": 10, "y x w": 30, "−x^2": -4, "2^-1": 0.5, "2**3^2": 512,
		"λreg × u₀": 3, "γ[x + 1]": 30, "x⁻¹": 0.5, "x²y": 12, "1e-1x": 0.2, ".5 + 010": 10.5, "w/x*y": 7.5, "w - x - y": 0,
		"(x ≤ 2) + (y > 3)": 1, "2max(x, w)": 10, "sigmoid(0)": 0.5, "s*log(s)": 0, "x - -y": 5, "y - ȳ": 2,
	} {
		rule := testRule(formula)
		if err := rule.Check(); err != nil {
			t.Errorf("%s: %v", formula, err)
		} else if got := rule.Work(map[string]float64{"x": 2, "y": 3, "w": 5, "s": 0}).Values[0]; got != want {
			t.Errorf("%s = %v, want %v", formula, got, want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for _, c := range []struct {
		formula string
		at      int
		says    string
	}{
		{"λreg·gama", 5, "did you mean gamma?"}, {"2 + γxw", 4, "write 2 + γ*x*w"}, {"sigmod(x)", 0, "did you mean sigmoid?"},
		{"x·(w", 2, "never closed"}, {"x)", 1, "never opened"}, {"x +", 2, "ends here"}, {"y² · * x", 5, "does not belong"},
		{"1/2x", 3, "divisor"}, {"1 000", 2, "operator"}, {"w = x", 2, "right-hand side"}, {"", 0, "empty"},
		{"0 < x < 1", 6, "chained"}, {"min(x)", 0, "two values"}, {"exp x", 0, "is a function"}, {"1e999", 0, "too large"},
		{`"text"`, 0, "cannot contain"}, {"x.w", 1, "cannot contain"}, {"x, w", 1, "does not belong"}, {"true", 0, "unknown name"},
		{"0,5*x", 1, "decimal point"}, {"η y x", 0, "leave the step size out"}, {"ln(x)", 0, "write log(a)"}, {"x*relu(y)", 2, "max(a, 0)"},
		{`\gamma x`, 0, "not LaTeX"}, {"y>0 ? x : 0", 4, "as a factor"}, {"x - ⟨x⟩", 4, "trace"},
		{strings.Repeat("(", 30) + "x", MaxDepth, "deep"}, {strings.Repeat("x+", 1e5), MaxLength, "at most"},
	} {
		mistake, ok := errors.AsType[*Error](testRule(c.formula).Check())
		if !ok || mistake.At != c.at || !strings.Contains(mistake.Problem, c.says) {
			t.Errorf("%.20s: got %v, want %q at %d", c.formula, mistake, c.says, c.at)
		}
	}
}

// randomFormula returns a formula and its value, worked out with nothing from this package.
func randomFormula(rng *rand.Rand, depth int) (string, func(map[string]float64) float64) {
	type values = map[string]float64
	if depth == 0 || rng.IntN(6) == 0 {
		if n := rng.IntN(12); n < 4 {
			return fmt.Sprint(n), func(values) float64 { return float64(n) }
		}
		name := []string{"x", "x", "w", "y", "s"}[rng.IntN(5)]
		return name, func(v values) float64 { return v[name] }
	}
	forms := []struct {
		text string
		of   func(a, b float64) float64
	}{
		{"(%s + %s)", func(a, b float64) float64 { return a + b }},
		{"(%s - %s)", func(a, b float64) float64 { return a - b }},
		{"(%s * %s)", func(a, b float64) float64 { return a * b }},
		{"(-%s)(%s)", func(a, b float64) float64 { return -a * b }},
		{"((%s) / (1 + (%s)^2))", func(a, b float64) float64 { return a / (1 + b*b) }},
		{"(min(%s, 1)^3 * tanh(%s))", func(a, b float64) float64 { return math.Pow(min(a, 1), 3) * math.Tanh(b) }},
		{"max(sqrt(abs(%s)), %s)", func(a, b float64) float64 { return max(math.Sqrt(math.Abs(a)), b) }},
		{"(%s > %s + 0.123)", func(a, b float64) float64 { return numeric.Indicator(a > b+0.123) }},
	}
	form := forms[rng.IntN(len(forms))]
	left, a := randomFormula(rng, depth-1)
	right, b := randomFormula(rng, depth-1)
	return fmt.Sprintf(form.text, left, right), func(v values) float64 { return form.of(a(v), b(v)) }
}

func TestEvaluatorAgreesWithNaiveArithmetic(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	x, active := []float64{0, 1, 0, 0.5, -2}, []int{1, 3, 4}
	sparse, linear := 0, 0
	for range 1500 {
		formula, naive := randomFormula(rng, 1+rng.IntN(4))
		rule := testRule(formula + " + 0")
		w := []float64{rng.NormFloat64(), rng.NormFloat64(), 0, 1, rng.NormFloat64()}
		y, s := rng.NormFloat64(), float64(rng.IntN(2))
		var e Evaluator
		e.Use(rule.Compile(testLayout), 1, len(x))
		e.Load(0, y, s)
		results := map[string][]float64{"Sum": slices.Clone(e.Sum(x, w))}
		if e.Sparse() {
			sparse++
			results["SumAt"] = make([]float64, len(x))
			for i, d := range e.SumAt(active, x, w) {
				results["SumAt"][active[i]] = d
			}
		}
		if e.Linear() {
			linear++
		}
		moved := slices.Clone(w)
		e.AddTo(moved, 0.5, x, moved)
		printed := testRule(strings.TrimPrefix(rule.Equation(), "Δw = r "))
		for i := range x {
			values := map[string]float64{"x": x[i], "w": w[i], "y": y, "s": s}
			results["AddTo"] = append(results["AddTo"], 2*(moved[i]-w[i]))
			results["Work"] = append(results["Work"], rule.Work(values).Values[0])
			results["Equation"] = append(results["Equation"], printed.Work(values).Values[0])
			for method, got := range results {
				if want := naive(values); !(math.Abs(got[i]-want) <= 1e-9*(1+math.Abs(want))) {
					t.Fatalf("%s at %v: %s gives %v, want %v", formula, values, method, got[i], want)
				}
			}
		}
	}
	if sparse < 100 || linear < 50 {
		t.Errorf("only %d formulas were sparse and %d linear, so those paths were hardly tested", sparse, linear)
	}
}

// The longest chains must not take exponential time.
func TestLongestFormulas(t *testing.T) {
	for _, link := range []string{"--", "x^", "x*", "x/", "(x+x-w)"} {
		rule := testRule(strings.Repeat(link, (MaxLength-1)/len(link)) + "x")
		var e Evaluator
		e.Use(rule.Compile(testLayout), 1, 1)
		e.Load(0, 0, 0)
		if got := e.Sum([]float64{1}, []float64{1})[0]; got != 1 || rule.Equation() == "" {
			t.Errorf("a chain of %s gives %v, want 1", link, got)
		}
	}
}

func TestTraces(t *testing.T) {
	rule := testRule("of_y + of_x")
	rule.Traces = []Trace{{"of_x", "x*y", 2}, {"of_y", "y", 4}}
	var e Evaluator
	var got []float64
	for range 2 {
		e.Use(rule.Compile(testLayout), 2, 2) // taking on a program again keeps the traces
		e.Load(1, 8, 0)
		got = e.Sum([]float64{0, 1}, []float64{0, 0})
	}
	if want := []float64{3.5, 3.5 + 6}; !slices.Equal(got, want) || e.Sparse() || e.Traces(0, 1)["of_x"] != 0 {
		t.Errorf("got %v, want %v, with every synapse visited and the other row untouched", got, want)
	}
}

// FuzzFormula checks that any text is either refused with a place, or compiles and runs.
func FuzzFormula(f *testing.F) {
	for _, seed := range []string{"y·x − w²", "-λreg*s*w*(u₀ - x)", "max(2x, 1e-3)/(y >= 1)", "log(x)^-γ", "[x,(w"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, formula string) {
		rule := testRule(formula)
		if err := rule.Check(); err != nil {
			if mistake, ok := errors.AsType[*Error](err); !ok || mistake.At > len([]rune(formula)) || mistake.Caret() == "" {
				t.Fatalf("the error %v has no place in the formula", err)
			}
			return
		}
		rule.Equation()
		rule.Work(map[string]float64{"x": 1, "w": 2, "y": 3, "s": 0})
		program := rule.Compile(testLayout)
		if program == nil {
			return
		}
		var e Evaluator
		e.Use(program, 1, 2)
		e.Load(0, 3, 0)
		if sum := e.Sum([]float64{0, 1}, []float64{0.5, 2}); !numeric.Finite(sum[0] + sum[1]) {
			t.Fatalf("the sum is %v", sum)
		}
	})
}
