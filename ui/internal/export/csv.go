package export

import (
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/csvcell"
	"github.com/apical/apical/ui/internal/scales"
)

// table writes CSV rows, and keeps the first error.
type table struct {
	w   io.Writer
	err error
}

func csvFile(stem string, fill func(*table)) file {
	return file{stem + ".csv", func(w io.Writer) error {
		t := table{w: w}
		fill(&t)
		return t.err
	}}
}

func (t *table) row(cells ...string) {
	if t.err == nil {
		_, t.err = io.WriteString(t.w, csvcell.Line(cells...))
	}
}

var kindNames = map[model.PanelKind]string{
	model.Lines: "lines", model.Scatter: "scatter", model.Heat: "heat", model.Tiles: "tiles",
	model.Raster: "raster", model.Bars: "bars", model.Table: "table", model.Sketch: "sketch", model.Diagram: "circuit",
}

// index says what the columns x, y and value stand for in each panel's file.
func (t *table) index(panels []model.Panel) {
	t.row("panel,kind,title,x,y,value,how_to_read")
	for _, p := range panels {
		x, y, value := csvName(p.X.CSVName, p.X.Label), csvName(p.Y.CSVName, p.Y.Label), csvName(p.Scale.CSVName, p.Scale.Label)
		if p.Kind == model.Bars {
			x, value = "", x
		}
		t.texts([]string{p.ID, kindNames[p.Kind], p.Title, x, y, value, p.Read}, 0)
	}
}

func (t *table) panel(p model.Panel) {
	switch p.Kind {
	case model.Lines, model.Scatter:
		t.row(pointColumns)
		t.points("", p.Series)
	case model.Heat:
		t.heat(p)
	case model.Tiles:
		t.tiles(p)
	case model.Raster:
		t.raster(p)
	case model.Bars:
		t.bars(p)
	case model.Table:
		for _, cells := range p.Rows {
			t.texts(cells, widest(p.Rows))
		}
	case model.Diagram:
		t.circuit(p.Circuit)
	case model.Sketch:
		t.neuron(p.Neuron)
	}
}

const pointColumns = "series,name,x,y,low,high,samples_per_point"

func (t *table) points(prefix string, all []model.Series) {
	for k, s := range all {
		series := prefix + numbered(k, csvName(s.CSVName, s.Name))
		for i, x := range s.X {
			t.row(series, csvcell.Number(x), cell(s.Y, i), cell(s.Low, i), cell(s.High, i), samples(s))
		}
	}
}

func (t *table) overlay(p model.Panel) {
	t.row("grid", pointColumns)
	for k, g := range p.Grids {
		t.points(strconv.Itoa(k+1)+",", g.Over)
	}
}

func (t *table) heat(p model.Panel) {
	t.row("grid,name,row,column,x,y,value")
	x, y := scales.Axes(p)
	for k, g := range p.Grids {
		grid, xs, ys := numbered(k, csvName(g.CSVName, g.Title)), centres(p.X, x, g.Cols), centres(p.Y, y, g.Rows)
		for i := range g.Rows * g.Cols {
			row, col := i/g.Cols, i%g.Cols
			t.row(grid, strconv.Itoa(row+1), strconv.Itoa(col+1), xs[col], ys[row], cell(g.Values, i))
		}
	}
}

// centres returns the name, or else the coordinate, of each of n cells along an axis.
func centres(a model.Axis, span scales.Span, n int) []string {
	cells := make([]string, n)
	for i := range cells {
		if i < len(a.Names) {
			cells[i] = entryName(a, i)
			continue
		}
		centre := span.At((float64(i) + 0.5) / float64(n))
		if !span.Log && math.Abs(centre) < 1e-12*(span.Max-span.Min) {
			centre = 0
		}
		cells[i] = strconv.FormatFloat(centre, 'g', 12, 64) // without the noise of rounding
	}
	return cells
}

func (t *table) tiles(p model.Panel) {
	t.row("tile,name,row,column,value")
	for k, g := range p.Grids {
		tile := numbered(k, csvName(g.CSVName, g.Title))
		for i := range g.Rows * g.Cols {
			t.row(tile, strconv.Itoa(i/g.Cols+1), strconv.Itoa(i%g.Cols+1), cell(g.Values, i))
		}
	}
}

func (t *table) raster(p model.Panel) {
	t.row("series,name,x,value,samples_per_point")
	for k, s := range p.Series {
		series := numbered(k, csvName(s.CSVName, s.Name))
		for i, x := range s.X {
			if at(s.Y, i) > 0 {
				t.row(series, csvcell.Number(x), cell(s.Y, i), samples(s))
			}
		}
	}
}

func (t *table) bars(p model.Panel) {
	t.row("series,name,y,value,low,high")
	for k, s := range p.Series {
		for i := range p.Y.Names {
			t.row(numbered(k, csvName(s.CSVName, s.Name)), entryName(p.Y, i), cell(s.Y, i), cell(s.Low, i), cell(s.High, i))
		}
	}
}

func (t *table) neuron(n model.Neuron) {
	flag := func(b bool) string { return csvcell.Number(numeric.Indicator(b)) }
	t.row("part,level,spike")
	for i, b := range n.Branches {
		t.row("branch "+strconv.Itoa(i+1), csvcell.Number(b.Level), flag(b.Spike))
	}
	t.row("calcium", "", flag(n.Calcium))
	t.row("soma", "", flag(n.Soma))
}

// texts writes a row of text, filled up to so many columns.
func (t *table) texts(texts []string, columns int) {
	cells := make([]string, max(len(texts), columns))
	for i, text := range texts {
		// Only the keyboard's minus sign makes a number.
		if rest, ok := strings.CutPrefix(text, "−"); ok && csvcell.Text("-"+rest) == "-"+rest {
			text = "-" + rest
		}
		cells[i] = csvcell.Text(text)
	}
	t.row(cells...)
}

func widest(rows [][]string) (columns int) {
	for _, row := range rows {
		columns = max(columns, len(row))
	}
	return columns
}

// csvName returns the name that scripts rely on, if that is not the label on screen.
func csvName(kept, label string) string {
	switch kept {
	case "":
		return label
	case model.Unnamed:
		return ""
	}
	return kept
}

// entryName returns the cell that names entry i of an axis.
func entryName(a model.Axis, i int) string {
	if i < len(a.CSVNames) {
		return csvcell.Text(a.CSVNames[i])
	}
	return csvcell.Text(a.Names[i])
}

// numbered returns two cells, since names may be missing or shared.
func numbered(i int, name string) string { return strconv.Itoa(i+1) + "," + csvcell.Text(name) }

func samples(s model.Series) string { return strconv.Itoa(max(s.Thinned, 1)) }

func cell(values []float64, i int) string { return csvcell.Number(at(values, i)) }

// at returns values[i], or NaN if there is none.
func at(values []float64, i int) float64 {
	if i >= len(values) {
		return math.NaN()
	}
	return values[i]
}
