package report

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/export"
)

// ExportFork writes each side's data, with _A or _B in the names, and pictures of the two together.
func ExportFork(ctx context.Context, a, b Snapshot, dir string, replace bool) error {
	var bundles []export.Bundle
	for i, side := range []Snapshot{a, b} {
		bundle, err := side.bundle(ctx, dir, Look{}, []string{"_A", "_B"}[i])
		if err != nil {
			return err
		}
		bundle.Figures = map[string]export.Figure{}
		bundles = append(bundles, bundle)
	}
	caption := forkCaption(a, b)
	marks := slices.Compact(slices.Sorted(slices.Values(slices.Concat(bundles[0].Marks, bundles[1].Marks))))
	for i, panelB := range bundles[1].Panels {
		panels := forkPanels(bundles[0].Panels[i], panelB)
		bundles[1].Figures[panelB.ID] = export.Figure{Panels: panels, Marks: marks, Caption: caption}
	}
	return export.Write(ctx, dir, replace, bundles...)
}

// forkPanels returns one panel with both sides' curves, or else the two on the same scales.
func forkPanels(a, b model.Panel) []model.Panel {
	if both, overlaid := chart.Overlay(a, b); overlaid {
		both.Read = "A is dashed, and B solid. " + both.Read
		return []model.Panel{both}
	}
	a, b = chart.SameScales(a, b)
	a.Title, b.Title = "A · "+a.Title, "B · "+b.Title
	return []model.Panel{a, b}
}

func forkCaption(a, b Snapshot) string {
	side := func(s Snapshot) string { return cmp.Or(strings.Join(departures(s.Preset), ", "), "the preset") }
	return caption(a.Preset, seedAndStep(a.Preset, a.Player.Step()), []string{"A: " + side(a) + " · B: " + side(b)})
}
