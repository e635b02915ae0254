package report

import (
	"fmt"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// Snapshot is a run that ends where its player stands.
type Snapshot struct {
	Preset presets.Preset // with that run, and its Result
	Player *model.Player
}

// Take measures a player that was opened from a preset.
func Take(p presets.Preset, player *model.Player) Snapshot {
	// A run that stands at its end keeps a length that is derived.
	if p.Run = player.Run(); p.Run.Steps() != player.Step() {
		p.Run = p.Run.With(model.Values{model.StepsName: float64(player.Step())})
	}
	p.Result = &presets.Result{Step: player.Step(), Metrics: player.Metrics()}
	return Snapshot{Preset: p, Player: player}
}

// Metrics returns what was measured.
func (s Snapshot) Metrics() model.Metrics { return s.Preset.Result.Metrics }

// Source names the paper and the figure that a preset follows.
func Source(p presets.Preset) string {
	return strings.TrimSuffix(p.Paper.Cite+", "+p.Figure, ", ")
}

// Marks returns the steps at which something was done to a run.
func Marks(run model.Run) []int {
	steps := make([]int, len(run.Changes))
	for i, c := range run.Changes {
		steps[i] = c.Step
	}
	return steps
}

// Replay says whether a saved run has ended on the metrics that it recorded.
func Replay(saved presets.Result, now model.Metrics) (sentence string, same bool) {
	names := saved.Differences(now)
	if len(names) == 0 {
		return fmt.Sprintf("The replay matches the saved run: all %d metrics are the same.", len(saved.Metrics)), true
	}
	const digits = 8
	return fmt.Sprintf("The replay differs from the saved run in %d of %d metrics: %s is %s, and was %s.", len(names), len(saved.Metrics),
		names[0], numeric.Digits(now[names[0]], digits), numeric.Digits(saved.Metrics[names[0]], digits)), false
}

// Group is the heading under which a preset is listed.
func Group(p presets.Preset) string {
	if p.IsLesson() {
		return "Lessons"
	}
	return p.Paper.Theory + " · " + p.Paper.Cite
}
