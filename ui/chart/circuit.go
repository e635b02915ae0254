package chart

import (
	"image"
	"math"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/circuit"
)

const (
	// CircuitWidth is the least width of a box in which a circuit's captions are whole.
	CircuitWidth = 54
	// widestCircuit bounds the drawing, since long wires say nothing.
	widestCircuit = 104
)

// circuitColumns returns the width of the drawing in a box of this width.
func circuitColumns(boxWidth int) int {
	const border, padded = 2, 4
	if boxWidth >= CircuitWidth+padded {
		return min(boxWidth-padded, widestCircuit)
	}
	return boxWidth - border
}

// CircuitHeights returns the height of a box in which a circuit reads well, and
// the most that it can fill.
func CircuitHeights(p model.Panel, boxWidth int) (enough, full int) {
	const border = 2
	enough, full = circuit.Heights(p.Circuit, circuitColumns(boxWidth))
	return enough + border, full + border
}

// drawCircuit draws a circuit in the middle of a box's inside, and its key on the border.
func drawCircuit(box, a Area, c model.Circuit, o Options) Plot {
	columns := circuitColumns(box.W)
	a = a.Sub((a.W-columns)/2, 0, columns, a.H)
	d := circuit.Layout(c, o.Earlier, a.W, a.H)
	if d.Sample != "" {
		box.Row(0).PrintOnBorder("showing "+d.Sample, d.Sample)
	}
	if len(d.Synapses) > 0 {
		box.Footnote(synapseKey(d.Synapses))
	}
	a = a.Sub(0, max(a.H-d.Height, 0)/2, a.W, a.H)

	a.drawWires(d, o.Beat)
	for _, input := range d.Inputs {
		a.drawInput(input)
	}
	for _, synapse := range d.Synapses {
		a.drawSynapse(synapse)
		if o.Watched != nil && synapse.Address != nil && *synapse.Address == *o.Watched {
			a.Set(synapse.At.X, synapse.At.Y, '◉', a.Tone(model.Yellow).Strong())
		}
	}
	for _, picture := range d.Images {
		a.drawCircuitImage(picture)
	}
	for _, gauge := range d.Gauges {
		a.drawGauge(gauge)
	}
	for _, node := range d.Nodes {
		a.drawNode(node)
	}
	for _, label := range d.Labels {
		a.drawLabel(label)
	}
	return Plot{Area: a, Synapse: func(x, y int) (model.Synapse, bool) { return d.SynapseAt(image.Pt(x, y)) }}
}

// synapseKey explains hollow synapses only if there are any, since the border is short.
func synapseKey(synapses []circuit.Synapse) string {
	if slices.ContainsFunc(synapses, func(s circuit.Synapse) bool { return s.Strength < 0 }) {
		return "synapses: · weak ▇ strong □ negative ↑↓ changed"
	}
	return "synapses: · weak  ▇ strong  ↑ grew  ↓ shrank"
}

func (a Area) drawInput(input circuit.Input) {
	glyph, style := '○', a.Faint()
	switch {
	case !input.Binary:
		glyph, style = pickGlyph("▁▂▃▄▅▆▇", input.Level), a.Faded(circuit.InputTone, dimming(input.Level))
	case input.Level > 0.5:
		glyph, style = '●', a.Tone(circuit.InputTone)
	}
	a.Set(input.At.X, input.At.Y, glyph, style)
}

// pickGlyph returns the glyph for a level from 0 to 1.
func pickGlyph(glyphs string, level float64) rune {
	all := []rune(glyphs)
	return all[min(int(level*float64(len(all))), len(all)-1)]
}

// dimming fades weak things. It has only a few values, so that a steady circuit
// does not redraw its rows.
func dimming(level float64) float64 { return 0.15 * math.Round(4*(1-level)) }

func (a Area) drawSynapse(s circuit.Synapse) {
	strength := math.Abs(s.Strength)
	glyph, style := pickGlyph("·▪▪■▇", strength), a.Faded(s.Tone, dimming(min(2*strength, 1)))
	if s.Strength < 0 {
		glyph = pickGlyph("·▫▫□□", strength)
	}
	if s.Trend != circuit.Steady {
		style = a.Tone(s.Trend.Tone()).Strong()
		if s.Roomy {
			a.Set(s.At.X+1, s.At.Y, trendArrow(s.Trend), style)
		} else if !a.coloured() {
			glyph = trendArrow(s.Trend)
		}
	}
	a.Set(s.At.X, s.At.Y, glyph, style)
}

func trendArrow(t circuit.Trend) rune {
	if t == circuit.Shrank {
		return '↓'
	}
	return '↑'
}

// drawCircuitImage paints two pixels in each cell, or without colour one shade.
func (a Area) drawCircuitImage(picture circuit.Image) {
	box := picture.Box
	for y := range box.Dy() {
		for x := range box.Dx() {
			upper := picture.Pixel(x, 2*y, box.Dx(), 2*box.Dy())
			lower := picture.Pixel(x, 2*y+1, box.Dx(), 2*box.Dy())
			glyph, style := '▀', Style{FG: a.pixelColour(picture, upper), BG: a.pixelColour(picture, lower)}
			if !a.paints() || a.ASCII {
				level := max(picture.Size(upper), picture.Size(lower))
				glyph, style = pickGlyph("·░▒▓█", level), a.Tone(picture.Tone)
			}
			a.Set(box.Min.X+x, box.Min.Y+y, glyph, style)
		}
	}
}

func (a Area) pixelColour(picture circuit.Image, index int) Colour {
	const shades = 8
	tone, brightness := picture.Shade(index)
	return a.Faded(tone, 1-math.Round(shades*brightness)/shades).FG
}

func (a Area) drawGauge(g circuit.Gauge) {
	filled := int(math.Round(g.Share * float64(g.Width)))
	bar := a.Sub(g.At.X, g.At.Y, g.Width, 1)
	bar.Fill('─', a.Faint())
	bar.Sub(0, 0, filled, 1).Fill('▬', a.Tone(g.Tone))
	for _, mark := range g.Marks {
		bar.Set(min(int(mark*float64(g.Width)), g.Width-1), 0, '┊', Style{Bold: true})
	}
}

func (a Area) drawNode(n circuit.Node) {
	x, y, style := n.At.X, n.At.Y, a.Muted()
	if n.Active {
		style = a.Tone(n.Tone).Strong()
	}
	restingOrActive := func(resting, active rune) rune {
		if n.Active {
			return active
		}
		return resting
	}
	switch n.Kind {
	case circuit.Cell:
		a.Set(x, y, restingOrActive('△', '▲'), style)
	case circuit.SpikeZone:
		a.Set(x, y, restingOrActive('◇', '◆'), style)
	case circuit.BranchSpike:
		a.Set(x, y, '✦', style)
	case circuit.Roots:
		for i, glyph := range []rune("╱ ╱ │ ╲ ╲") {
			a.Set(x-4+i, y, glyph, style)
		}
	case circuit.Pyramid:
		a.drawPyramid(n)
	}
}

// drawPyramid draws a soma that glows while it is active.
func (a Area) drawPyramid(n circuit.Node) {
	body, style := '█', a.Tone(n.Tone)
	if !n.Active {
		style = a.Faint()
		if !a.coloured() {
			body = '░'
		}
	}
	for row := range circuit.PyramidRows {
		y, reach := n.At.Y+row, row+1
		a.Sub(n.At.X-row, y, 2*row+1, 1).Fill(body, style)
		a.Set(n.At.X-reach, y, '▗', style)
		a.Set(n.At.X+reach, y, '▖', style)
	}
}

func (a Area) drawLabel(l circuit.Label) {
	room, style := a.Sub(l.At.X, l.At.Y, l.Room, 1), a.Tone(l.Tone)
	style.Bold = l.Bold
	if l.Badge && a.paints() {
		style.BG = a.Faded(l.Tone, 0.8).FG
		room.Fill(' ', style)
	}
	room.Print(0, 0, l.Text, style)
}
