// Package presets is the catalogue of built-in runs, claims and lessons, and the
// TOML format in which users write and save their own. The format is described
// in docs/presets.md.
package presets

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/internal/userpath"
	"github.com/apical/apical/model"
)

// Preset is a run with the words that go with it.
type Preset struct {
	Name  string // a built-in's name, or a file's without its extension
	Base  string // the built-in preset that it descends from; its own name if it is one
	Paper *model.Paper
	// Source is what Open takes to find it again: a built-in's name, or an absolute path.
	Source string

	Title, Figure string
	Question      string  // what it answers, in one line
	Next          string  // what to try when it has ended
	Pace          float64 // steps a second; 0 leaves it to the explorer

	// What the first screen shows beside the circuit, by name, the most telling first.
	Panels, Knobs, Metrics []string

	Run      model.Run
	Claims   []Claim
	Findings []Finding
	Stops    []Stop                  // empty unless it is a lesson
	Result   *Result                 // nil unless it is a saved run
	origins  map[string]model.Origin // of the parameters whose source is not the experiment's
	frozen   model.Values            // in a saved run, the values that look derived but do not follow
	Warnings []string                // about the file, for the user to see
}

// Result is where a saved run stood, and what it measured there.
type Result struct {
	Step    int
	Metrics model.Metrics
}

// IsLesson reports whether the preset has stops.
func (p Preset) IsLesson() bool { return len(p.Stops) > 0 }

// Open returns the built-in preset of this name, or else reads the file.
// A lesson's "lesson-" may be left out.
func Open(name string) (Preset, error) { return open(name, ".", nil) }

// open is Open with relative paths taken from dir. within lists the files being
// read that led to this one, so that a loop of bases can be refused.
func open(name, dir string, within []string) (Preset, error) {
	if load, ok := builtins[name]; ok {
		return load()
	}
	path := relativeTo(dir, name)
	info, err := os.Stat(path)
	// A lesson's short name gives way to a file of that name.
	if load, ok := builtins[lessonPrefix+name]; ok && (err != nil || info.IsDir()) {
		return load()
	}
	if errors.Is(err, fs.ErrNotExist) {
		if !strings.ContainsAny(name, `./\`) {
			return Preset{}, &suggest.Error{Kind: "preset", Word: name, Likely: suggest.Likely(name, builtinNames(), lessonNames()), Otherwise: "apical list names them"}
		}
		return Preset{}, fmt.Errorf("there is no file %s; check the path, or see apical list for the built-in presets", path)
	}
	return readFile(path, within)
}

// lessonNames gives each lesson its short name.
func lessonNames() suggest.Aliases {
	aliases := suggest.Aliases{}
	for name := range builtins {
		aliases[name] = []string{strings.TrimPrefix(name, lessonPrefix)}
	}
	return aliases
}

// relativeTo finds a path that a file in dir names. ~ is the home folder, unless dir has a folder of that name.
func relativeTo(dir, path string) string {
	path = filepath.FromSlash(path)
	if _, err := os.Stat(filepath.Join(dir, path)); err != nil {
		if expanded, err := userpath.Expand(path); err == nil {
			path = expanded
		}
	}
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}
