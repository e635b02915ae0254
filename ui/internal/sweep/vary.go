package sweep

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/model"
)

// span is count evenly spaced values from low to high, not yet written out.
type span struct{ low, high, count float64 }

type variation struct {
	param model.Param
	spans []span
}

// ParseVary reads the arguments of --vary, each NAME=VALUES, where VALUES is a
// list of single values and of ranges lo:hi:n. It refuses a parameter that is
// among those set, and too many runs before it allocates for them.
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
	switch {
	case len(parts) == 1:
		s.low, err = p.Parse(item)
		return span{s.low, s.low, 1}, err
	case p.Kind == model.Choice || p.Kind == model.Switch:
		return s, fmt.Errorf("%s has no range; list its values (%s) with commas between", p.Name, p.Allowed())
	case len(parts) != 3:
		return s, fmt.Errorf("%s: a range is lo:hi:n, for n even steps from lo to hi, not %q", p.Name, item)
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
		// Exact arithmetic on the decimals gives 0.3 where floats give 0.30000000000000004.
		at, step := decimal(s.low), new(big.Rat)
		if s.count > 1 {
			step.Quo(step.Sub(decimal(s.high), at), big.NewRat(int64(s.count)-1, 1))
		}
		for range int(s.count) {
			value := s.low
			if at != nil {
				value, _ = at.Float64()
				at.Add(at, step)
			}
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

// decimal returns the shortest decimal that reads as x, as an exact fraction; nil for inf.
func decimal(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return r
}
