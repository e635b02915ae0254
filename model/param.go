package model

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/internal/suggest"
)

// ParamKind says which values a parameter takes.
type ParamKind int

// The kinds of parameter. A Switch is stored as 0 or 1, a Choice as its index.
const (
	Real ParamKind = iota
	Integer
	Switch
	Choice
)

// Origin says where a default comes from.
type Origin string

// The origins of a default.
const (
	FromPaper     Origin = "paper"
	FromCode      Origin = "authors' code"
	Reconstructed Origin = "reconstructed"
	Fitted        Origin = "fitted"
	Ours          Origin = "ours"
)

// Range is a closed interval.
type Range struct{ Min, Max float64 }

// Contains reports whether Min ≤ x ≤ Max.
func (r Range) Contains(x float64) bool { return x >= r.Min && x <= r.Max }

// Param declares one parameter. The knob list, flags, validation, help and the
// reference page are all made from these declarations.
type Param struct {
	Name   string // snake_case, as written in flags and files
	Symbol string // the paper's symbol, which also names it; may be empty
	Label  string // for the knob list: symbol and label fit in 14 cells
	Unit   string
	Help   string // one sentence
	Origin Origin
	// HideSymbol keeps Symbol off the screen, where its letter has another meaning.
	HideSymbol bool

	Kind    ParamKind
	Choices []string // as written in flags and files
	// ChoiceLabels, if set, stand for the Choices on screen, in up to 10 cells.
	ChoiceLabels []string
	Default      float64
	// Derive, if set, replaces Default with a function of the starting values.
	// It may read any underived parameter, and derived ones declared earlier.
	Derive func(Values) float64

	Slider   Range // what the arrow keys cover; unused by Switch and Choice
	Limits   Range // what may be typed; finite, and no narrower than Slider
	Log      bool  // the slider is logarithmic
	Infinite bool  // "inf" is allowed too, one notch past the slider's top

	// Restarts marks a parameter that is read once, when the run starts.
	Restarts bool
	// Idle, if set, says why the parameter has no effect at these values
	// ("backprop_prob is 1"), or returns "" if it has one.
	Idle func(Values) string
	// Wake goes with Idle. It returns the one change that gives the parameter an effect.
	Wake func(Values) Values
}

// With returns p with another default, for an experiment that shares a declaration.
func (p Param) With(value float64, origin Origin) Param {
	p.Default, p.Origin, p.Derive = value, origin, nil
	return p
}

// Ends returns the ends of the slider, for any kind of parameter.
func (p Param) Ends() Range {
	switch p.Kind {
	case Switch:
		return Range{0, 1}
	case Choice:
		return Range{0, float64(len(p.Choices) - 1)}
	}
	return p.Slider
}

// Parse reads a typed value and checks it against the limits.
func (p Param) Parse(text string) (float64, error) {
	text = strings.TrimSpace(text)
	word := strings.ToLower(text)
	switch p.Kind {
	case Switch:
		switch word {
		case "false", "off", "no", "0":
			return 0, nil
		case "true", "on", "yes", "1":
			return 1, nil
		}
		return 0, fmt.Errorf("%s is true or false, not %q", p.Name, text)
	case Choice:
		if i := slices.Index(p.Choices, word); i >= 0 {
			return float64(i), nil
		}
		err := fmt.Errorf("%s is one of %s, not %q", p.Name, strings.Join(p.Choices, ", "), text)
		if likely := suggest.Likely(word, p.Choices, nil); likely != nil {
			err = fmt.Errorf("%w; did you mean %s?", err, suggest.Or(likely))
		}
		return 0, err
	}
	if word == "infinite" || word == "∞" {
		word = "inf"
	}
	value, err := strconv.ParseFloat(strings.ReplaceAll(word, "−", "-"), 64)
	if errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%s = %s is out of limits; use %s", p.Name, text, p.Allowed())
	}
	if err != nil && p.respelt(text) != "" {
		return 0, fmt.Errorf("%s needs a number, not %q; write %s", p.Name, text, p.respelt(text))
	}
	if err != nil {
		return 0, fmt.Errorf("%s needs a number such as %s, not %q", p.Name, p.Format(p.Slider.Max), text)
	}
	return value, p.Check(value)
}

// Check returns an error that names the limits if value is not allowed.
func (p Param) Check(value float64) error {
	limits := p.Limits
	if p.Kind == Switch || p.Kind == Choice {
		limits = p.Ends()
	}
	switch {
	case math.IsNaN(value):
		return fmt.Errorf("%s is not a number (NaN); use %s", p.Name, p.Allowed())
	case p.Infinite && math.IsInf(value, 1):
		return nil
	case !limits.Contains(value):
		return fmt.Errorf("%s = %s is out of limits; use %s", p.Name, formatNumber(value), p.Allowed())
	case p.Kind != Real && value != math.Trunc(value):
		return fmt.Errorf("%s = %s is not a whole number; use %s", p.Name, formatNumber(value), p.Allowed())
	}
	return nil
}

// Allowed describes the values that Check accepts.
func (p Param) Allowed() string {
	switch p.Kind {
	case Switch:
		return "true or false"
	case Choice:
		return strings.Join(p.Choices, ", ")
	}
	text := formatNumber(p.Limits.Min) + " to " + formatNumber(p.Limits.Max)
	if p.Infinite {
		text += ", or inf"
	}
	return text
}

// Format writes a valid value so that Parse reads back the same bits.
func (p Param) Format(value float64) string {
	switch p.Kind {
	case Switch:
		return strconv.FormatBool(value != 0)
	case Choice:
		return p.Choices[int(value)]
	}
	return formatNumber(value)
}

// Describe writes a valid value for people: a choice by its label, a switch as on
// or off, and a number rounded, with its unit.
func (p Param) Describe(value float64) string {
	switch {
	case p.Kind == Switch && value != 0:
		return "on"
	case p.Kind == Switch:
		return "off"
	case p.Kind == Choice && p.ChoiceLabels != nil:
		return p.ChoiceLabels[int(value)]
	case p.Kind == Choice:
		return p.Choices[int(value)]
	}
	return strings.TrimSpace(numeric.Short(value) + " " + p.Unit)
}

func formatNumber(x float64) string {
	switch {
	case math.IsInf(x, 1):
		return "inf"
	case x == math.Trunc(x) && math.Abs(x) < 1e15:
		return strconv.FormatInt(int64(x), 10)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// Params is a list of declarations, with those that matter most first.
type Params []Param

// Find looks a parameter up by name or symbol. The error offers a likely name.
func (ps Params) Find(name string) (Param, error) {
	name = strings.TrimSpace(name)
	if i := slices.IndexFunc(ps, func(p Param) bool { return p.Name == name }); i >= 0 {
		return ps[i], nil
	}
	if i := slices.IndexFunc(ps, func(p Param) bool { return p.Symbol != "" && p.Symbol == name }); i >= 0 {
		return ps[i], nil
	}
	return Param{}, ps.unknown(name)
}

// Resolve returns a value for every parameter: the given one, or else its default.
func (ps Params) Resolve(given Values) Values {
	values := make(Values, len(ps))
	for _, p := range ps {
		value, ok := given[p.Name]
		if !ok {
			value = p.Default
		}
		values[p.Name] = value
	}
	for _, p := range ps {
		if _, ok := given[p.Name]; !ok && p.Derive != nil {
			values[p.Name] = min(max(p.Derive(values), p.Limits.Min), p.derivedMax())
		}
	}
	return values
}

func (p Param) derivedMax() float64 {
	if p.Infinite {
		return math.Inf(1)
	}
	return p.Limits.Max
}

// Check returns an error for the first of the values that is unknown or not allowed.
func (ps Params) Check(values Values) error {
	for _, name := range values.Names() {
		p, err := ps.Find(name)
		if err != nil {
			return err
		}
		if p.Name != name {
			return fmt.Errorf("write %s for %s: values are kept by name, not by symbol", p.Name, name)
		}
		if err := p.Check(values[name]); err != nil {
			return err
		}
	}
	return nil
}
