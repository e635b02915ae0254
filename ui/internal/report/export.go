package report

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"

	"github.com/apical/apical/ui/internal/export"
)

// Caption says which run a picture shows.
func (s Snapshot) Caption() string {
	return fmt.Sprintf("%s, seed %d, step %d · after %s", s.Preset.Base, s.Preset.Run.Seed, s.Player.Step(), Source(s.Preset))
}

// Export writes every panel's data and pictures, the weights, the summary and
// the file that replays the run.
func (s Snapshot) Export(ctx context.Context, dir string, replace bool) error {
	const replayName = "replay.toml"
	summary, err := JSON(s.Summary())
	if err != nil {
		return err
	}
	replay, beside, err := s.Preset.Encode(filepath.Join(dir, replayName))
	if err != nil {
		return err
	}
	files := map[string][]byte{"summary.json": summary, replayName: replay}
	maps.Copy(files, beside)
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
