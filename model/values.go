package model

import (
	"maps"
	"slices"
)

// Values holds parameter values by name. Treat it as immutable: runs share it.
type Values map[string]float64

// Float returns a value. Asking for an undeclared name is a bug, and panics.
func (v Values) Float(name string) float64 {
	value, ok := v[name]
	if !ok {
		panic("model: undeclared parameter " + name)
	}
	return value
}

// Int returns an Integer's value, or a Choice's index.
func (v Values) Int(name string) int { return int(v.Float(name)) }

// Bool returns a Switch's value.
func (v Values) Bool(name string) bool { return v.Float(name) != 0 }

// Names returns the names in alphabetical order.
func (v Values) Names() []string { return slices.Sorted(maps.Keys(v)) }

// Merge returns a copy of v with over laid on top.
func (v Values) Merge(over Values) Values {
	merged := make(Values, len(v)+len(over))
	maps.Copy(merged, v)
	maps.Copy(merged, over)
	return merged
}
