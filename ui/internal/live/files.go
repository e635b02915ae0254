package live

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/apical/apical/internal/userpath"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/report"
)

// Snapshot returns the active run, ended at the present step.
func (s *Session) Snapshot() report.Snapshot {
	s.finishSeek()
	return report.Take(s.preset, s.player())
}

// Holding returns a session that holds the last frame of a run played elsewhere.
func Holding(snapshot report.Snapshot) *Session {
	s := &Session{preset: snapshot.Preset, players: []*model.Player{snapshot.Player}, measured: []model.Metrics{snapshot.Metrics()}}
	s.target = snapshot.Player.Step()
	return s
}

// Save writes the active run, up to the present step, as a preset file.
func (s *Session) Save(path string, replace bool) error {
	if err := s.Snapshot().Preset.Save(path, replace); err != nil {
		return fmt.Errorf("%w; the run is kept, and s tries another name", err)
	}
	s.Say(fmt.Sprintf("Saved at step %d. Replay it with: apical %s", s.target, userpath.Argument(path)))
	return nil
}

// Export writes the run's data and pictures to a folder; of a fork, both sides.
func (s *Session) Export(dir string, replace bool) error {
	var err error
	if s.finishSeek(); len(s.players) > 1 {
		err = report.ExportFork(context.Background(), report.Take(s.preset, s.players[0]), report.Take(s.preset, s.players[1]), dir, replace)
	} else {
		err = s.Snapshot().Export(context.Background(), dir, replace, report.Look{})
	}
	if err != nil {
		return fmt.Errorf("%w; the run is kept, and e tries another folder", err)
	}
	s.Say(fmt.Sprintf("Exported step %d to %s", s.target, dir))
	return nil
}

// StateDir returns the folder in which the last exploration is kept.
func StateDir() (string, error) {
	if dir := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(dir) {
		return filepath.Join(dir, "apical"), nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		dir, err := os.UserConfigDir()
		return filepath.Join(dir, "apical"), err
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state", "apical"), err
}

// The files of the state folder.
var (
	lastFiles    = [...]string{"last.toml", "last-b.toml"}
	previousFile = "previous.toml"
	// everythingFile is there, empty, while the user wants to see every panel and knob.
	everythingFile = "show-everything"
)

// WantsEverything reports whether the user last chose to see every panel and knob.
func WantsEverything(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, everythingFile))
	return err == nil
}

// RememberEverything keeps that choice in dir. A failure is not worth a message:
// the choice then lasts until the explorer ends.
func RememberEverything(dir string, wanted bool) {
	path := filepath.Join(dir, everythingFile)
	if !wanted {
		_ = os.Remove(path)
	} else if filepath.IsAbs(dir) && os.MkdirAll(dir, 0o700) == nil {
		_ = os.WriteFile(path, nil, 0o600)
	}
}

// LastFile returns the preset file of the exploration that was kept in dir.
func LastFile(dir string) string { return filepath.Join(dir, lastFiles[0]) }

// HasKept reports whether an exploration was ever kept in dir.
func HasKept(dir string) bool {
	_, err := os.Stat(LastFile(dir))
	return err == nil
}

// Keep writes the exploration to dir for Resume. It only reads runs, which are
// values, so it is safe after a panic. The exploration before it stays as a
// preset file, in case this one was opened by mistake.
func (s *Session) Keep(dir string) error {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	// Failing to keep the previous exploration is no error: there may be none.
	previous := filepath.Join(dir, previousFile)
	if os.RemoveAll(previous) == nil {
		_ = os.Link(LastFile(dir), previous)
	}
	for side, player := range slices.Backward(s.players) {
		p := s.preset
		p.Run = player.Run()
		p.Result = &presets.Result{Step: s.target}
		if err := p.Save(filepath.Join(dir, lastFiles[side]), true); err != nil {
			return err
		}
	}
	if err := s.keepLesson(dir); err != nil {
		return err
	}
	if len(s.players) == 1 {
		return os.RemoveAll(filepath.Join(dir, lastFiles[1]))
	}
	return nil
}

// Resume reopens what Keep wrote, paused where it stood.
func Resume(dir string, memoryCap float64) (*Session, error) {
	if !HasKept(dir) {
		return nil, errors.New("there is no exploration to resume yet; one is kept each time the explorer ends")
	}
	var e exploration
	for side, name := range lastFiles {
		path := filepath.Join(dir, name)
		if _, err := os.Stat(path); err != nil {
			break
		}
		p, err := presets.Open(path)
		if err != nil {
			return nil, err
		}
		p.Run.MemoryCap = memoryCap
		if side > 0 && p.Run.Experiment != e.preset.Run.Experiment {
			break // left by another explorer that ended at the same time
		}
		e.runs = append(e.runs, p.Run)
		e.active = side
		if side == 0 {
			e.preset = p
		}
	}
	if e.preset.Result != nil {
		e.step = e.preset.Result.Step
	}
	// The changes were made by hand and are not the preset's script, so a restart
	// should turn them into starting values. See Restarted.
	e.preset.Run.Changes = nil
	s := &Session{}
	if err := s.moveTo(e); err != nil {
		return nil, err
	}
	s.Say("Resumed where you left off. Space plays on.")
	if err := s.resumeLesson(dir); err != nil {
		e.preset.Warnings = append(e.preset.Warnings, "the run is back, but not its lesson: "+err.Error())
	}
	s.caution(e.preset.Warnings)
	return s, nil
}
