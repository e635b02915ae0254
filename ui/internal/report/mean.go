package report

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/export"
	"github.com/apical/apical/ui/internal/seeds"
)

// seedsSummary is the JSON form of the seeds behind a mean.
type seedsSummary struct {
	First  uint64 `json:"first"`
	Last   uint64 `json:"last"`
	Failed int    `json:"failed"`
}

// MeanSummary is the Summary of a preset's run on many seeds. Its seed is that of the unaveraged panels.
func MeanSummary(p presets.Preset, mean seeds.Mean) Summary {
	summary := summarise(p.Base, mean.Run, mean.Controls, mean.Means())
	summary.Seeds = &seedsSummary{mean.Seeds.First, mean.Seeds.Last(), mean.Failed}
	summary.SD, summary.N = map[string]Number{}, map[string]int{}
	for name, moments := range mean.Metrics {
		summary.SD[name], summary.N[name] = Number(moments.SD()), moments.N
	}
	return summary
}

// MeanSettings is Settings for a mean.
func MeanSettings(p presets.Preset, mean seeds.Mean) string {
	played := mean.Seeds.String()
	if mean.Failed > 0 {
		played += fmt.Sprintf(" without the %d that failed", mean.Failed)
	}
	p.Run = mean.Run
	return settingsOn(p, played)
}

// ExportMean writes every panel's data and pictures, the summary, and the file that
// replays the first seed. Weights have no mean, and are left out.
func ExportMean(ctx context.Context, p presets.Preset, mean seeds.Mean, dir string, replace bool) error {
	p.Run, p.Result = mean.Run, nil
	files, err := summaryAndReplay(MeanSummary(p, mean), p, filepath.Join(dir, replayName))
	if err != nil {
		return err
	}
	caption := MeanSettings(p, mean) + " · after " + Source(p)
	return export.Write(ctx, dir, replace, export.Bundle{Caption: caption, Panels: mean.Panels, Marks: Marks(p.Run), Files: files})
}
