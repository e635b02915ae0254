// Package export writes what a run shows as files: tidy CSV, and pictures.
package export

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/apical/apical/internal/safefile"
	"github.com/apical/apical/model"
)

// Bundle is everything that is exported of one run at one step.
type Bundle struct {
	Caption string // printed under every picture
	Panels  []model.Panel
	Marks   []int             // the steps at which knobs were changed
	Weights Weights           // may be nil
	Files   map[string][]byte // written as they are, by name
	Style   Style

	// For one side of a fork, Suffix ends the names of the CSV files, and Figures, by
	// name, replaces the picture of each panel.
	Suffix  string
	Figures map[string]Figure
}

// Weights is a run's weights; a [*model.Player] will do.
type Weights interface {
	Layers() []model.Layer
	Weight(model.Synapse) float64
}

type file struct {
	name string
	fill func(io.Writer) error
}

// Write makes the folder dir if need be, and the bundles' files in it, each whole
// or not at all. Without replace it writes nothing if one of them exists, and
// returns an error that matches fs.ErrExist.
func Write(ctx context.Context, dir string, replace bool, bundles ...Bundle) error {
	var files []file
	for _, b := range bundles {
		files = append(files, b.files(ctx)...)
	}
	if err := checkNames(dir, replace, files); err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		if inner, ok := errors.AsType[*fs.PathError](err); ok {
			err = inner.Err
		}
		// Not wrapped: replacing files would not cure even a "file exists" here.
		return fmt.Errorf("cannot make the folder %s: %s", dir, err.Error())
	}
	for _, f := range files {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := safefile.Write(filepath.Join(dir, f.name), replace, f.fill); err != nil {
			return err
		}
	}
	return nil
}

// files lists the small and precious first, in case the disk fills. Names of our
// own have a hyphen, which no panel's ID has.
func (b Bundle) files(ctx context.Context) []file {
	var files []file
	for _, name := range slices.Sorted(maps.Keys(b.Files)) {
		files = append(files, file{name, func(w io.Writer) error {
			_, err := w.Write(b.Files[name])
			return err
		}})
	}
	if b.Style.Plain {
		files = append(files, file{"picture-caption.txt", func(w io.Writer) error {
			_, err := fmt.Fprintln(w, b.Caption)
			return err
		}})
	}
	if len(b.Panels) > 0 {
		files = append(files, csvFile("panel-index"+b.Suffix, func(t *table) { t.index(b.Panels) }))
	}
	for _, p := range b.Panels {
		files = append(files, csvFile(p.ID+b.Suffix, func(t *table) { t.panel(p) }))
		if slices.ContainsFunc(p.Grids, func(g model.Grid) bool { return len(g.Over) > 0 }) {
			files = append(files, csvFile(p.ID+"-overlay"+b.Suffix, func(t *table) { t.overlay(p) }))
		}
		figure, drawn := b.Figures[p.ID]
		if b.Figures == nil {
			figure = Figure{Panels: []model.Panel{p}, Marks: b.Marks, Caption: b.Caption}
		} else if !drawn {
			continue
		}
		for _, format := range Formats {
			files = append(files, file{p.ID + "." + format, func(w io.Writer) error { return b.Style.Draw(w, format, figure) }})
		}
	}
	if b.Weights != nil {
		layers := b.Weights.Layers()
		for i, name := range LayerNames(layers) {
			files = append(files, file{"weights-" + name + b.Suffix + ".csv", func(w io.Writer) error {
				return writeWeights(ctx, w, b.Weights, i)
			}})
		}
	}
	return files
}

func checkNames(dir string, replace bool, files []file) error {
	taken := map[string]bool{}
	for _, f := range files {
		name := strings.ToLower(f.name) // some disks ignore case
		if taken[name] || filepath.Base(name) != name {
			return fmt.Errorf("cannot export %q: every file needs a plain name of its own", f.name)
		}
		taken[name] = true
		path := filepath.Join(dir, f.name)
		if _, err := os.Lstat(path); err == nil && !replace {
			return fmt.Errorf("cannot write %s: %w", path, fs.ErrExist)
		}
	}
	return nil
}
