package report

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"

	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/export"
)

// Caption says which run a picture shows.
func (s Snapshot) Caption() string {
	return fmt.Sprintf("%s, seed %d, step %d · after %s", s.Preset.Base, s.Preset.Run.Seed, s.Player.Step(), Source(s.Preset))
}

// Export writes every panel's data and pictures, the weights, the summary and
// the file that replays the run.
func (s Snapshot) Export(ctx context.Context, dir string, replace bool) error {
	files, err := summaryAndReplay(s.Summary(), s.Preset, filepath.Join(dir, replayName))
	if err != nil {
		return err
	}
	if rows := s.Player.Predictions(); rows != nil {
		if files["predictions.csv"], err = predictionsCSV(ctx, rows); err != nil {
			return err
		}
	}
	bundle := export.Bundle{Caption: s.Caption(), Panels: s.Player.View().Panels, Marks: Marks(s.Preset.Run), Files: files}
	if s.Player.Layers() != nil {
		bundle.Weights = s.Player
	}
	return export.Write(ctx, dir, replace, bundle)
}

const replayName = "replay.toml"

// summaryAndReplay returns the files that every export of a run has, by name.
func summaryAndReplay(summary Summary, p presets.Preset, replayPath string) (map[string][]byte, error) {
	encoded, err := JSON(summary)
	if err != nil {
		return nil, err
	}
	replay, beside, err := p.Encode(replayPath)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{"summary.json": encoded, replayName: replay}
	maps.Copy(files, beside)
	return files, nil
}
