package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/charmbracelet/colorprofile"
	"github.com/spf13/cobra"
	"gonum.org/v1/plot/vg"

	"github.com/apical/apical/internal/safefile"
	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui"
	"github.com/apical/apical/ui/internal/export"
	"github.com/apical/apical/ui/internal/progress"
	"github.com/apical/apical/ui/internal/report"
)

// styleFlags say how picture files look.
type styleFlags struct{ styleName, size string }

var styleNames = []string{"slide", "plain"}

func (f *styleFlags) addStyleFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.styleName, "style", styleNames[0], "of pictures: slide, or plain for a paper, with small type and no title")
	cmd.Flags().StringVar(&f.size, "size", "", "of pictures: `WxH` with a unit, such as 85x60mm or 6x4in")
	completeFlag(cmd, "style", cobra.FixedCompletions(styleNames, cobra.ShellCompDirectiveNoFileComp))
}

var (
	sizePattern = regexp.MustCompile(`^([0-9.]+) ?[x×] ?([0-9.]+) ?(mm|cm|in|pt)$`)
	sizeUnits   = map[string]vg.Length{"mm": vg.Millimeter, "cm": vg.Centimeter, "in": vg.Inch, "pt": 1}
)

func (f *styleFlags) style() (export.Style, error) {
	const shortest, longest = 30 * vg.Millimeter, 500 * vg.Millimeter
	style := export.Style{Plain: f.styleName == "plain"}
	if !slices.Contains(styleNames, f.styleName) {
		return style, suggest.Unknown("style", f.styleName, styleNames)
	}
	if f.size == "" {
		return style, nil
	}
	if parts := sizePattern.FindStringSubmatch(strings.ToLower(f.size)); parts != nil {
		width, _ := strconv.ParseFloat(parts[1], 64) // 0 if it is no number
		height, _ := strconv.ParseFloat(parts[2], 64)
		style.Size = vg.Point{X: vg.Length(width), Y: vg.Length(height)}.Scale(sizeUnits[parts[3]])
	}
	if min(style.Size.X, style.Size.Y) < shortest-1e-6 || max(style.Size.X, style.Size.Y) > longest+1e-6 {
		return style, fmt.Errorf("--size needs a width and a height from 30 to 500 mm, in mm, cm, in or pt, as in 85x60mm, not %q", f.size)
	}
	return style, nil
}

// pictureFlags choose what apical run draws.
type pictureFlags struct {
	styleFlags
	panels  []string
	movie   string
	seconds float64
}

func (f *pictureFlags) addPictureFlags(cmd *cobra.Command) {
	f.addStyleFlags(cmd)
	cmd.Flags().StringSliceVar(&f.panels, "panels", nil, "export or animate only the panels with these `IDS`")
	cmd.Flags().StringVar(&f.movie, "movie", "", "animate the panels in `FILE`.gif, or record the explorer's screen in FILE.cast")
	cmd.Flags().Float64Var(&f.seconds, "seconds", 10, "the length of a movie")
}

// look is for after checkPictureFlags, which reports a bad style.
func (f *pictureFlags) look() report.Look {
	style, _ := f.style()
	return report.Look{Style: style, Only: f.panels}
}

func (f *pictureFlags) checkPictureFlags() error {
	const mostAnimated = 4
	switch kind := extension(f.movie); {
	case f.movie != "" && kind != "gif" && kind != "cast":
		return fmt.Errorf("--movie needs a name that ends in .gif, or in .cast for asciinema, not %q", f.movie)
	case kind == "gif" && len(f.panels) > mostAnimated:
		return fmt.Errorf("a movie has room for %d panels; name fewer", mostAnimated)
	case f.panels != nil && len(f.panels) == 0:
		return errors.New("--panels needs an id, such as " + model.CircuitID)
	case !(f.seconds >= 0.5 && f.seconds <= 60):
		return errors.New("--seconds needs a number from 0.5 to 60")
	}
	_, err := f.style()
	return err
}

// checkPanels refuses a panel that the run does not have.
func (f *pictureFlags) checkPanels(panels []model.Panel) error {
	var ids, unique []string
	for _, p := range panels {
		ids = append(ids, p.ID)
	}
	for _, id := range f.panels {
		if id = strings.TrimSpace(id); !slices.Contains(ids, id) {
			return suggest.Unknown("panel", id, ids)
		} else if !slices.Contains(unique, id) {
			unique = append(unique, id)
		}
	}
	f.panels = unique
	return nil
}

// writeMovie plays the run a second time, frame by frame.
func (r *runCommand) writeMovie(ctx context.Context, s report.Snapshot) error {
	length := time.Duration(r.seconds * float64(time.Second))
	bar := progress.New(r.err, "filming")
	defer bar.Clear()
	return safefile.Write(r.movie, r.force, func(w io.Writer) error {
		if extension(r.movie) == "gif" {
			return s.WriteGIF(ctx, w, r.look(), length, bar.Set)
		}
		o := ui.Options{Theme: r.theme, Everything: r.all, Width: 120, Height: 36}
		if r.screen != "" {
			o, _ = r.screenOptions() // checked before the run
		}
		// The recording is for another terminal than this one, so only flags can take colours or glyphs away.
		if r.colours == auto {
			o.Theme.Profile = colorprofile.ANSI256
		}
		if r.glyphs == auto {
			o.Theme.ASCII, o.Theme.Console = r.ascii, false
		}
		if r.panels != nil {
			s.Preset.Panels = r.panels
		}
		return ui.WriteCast(ctx, w, s.Preset, length, o)
	})
}
