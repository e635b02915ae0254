package model

// Driver is a Sim that can be given a stimulus by hand.
type Driver interface {
	// Controls declares what describes a stimulus, such as a pattern and a
	// teaching signal. It is the same at every step.
	Controls() Params
	// Inputs previews the inputs that a stimulus would give.
	Inputs(Stimulus) Inputs
	// Present takes one step with this stimulus in place of the scheduled one,
	// and describes the response in a sentence. Errors are as for Step.
	Present(Stimulus) (response string, err error)
}

// Stimulus is a hand-made presentation.
type Stimulus struct {
	Controls Values // a Driver is given a value for each of its controls
	Flip     []int  // inputs, counted from 0, to switch from on to off or from off to on
}

// Inputs is a picture of a stimulus.
type Inputs struct {
	Levels  []float64 // one per input, from 0 (off) to 1 (fully on)
	Names   []string  // optional; otherwise inputs are numbered from 1
	Columns int       // inputs per row, if they form an image; otherwise 0
}
