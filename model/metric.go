package model

import (
	"math"
	"strings"

	"github.com/apical/apical/internal/numeric"
)

// Metric declares a number that Measure reports.
type Metric struct {
	Name  string // snake_case, for files and scripts
	Label string // for the screen: words that can be said aloud, in up to 28 cells
	Unit  string // follows the number, as "mV" does
	Form  MetricForm
	Help  string // one sentence, with the unit
}

// MetricForm says how a metric is written for people.
type MetricForm int

// The forms of a metric.
const (
	AsNumber  MetricForm = iota // three significant digits, and at most three decimals
	AsPercent                   // a share from 0 to 1
	AsYesNo                     // 1 or 0
)

// Format rounds a value for reading, and adds the unit.
func (m Metric) Format(value float64) string {
	switch {
	case math.IsNaN(value):
		return numeric.Short(value)
	case m.Form == AsYesNo && value == 1:
		return "yes"
	case m.Form == AsYesNo && value == 0:
		return "no"
	case m.Form == AsPercent || m.Form == AsYesNo: // a mean of yes and no is a share
		return numeric.Percent(value)
	case m.Unit == "%":
		return numeric.Readable(value) + m.Unit
	}
	return strings.TrimSpace(numeric.Readable(value) + " " + m.Unit)
}

// Metrics holds measured values by name. NaN stands for "not known yet".
type Metrics map[string]float64
