package report

import (
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// ParamRows is the table of a preset's parameters, with its header.
func ParamRows(preset presets.Preset) [][]string {
	run := preset.Run
	rows := [][]string{{"parameter", "symbol", "default", "allowed", "origin", "meaning"}}
	values := run.Start()
	for _, p := range run.AllParams() {
		value, help := p.Format(values[p.Name]), p.Help
		if p.Kind == model.Real {
			value = numeric.Digits(values[p.Name], 6)
		}
		if p.Restarts {
			help += " Restarts the run."
		}
		rows = append(rows, []string{p.Name, p.Symbol, strings.TrimSpace(value + " " + p.Unit), p.Allowed(), string(preset.Origin(p)), help})
	}
	return rows
}

// MetricRows is the table of an experiment's metrics, with its header.
func MetricRows(e *model.Experiment) [][]string {
	rows := [][]string{{"metric", "meaning"}}
	for _, m := range e.Metrics {
		rows = append(rows, []string{m.Name, m.Help})
	}
	return rows
}
