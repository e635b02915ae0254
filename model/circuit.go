package model

// Circuit is a cell, what reaches it and what it gives, at one step. It answers a
// newcomer's four questions: what goes in, which synapses learn, what teaches
// them, and what comes out. The parts are linked as in a pyramidal cell:
//
//	INPUT     ● ○ ○ ● ○ ●               Apical: inputs, and the dendrites that they reach
//	branch 1  ■─·─·─■─·─■───╮  ███░░░
//	branch 2  ▪─▪─▪─▪─▪─▪───┤  █░░░░░
//	LEARNING  …             ◆           Trunk
//	TEACHER   …  ─────────▶ ▲           Soma
//	basal     ▪─█─▪─·─▪─▪───╯           Basal
//	INPUT     ▃ █ ▁ ▅ ▂ ▁
//	60 cells  △△▲△△△▲△△△△△              Layer
//	OUTPUT    …
//
// Parts without a name or a text are left out. A circuit should have the same
// parts at every step, so that the drawing stands still.
type Circuit struct {
	Apical, Basal []Pathway // from the top down
	Trunk         Compartment
	Soma          Compartment
	Teacher       Teacher
	Layer         Population
	Output        Caption
}

// Caption labels a part of a [Circuit] in words. On an 80-column screen Text has
// 25 cells if it stands beside the cell, and 43 above or below it.
type Caption struct {
	Text string
	More string // follows where there is room, in up to two lines
}

// Pathway is a set of inputs and the dendrites on which they make synapses.
type Pathway struct {
	Input  Caption   // what is arriving now
	Name   string    // of the row of inputs, in a word; may be empty
	Levels []float64 // one for each input, from 0 (silent) to 1
	Binary bool      // each input is either on or off
	// Constant says that the inputs never change, so a small drawing may leave out their row.
	Constant bool
	// Columns, if not 0, makes Levels and the first dendrite's Weights images with
	// so many pixels in a row, from the top down.
	Columns int
	// Names and Readings, such as "input 1" and "32 Hz", are shown if the inputs are few.
	Names, Readings []string

	Learning  Caption // which synapses these are and whether they learn
	Fixed     bool    // they do not learn at present
	Dendrites []Dendrite
	Strongest float64 // the size of weight that is drawn largest; 0 fits the data
	Focus     int     // the dendrite to keep in sight if not all fit
	GaugeName string  // what the dendrites' gauges show, such as "potential"
	SpikeName string  // what their spike is called, such as "NMDA spike"

	// AllInputs and AllDendrites count the model's, if those above are a sample.
	AllInputs, AllDendrites int
}

// Dendrite is one branch of a [Pathway], with a synapse for each input.
type Dendrite struct {
	Name     string
	Tone     Tone
	Weights  []float64 // NaN where there is no synapse
	Synapses []Synapse // each weight's place in the Learner's layers; nil if it has none
	Gauge    Gauge
	Spike    bool // it travels from here towards the soma
}

// Compartment is a place on the cell's axis: the soma, or the top of the trunk.
type Compartment struct {
	Name   string // with its state, as in "soma fires"; 14 cells
	Active bool   // it spikes
	// Sends shows its spike travelling along the trunk: up from the soma, or down to it.
	Sends bool
	Gauge Gauge
}

// Gauge is a level, drawn as a bar. The zero value is no gauge.
type Gauge struct {
	Value   float64
	Range   Range
	Reading string    // the value in words or with its unit, in up to 6 cells
	Marks   []float64 // levels that it is compared with, such as a threshold
}

// Teacher is the signal that decides what the synapses learn.
type Teacher struct {
	Caption
	Active  bool // it is arriving now
	AtTrunk bool // it acts on the trunk; otherwise on the soma
}

// Population is the layer of cells to which the cell of a [Circuit] belongs.
type Population struct {
	Name   string    // such as "60 cells"
	Levels []float64 // each cell's activity, from 0 to 1
	Events []bool    // optional: the cells with a Ca²⁺ spike or a learning event
	// LevelName and EventName say what those two mean, in a word or two.
	LevelName, EventName string
}

// CircuitID is the ID of the panel that shows an experiment's [Circuit].
const CircuitID = "circuit"
