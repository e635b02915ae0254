package sweep

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// span is count evenly spaced values from low to high, not yet written out.
type span struct {
	low, high, count float64
	log              bool // the ratios are even, not the differences
}

type variation struct {
	param model.Param
	spans []span
}

// ParseVary reads the arguments of --vary, each NAME=VALUES, where VALUES is a
// list of single values and of ranges lo:hi:n or lo:hi:n:log. It refuses a parameter
// that is among those set, and too many runs before it allocates for them.
func ParseVary(params model.Params, args []string, set model.Values, seeds int) ([]model.Variation, error) {
	var parsed []variation
	runs := float64(seeds)
	for _, arg := range args {
		v, err := parseVariation(params, arg)
		if err != nil {
			return nil, err
		}
		name := v.param.Name
		if slices.ContainsFunc(parsed, func(other variation) bool { return other.param.Name == name }) {
			return nil, fmt.Errorf("%s is varied twice; give all its values in one --vary, with commas between", name)
		}
		if _, ok := set[name]; ok {
			return nil, fmt.Errorf("%s is both set and varied; leave out one of the two", name)
		}
		parsed = append(parsed, v)
		runs *= v.count()
	}
	if runs > model.MaxSweep {
		return nil, fmt.Errorf("this sweep has %.10g runs, and the limit is %d; use fewer values or seeds", min(runs, math.MaxFloat64), model.MaxSweep)
	}
	variations := make([]model.Variation, len(parsed))
	for i, v := range parsed {
		values, err := v.values()
		if err != nil {
			return nil, err
		}
		variations[i] = model.Variation{Name: v.param.Name, Values: values}
	}
	return variations, nil
}

func parseVariation(params model.Params, arg string) (v variation, err error) {
	name, list, found := strings.Cut(arg, "=")
	if !found {
		p := params[0]
		return v, fmt.Errorf("--vary needs NAME=VALUES, as in --vary %s=%s,%s, not %q", p.Name, p.Format(p.Ends().Min), p.Format(p.Ends().Max), arg)
	}
	if v.param, err = params.Find(name); err != nil {
		if word := strings.TrimSpace(name); word == "seed" || word == "seeds" {
			err = errors.New("the seed is no parameter; --seeds N runs seeds 1 to N")
		}
		return v, err
	}
	for item := range strings.SplitSeq(list, ",") {
		s, err := parseSpan(v.param, item)
		if err != nil {
			return v, err
		}
		v.spans = append(v.spans, s)
	}
	return v, nil
}

func parseSpan(p model.Param, item string) (s span, err error) {
	parts := strings.Split(item, ":")
	if len(parts) == 4 && strings.EqualFold(strings.TrimSpace(parts[3]), "log") {
		parts, s.log = parts[:3], true
	}
	switch {
	case len(parts) == 1:
		s.low, err = p.Parse(item)
		return span{low: s.low, high: s.low, count: 1}, err
	case p.Kind == model.Choice || p.Kind == model.Switch:
		return s, fmt.Errorf("%s has no range; list its values (%s) with commas between", p.Name, p.Allowed())
	case len(parts) != 3:
		return s, fmt.Errorf("%s: a range is lo:hi:n, for n even steps from lo to hi, or lo:hi:n:log, not %q", p.Name, item)
	}
	if s.low, err = p.Parse(parts[0]); err != nil {
		return s, err
	}
	if s.high, err = p.Parse(parts[1]); err != nil {
		return s, err
	}
	if math.IsInf(s.low, 0) || math.IsInf(s.high, 0) {
		return s, fmt.Errorf("%s: a range cannot reach inf; put inf after it, as in lo:hi:n,inf", p.Name)
	}
	if s.log && min(s.low, s.high) <= 0 {
		return s, fmt.Errorf("%s: both ends of a log range must be above 0; list 0 before it, as in 0,1e-3:1:4:log", p.Name)
	}
	s.count, err = strconv.ParseFloat(strings.TrimSpace(parts[2]), 64)
	if err != nil || s.count != math.Trunc(s.count) || s.count < 1 || s.count == 1 && s.low != s.high {
		return s, fmt.Errorf("%s: the n of lo:hi:n is the number of values, a whole number from 2, not %q", p.Name, parts[2])
	}
	return s, nil
}

func (v variation) count() (n float64) {
	for _, s := range v.spans {
		n += s.count
	}
	return n
}

func (v variation) values() ([]float64, error) {
	var values []float64
	seen := map[float64]bool{}
	for _, s := range v.spans {
		for _, value := range s.values(v.param.Kind == model.Integer) {
			if err := v.param.Check(value); err != nil {
				return nil, fmt.Errorf("%w, and an n in lo:hi:n for which n - 1 divides hi - lo", err)
			}
			if seen[value] {
				return nil, fmt.Errorf("%s = %s comes twice; give each value once, and use --seeds to repeat it", v.param.Name, v.param.Format(value))
			}
			seen[value] = true
			values = append(values, value)
		}
	}
	return values, nil
}

// values writes the span out. Only those of a log span are rounded to whole numbers.
func (s span) values(whole bool) []float64 {
	if s.count == 1 {
		return []float64{s.low + 0} // adding 0 turns −0 into 0
	}
	values := make([]float64, int(s.count))
	if s.log {
		low, high := math.Log10(s.low), math.Log10(s.high)
		for i := range values {
			// Ten digits give 0.01 for 0.010000000000000002, and hide the last bit in which processors differ.
			values[i] = numeric.Round(math.Pow(10, low+(high-low)*float64(i)/(s.count-1)), 10)
			if whole {
				values[i] = math.Round(values[i])
			}
		}
		values[0], values[len(values)-1] = s.low, s.high
		return values
	}
	// Exact arithmetic on the decimals gives 0.3 where floats give 0.30000000000000004.
	at, step := decimal(s.low), new(big.Rat)
	step.Quo(step.Sub(decimal(s.high), at), big.NewRat(int64(s.count)-1, 1))
	for i := range values {
		values[i], _ = at.Float64()
		at.Add(at, step)
	}
	return values
}

// Note lists the values of an argument that mixes a list and a range, because a
// decimal comma makes such a mixture by accident. It returns "" for any other.
func Note(params model.Params, arg string, v model.Variation) string {
	p, err := params.Find(v.Name)
	if err != nil || !strings.Contains(arg, ",") || !strings.Contains(arg, ":") {
		return ""
	}
	texts := make([]string, len(v.Values))
	for i, value := range v.Values {
		texts[i] = p.Format(value)
	}
	return fmt.Sprintf("%s takes the values %s (a comma separates values; decimals have a point)", p.Name, shortList(texts))
}

// decimal returns the shortest decimal that reads as x, as an exact fraction.
func decimal(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return r
}
