// Package declare is how the papers declare their parameters and read them back.
//
// A declaration has the fields of a [model.Param], and its type says its kind:
//
//	var branches = declare.Integer{Name: "branches", Default: 5, ...}
//
//	n := branches.Of(values) // an int
//
// So a misspelt name, or a choice that is read as a number, does not compile.
package declare

import (
	"slices"

	"github.com/apical/apical/model"
)

// Declaration is a parameter of any kind.
type Declaration interface {
	// Param returns the parameter as the engine takes it.
	Param() model.Param
}

// List returns the parameters of an experiment, in the order given.
func List(declarations ...Declaration) model.Params {
	params := make(model.Params, len(declarations))
	for i, d := range declarations {
		params[i] = d.Param()
	}
	return params
}

// Span returns the range from low to high.
func Span(low, high float64) model.Range { return model.Range{Min: low, Max: high} }

// Restarting returns the parameters as ones that are read once, at the start.
func Restarting(groups ...model.Params) model.Params {
	params := slices.Concat(groups...)
	for i := range params {
		params[i].Restarts = true
	}
	return params
}
