package cli

import (
	"cmp"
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

	"github.com/spf13/cobra"

	"github.com/apical/apical/internal/safefile"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/export"
	"github.com/apical/apical/ui/internal/sweep"
)

// sweepOutput is what sweep and join make of a sweep's rows: a table or its summary, and a picture.
type sweepOutput struct {
	*console
	styleFlags
	file, picture, metric string
	summarise, force      bool

	layout sweep.Layout
	plot   *sweep.Plot     // nil without --plot
	patchy map[string]bool // the metrics of which some means rest on fewer runs than n
}

// rowSource hands over a sweep's rows in order.
type rowSource func(ctx context.Context, take func(row string) error) (sweep.Tally, error)

func (o *sweepOutput) addOutputFlags(cmd *cobra.Command, outUsage string) {
	o.addStyleFlags(cmd)
	flags := cmd.Flags()
	flags.StringVar(&o.file, "out", "", outUsage)
	flags.BoolVar(&o.summarise, "summary", false, "write a row for each combination, with each metric's mean and sd over the seeds")
	flags.StringVar(&o.picture, "plot", "", "draw a curve, or for two parameters a map, in a PNG, SVG or PDF `FILE`")
	flags.StringVar(&o.metric, "metric", "", "the metric to plot, by `NAME` (default: the preset's first)")
	flags.BoolVar(&o.force, "force", false, "start the files afresh, whatever they hold")
}

func (o *sweepOutput) toFile() bool { return o.file != "" && o.file != "-" }

func extension(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// prepare refuses, before a long sweep, what would be refused after it.
func (o *sweepOutput) prepare(layout sweep.Layout) (err error) {
	o.layout, o.patchy = layout, map[string]bool{}
	switch kind := extension(o.file); {
	case slices.Contains(export.Formats, kind):
		return fmt.Errorf("--out writes CSV, and %s names a picture; use --plot %[1]s", o.file)
	case slices.Contains([]string{"jpg", "jpeg", "gif", "tif", "tiff", "eps", "webp", "bmp"}, kind):
		return fmt.Errorf("--out writes CSV, and %s names a picture; use --plot with a .png, .svg or .pdf file", o.file)
	case o.picture == "" && o.metric != "":
		return errors.New("--metric chooses what --plot draws; add --plot FILE, or leave it out")
	case o.picture == "":
		return nil
	case !slices.Contains(export.Formats, extension(o.picture)):
		return fmt.Errorf("--plot needs a file that ends in .png, .svg or .pdf, not %q", o.picture)
	}
	outliveReader()
	if _, err := o.style(); err != nil {
		return err
	}
	if o.plot, err = sweep.NewPlot(layout, cmp.Or(o.metric, layout.Main)); err != nil {
		return err
	}
	if info, err := os.Stat(filepath.Dir(o.picture)); err != nil || !info.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s; make it first", o.picture, filepath.Dir(o.picture))
	}
	if _, err := os.Stat(o.picture); err == nil && !o.force {
		if o.toFile() {
			return fmt.Errorf("%s exists; remove it or choose another name, since --force would replace %s too", o.picture, o.file)
		}
		return failed(fmt.Errorf("cannot write %s: %w", o.picture, fs.ErrExist))
	}
	return nil
}

// write writes the table to --out, whole or not at all, or else to stdout.
func (o *sweepOutput) write(ctx context.Context, rows rowSource, stdout io.Writer) (tally sweep.Tally, err error) {
	if !o.toFile() {
		return o.writeTo(ctx, rows, stdout)
	}
	err = safefile.Write(o.file, o.force, func(w io.Writer) error {
		tally, err = o.writeTo(ctx, rows, w)
		return err
	})
	return tally, err
}

// writeTo writes each row or cell as soon as it is known, and gives the cells to the plot.
func (o *sweepOutput) writeTo(ctx context.Context, rows rowSource, w io.Writer) (sweep.Tally, error) {
	header := o.layout.Header()
	if o.summarise {
		header = o.layout.SummaryHeader()
	}
	if _, err := io.WriteString(w, header); err != nil {
		return sweep.Tally{}, err
	}
	var cell sweep.Cell
	return rows(ctx, func(row string) error {
		cell.Add(o.layout, row)
		complete := cell.Rows == o.layout.Seeds.Count
		if complete {
			if o.summarise {
				row = cell.Row()
			}
			o.take(cell)
			cell = sweep.Cell{}
		}
		if o.summarise && !complete {
			return nil
		}
		_, err := io.WriteString(w, row)
		return err
	})
}

func (o *sweepOutput) take(cell sweep.Cell) {
	if o.plot != nil {
		o.plot.Add(cell)
	}
	for i, m := range cell.Metrics {
		if m.N > 0 && m.N < cell.Runs {
			o.patchy[o.layout.Metrics[i].Name] = true
		}
	}
}

// finish draws the picture, and says what the table's numbers leave out.
func (o *sweepOutput) finish(tally sweep.Tally) error {
	if tally.Diverged+tally.Impossible > 0 {
		where := "the status column says why"
		if o.summarise {
			where = "n counts the others, and without --summary the status column says why"
		}
		o.warn(fmt.Sprintf("of %d runs, %d diverged and %d could not be built; %s", tally.Rows, tally.Diverged, tally.Impossible, where))
	}
	if o.summarise && len(o.patchy) > 0 {
		o.warn("not known in every run, so some means rest on fewer than n: " + strings.Join(slices.Sorted(maps.Keys(o.patchy)), ", "))
	}
	if o.plot == nil {
		return nil
	}
	return failed(safefile.Write(o.picture, o.force, func(w io.Writer) error {
		style, _ := o.style() // checked by prepare
		return style.Draw(w, extension(o.picture), export.Figure{Panels: []model.Panel{o.plot.Panel()}, Caption: o.layout.Caption})
	}))
}
