package model

// View is what a Sim shows of itself.
type View struct {
	Stage  string  // what is happening now, in a sentence or two
	Hurry  float64 // if not 0, a factor on the pace, to pass dull stretches quickly
	Panels []Panel // the most telling first
}

// Panel returns the panel with this ID.
func (v View) Panel(id string) (panel Panel, found bool) {
	for _, p := range v.Panels {
		if p.ID == id {
			return p, true
		}
	}
	return Panel{}, false
}

// PanelKind says how a panel's data is drawn.
type PanelKind int

// The kinds of panel, with the fields that each one uses.
const (
	Lines   PanelKind = iota // Series with rising X, each with its latest value at its end; Guides
	Scatter                  // Series as points, paths, arrows or columns, in fine dots; Guides
	Heat                     // Grids side by side on one Scale, over the axes; Guides
	Tiles                    // many small Grids on one Scale, without axes
	Raster                   // a row per Series, with an event at each X whose Y is above 0
	Bars                     // a horizontal bar per Y.Names entry and Series, of length Series.Y[i] along X; Guides
	Table                    // Rows, of which the first is the header
	Sketch                   // Neuron
	Diagram                  // Circuit
)

// Panel is one chart, as data. NaN stands for a missing value anywhere in it.
type Panel struct {
	Kind  PanelKind
	ID    string // snake_case; names the panel in lessons and exported files
	Title string // at most 36 cells
	Read  string // one sentence on how to read it
	Wide  bool   // it needs two columns of the screen's grid
	Tall  bool   // it needs two rows
	// Separate gives each series of a Lines panel a row of its own on the terminal,
	// for lines that would hide each other. A crowded panel gets this unasked.
	Separate bool
	// OverSeeds says what the panel shows of many seeds, where its kind does not tell.
	OverSeeds Averaging

	X, Y      Axis
	Series    []Series
	Guides    []Guide
	Notes     []Note    // in any panel with axes
	Stretches []Stretch // in Lines, Scatter and Raster panels
	Grids     []Grid
	Scale     Scale
	Rows      [][]string
	Neuron    Neuron
	Circuit   Circuit
}

// Averaging says whether a panel has a mean over seeds.
type Averaging int

// The ways of averaging. Whichever is chosen, points are averaged only if they have
// the same name and the same X on every seed.
const (
	// ByKind averages curves, bars, and maps over two knobs. It shows one seed of all
	// else, and of a panel that has a cloud, arrows, a bundle or Separate lines.
	ByKind Averaging = iota
	// Averaged also averages maps, tiles and Separate lines, and curves beside a cloud.
	Averaged
	// OneSeed is for what differs in kind between seeds, such as which branch wins.
	OneSeed
)

// Axis describes one direction of a panel.
type Axis struct {
	// Label is a phrase with the unit, as in "time (ms)". The two axes are read
	// together: "chance of an NMDA spike" over "presentations".
	Label string
	// Range is fixed, unless it is the zero value: then it fits the data. Even a
	// fixed range widens rather than cut off a line of a Lines panel, or a bar.
	Range   Range
	Grow    bool // Range is the least that is shown, and widens to fit the data
	Log     bool
	Percent bool // the values are shares, and 0.98 is shown as 98%
	Steps   bool // it counts the run's steps, so knob changes are marked on it
	// Names label a Heat grid's columns or rows, or the Bars, in place of numbers.
	// Named rows run from the top down. Entry i lies at coordinate i.
	Names []string
	Knob  string // a parameter that a click on the panel sets to this coordinate

	// CSVName and CSVNames, if set, stand for Label and Names in exported CSV
	// files, so that rewording a chart does not break the scripts that read them.
	CSVName  string
	CSVNames []string
}

// Unnamed is the CSVName of something that has a label on screen and none in CSV files.
const Unnamed = "-"

// Tone picks a colour. One thing keeps one tone in every panel.
type Tone int

// The tones. Ink and Muted follow the theme's text; the rest are told apart by
// colour-blind readers too.
const (
	Ink Tone = iota
	Muted
	Blue
	Orange
	Green
	Pink
	Yellow
	Purple
	Teal
	Red
)

// Nth returns the tone of the i-th of several like things, such as branches.
// It never returns Red, which is kept for Ca²⁺ and learning events.
func Nth(i int) Tone { return Blue + Tone(i%int(Red-Blue)) }

// Style says how a Series' points are joined.
type Style int

// The styles. A Lines panel draws only Solid and Dashed.
const (
	Solid   Style = iota
	Dashed        // for a reference, such as theory or the paper's value
	Dots          // one fine dot a point, for clouds
	Markers       // one bold glyph a point, for a few
	Arrows        // each pair of points is a tail and a head
	Columns       // filled from 0 up to Y, for histograms with evenly spaced X
)

// Series is a named sequence of points.
type Series struct {
	Name  string // for the legend; series that share a name share an entry
	Tone  Tone
	Style Style
	X, Y  []float64
	// Low and High, if set, bound each Y: a bucket's extremes, or a spread.
	Low, High []float64
	Spread    bool   // Low and High are a spread over seeds, even if the series is thinned
	Thinned   int    // if above 1, each point is the mean of this many samples
	CSVName   string // if set, stands for Name in exported CSV files
}

// Guide is a straight reference line across a panel.
type Guide struct {
	Label    string
	Vertical bool // it stands at X = At; otherwise it lies at Y = At
	At       float64
	Tone     Tone
}

// Note marks one point as evidence, such as the winner or the paper's value.
// On an axis with Names, and among a Raster's rows, entry i lies at coordinate i.
type Note struct {
	Label string
	X, Y  float64
	Tone  Tone
	Grid  int // Heat: the index of the grid that it is on
}

// Stretch names a part of the X axis, such as "context 2". Where it is too
// narrow for its label, the last word is shown.
type Stretch struct {
	Label    string
	From, To float64
	Tone     Tone
}

// Grid is a matrix of values, row by row. In a Heat panel with a numeric Y axis
// row 0 is at the bottom, and the cells fill the axes' ranges edge to edge;
// under named rows and in Tiles it is at the top.
type Grid struct {
	Title      string
	Cols, Rows int
	Values     []float64
	Over       []Series // Heat: drawn on top, in the axes' coordinates
	Flash      bool     // Tiles: it has just had an event
	Tone       Tone     // Tiles: the group that it belongs to, if not Ink
	CSVName    string   // if set, stands for Title in exported CSV files
}

// NewGrid fills a grid from a function of row and column.
func NewGrid(rows, cols int, at func(row, col int) float64) Grid {
	values := make([]float64, rows*cols)
	for i := range values {
		values[i] = at(i/cols, i%cols)
	}
	return Grid{Rows: rows, Cols: cols, Values: values}
}

// Scale maps a grid's values to colours.
type Scale struct {
	Label   string
	Range   Range  // the zero value fits the data
	Signed  bool   // a diverging ramp with 0 in the middle
	Percent bool   // the values are shares, and 0.98 is shown as 98%
	CSVName string // if set, stands for Label in exported CSV files
}

// Neuron is the state of a pyramidal cell, for a small drawing.
type Neuron struct {
	Branches []Branch
	Calcium  bool // a Ca²⁺ spike
	Soma     bool // the soma is active, and back-propagates
}

// Branch is one apical branch of a Neuron. Branch i has the tone Nth(i).
type Branch struct {
	Level float64 // depolarisation, from 0 to 1
	Spike bool
}

// Curve samples f at n even steps across a range, ends included.
func Curve(name string, tone Tone, over Range, n int, f func(x float64) float64) Series {
	s := Series{Name: name, Tone: tone, X: make([]float64, n), Y: make([]float64, n)}
	for i := range n {
		s.X[i] = over.Min + (over.Max-over.Min)*float64(i)/float64(n-1)
		s.Y[i] = f(s.X[i])
	}
	return s
}

// As returns s in another style.
func (s Series) As(style Style) Series {
	s.Style = style
	return s
}

// StepAxis is the X axis of a chart over a run of this usual length.
func StepAxis(length int) Axis {
	return Axis{Label: "step", Range: Range{0, float64(length)}, Grow: true, Steps: true}
}
