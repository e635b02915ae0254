package circuit

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// apicalPathway lays out inputs above their dendrites.
func (l *layout) apicalPathway(i int) {
	p := l.pathway(l.circuit.Apical, i, func(c *model.Circuit) []model.Pathway { return c.Apical })
	room := l.width - l.fieldX
	if i > 0 {
		l.y = l.learningCaption(l.circuit.Apical[i-1], l.y)
		l.gap()
		room = l.fieldWidth() // the trunk passes by
	}
	l.y = l.caption("INPUT", InputTone, p.Input, l.y, room)
	if p.isImage() {
		l.images(p, 0)
		return
	}
	l.inputNames(p)
	l.inputs(p)
	l.axonRow(p)
	if len(p.Levels) > 0 {
		l.label(l.stateX, l.y-1, l.width-l.stateX, p.GaugeName, model.Muted, false)
	}
	l.dendriteRows(p, 0)
}

// basalPathway mirrors apicalPathway: its inputs come from below.
func (l *layout) basalPathway(i int) {
	p := l.pathway(l.circuit.Basal, i, func(c *model.Circuit) []model.Pathway { return c.Basal })
	if i > 0 {
		l.gap()
		l.y = l.learningCaption(p.Pathway, l.y)
	}
	if p.isImage() {
		l.images(p, l.somaBottom)
	} else {
		l.dendriteRows(p, l.somaBottom)
		if len(p.Levels) > 0 {
			l.label(l.stateX, l.y, l.width-l.stateX, p.GaugeName, model.Muted, false)
		}
		l.axonRow(p)
		l.inputs(p)
		l.inputNames(p)
	}
	room := l.width - l.fieldX
	if i+1 < len(l.circuit.Basal) {
		room = l.fieldWidth() // the next pathway's dendrites pass by
	}
	l.y = l.caption("INPUT", InputTone, p.Input, l.y, room)
}

// pathway is a model.Pathway with the place of each input that is shown.
type pathway struct {
	model.Pathway
	shown  []int     // the inputs, evenly spaced if not all fit
	pitch  int       // cells from one to the next
	scale  float64   // the weight of full strength
	trends [][]Trend // [dendrite][input], or nil
}

func (p pathway) isImage() bool { return p.Columns > 0 && len(p.Levels) >= p.Columns }

func (p pathway) trend(dendrite, input int) Trend {
	if p.trends == nil {
		return Steady
	}
	return p.trends[dendrite][input]
}

func (l *layout) pathway(side []model.Pathway, i int, sideOf func(*model.Circuit) []model.Pathway) pathway {
	const widestPitch = 12
	p := pathway{Pathway: side[i]}
	inputs := len(p.Levels)
	count := min(inputs, l.fieldWidth())
	p.pitch = min(l.fieldWidth()/max(count, 1), widestPitch)
	if l.measuring {
		return p
	}
	for k := range count {
		p.shown = append(p.shown, (2*k+1)*inputs/(2*count))
	}
	if all := max(p.AllInputs, inputs); count < all && !p.isImage() {
		l.omit(fmt.Sprintf("%d of %d inputs", count, all))
	}
	p.scale = fullStrength(p.Pathway)
	if l.earlier != nil && i < len(sideOf(l.earlier)) {
		p.trends = trends(sideOf(l.earlier)[i], p.Pathway, p.scale)
	}
	return p
}

func (l *layout) omit(what string) {
	if !slices.Contains(l.omitted, what) {
		l.omitted = append(l.omitted, what)
	}
}

func fullStrength(p model.Pathway) float64 {
	if p.Strongest > 0 {
		return p.Strongest
	}
	largest := math.SmallestNonzeroFloat64
	for _, d := range p.Dendrites {
		for _, w := range d.Weights {
			if numeric.Finite(w) {
				largest = max(largest, math.Abs(w))
			}
		}
	}
	return largest
}

// inputNames writes the inputs' names if each has room.
func (l *layout) inputNames(p pathway) {
	tooLong := func(name string) bool { return ansi.StringWidth(name) >= p.pitch }
	if !l.names || len(p.Names) == 0 || len(p.Names) != len(p.Levels) || slices.ContainsFunc(p.Names, tooLong) {
		return
	}
	for k, input := range p.shown {
		l.label(l.fieldX+k*p.pitch, l.y, p.pitch-1, p.Names[input], model.Muted, false)
	}
	l.y++
}

// numbersPitch is the room in which a number can follow an input or a synapse.
const numbersPitch = 8

func (l *layout) inputs(p pathway) {
	if len(p.Levels) == 0 || p.Constant && !l.names {
		return
	}
	l.label(0, l.y, l.fieldX-1, p.Name, InputTone, false)
	for k, input := range p.shown {
		x := l.fieldX + k*p.pitch
		l.Inputs = append(l.Inputs, Input{At: image.Pt(x, l.y), Level: shareOf(p.Levels[input], model.Range{Max: 1}), Binary: p.Binary})
		if input < len(p.Readings) && p.pitch >= numbersPitch {
			l.label(x+2, l.y, p.pitch-2, p.Readings[input], InputTone, false)
		}
	}
	l.y++
}

// axonRow draws a stroke from each input that is active to its synapses.
func (l *layout) axonRow(p pathway) {
	if !l.axons || len(p.Levels) == 0 || len(p.Dendrites) == 0 {
		return
	}
	for k, input := range p.shown {
		if at := image.Pt(l.fieldX+k*p.pitch, l.y); p.Levels[input] > 0.5 || len(p.shown) <= 4 && p.Levels[input] > 0 {
			l.Wires = append(l.Wires, Wire{Points: []image.Point{at}, Tone: InputTone, Dotted: true})
		}
	}
	l.y++
}

// dendriteRows draws the page of dendrites that holds the Focus. Their wires end at row to.
func (l *layout) dendriteRows(p pathway, to int) {
	count := min(len(p.Dendrites), l.dendrites)
	if count == 0 || l.measuring {
		l.y += count
		return
	}
	if all := max(p.AllDendrites, len(p.Dendrites)); count < all {
		l.omit(fmt.Sprintf("%d of %d branches", count, all))
	}
	first := min(max(p.Focus, 0)/count*count, len(p.Dendrites)-count)
	for row := first; row < first+count; row++ {
		d := p.Dendrites[row]
		l.label(0, l.y, l.fieldX-1, d.Name, d.Tone, d.Spike)
		l.joins = append(l.joins, join{from: image.Pt(l.fieldX, l.y), to: to, tone: d.Tone, spike: d.Spike})
		l.synapses(p, row)
		l.dendriteState(p, d, l.y)
		l.y++
	}
}

func (l *layout) synapses(p pathway, row int) {
	d := p.Dendrites[row]
	for k, input := range p.shown {
		if input >= len(d.Weights) || math.IsNaN(d.Weights[input]) {
			continue
		}
		s := Synapse{
			At: image.Pt(l.fieldX+k*p.pitch, l.y), Strength: numeric.Clamp(d.Weights[input]/p.scale, -1, 1),
			Tone: d.Tone, Trend: p.trend(row, input), Roomy: p.pitch > 1,
		}
		if input < len(d.Synapses) {
			s.Address = &d.Synapses[input]
		}
		l.Synapses = append(l.Synapses, s)
		if p.pitch >= numbersPitch {
			l.label(s.At.X+2, l.y, p.pitch-2, numeric.Digits(numeric.Round(d.Weights[input], 2), 2), model.Ink, false)
		}
	}
}

// dendriteState draws the gauge, and names the spike while there is one.
func (l *layout) dendriteState(p pathway, d model.Dendrite, y int) {
	if !d.Spike || p.SpikeName == "" {
		l.gauge(y, d.Gauge, d.Tone, d.Gauge.Reading, false)
		return
	}
	name := p.SpikeName
	if l.stateX+gaugeWidth+1+ansi.StringWidth(name) > l.width {
		name = name[strings.LastIndexByte(name, ' ')+1:] // "spike" for "NMDA spike"
	}
	l.gauge(y, d.Gauge, d.Tone, name, true)
}

// images draws the stimulus and, after an arrow, the first dendrite's synapses as pictures.
func (l *layout) images(p pathway, to int) {
	const arrowWidth = 4
	cols, rows := p.Columns, len(p.Levels)/p.Columns
	// A cell shows two pixels, one above the other. Small pictures are enlarged by whole factors.
	width := max(min((l.fieldWidth()-arrowWidth)/2, 2*l.imageRows*cols/rows), 1)
	if width > cols {
		width -= width % cols
	}
	height := max((width*rows/cols+1)/2, 1)
	top, middle := l.y, l.y+height/2
	l.y += height
	if l.measuring {
		return
	}
	box := image.Rect(l.fieldX, top, l.fieldX+width, top+height)
	l.label(0, middle, l.fieldX-1, p.Name, InputTone, false)
	l.Images = append(l.Images, Image{Box: box, Tone: InputTone, Grid: model.Grid{Rows: rows, Cols: cols, Values: p.Levels}})
	if len(p.Dendrites) == 0 || len(p.Dendrites[0].Weights) != len(p.Levels) {
		return
	}

	d := p.Dendrites[0]
	arrow := []image.Point{{box.Max.X + 1, middle}, {box.Max.X + arrowWidth - 2, middle}}
	l.Wires = append(l.Wires, Wire{Points: arrow, Tone: InputTone, Lit: true, Arrow: true})
	weights := Image{Box: box.Add(image.Pt(width+arrowWidth, 0)), Tone: d.Tone, Addresses: d.Synapses}
	weights.Grid = model.NewGrid(rows, cols, func(row, col int) float64 { return d.Weights[row*cols+col] / p.scale })
	if p.trends != nil {
		weights.Trends = p.trends[0]
	}
	l.Images = append(l.Images, weights)
	l.joins = append(l.joins, join{from: image.Pt(weights.Box.Max.X, middle), to: to, tone: d.Tone, spike: d.Spike})

	// The weights' name stands on the side of them that the dendrite's wire leaves free.
	nameY := middle + 1
	if to == 0 || nameY == l.y {
		nameY = middle - 1
	}
	if height > 1 {
		l.label(weights.Box.Max.X+1, nameY, l.width-weights.Box.Max.X-1, "← "+d.Name, d.Tone, false)
	}
	l.dendriteState(p, d, middle)
}
