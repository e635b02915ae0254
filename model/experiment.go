package model

import (
	"hash/fnv"
	"math/rand/v2"
	"slices"
)

// Paper is a publication and the experiments that come from it.
type Paper struct {
	Key         string // the prefix of its presets' names
	Theory      string // a few words, as a heading
	Cite        string // authors and year
	DOI         string
	Experiments []*Experiment
	Glossary    []Definition // the words and symbols that its screens and lessons use
}

// Definition explains a word or a symbol to someone who has not read the paper.
type Definition struct {
	Term    string // as it is written on screen, in the singular
	Meaning string // one or two plain sentences
}

// Experiment declares a simulation and builds it.
type Experiment struct {
	Name    string
	Params  Params
	Metrics []Metric

	// Length is the usual number of steps. A Sim is never told how long its run
	// is, so that a run which is cut short or prolonged is still the same run.
	Length func(Values) int
	// Check, if set, refuses values that are valid alone but not together.
	Check func(Values) error
	// Memory, if set, estimates the bytes that New and a whole run will hold.
	// It must be set if they can pass 1 MiB within the parameters' limits.
	Memory func(Setup) float64
	// New builds the state at step 0. The engine calls Tune before any other use.
	New func(Setup) (Sim, error)

	// FromData, if set, lets the experiment run on a user's table. It returns the
	// parameters that the table decides, such as sizes, and is called often.
	FromData func(*Data) (Values, error)
	// DataDefaults, if set, returns defaults that suit a table that FromData accepts.
	DataDefaults func(*Data) Values
	// DataNotes, if set, says what was left out of such a table, or is in doubt.
	DataNotes func(*Data) []string
	// DataLabel, if set, says what is predicted from a table, or from the built-in one for nil.
	DataLabel func(*Data) Labelling

	// Sites, if set, declares the synapses that take a typed rule, main site first. The values
	// may change a site's terms, but not the sites or their signals. The Sim is a [RuleFollower].
	Sites func(Values) []Site

	Opening *Opening // a first stage that runs can share, if it has one
}

// StepsName is the parameter that every experiment has: the length of the run.
const StepsName = "steps"

// AllParams returns Params followed by the length of the run. A run may have more:
// see [Run.AllParams].
func (e *Experiment) AllParams() Params {
	usual := float64(e.Length(e.Params.Resolve(nil)))
	return append(slices.Clip(e.Params), Param{
		Name: StepsName, Label: "steps", Kind: Integer, Origin: Ours, Log: true,
		Help:   "How long the run is. It changes where the run ends, and nothing before.",
		Derive: func(v Values) float64 { return float64(e.Length(v)) },
		Slider: Range{max(1, float64(int(usual/10))), min(10*max(usual, 1), MaxSteps)}, Limits: Range{0, MaxSteps},
	})
}

// MaxSteps is the length of the longest run.
const MaxSteps = 1_000_000_000

// Setup is what a simulation starts from.
type Setup struct {
	Seed   uint64
	Values Values
	Data   *Data // nil unless the user gave a table

	FixedPreview bool // see [Run.FixedPreview]
}

// Stream returns the run's random stream for one purpose. Separate streams keep
// one knob from disturbing the rest, and looking from disturbing learning.
func (s Setup) Stream(purpose string) *rand.Rand {
	hash := fnv.New64a()
	hash.Write([]byte(purpose))
	// Neighbouring seeds must give unrelated streams, so they are scrambled first.
	mixer := rand.NewPCG(s.Seed, hash.Sum64())
	return rand.New(rand.NewPCG(mixer.Uint64(), mixer.Uint64()))
}

// Sim is the state of a running experiment.
//
// The engine copies a Sim by reflection, for checkpoints and forks. So its state
// holds no closure over itself and no slice that is a view into another of its
// slices. Tag large fields that never change `clone:"shadowcopy"` to share them.
type Sim interface {
	// Tune takes on the live parameters. It only stores them and what follows
	// from them: Tune(a) and then Tune(b) leaves the same state as Tune(b).
	Tune(Values)
	// Step advances by one step, allocating nothing and taking some milliseconds
	// at most. Steps go on past the usual length. The only error is [NotFinite].
	Step() error
	// Measure returns every declared metric. Like View, it changes no later result.
	Measure() Metrics
	// View returns the same panels at every step, sharing no memory that will change.
	View() View
}

// Strider is a Sim that is faster in blocks of steps.
type Strider interface {
	// Stride takes from 1 to n steps, few enough to return within some
	// milliseconds, and gives the same bits as that many calls of Step.
	// A step that fails is counted.
	Stride(n int) (taken int, err error)
}

// Glancer is a Sim whose Measure is too slow for every frame.
type Glancer interface {
	// Glance returns quick estimates of some metrics, the main ones among them.
	Glance() Metrics
}

// Answerer is a Sim that can say what its run has shown.
type Answerer interface {
	// Answer answers the preset's question in a sentence or two, with the run's own
	// numbers, given what Measure has just returned. It must be true at any step and
	// at any settings, so it reports a failure as readily as a success.
	Answer(Metrics) string
}

// NotFinite is the error of a step that left the named quantity NaN or infinite.
type NotFinite string

func (q NotFinite) Error() string { return string(q) + " is no longer finite" }
