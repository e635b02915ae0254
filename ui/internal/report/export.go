package report

import (
	"context"
	"maps"
	"path/filepath"

	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/export"
)

// Look says which pictures are drawn, and how. The zero value is the usual ones, as slides.
type Look struct {
	Style export.Style
	Only  []string // the IDs of panels
}

// Export writes every panel's data and pictures, the weights, the summary and
// the file that replays the run.
func (s Snapshot) Export(ctx context.Context, dir string, replace bool, look Look) error {
	bundle, err := s.bundle(ctx, dir, look, "")
	if err != nil {
		return err
	}
	return export.Write(ctx, dir, replace, bundle)
}

// bundle collects what is exported to dir. The suffix ends the names of its data files.
func (s Snapshot) bundle(ctx context.Context, dir string, look Look, suffix string) (b export.Bundle, err error) {
	b = export.Bundle{Caption: s.Caption(), Panels: pickPanels(s.Player.View(), look.Only), Marks: Marks(s.Preset.Run), Style: look.Style, Suffix: suffix}
	if b.Files, err = summaryAndReplay(s.Summary(), s.Preset, dir, suffix); err != nil {
		return b, err
	}
	if rows := s.Player.Predictions(); rows != nil {
		if b.Files["predictions"+suffix+".csv"], err = predictionsCSV(ctx, rows); err != nil {
			return b, err
		}
	}
	if s.Player.Layers() != nil {
		b.Weights = s.Player
	}
	return b, nil
}

// summaryAndReplay returns the files that every export of a run has, by name.
func summaryAndReplay(summary Summary, p presets.Preset, dir, suffix string) (map[string][]byte, error) {
	encoded, err := JSON(summary)
	if err != nil {
		return nil, err
	}
	replayName := "replay" + suffix + ".toml"
	replay, beside, err := p.Encode(filepath.Join(dir, replayName))
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{"summary" + suffix + ".json": encoded, replayName: replay}
	if suffix != "_B" { // both sides of a fork have the same table
		maps.Copy(files, beside)
	}
	return files, nil
}
