package presets

import (
	"cmp"
	"embed"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/bayes"
	"github.com/apical/apical/model/cal"
	"github.com/apical/apical/model/coincidence"
	"github.com/apical/apical/model/dlr"
	"github.com/apical/apical/model/twosite"
)

var papers = []*model.Paper{
	&cal.Paper,
	&dlr.Paper,
	&coincidence.Paper,
	&bayes.Paper,
	&twosite.Paper,
}

// The presets that a new user meets first.
const (
	Default = "cal-patterns"
	Tour    = "tour"
)

const lessonPrefix = "lesson-"

//go:embed builtin
var builtinFiles embed.FS

// builtins parses each preset when it is first asked for, to keep start-up short.
var builtins = map[string]func() (Preset, error){}

func init() {
	files, _ := fs.Glob(builtinFiles, "builtin/*/*.toml") // the pattern is well formed
	for _, file := range files {
		builtins[strings.TrimSuffix(path.Base(file), ".toml")] = sync.OnceValues(func() (Preset, error) {
			content, err := builtinFiles.ReadFile(file)
			if err != nil {
				return Preset{}, err
			}
			return parse(source{path: file, builtin: true}, content)
		})
	}
}

func builtinNames() []string { return slices.Sorted(maps.Keys(builtins)) }

// All returns the built-in presets paper by paper, and then the lessons.
func All() []Preset {
	var all []Preset
	for _, name := range builtinNames() {
		p, err := builtins[name]()
		if err != nil {
			panic(err) // the files are compiled in, and the tests read them all
		}
		all = append(all, p)
	}
	slices.SortStableFunc(all, func(a, b Preset) int { return cmp.Compare(a.rank(), b.rank()) })
	return all
}

// rank orders the catalogue. Presets go by paper and then by experiment, and the one
// named after an experiment comes before its variants. The lessons follow in the
// order in which they are best taken: the cell, the tour, each paper's, and the rest.
func (p Preset) rank() int {
	const paperStride, lessonStart = 1000, 1000_000
	paper := slices.Index(papers, p.Paper)
	switch {
	case !p.IsLesson():
		rank := paper*paperStride + 2*slices.Index(p.Paper.Experiments, p.Run.Experiment)
		if p.Name != p.Run.Experiment.Name {
			rank++
		}
		return rank
	case p.Name == lessonPrefix+"cell":
		return lessonStart - 1
	case p.Name == Tour:
		return lessonStart
	case p.Name == lessonPrefix+p.Paper.Key:
		return lessonStart + 1 + paper
	}
	return 2 * lessonStart
}

func findExperiment(name string) (*model.Paper, *model.Experiment, error) {
	var names []string
	for _, paper := range papers {
		for _, e := range paper.Experiments {
			if e.Name == name {
				return paper, e, nil
			}
			names = append(names, e.Name)
		}
	}
	return nil, nil, suggest.Unknown("experiment", name, names)
}
