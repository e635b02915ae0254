package chart

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/apical/apical/model"
)

// These tests read charts as a person does: from the text alone.

var (
	unit   = model.Range{Max: 1}
	yTick  = regexp.MustCompile(`(-?[\d.]+(?:e-?\d+)?)[┤ ]`)
	number = regexp.MustCompile(`-?[\d.]+`)
)

func drawText(theme Theme, width, height int, p model.Panel) ([]string, Plot) {
	canvas := NewCanvas(width, height, theme)
	plot := Draw(canvas.Area, p, Options{})
	return strings.Split(canvas.String(), "\n"), plot
}

// mark is a label of an axis, at the middle of its text.
type mark struct{ place, value float64 }

func readYAxis(lines []string, plot Plot) (marks []mark) {
	for row := plot.Y; row < plot.Y+plot.H; row++ {
		if match := yTick.FindStringSubmatch(string([]rune(lines[row])[:plot.X])); match != nil {
			value, _ := strconv.ParseFloat(match[1], 64)
			marks = append(marks, mark{float64(row) + 0.5, value})
		}
	}
	return marks
}

func readXAxis(line string) (marks []mark) {
	for _, at := range number.FindAllStringIndex(line, -1) {
		value, _ := strconv.ParseFloat(line[at[0]:at[1]], 64)
		marks = append(marks, mark{float64(utf8.RuneCountInString(line[:at[0]])) + float64(at[1]-at[0])/2, value})
	}
	return marks
}

// placeOf interpolates between an axis' outer labels.
func placeOf(marks []mark, value float64, log bool) float64 {
	first, last := marks[0], marks[len(marks)-1]
	if log {
		value, first.value, last.value = math.Log(value), math.Log(first.value), math.Log(last.value)
	}
	return first.place + (value-first.value)/(last.value-first.value)*(last.place-first.place)
}

// inkIn returns the height of the first ink in a column, and whether it is braille.
func inkIn(lines []string, plot Plot, col int) (place float64, fine bool) {
	for row := plot.Y; row < plot.Y+plot.H; row++ {
		glyph := []rune(lines[row])[col]
		if glyph&^0xFF == braille {
			dots := slices.IndexFunc(brailleBits[:], func(b [dotsX]rune) bool { return glyph&(b[0]|b[1]) != 0 })
			return float64(row) + (float64(dots)+0.5)/dotsY, true
		}
		if glyph != ' ' {
			return float64(row) + 0.5, false
		}
	}
	return math.NaN(), false
}

func TestValuesReadOffTheYAxisAreRight(t *testing.T) {
	axes := []model.Axis{
		{Range: unit}, {Range: model.Range{Min: -70, Max: -52}}, {Range: model.Range{Min: -0.1, Max: 4.1}}, {Range: model.Range{Min: 0.8, Max: 1.2}},
		{Range: model.Range{Min: 1e-4, Max: 1}, Log: true}, {Range: model.Range{Min: 0.14, Max: 0.6}, Log: true},
	}
	forms := map[bool]int{}
	for _, axis := range axes {
		for height := 5; height <= 36; height++ {
			for _, share := range []float64{0, 0.1, 0.31, 0.5, 0.77, 0.905, 1} {
				value := axis.Range.Min + share*(axis.Range.Max-axis.Range.Min)
				for _, kind := range []model.PanelKind{model.Lines, model.Scatter} {
					flat := model.Series{X: []float64{0, 1}, Y: []float64{value, value}}
					lines, plot := drawText(plain, 30, height, model.Panel{Kind: kind, Y: axis, Series: []model.Series{flat}})
					marks, picture := readYAxis(lines, plot), strings.Join(lines, "\n")
					if len(marks) < 2 {
						t.Fatalf("fewer than two ticks:\n%s", picture)
					}
					for _, m := range marks {
						if off := math.Abs(placeOf(marks, m.value, axis.Log) - m.place); off > 0.151 || !axis.Log && off > 1e-6 {
							t.Fatalf("the tick %v is %.2f rows off:\n%s", m.value, off, picture)
						}
					}
					ink, fine := inkIn(lines, plot, plot.X+plot.W/2)
					allowed := 0.5
					if forms[fine]++; fine {
						allowed = 0.5 / dotsY
					}
					if off := math.Abs(placeOf(marks, value, axis.Log) - ink); !(off <= allowed+1e-6) {
						t.Fatalf("%v is drawn %.2f rows off:\n%s", value, off, picture)
					}
				}
			}
		}
	}
	if forms[true] == 0 || forms[false] == 0 {
		t.Errorf("both braille and asciigraph should have been used: %v", forms)
	}
}

func TestXLabelsStandAtTheirValues(t *testing.T) {
	axis := model.Axis{Range: model.Range{Max: 400}}
	event := []model.Series{{Style: model.Markers, X: []float64{130}, Y: []float64{1}}}
	for name, p := range map[string]model.Panel{
		"scatter": {Kind: model.Scatter, X: axis, Y: model.Axis{Range: unit}, Series: event},
		"lines":   {Kind: model.Lines, X: axis, Y: model.Axis{Range: unit}, Series: event},
		"raster":  {Kind: model.Raster, X: axis, Series: event},
		"heat":    {Kind: model.Heat, X: axis, Y: model.Axis{Names: []string{"a"}}, Grids: []model.Grid{model.NewGrid(1, 400, func(_, col int) float64 { return float64(col) })}},
		"bars":    {Kind: model.Bars, X: axis, Y: model.Axis{Names: []string{"a"}}, Series: []model.Series{{Y: []float64{130}}}},
	} {
		for width := 24; width <= 120; width++ {
			lines, plot := drawText(plain, width, 8, p)
			marks, picture := readXAxis(lines[plot.Y+plot.H]), strings.Join(lines, "\n")
			place := func(value float64) float64 { return float64(plot.X) + value/400*float64(plot.W) }
			if len(marks) < 2 {
				t.Fatalf("%s: fewer than two labels:\n%s", name, picture)
			}
			for _, m := range marks {
				if math.Abs(m.place-place(m.value)) > 0.5+1e-6 {
					t.Fatalf("%s: the label %v is at %v, not %v:\n%s", name, m.value, m.place, place(m.value), picture)
				}
			}
			if p.Kind == model.Heat {
				continue
			}
			tip := place(130)
			if p.Kind == model.Bars {
				tip = math.Round(tip) - 1
			}
			if ink, _ := inkIn(lines, plot, int(tip+1e-6)); math.IsNaN(ink) {
				t.Fatalf("%s: nothing is drawn at 130:\n%s", name, picture)
			}
			if ink, _ := inkIn(lines, plot, int(tip+1e-6)+1); p.Kind != model.Lines && !math.IsNaN(ink) {
				t.Fatalf("%s: something is drawn beyond 130:\n%s", name, picture)
			}
		}
	}
}

func branches(n int) model.Panel {
	p := model.Panel{Title: "Branches", X: model.StepAxis(400), Y: model.Axis{Label: "chance of an NMDA spike", Range: unit, Percent: true}}
	p.X.Label = "presentations"
	for i := range n {
		rising := func(x float64) float64 { return 3e-7 + x/400*float64(i)/4 }
		p.Series = append(p.Series, model.Curve(fmt.Sprint("b", i+1), model.Nth(i), model.Range{Max: 400}, 50, rising))
	}
	return p
}

func wants(t *testing.T, lines []string, patterns ...string) {
	t.Helper()
	picture := strings.Join(lines, "\n")
	for _, pattern := range patterns {
		if !regexp.MustCompile(pattern).MatchString(picture) {
			t.Errorf("no %q in:\n%s", pattern, picture)
		}
	}
}

func TestCrowdedLinesGetARowEach(t *testing.T) {
	lines, _ := drawText(plain, 44, 9, branches(5))
	wants(t, lines, `b1 ▁+ +0%`, `b5 ▁+▂+▃+▄+▅+▆+▇+█+ 100%`, "scale 0% to 100%", "chance of an NMDA spike", "over presentations")
	lines, _ = drawText(Theme{Profile: plain.Profile, ASCII: true}, 44, 9, branches(5))
	wants(t, lines, `b1 _+ +0%`, `#+ 100%`)
	lines, _ = drawText(plain, 80, 30, branches(5))
	wants(t, lines, "─ 0% b1", "100% b5", "chance of an NMDA spike over presentations")
}

func TestSmallPanelKeepsItsAxisLabels(t *testing.T) {
	lines, _ := drawText(plain, 38, 8, branches(2))
	wants(t, lines, "chance of an NMDA spike", "over presentations", "25%")
	lines, _ = drawText(plain, 38, 8, branches(5))
	wants(t, lines, "chance of an NMDA", "presentations", "b5 ")
}

func TestEvidenceIsLabelledWithoutHidingData(t *testing.T) {
	p := branches(2)
	bare, _ := drawText(plain, 70, 16, p)
	p.Guides = []model.Guide{{Label: "threshold", At: 0.2}, {Label: "paper", At: 0.21}}
	p.Notes = []model.Note{{Label: "the winner", X: 200, Y: 0.6}}
	marked, _ := drawText(plain, 70, 16, p)
	wants(t, marked, "threshold", "paper", "◇ the winner")
	for row := range bare {
		for col, glyph := range []rune(bare[row]) {
			if glyph != ' ' && []rune(marked[row])[col] != glyph {
				t.Fatalf("row %d, column %d is overprinted:\n%s", row, col, strings.Join(marked, "\n"))
			}
		}
	}
}

func TestStackSharesOneAxis(t *testing.T) {
	spikes := model.Panel{Kind: model.Raster, Title: "Spikes", X: branches(0).X, Series: []model.Series{{Name: "calcium", X: []float64{800}, Y: []float64{1}}}}
	panels := []model.Panel{branches(5), spikes, branches(1)}
	panels[0].Stretches = []model.Stretch{{Label: "context 1", To: 400}, {Label: "context 2", From: 400, To: 800}}
	least, wished := StackHeights(panels)
	for height := least; height <= wished+10; height++ {
		canvas := NewCanvas(60, height, plain)
		sections := DrawStack(canvas.Area, panels, 0, Options{})
		lines := strings.Split(canvas.String(), "\n")
		wants(t, lines, "├ Spikes ", "b5 ", `800 *│\n╰─+ presentations ╯$`)
		if height >= wished {
			wants(t, lines, "context 1 +┊ +context 2")
		}
		for _, s := range sections {
			if first := sections[0].Plot; s.Plot.Empty() || s.Plot.X != first.X || s.Plot.W != first.W {
				t.Fatalf("the plots are not aligned:\n%s", canvas)
			}
		}
	}
}

func TestLowStackLeavesOutItsLastPanels(t *testing.T) {
	panels := []model.Panel{branches(5), branches(5), branches(5)}
	panels[0].Stretches = []model.Stretch{{Label: "task 1", To: 40}, {Label: "task 2", From: 40, To: 80}}
	panels[0].Series[0].Name = "branch 1"
	canvas := NewCanvas(60, 17, plain)
	sections := DrawStack(canvas.Area, panels, 0, Options{})
	wants(t, strings.Split(canvas.String(), "\n"), "1 more", "task ┊ *1 *┊ *2")
	if sections[1].Plot.H < 5 || !sections[2].Area.Empty() {
		t.Errorf("two panels should be whole, and the third left out:\n%s", canvas)
	}
}

func TestMatrixReadsInPercent(t *testing.T) {
	names := model.Axis{Names: []string{"a", "b"}}
	lines, _ := drawText(plain, 40, 8, model.Panel{
		Kind: model.Heat, X: names, Y: names, Scale: model.Scale{Range: unit, Percent: true},
		Grids: []model.Grid{{Rows: 2, Cols: 2, Values: []float64{0.98, 3.26e-7, 0.5, 1}}}, Notes: []model.Note{{Label: "winner", X: 1, Y: 1}},
	})
	wants(t, lines, `a +█+ 98% █+ +0% `, `◇█+ 100%`, "◇ winner", "0% ·+░▒▓█ 100%")
}

func TestForkSharesItsScales(t *testing.T) {
	a := model.Panel{Kind: model.Scatter, Series: []model.Series{{Style: model.Dots, X: []float64{0, 1}, Y: []float64{0, 1}}}}
	b := model.Panel{Kind: model.Scatter, Series: []model.Series{{Style: model.Dots, X: []float64{0, 4}, Y: []float64{-2, 0}}}}
	a, b = SameScales(a, b)
	if want := (model.Range{Min: -2, Max: 1}); a.Y.Range != want || b.Y.Range != want || a.X.Range != b.X.Range {
		t.Errorf("A has %v by %v, and B %v by %v", a.X.Range, a.Y.Range, b.X.Range, b.Y.Range)
	}
	matrix := func(top float64) model.Panel {
		return model.Panel{Kind: model.Heat, Grids: []model.Grid{{Rows: 1, Cols: 2, Values: []float64{0, top}}}}
	}
	if a, b = SameScales(matrix(1), matrix(3)); a.Scale.Range != b.Scale.Range || a.Scale.Range.Max != 3 {
		t.Errorf("the colour scales are %v and %v", a.Scale.Range, b.Scale.Range)
	}
}
