package presets

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/internal/safefile"
	"github.com/apical/apical/internal/version"
	"github.com/apical/apical/model"
)

// Save writes the run, with every parameter and change and its Result, as a
// preset file. Without replace, an existing file is an error that matches
// fs.ErrExist. A table from standard input is kept in a file beside it.
func (p Preset) Save(path string, replace bool) error {
	content, beside, err := p.Encode(path)
	if err != nil {
		return err
	}
	for name, table := range beside {
		if err := safefile.WriteBytes(filepath.Join(filepath.Dir(path), name), true, table); err != nil {
			return err
		}
	}
	return safefile.WriteBytes(path, replace, content)
}

// Encode returns what Save writes to path, and the files that go beside it.
func (p Preset) Encode(path string) (content []byte, beside map[string][]byte, err error) {
	var controls model.Params
	if slices.ContainsFunc(p.Run.Changes, func(c model.Change) bool { return c.Present != nil }) {
		player, err := model.NewPlayer(p.Run)
		if err != nil {
			return nil, nil, err
		}
		controls = player.Controls()
	}
	format := firstFormat
	// In format 1, a table or a change at step 0 would be read as the first release read it.
	if p.Run.HasTyped() || p.Run.Data != nil || previewMatters(p.Run) || len(following(p.Run)) > 0 {
		format = newestFormat
	}
	var b bytes.Buffer
	fmt.Fprintf(&b, "# Saved by apical %s\n", version.String())
	fmt.Fprintf(&b, "format = %d\nbase = %s\ntitle = %s\nseed = %d\nsteps = %d\n",
		format, quote(p.Base), quote(p.Title), p.Run.Seed, p.Run.Steps())
	if p.Run.FixedPreview && previewMatters(p.Run) {
		b.WriteString("fixed_preview = true\n")
	}
	if p.Run.Data != nil {
		beside = writeData(&b, p.Run.Data, path)
	}
	writeRule(&b, p.Run.Rule)
	writeParams(&b, p.Run)
	writeDerived(&b, p.Run)
	params := p.Run.AllParams()
	for _, c := range p.Run.Changes {
		writeChange(&b, c, params, controls)
	}
	if p.Result != nil {
		fmt.Fprintf(&b, "\n[result]\nstep = %d\n\n[result.metrics]\n", p.Result.Step)
		for _, name := range slices.Sorted(maps.Keys(p.Result.Metrics)) {
			fmt.Fprintf(&b, "%s = %s\n", name, strings.ToLower(strconv.FormatFloat(p.Result.Metrics[name], 'g', -1, 64)))
		}
	}
	if b.Len() > maxFileMiB<<20 {
		return nil, nil, fmt.Errorf("this run has too many changes (%d) for a preset file of %d MiB", len(p.Run.Changes), maxFileMiB)
	}
	return b.Bytes(), beside, nil
}

// writeData writes the [data] table of a preset file that is to be saved at path.
// It returns the files to put beside it: a copy of a table that came from a pipe.
func writeData(b *bytes.Buffer, data *model.Data, path string) (beside map[string][]byte) {
	hash, file := fingerprint(data), data.Path
	if file == "-" {
		file = "table-" + hash[:12] + ".dat"
		beside = map[string][]byte{file: data.Content}
	} else {
		file = absolutePath(file)
		if relative, err := filepath.Rel(absolutePath(filepath.Dir(path)), file); err == nil {
			file = relative
		}
	}
	fmt.Fprintf(b, "\n[data]\nfile = %s\nsha256 = %s\n", quote(filepath.ToSlash(file)), quote(hash))
	writeTableChoices(b, data)
	return beside
}

func absolutePath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

func writeParams(b *bytes.Buffer, run model.Run) {
	b.WriteString("\n[params]\n")
	values := run.Start()
	fixed, _ := run.FixedByData() // the run has been played, so its table is good
	for _, name := range run.Rule.Knobs.Names() {
		// A knob's default is under [rule] already.
		if values[name] != run.Rule.Knobs[name] {
			fmt.Fprintf(b, "%s = %s\n", name, exactly(values[name]))
		}
	}
	for _, p := range run.Experiment.Params {
		if _, ok := fixed[p.Name]; ok {
			fmt.Fprintf(b, "# %s, from the table\n", assignment(p, values))
		} else {
			fmt.Fprintln(b, assignment(p, values))
		}
	}
}

func writeChange(b *bytes.Buffer, c model.Change, params, controls model.Params) {
	fmt.Fprintf(b, "\n[[change]]\nstep = %d\n", c.Step)
	if len(c.Set) > 0 {
		fmt.Fprintf(b, "set = %s\n", inlineTable(params, c.Set))
	}
	writeEntries(b, "terms", c.Terms, quote)
	if c.Present == nil {
		return
	}
	fmt.Fprintf(b, "present = %s\n", inlineTable(controls, controls.Resolve(c.Present.Controls)))
	if len(c.Present.Flip) > 0 {
		inputs := make([]string, len(c.Present.Flip))
		for i, input := range c.Present.Flip {
			inputs[i] = strconv.Itoa(input + 1)
		}
		fmt.Fprintf(b, "flip = [%s]\n", strings.Join(inputs, ", "))
	}
}

func inlineTable(params model.Params, values model.Values) string {
	var entries []string
	for _, p := range params {
		if _, ok := values[p.Name]; ok {
			entries = append(entries, assignment(p, values))
		}
	}
	return "{ " + strings.Join(entries, ", ") + " }"
}

func assignment(p model.Param, values model.Values) string {
	text := p.Format(values[p.Name])
	if p.Kind == model.Choice {
		text = quote(text)
	}
	return p.Name + " = " + text
}

// quote writes a TOML string, whose escapes are fewer than Go's.
func quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r < ' ' || r == 0x7F:
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

// Differences lists the recorded metrics that now come out otherwise, by more
// than the relative 1e-6 within which processors agree.
func (r Result) Differences(now model.Metrics) (names []string) {
	for _, name := range slices.Sorted(maps.Keys(r.Metrics)) {
		was := r.Metrics[name]
		is, known := now[name]
		bothNaN := math.IsNaN(is) && math.IsNaN(was)
		same := bothNaN || math.Abs(is-was) <= 1e-6*math.Abs(was)+1e-12
		if !known || !same {
			names = append(names, name)
		}
	}
	return names
}
