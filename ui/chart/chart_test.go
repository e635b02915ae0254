package chart

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets/testrun"
	"github.com/apical/apical/ui/internal/scales"
)

var plain = Theme{Profile: colorprofile.ASCII}

func TestOneStepSpikeSurvivesAnyZoom(t *testing.T) {
	testrun.Check(t, 100, func(t *rapid.T) {
		steps := rapid.IntRange(2, 20_000).Draw(t, "steps")
		spike, history := rapid.IntRange(1, steps).Draw(t, "spike"), model.NewHistory(1)
		for step := 1; step <= steps; step++ {
			history.Add(float64(step), map[bool]float64{true: 1}[step == spike])
		}
		p := model.Panel{X: model.StepAxis(steps), Y: model.Axis{Range: model.Range{Max: 1}}, Series: []model.Series{history.Series(0, "", model.Blue)}}
		for _, p.Kind = range []model.PanelKind{model.Lines, model.Raster} {
			canvas := NewCanvas(rapid.IntRange(12, 200).Draw(t, "width"), rapid.IntRange(5, 40).Draw(t, "height"), plain)
			plot := Draw(canvas.Area, p, Options{})
			lines := strings.Split(canvas.String(), "\n")
			row := max(slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, " 1┤") || strings.Contains(line, "│1┤") }), plot.Y)
			if top := []rune(lines[row]); strings.TrimSpace(string(top[plot.X:][:plot.W])) == "" {
				t.Fatalf("the spike does not reach the top:\n%s", canvas)
			}
		}
	})
}

func TestFlatLineBetweenTwoRowsStaysFlat(t *testing.T) {
	wavering := model.Curve("", model.Blue, model.Range{Max: 1}, 30, func(x float64) float64 { return 0.5 + 1e-3*math.Sin(40*x) })
	canvas := NewCanvas(30, 6, plain)
	f := frame{canvas.Area, scales.Span{Range: model.Range{Max: 1}}, scales.Span{Range: model.Range{Max: 1}}}
	p := model.Panel{Series: []model.Series{wavering}}
	f.drawLines(p, newPens(plain, p), tracedLines)
	if strings.Count(canvas.String(), "─") != f.W {
		t.Errorf("not flat:\n%s", canvas)
	}
}

var (
	anyNumber = rapid.OneOf(rapid.Float64Range(-2, 2), rapid.Float64(),
		rapid.SampledFrom([]float64{0, math.NaN(), math.Inf(1), math.Inf(-1), 5e-324, 1e19, math.MaxFloat64, -math.MaxFloat64}))
	anyText = rapid.SampledFrom([]string{"", "u", "Ca²⁺", "界界界", "v̄", "\x1b[2J", "two\nlines", strings.Repeat("long ", 30)})
)

func anyNumbers(t *rapid.T, n int) []float64 {
	return rapid.SliceOfN(anyNumber, n, n).Draw(t, "numbers")
}

func anyAxis(t *rapid.T) model.Axis {
	axis := model.Axis{Label: anyText.Draw(t, "label"), Log: rapid.Bool().Draw(t, "log"), Grow: rapid.Bool().Draw(t, "grow"), Steps: rapid.Bool().Draw(t, "steps")}
	if rapid.Bool().Draw(t, "fixed") {
		axis.Range = model.Range{Min: anyNumber.Draw(t, "min"), Max: anyNumber.Draw(t, "max")}
	}
	if rapid.Bool().Draw(t, "named") {
		axis.Names = rapid.SliceOfN(anyText, 0, 12).Draw(t, "names")
	}
	return axis
}

func anyPanel(t *rapid.T) model.Panel {
	count := rapid.IntRange(0, 5)
	p := model.Panel{Kind: model.PanelKind(rapid.IntRange(0, int(model.Sketch)).Draw(t, "kind")), Title: anyText.Draw(t, "title"), X: anyAxis(t), Y: anyAxis(t)}
	for range count.Draw(t, "parts") {
		n, cols := count.Draw(t, "points"), count.Draw(t, "columns")
		s := model.Series{Name: anyText.Draw(t, "name"), Style: model.Style(count.Draw(t, "style")), X: anyNumbers(t, n), Y: anyNumbers(t, n), Low: anyNumbers(t, n), High: anyNumbers(t, n)}
		p.Series = append(p.Series, s)
		p.Grids = append(p.Grids, model.Grid{Title: s.Name, Rows: n, Cols: cols, Values: anyNumbers(t, n*cols), Over: []model.Series{s}})
		p.Guides = append(p.Guides, model.Guide{Label: s.Name, Vertical: n%2 == 0, At: anyNumber.Draw(t, "at")})
		p.Notes = append(p.Notes, model.Note{Label: s.Name, X: anyNumber.Draw(t, "x"), Y: anyNumber.Draw(t, "y")})
		p.Stretches = append(p.Stretches, model.Stretch{Label: s.Name, From: anyNumber.Draw(t, "from"), To: anyNumber.Draw(t, "to")})
		p.Separate = cols == 0
		p.Rows = append(p.Rows, rapid.SliceOfN(anyText, 0, 4).Draw(t, "row"))
		p.Neuron.Branches = append(p.Neuron.Branches, model.Branch{Level: anyNumber.Draw(t, "level")})
	}
	return p
}

func TestAnyDataStaysInItsBox(t *testing.T) {
	testrun.Check(t, 2000, func(t *rapid.T) {
		theme := Theme{Profile: rapid.SampledFrom([]colorprofile.Profile{colorprofile.ASCII, colorprofile.TrueColor}).Draw(t, "profile"), ASCII: rapid.Bool().Draw(t, "ascii")}
		canvas := NewCanvas(rapid.IntRange(0, 70).Draw(t, "width"), rapid.IntRange(0, 20).Draw(t, "height"), theme)
		plot := Draw(canvas.Area, anyPanel(t), Options{Marks: []int{0, 1}, Skip: rapid.IntRange(0, 3).Draw(t, "skip")})
		if !plot.Empty() && plot.Read != nil {
			plot.Read(0, 0)
			plot.Read(plot.W-1, plot.H-1)
		}
		if rapid.Bool().Draw(t, "stacked") {
			DrawStack(canvas.Area, []model.Panel{anyPanel(t), anyPanel(t)}, 1, Options{Focused: true})
		}
		lines := strings.Split(canvas.String(), "\n")
		for _, line := range lines {
			if len(lines) != max(canvas.H, 1) || ansi.StringWidth(line) > canvas.W || strings.Contains(line, "\x1b[2J") {
				t.Fatalf("%d lines on %dx%d, among them %q", len(lines), canvas.W, canvas.H, line)
			}
		}
	})
}
