package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/apical/apical/internal/textfile"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui"
)

// tablePreset opens a table that is named in the place of a preset.
const tablePreset = "dlr-table"

// tableFlags name a user's table, and say how to read it.
type tableFlags struct {
	data, label, sheet string
	positives, drop    []string
}

func (f *tableFlags) addTableFlags(flags *pflag.FlagSet) {
	flags.StringVar(&f.data, "data", "", "a table to learn from: a CSV, xlsx, ARFF or npy `FILE`, or - for standard input")
	flags.StringVar(&f.label, "label", "", "the table's label `COLUMN` (default: the last)")
	flags.StringArrayVar(&f.positives, "positive", nil, "a label `VALUE` that counts as 1, or a threshold such as '>6' (repeatable)")
	flags.StringArrayVar(&f.drop, "drop", nil, "leave a `COLUMN` of the table out (repeatable)")
	flags.StringVar(&f.sheet, "sheet", "", "the workbook's worksheet, by `NAME` or number")
}

// describeTable reports whether any flag says how a table is to be read.
func (f *tableFlags) describeTable() bool {
	return f.label+f.sheet+strings.Join(f.positives, "") != "" || len(f.drop) > 0
}

// table applies the flags to a preset's table, which may be nil.
func (f *tableFlags) table(data *model.Data) (*model.Data, error) {
	if f.data != "" {
		var err error
		if data, err = presets.ReadData(f.data); err != nil {
			return nil, err
		}
	}
	if !f.describeTable() {
		return data, nil
	}
	if data == nil {
		return nil, errors.New("--label, --positive, --drop and --sheet describe a table; name it with --data FILE")
	}
	described := *data
	described.Label, described.Sheet = cmp.Or(f.label, data.Label), cmp.Or(f.sheet, data.Sheet)
	described.Drop = slices.Concat(data.Drop, f.drop)
	if positives := slices.DeleteFunc(slices.Clone(f.positives), func(p string) bool { return p == "" }); len(positives) > 0 {
		described.Positive, described.AlsoPositive = positives[0], positives[1:]
	}
	return &described, nil
}

var errOneTable = errors.New("a run learns from one table, and two are named; leave one out, or join their rows")

// openPresetOrTable opens a preset. If the name is that of a table, it takes it for --data.
func (f *tableFlags) openPresetOrTable(name string) (presets.Preset, error) {
	p, err := presets.Open(name)
	if err == nil || !isTableFile(name) {
		return p, err
	}
	if f.data != "" && f.data != name {
		return p, errOneTable
	}
	f.data = name
	return presets.Open(tablePreset)
}

var presetLine = regexp.MustCompile(`(?im)^\s*((format|base|experiment|seed|steps|title)\s*[=:]|\[+[a-z]+\]+\s*$)`)

// isTableFile reports whether a file that did not open as a preset was never meant as one.
func isTableFile(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || extension == ".toml" {
		return false
	}
	if extension == ".csv" || extension == ".tsv" || extension == ".arff" {
		return true
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(file, 4096)) // an error shows again when the table is read
	text, err := textfile.Decode(start)
	return err != nil || !presetLine.Match(text)
}

// checkTakesTable names the presets that take a table, if the run has one and cannot use it.
func checkTakesTable(run model.Run) error {
	if run.Data == nil || run.Experiment.FromData != nil {
		return nil
	}
	var names []string
	for _, p := range presets.All() {
		if !p.IsLesson() && p.Run.Experiment.FromData != nil {
			names = append(names, p.Name)
		}
	}
	return fmt.Errorf("%s makes its own inputs and takes no data file; leave the data out, or use one of %s", run.Experiment.Name, strings.Join(names, ", "))
}

// tableNotes says what was guessed about a run's table, left out of it or is in doubt.
func tableNotes(run model.Run) []string {
	if _, err := run.FixedByData(); err != nil || run.Data == nil || run.Experiment.DataNotes == nil {
		return nil
	}
	return run.Experiment.DataNotes(run.Data)
}

// askLabel lets the user choose the label of a new run's table, if that is unclear
// and there is a terminal to ask on.
func (c *console) askLabel(ctx context.Context, p presets.Preset) (presets.Preset, error) {
	width, height, isTerminal := c.terminalSize()
	if p.Run.Data == nil || p.Result != nil || !isTerminal || os.Getenv("TERM") == "dumb" || !hasKeyboard(p.Run.Data) {
		return p, nil
	}
	choices := p.Run.Labelling().Choices
	if choices == nil {
		return p, nil
	}
	labelled := *p.Run.Data
	var err error
	labelled.Label, err = ui.ChooseLabel(ctx, textfile.Plain(filepath.Base(labelled.Name())), choices, ui.Options{Theme: c.theme, Width: width, Height: height})
	p.Run.Data = &labelled
	return p, err
}

// labelLine says what a run predicts, or returns "".
func labelLine(run model.Run) string {
	switch l := run.Labelling(); {
	case l.Positive != "":
		return fmt.Sprintf("The label is %s, and the positive class is %s, against %s.", l.Column, l.Positive, l.Classes[0])
	case l.Classes != nil:
		return fmt.Sprintf("The label is %s, with a neuron for each class: %s.", l.Column, strings.Join(l.Classes, ", "))
	}
	return ""
}
