package export

import (
	"image"
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/circuit"
	"github.com/apical/apical/ui/internal/csvcell"
	"github.com/apical/apical/ui/internal/scales"
)

// circuitCanvas places the cells of a circuit's layout on a picture.
type circuitCanvas struct {
	draw.Canvas
	corner     vg.Point // the top left one of the first cell
	cell, line vg.Length
}

// drawCircuit draws the layout that the terminal draws, with curves for glyphs.
// Earlier is as for circuit.Layout.
func drawCircuit(canvas draw.Canvas, c model.Circuit, earlier *model.Circuit) {
	const columns, mostRows = 84, 20
	d := circuit.Layout(c, earlier, columns, mostRows)
	drawCircuitKey(&canvas, d)
	size := canvas.Size()
	on := circuitCanvas{Canvas: canvas, cell: size.X / columns}
	on.line = min(size.Y/vg.Length(max(d.Height, 1)), 2.6*on.cell)
	on.corner = vg.Point{X: canvas.Min.X, Y: canvas.Center().Y + on.line*vg.Length(d.Height)/2}

	for _, wire := range d.Wires {
		on.wire(wire)
	}
	for _, input := range d.Inputs {
		on.input(input)
	}
	for _, synapse := range d.Synapses {
		on.synapse(synapse)
	}
	for _, picture := range d.Images {
		on.image(picture)
	}
	for _, gauge := range d.Gauges {
		on.gauge(gauge)
	}
	for _, node := range d.Nodes {
		on.node(node)
	}
	for _, label := range d.Labels {
		on.label(label)
	}
}

// drawCircuitKey says what the discs mean, and takes the room for that from the bottom of canvas.
func drawCircuitKey(canvas *draw.Canvas, d circuit.Drawing) {
	const lineHeight = 12
	words := ""
	if len(d.Synapses) > 0 {
		words = "Each disc on a branch is a synapse: the larger, the stronger, and hollow if its weight is negative. "
	}
	if d.Sample != "" {
		words += "Shown: " + d.Sample + "."
	}
	key := newPen(9.5, muted)
	lines := key.wrap(words, canvas.Size().X, 3)
	canvas.Min.Y += lineHeight*vg.Length(len(lines)) + 2
	for i, line := range lines {
		key.write(*canvas, canvas.Min.X, canvas.Min.Y-10-lineHeight*vg.Length(i), line)
	}
}

// centre returns the middle of a cell.
func (c circuitCanvas) centre(at image.Point) vg.Point {
	return vg.Point{X: c.corner.X + (vg.Length(at.X)+0.5)*c.cell, Y: c.corner.Y - (vg.Length(at.Y)+0.5)*c.line}
}

func paler(t model.Tone, share float64) color.RGBA { return scales.Mix(tone(t), white, share) }

func (c circuitCanvas) wire(w circuit.Wire) {
	style := stroke(paler(w.Tone, 0.5), 1.6)
	if w.Lit {
		style = stroke(tone(w.Tone), 2.6)
	}
	first, last := c.centre(w.Points[0]), c.centre(w.Points[len(w.Points)-1])
	switch {
	case w.Dotted:
		c.StrokeLine2(stroke(style.Color, 1.2, 2, 2), first.X, first.Y-0.7*c.line, first.X, first.Y+0.7*c.line)
		return
	case w.Thick:
		style.Width = 6
	case w.Arrow:
		c.FillPolygon(style.Color, []vg.Point{last.Add(vg.Point{X: 4}), last.Add(vg.Point{X: -5, Y: 4.5}), last.Add(vg.Point{X: -5, Y: -4.5})})
	}
	var path vg.Path
	path.Move(first)
	if len(w.Points) == 3 {
		// A dendrite sweeps round its corner into the cell.
		corner := c.centre(w.Points[1])
		path.Line(vg.Point{X: max(corner.X-4*c.cell, first.X), Y: corner.Y})
		path.QuadTo(corner, last)
	} else {
		path.Line(last)
	}
	c.SetLineStyle(style)
	c.Stroke(path)
}

func (c circuitCanvas) ring(colour color.Color, at vg.Point, radius vg.Length) {
	disc(c.Canvas, colour, at, radius)
	disc(c.Canvas, white, at, max(radius-1, 0))
}

func (c circuitCanvas) input(input circuit.Input) {
	at, radius := c.centre(input.At), 0.45*c.cell
	switch {
	case !input.Binary:
		bottom := at.Y - 0.4*c.line
		fill(c.Canvas, tone(circuit.InputTone), box(at.X-0.8*radius, bottom, at.X+0.8*radius, bottom+1+0.75*c.line*vg.Length(input.Level)))
	case input.Level > 0.5:
		disc(c.Canvas, tone(circuit.InputTone), at, radius)
	default:
		c.ring(paler(model.Muted, 0.4), at, radius)
	}
}

func (c circuitCanvas) synapse(s circuit.Synapse) {
	largest := 0.48 * c.cell
	if s.Roomy {
		largest = min(0.8*c.cell, 0.45*c.line)
	}
	at, radius := c.centre(s.At), 1+(largest-1)*vg.Length(math.Abs(s.Strength))
	if s.Trend != circuit.Steady {
		disc(c.Canvas, translucent(tone(s.Trend.Tone()), 0.45), at, radius+3)
	}
	if s.Strength < 0 {
		c.ring(tone(s.Tone), at, radius+0.5)
	} else {
		disc(c.Canvas, tone(s.Tone), at, radius)
	}
}

func (c circuitCanvas) image(im circuit.Image) {
	g := im.Grid
	side := min(vg.Length(im.Box.Dx())*c.cell/vg.Length(g.Cols), (vg.Length(im.Box.Dy())*c.line-2)/vg.Length(g.Rows))
	middle := c.centre(im.Box.Min).Add(c.centre(im.Box.Max.Sub(image.Pt(1, 1)))).Scale(0.5)
	left, top := middle.X-side*vg.Length(g.Cols)/2, middle.Y+side*vg.Length(g.Rows)/2
	const overlap = 0.2 // hides the seams that viewers draw between rectangles
	for index := range g.Rows * g.Cols {
		x, y := left+side*vg.Length(index%g.Cols), top-side*vg.Length(index/g.Cols)
		shade, brightness := im.Shade(index)
		fill(c.Canvas, paler(shade, 1-brightness), box(x, y, x+side+overlap, y-side-overlap))
	}
}

func (c circuitCanvas) gauge(g circuit.Gauge) {
	at, length := c.centre(g.At), vg.Length(g.Width)*c.cell
	left := at.X - c.cell/2
	fill(c.Canvas, faint, box(left, at.Y-3, left+length, at.Y+3))
	fill(c.Canvas, tone(g.Tone), box(left, at.Y-3, left+length*vg.Length(g.Share), at.Y+3))
	for _, mark := range g.Marks {
		x := left + length*vg.Length(mark)
		c.StrokeLine2(stroke(ink, 1), x, at.Y-5.5, x, at.Y+5.5)
	}
}

func (c circuitCanvas) node(n circuit.Node) {
	at, colour := c.centre(n.At), paler(model.Muted, 0.55)
	if n.Active {
		colour = tone(n.Tone)
	}
	// polygon fills a shape whose corners are given in cells and lines from the node.
	polygon := func(corners ...vg.Point) {
		for i, p := range corners {
			corners[i] = vg.Point{X: at.X + p.X*c.cell, Y: at.Y - p.Y*c.line}
		}
		c.FillPolygon(colour, corners)
	}
	switch n.Kind {
	case circuit.Cell:
		polygon(vg.Point{Y: -0.3}, vg.Point{X: 0.5, Y: 0.3}, vg.Point{X: -0.5, Y: 0.3})
	case circuit.Pyramid:
		const base = circuit.PyramidRows - 0.5
		polygon(vg.Point{Y: -0.7}, vg.Point{X: 3, Y: base}, vg.Point{X: -3, Y: base})
	case circuit.SpikeZone:
		polygon(vg.Point{Y: -0.45}, vg.Point{X: 0.8}, vg.Point{Y: 0.45}, vg.Point{X: -0.8})
	case circuit.BranchSpike:
		at.X -= 2 * c.cell // where the dendrite begins to bend
		polygon(vg.Point{Y: -0.55}, vg.Point{X: 0.25, Y: -0.12}, vg.Point{X: 1}, vg.Point{X: 0.25, Y: 0.12},
			vg.Point{Y: 0.55}, vg.Point{X: -0.25, Y: 0.12}, vg.Point{X: -1}, vg.Point{X: -0.25, Y: -0.12})
	case circuit.Roots:
		for spread := vg.Length(-2); spread <= 2; spread++ {
			c.StrokeLine2(stroke(colour, 1.6), at.X+spread*1.2*c.cell, at.Y+c.line/2, at.X+spread*2.2*c.cell, at.Y-c.line/3)
		}
	}
}

func (c circuitCanvas) label(l circuit.Label) {
	at, room := c.centre(l.At), vg.Length(l.Room)*c.cell
	at.X -= c.cell / 2
	words := newPen(min(1.6*c.cell, 0.85*c.line), tone(l.Tone))
	if l.Bold {
		words = words.bold()
	}
	if l.Badge {
		fill(c.Canvas, paler(l.Tone, 0.85), box(at.X, at.Y-0.45*c.line, at.X+room, at.Y+0.45*c.line))
		words.Font.Size *= 0.85
		at.X += 3
	} else {
		// A weight's number stands on its dendrite, which would strike it through.
		fill(c.Canvas, white, box(at.X-1, at.Y-0.25*c.line, at.X+min(words.Width(l.Text), room)+1, at.Y+0.25*c.line))
	}
	words.write(c.Canvas, at.X, at.Y, words.cut(l.Text, room))
}

// circuit writes a row for each synapse of the drawing.
func (t *table) circuit(c model.Circuit) {
	t.row("side,pathway,dendrite,input,level,weight")
	t.pathways("apical", c.Apical)
	t.pathways("basal", c.Basal)
}

func (t *table) pathways(side string, pathways []model.Pathway) {
	for k, p := range pathways {
		for _, d := range p.Dendrites {
			for i := range d.Weights {
				t.row(side, strconv.Itoa(k+1), csvcell.Text(d.Name), strconv.Itoa(i+1), cell(p.Levels, i), cell(d.Weights, i))
			}
		}
	}
}
