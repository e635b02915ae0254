package report

import (
	"cmp"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// MainMetrics returns the metrics that a preset names, or else its experiment's first two.
func MainMetrics(p presets.Preset) []model.Metric {
	all := MainFirst(p)
	return all[:min(cmp.Or(len(p.Metrics), 2), len(all))]
}

// MainFirst returns all of a preset's metrics, beginning with those that it names.
func MainFirst(p presets.Preset) []model.Metric {
	rank := func(m model.Metric) int {
		if i := slices.Index(p.Metrics, m.Name); i >= 0 {
			return i
		}
		return len(p.Metrics)
	}
	all := slices.Clone(p.Run.Experiment.Metrics)
	slices.SortStableFunc(all, func(a, b model.Metric) int { return rank(a) - rank(b) })
	for i := range all {
		all[i].Label = cmp.Or(all[i].Label, all[i].Name)
	}
	return all
}
