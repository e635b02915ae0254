package circuit

import (
	"image"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/apical/apical/model"
)

// detail is how much of a circuit is drawn. Each field costs rows.
type detail struct {
	dendrites int  // rows of each pathway
	imageRows int  // the height of a picture
	layerRows int  // rows over which the layer's cells wrap
	gauges    bool // of the trunk and the soma
	names     bool // of the inputs
	more      bool // the rest of each caption
	pyramid   bool // a large soma
	axons     bool // a row between the inputs and their synapses
	gaps      bool // blank rows between the parts
}

var leastDetail = detail{dendrites: 1, imageRows: 2, layerRows: 1}

// improvements are tried in order, and each is kept if the drawing still fits.
var improvements = []func(*detail){
	func(d *detail) { d.dendrites = 2 },
	func(d *detail) { d.imageRows = 3 },
	func(d *detail) { d.gauges = true },
	func(d *detail) { d.names = true },
	func(d *detail) { d.dendrites = 3 },
	func(d *detail) { d.dendrites = 4 },
	func(d *detail) { d.dendrites = 5 },
	func(d *detail) { d.imageRows = 4 },
	func(d *detail) { d.imageRows = 5 },
	func(d *detail) { d.more = true },
	func(d *detail) { d.layerRows = 2 },
	func(d *detail) { d.pyramid = true },
	func(d *detail) { d.dendrites = 7 },
	func(d *detail) { d.dendrites = 10 },
	func(d *detail) { d.axons = true },
	func(d *detail) { d.imageRows = 8 },
	func(d *detail) { d.gaps = true },
	func(d *detail) { d.dendrites = 16 },
	func(d *detail) { d.layerRows = 4 },
	func(d *detail) { d.dendrites = 32 },
}

// essentialImprovements counts those that even a small screen should make room for.
const essentialImprovements = 9

// Layout draws a circuit in as much detail as fits. If earlier is not nil, it is
// the same circuit a moment ago, and the synapses that have changed since then flash.
func Layout(c model.Circuit, earlier *model.Circuit, width, height int) Drawing {
	chosen := leastDetail
	for _, improve := range improvements {
		tried := chosen
		improve(&tried)
		if rowsFor(c, width, tried) <= height {
			chosen = tried
		}
	}
	l := newLayout(c, width, chosen)
	l.earlier = earlier
	l.build()
	return l.Drawing
}

// Heights returns the rows in which a circuit reads well, and those that it can fill.
func Heights(c model.Circuit, width int) (enough, full int) {
	d := leastDetail
	for i, improve := range improvements {
		if i == essentialImprovements {
			enough = rowsFor(c, width, d)
		}
		improve(&d)
	}
	return enough, rowsFor(c, width, d)
}

func rowsFor(c model.Circuit, width int, d detail) int {
	l := newLayout(c, width, d)
	l.measuring = true
	l.build()
	return l.Height
}

// layout is a drawing in the making. It has three columns: names and roles; inputs,
// synapses and captions; and, right of the trunk, the state of each part.
type layout struct {
	Drawing
	detail
	circuit   model.Circuit
	earlier   *model.Circuit
	measuring bool // only the height is wanted

	width  int
	fieldX int // where the second column starts
	trunkX int
	stateX int // where the third starts

	y          int      // the next free row
	somaBottom int      // the row at which the basal dendrites meet the soma
	joins      []join   // the dendrites that have yet to be wired to the cell
	omitted    []string // the parts of Sample
}

func newLayout(c model.Circuit, width int, d detail) *layout {
	const (
		leastNames, mostNames   = len("LEARNING"), 12
		narrowState, roomyState = 14, 19
		roomyWidth              = 62
	)
	names := ansi.StringWidth(c.Layer.Name)
	for _, side := range [][]model.Pathway{c.Apical, c.Basal} {
		for _, p := range side {
			names = max(names, ansi.StringWidth(p.Name))
			if (pathway{Pathway: p}).isImage() {
				continue // its dendrite is named beside the picture
			}
			for _, dendrite := range p.Dendrites {
				names = max(names, ansi.StringWidth(dendrite.Name))
			}
		}
	}
	l := &layout{detail: d, circuit: c, width: width}
	l.fieldX = min(max(names, leastNames), mostNames) + 1
	l.stateX = width - narrowState
	l.trunkX = l.stateX - 2
	if width >= roomyWidth {
		l.stateX = width - roomyState
		l.trunkX = l.stateX - PyramidRows - 1
	} else {
		l.pyramid = false
	}
	return l
}

// fieldWidth is the room between the names and the cell.
func (l *layout) fieldWidth() int {
	if l.pyramid {
		return max(l.trunkX-l.fieldX-PyramidRows-1, 1)
	}
	return max(l.trunkX-l.fieldX-2, 1)
}

func (l *layout) build() {
	c := l.circuit
	for i := range c.Apical {
		l.apicalPathway(i)
	}
	l.cell()
	for i := range c.Basal {
		l.basalPathway(i)
	}
	l.wireDendrites()
	if len(c.Layer.Levels) > 0 {
		l.gap()
		l.population(c.Layer)
	}
	if c.Output.Text != "" {
		l.gap()
		l.y = l.caption("OUTPUT", OutputTone, c.Output, l.y, l.width-l.fieldX)
	}
	l.Height = l.y
	l.Sample = strings.Join(l.omitted, ", ")
}

func (l *layout) gap() {
	if l.gaps {
		l.y++
	}
}

func (l *layout) label(x, y, room int, text string, tone model.Tone, bold bool) {
	if text != "" && !l.measuring {
		l.Labels = append(l.Labels, Label{At: image.Pt(x, y), Room: room, Text: text, Tone: tone, Bold: bold})
	}
}

// caption writes a role and its words from row y, and returns the row after them.
func (l *layout) caption(role string, tone model.Tone, words model.Caption, y, room int) int {
	if words.Text == "" {
		return y
	}
	if !l.measuring {
		l.Labels = append(l.Labels, Label{At: image.Pt(0, y), Room: l.fieldX - 1, Text: role, Tone: tone, Bold: true, Badge: true})
	}
	l.label(l.fieldX, y, room, words.Text, model.Ink, true)
	y++
	if !l.more || words.More == "" {
		return y
	}
	// What does not fit in two lines stays on the second, which shows the cut.
	for _, line := range strings.SplitN(ansi.Wordwrap(words.More, room, ""), "\n", 2) {
		l.label(l.fieldX, y, room, strings.ReplaceAll(line, "\n", " "), model.Muted, false)
		y++
	}
	return y
}

const gaugeWidth = 7

// gauge draws a bar in the third column, and a text after it.
func (l *layout) gauge(y int, g model.Gauge, tone model.Tone, text string, bold bool) {
	x := l.stateX
	if g.Range.Max > g.Range.Min {
		bar := Gauge{At: image.Pt(x, y), Width: gaugeWidth, Share: shareOf(g.Value, g.Range), Tone: tone}
		for _, mark := range g.Marks {
			bar.Marks = append(bar.Marks, shareOf(mark, g.Range))
		}
		l.Gauges = append(l.Gauges, bar)
		x += bar.Width + 1
	}
	if !bold {
		tone = model.Ink
	}
	l.label(x, y, l.width-x, text, tone, bold)
}

// shareOf returns where a value lies in a range, from 0 to 1. NaN gives 0.
func shareOf(value float64, r model.Range) float64 {
	share := (value - r.Min) / (r.Max - r.Min)
	if !(share > 0) {
		return 0
	}
	return min(share, 1)
}
