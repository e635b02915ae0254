package export

import (
	"bytes"
	"encoding/xml"
	"errors"
	"flag"
	"image"
	"image/png"
	"io"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"pgregory.net/rapid"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	os.Exit(m.Run())
}

// svgText draws a panel, checks that the SVG is sound, and returns its pieces of text.
func svgText(t rapid.TB, p model.Panel, caption string, marks ...int) []string {
	var svg bytes.Buffer
	if err := Picture(&svg, "svg", p, caption, marks); err != nil {
		t.Fatalf("%v", err)
	}
	var texts []string
	for decoder := xml.NewDecoder(&svg); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		} else if err != nil {
			t.Fatalf("%v", err)
		}
		switch token := token.(type) {
		case xml.CharData:
			texts = append(texts, string(token))
		case xml.StartElement:
			if !slices.Contains([]string{"svg", "desc", "g", "path", "text", "image"}, token.Name.Local) {
				t.Fatalf("a <%s> element", token.Name.Local)
			}
			for _, a := range token.Attr {
				if a.Name.Local != "href" && (strings.Contains(a.Value, "NaN") || strings.Contains(a.Value, "Inf")) {
					t.Fatalf("%s=%q", a.Name.Local, a.Value)
				}
			}
		}
	}
}

func TestPictureIsLabelled(t *testing.T) {
	const markup = `<script>a&b"</script>`
	texts := svgText(t, model.Panel{
		Title: markup, Read: "How to read it.", X: model.StepAxis(400), Y: model.Axis{Label: "λ (mV)"},
		Series: []model.Series{{Name: "branch", X: []float64{0, 9}, Y: []float64{-1, 1}, Low: []float64{-1, 0}, High: []float64{0, 1}, Thinned: 8}},
		Guides: []model.Guide{{Label: "threshold"}},
		Notes:  []model.Note{{Label: "the winner", X: 9, Y: 1}}, Stretches: []model.Stretch{{Label: "context 1", To: 200}},
	}, "seed 7", 160)
	for _, want := range []string{markup, "How to read it.", "step", "400", "λ (mV)", "−1", "1.00  branch", "context 1", "the winner", "threshold", "knob changed",
		"seed 7 · each point is the mean of up to 8 samples, shaded from least to greatest"} {
		if !slices.Contains(texts, want) {
			t.Errorf("no %q in %q", want, texts)
		}
	}
}

func TestHeatRowsRunAsDeclared(t *testing.T) {
	for _, names := range [][]string{nil, {"first", "second"}} {
		var out bytes.Buffer
		p := model.Panel{Kind: model.Heat, Y: model.Axis{Names: names}, Grids: []model.Grid{{Rows: 2, Cols: 1, Values: []float64{0, 1}}}}
		if err := Picture(&out, "png", p, "", nil); err != nil {
			t.Fatal(err)
		}
		img, err := png.Decode(&out)
		if err != nil || img.Bounds() != image.Rect(0, 0, 1920, 1080) {
			t.Fatalf("not a slide: %v", err)
		}
		top := 1.0
		if names != nil {
			top = 0
		}
		if img.At(900, 300) != scales.Ramp(top, false, true) || img.At(900, 800) != scales.Ramp(1-top, false, true) {
			t.Errorf("names %v: %v lies above %v", names, img.At(900, 300), img.At(900, 800))
		}
	}
}

func TestScripts(t *testing.T) {
	want := []script{{"Ca", 0, ""}, {"2+", 1, ""}, {" v", 0, "¯"}, {"ij", -1, ""}}
	if got := scripts("Ca²⁺ v̄ᵢⱼ"); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFontHasEveryStandIn(t *testing.T) {
	p := newPen(10, ink)
	face := p.Handler.Cache().Lookup(p.Font, 10).Face
	for _, pair := range [][2]string{{raised, raisedAs}, {lowered, loweredAs}, {lacking, lackingAs}, {accents, accentsAs}} {
		for _, r := range pair[0] {
			standIn, _ := translate(r, pair[0], pair[1])
			if glyph, err := face.GlyphIndex(nil, standIn); glyph == 0 || err != nil {
				t.Errorf("%c stands in for %c, but is not in the font", standIn, r)
			}
		}
	}
}

func TestNumberTicks(t *testing.T) {
	for want, span := range map[string]scales.Span{
		"0 0.1 0.2 0.3":        {Range: model.Range{Max: 0.3}},
		"−50 0 50":             {Range: model.Range{Min: -70, Max: 70}},
		"10⁻⁵ 10⁻⁴ 0.001 0.01": {Range: model.Range{Min: 1e-5, Max: 0.02}, Log: true},
		"1 2 5 10":             {Range: model.Range{Min: 1, Max: 10}, Log: true},
		"0 10³⁰ 2×10³⁰ 3×10³⁰": {Range: model.Range{Max: 3e30}},
	} {
		var labels []string
		for _, tick := range slices.DeleteFunc(numberTicks(span, 5), plot.Tick.IsMinor) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func oddPanel(t *rapid.T) model.Panel {
	number := rapid.SampledFrom([]float64{0, 1, 1, -1, 0.5, 7, 1 + 1e-8, 5e-324, 1e-300, 1e19, math.MaxFloat64, -math.MaxFloat64, math.NaN(), math.Inf(1), math.Inf(-1)})
	word := rapid.SampledFrom([]string{"", "b1", "Ca²⁺", "\u0304", "<a>&\x00\x1b\n\uffff\xff", "神経", strings.Repeat("long name ", 12)})
	numbers, flip := rapid.SliceOfN(number, 0, 4), rapid.Bool()
	axis := rapid.Custom(func(t *rapid.T) model.Axis {
		a := model.Axis{Label: word.Draw(t, "label"), Log: flip.Draw(t, "log"), Steps: flip.Draw(t, "steps")}
		switch rapid.IntRange(0, 2).Draw(t, "form") {
		case 1:
			a.Range = model.Range{Min: number.Draw(t, "min"), Max: number.Draw(t, "max")}
		case 2:
			a.Names = rapid.SliceOfN(word, 1, 5).Draw(t, "names")
		}
		return a
	})
	series := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) model.Series {
		return model.Series{
			Name: word.Draw(t, "name"), Style: model.Style(rapid.IntRange(0, int(model.Columns)).Draw(t, "style")),
			X: numbers.Draw(t, "x"), Y: numbers.Draw(t, "y"), Low: numbers.Draw(t, "low"), High: numbers.Draw(t, "high"),
		}
	}), 0, 4)
	grid := rapid.Custom(func(t *rapid.T) model.Grid {
		size := rapid.IntRange(0, 2)
		return model.Grid{Title: word.Draw(t, "title"), Rows: size.Draw(t, "rows"), Cols: size.Draw(t, "cols"), Values: numbers.Draw(t, "values"), Over: series.Draw(t, "over")}
	})
	return model.Panel{
		Kind:  model.PanelKind(rapid.IntRange(0, int(model.Sketch)).Draw(t, "kind")),
		Title: word.Draw(t, "title"), X: axis.Draw(t, "x"), Y: axis.Draw(t, "y"),
		Series: series.Draw(t, "series"), Grids: rapid.SliceOfN(grid, 0, 3).Draw(t, "grids"),
		Guides:    []model.Guide{{Label: word.Draw(t, "guide"), At: number.Draw(t, "at"), Vertical: flip.Draw(t, "vertical")}},
		Notes:     []model.Note{{Label: word.Draw(t, "note"), X: number.Draw(t, "x"), Y: number.Draw(t, "y")}},
		Stretches: []model.Stretch{{Label: word.Draw(t, "stretch"), From: number.Draw(t, "from"), To: number.Draw(t, "to")}},
		Scale:     model.Scale{Signed: flip.Draw(t, "signed")},
		Rows:      rapid.SliceOfN(rapid.SliceOfN(word, 0, 3), 0, 3).Draw(t, "table"),
		Neuron:    model.Neuron{Branches: []model.Branch{{Level: number.Draw(t, "level")}}},
	}
}

func TestAnyPanelCanBeExported(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := oddPanel(t)
		svgText(t, p, "caption", 1)
		(&table{w: io.Discard}).panel(p)
	})
}
