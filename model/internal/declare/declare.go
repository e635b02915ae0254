// Package declare holds the shorthand with which the papers declare their parameters.
package declare

import (
	"slices"

	"github.com/apical/apical/model"
)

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
