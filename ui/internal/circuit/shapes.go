// Package circuit lays a [model.Circuit] out on a grid of cells, each twice as
// high as it is wide. The terminal draws the result with glyphs, and the picture
// files draw the same result with lines and curves.
package circuit

import (
	"image"

	"github.com/apical/apical/model"
)

// Drawing is a circuit that has been laid out. Later fields are drawn over earlier ones.
type Drawing struct {
	Wires    []Wire
	Inputs   []Input
	Synapses []Synapse
	Images   []Image
	Gauges   []Gauge
	Nodes    []Node
	Labels   []Label

	Height int    // the rows in use, which are more than were offered if it does not fit
	Sample string // what is left out, as in "5 of 21 branches"; "" if nothing is
}

// Wire is a dendrite, an axon or an arrow. It runs through its points in level
// and upright stretches, in the direction in which its signal travels.
type Wire struct {
	Points []image.Point
	Tone   model.Tone
	Lit    bool // a spike or a signal is on it now
	Thick  bool // the trunk
	Dotted bool // the axon of an input
	Arrow  bool // it ends in an arrowhead
}

// Input is the activity of one input.
type Input struct {
	At     image.Point
	Level  float64 // from 0 to 1
	Binary bool
}

// Trend says how a weight has just changed.
type Trend int

// The trends.
const (
	Steady Trend = iota
	Grew
	Shrank
)

// Tone returns the colour in which a trend flashes.
func (t Trend) Tone() model.Tone {
	if t == Shrank {
		return model.Red
	}
	return model.Green
}

// Synapse is one weight on a dendrite.
type Synapse struct {
	At       image.Point
	Strength float64 // from −1 to 1
	Tone     model.Tone
	Trend    Trend
	Roomy    bool           // the cell to its right is free for a mark
	Address  *model.Synapse // nil if it cannot be inspected
}

// Image is a stimulus, or the synapses that it reaches, as a picture.
type Image struct {
	Box       image.Rectangle
	Grid      model.Grid // from −1 to 1, with row 0 at the top
	Tone      model.Tone
	Trends    []Trend         // one for each value, or nil
	Addresses []model.Synapse // likewise
}

// Gauge is a bar of so many cells.
type Gauge struct {
	At    image.Point
	Width int
	Share float64   // how full it is, from 0 to 1
	Marks []float64 // likewise as shares
	Tone  model.Tone
}

// NodeKind says what a Node stands for.
type NodeKind int

// The kinds of node.
const (
	Cell      NodeKind = iota // a soma, one row high
	Pyramid                   // a soma, PyramidRows high, with its tip at the node
	Roots                     // basal dendrites that play no part
	SpikeZone                 // where Ca²⁺ spikes and learning events begin
	BranchSpike
)

// PyramidRows is the height of a Pyramid. Each row is two cells wider than the one above.
const PyramidRows = 3

// Node is a part of a cell that can be active.
type Node struct {
	At     image.Point
	Kind   NodeKind
	Active bool
	Tone   model.Tone
}

// Label is one line of text, which starts at a cell and has room for so many.
type Label struct {
	At    image.Point
	Room  int
	Text  string
	Tone  model.Tone
	Bold  bool
	Badge bool // it names one of the four roles, and is set on its tone
}

// The tones of the four roles, and of the cell itself.
const (
	InputTone    = model.Teal
	LearningTone = model.Green
	TeacherTone  = model.Yellow
	OutputTone   = model.Pink
	SomaTone     = model.Orange
	EventTone    = model.Red
)
