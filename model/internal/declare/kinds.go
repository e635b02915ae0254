package declare

import (
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// Real is a parameter that takes any number within its limits.
type Real model.Param

// Param implements [Declaration].
func (p Real) Param() model.Param { return ofKind(model.Param(p), model.Real) }

// Of returns the parameter's value.
func (p Real) Of(v model.Values) float64 { return v.Float(p.Name) }

// With returns p with another default.
func (p Real) With(value float64, origin model.Origin) Real {
	return Real(p.Param().With(value, origin))
}

// To returns the setting that gives p this value.
func (p Real) To(value float64) model.Values { return model.Values{p.Name: value} }

// Integer is a parameter that takes whole numbers.
type Integer model.Param

// Param implements [Declaration].
func (p Integer) Param() model.Param { return ofKind(model.Param(p), model.Integer) }

// Of returns the parameter's value.
func (p Integer) Of(v model.Values) int { return v.Int(p.Name) }

// Float returns the parameter's value for use in a formula.
func (p Integer) Float(v model.Values) float64 { return v.Float(p.Name) }

// With returns p with another default.
func (p Integer) With(value int, origin model.Origin) Integer {
	return Integer(p.Param().With(float64(value), origin))
}

// To returns the setting that gives p this value.
func (p Integer) To(value int) model.Values { return model.Values{p.Name: float64(value)} }

// Switch is a parameter that is on or off. Its Default is [On], or else off.
type Switch model.Param

// On is the Default of a [Switch] that starts on.
const On = 1

// Param implements [Declaration].
func (p Switch) Param() model.Param { return ofKind(model.Param(p), model.Switch) }

// Of reports whether the switch is on.
func (p Switch) Of(v model.Values) bool { return v.Bool(p.Name) }

// With returns p with another default.
func (p Switch) With(on bool, origin model.Origin) Switch {
	return Switch(p.Param().With(numeric.Indicator(on), origin))
}

// To returns the setting that turns p on or off.
func (p Switch) To(on bool) model.Values { return model.Values{p.Name: numeric.Indicator(on)} }

// Choice is a parameter that takes one of the constants of type T. Index its
// Choices by them, so that the names cannot fall out of step:
//
//	Choices: []string{hebb: "hebb", bcm: "bcm"}
type Choice[T ~int] model.Param

// Param implements [Declaration].
func (p Choice[T]) Param() model.Param { return ofKind(model.Param(p), model.Choice) }

// Of returns what was chosen.
func (p Choice[T]) Of(v model.Values) T { return T(v.Int(p.Name)) }

// With returns p with another default.
func (p Choice[T]) With(choice T, origin model.Origin) Choice[T] {
	return Choice[T](p.Param().With(float64(choice), origin))
}

// To returns the setting that makes this choice.
func (p Choice[T]) To(choice T) model.Values { return model.Values{p.Name: float64(choice)} }

func ofKind(p model.Param, kind model.ParamKind) model.Param {
	p.Kind = kind
	return p
}
