package report

import (
	"context"
	"io"
	"math"
	"slices"
	"time"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/export"
	"github.com/apical/apical/ui/internal/scales"
)

// Shot is one frame of a movie.
type Shot struct {
	Step  int
	Shown time.Duration
}

// Shots spreads frames evenly over a run: ten a second, or one a step if those are
// fewer. The last stays, so that the answer can be read before the movie starts again.
func Shots(steps int, length time.Duration) []Shot {
	const gap, ending = 100 * time.Millisecond, 3 * time.Second
	count := min(steps, max(int(length/gap), 1))
	var shots []Shot
	for i := range count {
		shots = append(shots, Shot{int(math.Round(float64(i) * float64(steps) / float64(count))), length / time.Duration(count)})
	}
	return append(shots, Shot{steps, ending})
}

// WriteGIF plays the snapshot's run again, and animates its chosen panels: by default
// the circuit and the preset's first panel. It calls progress after each frame.
func (s Snapshot) WriteGIF(ctx context.Context, w io.Writer, look Look, length time.Duration, progress func(done, total int)) error {
	ids := look.Only
	if ids == nil {
		ids = slices.Concat([]string{model.CircuitID}, s.Preset.Panels[:min(len(s.Preset.Panels), 1)])
	}
	player, err := model.NewPlayer(s.Preset.Run)
	if err != nil {
		return err
	}
	movie, last := export.Movie{Style: look.Style}, pickPanels(s.Player.View(), ids)
	changed, shots := departures(s.Preset), Shots(s.Player.Step(), length)
	var earlier *model.Circuit
	for i, shot := range shots {
		if err := player.Seek(ctx, shot.Step); err != nil {
			return err
		}
		view := player.View()
		f := export.Figure{
			Panels: pickPanels(view, ids), Story: view.Stage, Earlier: earlier,
			Marks:   slices.DeleteFunc(Marks(s.Preset.Run), func(step int) bool { return step > shot.Step }),
			Caption: caption(s.Preset, seedAndStep(s.Preset, shot.Step), changed),
		}
		for k, p := range f.Panels {
			// A time course is drawn on the axes of its end, so that they stand still.
			if p.Kind == model.Lines && p.X.Steps {
				f.Panels[k], _ = scales.Shared(p, last[k])
			}
		}
		if i == len(shots)-1 {
			f.Story = player.Answer(s.Metrics())
		}
		movie.Add(f, shot.Shown)
		if circuit, found := view.Panel(model.CircuitID); found {
			earlier = &circuit.Circuit
		}
		progress(i+1, len(shots))
	}
	return movie.Write(w)
}

// pickPanels returns the panels that have these IDs, in their order; all if ids is nil.
func pickPanels(view model.View, ids []string) (panels []model.Panel) {
	if ids == nil {
		return view.Panels
	}
	for _, id := range ids {
		if p, found := view.Panel(id); found {
			panels = append(panels, p)
		}
	}
	return panels
}
