package report

import (
	"context"

	"github.com/apical/apical/model"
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

// ExportMean writes every panel's data and pictures, the summary, and the file that
// replays the first seed. Weights have no mean, and are left out.
func ExportMean(ctx context.Context, p presets.Preset, mean seeds.Mean, dir string, replace bool, look Look) error {
	p.Run, p.Result = mean.Run, nil
	files, err := summaryAndReplay(MeanSummary(p, mean), p, dir, "")
	if err != nil {
		return err
	}
	panels := pickPanels(model.View{Panels: mean.Panels}, look.Only)
	return export.Write(ctx, dir, replace, export.Bundle{Caption: MeanCaption(p, mean), Panels: panels, Marks: Marks(p.Run), Files: files, Style: look.Style})
}
