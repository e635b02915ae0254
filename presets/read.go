package presets

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/apical/apical/internal/textfile"
	"github.com/apical/apical/model"
)

const (
	maxFileMiB = 1
	maxBases   = 32
)

// source says where a file's content comes from.
type source struct {
	path    string
	builtin bool
	within  []string // the files that have this one as a base
}

func readFile(path string, within []string) (Preset, error) {
	if slices.Contains(within, path) || len(within) > maxBases {
		return Preset{}, fmt.Errorf("the bases form a loop through %s; let one of them start from a built-in preset", path)
	}
	content, err := readAtMost(path, maxFileMiB, "preset file")
	if err != nil {
		return Preset{}, err
	}
	return parse(source{path: path, within: within}, content)
}

// reader turns a document into a Preset. It keeps the first mistake that it meets.
type reader struct {
	source
	outline          *outline
	stimulusControls model.Params // nil until controls is first called
	warnings         []string
	err              error
}

// failAt records err, unless it is nil or a mistake is recorded already. Line 0
// stands for the whole file.
func (r *reader) failAt(line int, err error) {
	if r.err != nil || err == nil {
		return
	}
	if line == 0 {
		r.err = fmt.Errorf("%s: %w", r.path, err)
	} else {
		r.err = fmt.Errorf("%s, line %d: %w", r.path, line, err)
	}
}

// check records err, if there is one, as a mistake at the key.
func (r *reader) check(key string, err error) { r.failAt(r.outline.line(key), err) }

func (r *reader) require(ok bool, key, mistake string) {
	if !ok {
		r.check(key, errors.New(mistake))
	}
}

func parse(from source, content []byte) (Preset, error) {
	r := &reader{source: from}
	doc := r.decode(content)
	if r.err != nil {
		return Preset{}, r.err
	}
	p := r.inherit(doc)
	if r.err != nil {
		return Preset{}, r.err
	}
	p.Name = strings.TrimSuffix(filepath.Base(r.path), filepath.Ext(r.path))
	p.Source = p.Name
	if !r.builtin {
		p.Source = absolutePath(r.path)
	}
	if r.builtin && len(doc.Stops) == 0 {
		p.Base = p.Name
	}
	p.Title = cmp.Or(textfile.Plain(doc.Title), p.Title)
	p.Figure = cmp.Or(textfile.Plain(doc.Figure), p.Figure)
	p.Question = cmp.Or(textfile.Plain(doc.Question), p.Question)
	p.Next = cmp.Or(textfile.Plain(doc.Next), p.Next)
	p.Pace = cmp.Or(r.pace("pace", doc.Pace), p.Pace)
	r.readRun(doc, &p)
	r.readOrigins(doc.Origins, &p)
	r.firstScreen(doc, &p)
	// Claims, findings, stops and a result are never inherited from the base.
	p.Claims = r.claims(doc.Claims, p.Run)
	p.Findings = r.findings(doc.Findings, p.Claims, p.Run)
	p.Stops = r.stops(doc, p)
	p.Warnings = slices.Concat(p.Warnings, r.warnings)
	p.Result = nil
	if doc.Result != nil {
		p.Result = &Result{r.step("result.step", doc.Result.Step), doc.Result.Metrics}
	}
	if r.err != nil {
		return Preset{}, r.err
	}
	return p, nil
}

func (r *reader) decode(content []byte) (doc document) {
	content, err := textfile.Decode(content)
	if err != nil {
		r.failAt(0, err)
		return doc
	}
	content = bytes.ReplaceAll(content, []byte("\r\n"), []byte("\n"))
	content = bytes.ReplaceAll(content, []byte("\r"), []byte("\n"))
	content = bytes.ReplaceAll(content, []byte("\u00a0"), []byte(" ")) // no-break spaces come along from web pages
	// The version comes first: a newer file is bound to have keys that are unknown here.
	var head struct{ Format literal }
	r.checkSyntax(content, toml.Unmarshal(content, &head))
	if version := head.Format.text; version != "" && version != fmt.Sprint(firstFormat) && version != fmt.Sprint(newestFormat) {
		r.failAt(0, fmt.Errorf("this file has format %q, and this apical reads formats %d and %d; install a newer apical", version, firstFormat, newestFormat))
	}
	if r.err != nil {
		return doc
	}
	r.outline = newOutline(content)
	if problem := r.outline.problem; problem != nil {
		var start struct{ Base string }
		_ = toml.Unmarshal(content, &start) // without a base, no key is taken for a parameter
		r.failAt(problem.line, orMisplaced(problem.err, problem.path, r.baseParams(start.Base)))
		return doc
	}
	r.checkSyntax(content, toml.Unmarshal(content, &doc))
	return doc
}

// checkSyntax records an error of the TOML decoder, if there is one, at its line.
func (r *reader) checkSyntax(content []byte, err error) {
	if err != nil {
		r.failAt(syntaxError(content, err))
	}
}

// inherit returns what the file starts from: its base, or a bare experiment.
func (r *reader) inherit(doc document) Preset {
	switch {
	case doc.Base == "" && doc.Experiment == "", doc.Base != "" && doc.Experiment != "":
		r.check("experiment", fmt.Errorf("say once what the file starts from, as in base = %q", Default))
	case doc.Base != "":
		return r.open("base", doc.Base)
	default:
		paper, experiment, err := findExperiment(doc.Experiment)
		r.check("experiment", err)
		return Preset{Base: doc.Experiment, Paper: paper, Run: model.Run{Experiment: experiment, Seed: 1}}
	}
	return Preset{}
}

func (r *reader) open(key, name string) Preset {
	p, err := open(name, filepath.Dir(r.path), append(slices.Clip(r.within), r.path))
	// Pass a base's error up as it is, so that only the outermost file adds its own line.
	if err != nil && len(r.within) > 0 && r.err == nil {
		r.err = err
	}
	r.check(key, err)
	return p
}

func (r *reader) readRun(doc document, p *Preset) {
	base := p.Run
	p.Run = r.rule("rule", doc.Rule, doc.Params, p.Run)
	params := p.Run.AllParams()
	p.Run.Seed = r.seed("seed", doc.Seed, p.Run.Seed)
	values := r.values("params", doc.Params, params)
	if doc.Steps != nil {
		_, twice := values[model.StepsName]
		r.require(!twice, "steps", "steps is given here and under [params]; keep one")
		values = values.Merge(r.values("", settings{model.StepsName: *doc.Steps}, params))
	}
	p.Run = p.Run.With(values)
	if doc.Data != nil {
		r.readData(doc, p)
	}
	r.readDerived(doc, base, p)
	changes := slices.Clone(p.Run.Changes)
	for i, entry := range doc.Changes {
		changes = append(changes, r.change(fmt.Sprint("change.", i), entry, p.Run, params))
	}
	p.Run.Changes = mergeChanges(changes)
	readPreview(doc, &p.Run)
	r.warnOfSlips(p.Run)
}

func (r *reader) change(key string, entry changeEntry, run model.Run, params model.Params) (c model.Change) {
	if entry.Step == nil {
		r.require(false, key, "a change needs a step, as in step = 160")
		return c
	}
	c.Step = r.step(key+".step", *entry.Step)
	c.Set = r.values(key+".set", entry.Set, params)
	for _, name := range c.Set.Names() {
		p, _ := params.Find(name)
		r.require(!p.Restarts && name != model.StepsName, key+".set."+name, name+" cannot change during a run; put it under [params]")
	}
	c.Terms = r.changedTerms(key+".terms", entry.Terms, run)
	if entry.Present != nil || entry.Flip != nil {
		c.Present = &model.Stimulus{Controls: r.values(key+".present", entry.Present, r.controls(key, run))}
		for _, input := range entry.Flip {
			c.Present.Flip = append(c.Present.Flip, input-1)
		}
	}
	r.require(len(c.Set)+len(c.Terms) > 0 || c.Present != nil, key, "this change does nothing; give it set = { name = value }")
	return c
}

// controls returns the controls of a hand-made stimulus. They may depend on the
// run's parameters, so the first call builds the run.
func (r *reader) controls(key string, run model.Run) model.Params {
	if r.stimulusControls == nil && r.err == nil {
		run.Changes = nil
		if player := r.build(key, run); player != nil {
			r.stimulusControls = player.Controls()
			r.require(r.stimulusControls != nil, key, run.Experiment.Name+" cannot be driven by hand; remove the presentation")
		}
	}
	return r.stimulusControls
}

func (r *reader) build(key string, run model.Run) *model.Player {
	if r.err != nil {
		return nil
	}
	player, err := model.NewPlayer(run)
	r.check(key, err)
	return player
}

// mergeChanges sorts by step; of two changes at one step, the later one wins.
func mergeChanges(changes []model.Change) (merged []model.Change) {
	slices.SortStableFunc(changes, func(a, b model.Change) int { return a.Step - b.Step })
	for _, c := range changes {
		if last := len(merged) - 1; last >= 0 && merged[last].Step == c.Step {
			merged[last].Set = merged[last].Set.Merge(c.Set)
			merged[last].Terms = merged[last].Terms.Merge(c.Terms)
			merged[last].Present = cmp.Or(c.Present, merged[last].Present)
		} else {
			merged = append(merged, c)
		}
	}
	return merged
}

// values parses the settings written under a key, which may use names or symbols.
func (r *reader) values(key string, written settings, params model.Params) model.Values {
	values := model.Values{}
	for _, name := range slices.Sorted(maps.Keys(written)) {
		at := strings.TrimPrefix(key+"."+name, ".")
		p, err := params.Find(name)
		if err == nil {
			_, twice := values[p.Name]
			r.require(!twice, at, p.Name+" is given by name and by symbol; keep one")
			values[p.Name], err = p.Parse(written[name].text)
		} else {
			err = orMisplaced(err, at, params)
		}
		r.check(at, err)
	}
	if r.err != nil {
		return nil
	}
	return values
}

func (r *reader) seed(key string, seed *int64, otherwise uint64) uint64 {
	if seed == nil {
		return otherwise
	}
	r.require(*seed >= 0, key, "the seed must be 0 or more")
	return uint64(*seed)
}

func (r *reader) step(key string, step int) int {
	r.require(step >= 0 && step <= model.MaxSteps, key, fmt.Sprint("a step must lie from 0 to ", model.MaxSteps))
	return step
}

func (r *reader) pace(key string, pace float64) float64 {
	r.require(pace >= 0 && !math.IsInf(pace, 1), key, "the pace is a number of steps a second, above 0")
	return pace
}
