package cal

import (
	"math/rand/v2"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

// Fig 1B is a sketch without numbers, so these sizes are ours. As in the paper's
// experiments, a full set of strong synapses raises a branch's potential to 1.
const (
	cellBranches      = 3
	synapsesPerBranch = 6
	cellWeight        = 1.0 / synapsesPerBranch
	cellLength        = 480
)

// The parameters that say what reaches the cell.
var (
	clustered = declare.Integer{
		Name: "clustered", Label: "branch 1 share", Unit: "inputs", Default: 2, Origin: model.Reconstructed,
		Help:   "How many of the active inputs land on branch 1, as far as their number allows. The rest are spread evenly over the other branches.",
		Slider: declare.Span(0, synapsesPerBranch), Limits: declare.Span(0, synapsesPerBranch),
	}
	cellInputs = declare.Integer{
		Name: "active_inputs", Label: "active inputs", Default: synapsesPerBranch, Origin: model.Reconstructed,
		Help:   "How many of the tuft's 18 inputs are active. A branch has room for six.",
		Slider: declare.Span(1, 16), Limits: declare.Span(1, 16),
	}
	basalInput = declare.Real{
		Name: "basal", Label: "basal input", Default: 0.3, Origin: model.Reconstructed,
		Help:   "The potential that the basal dendrites bring to the soma. The soma fires if it reaches the threshold, usually 0.5.",
		Slider: unit, Limits: declare.Span(0, 10),
	}
)

// cellExperiment simulates one neuron with fixed synapses, to show how it responds
// before any learning comes into it (Fig 1B, and equations 1 to 6).
//
// One step presents the same input again, and draws the NMDA spikes anew.
var cellExperiment = &model.Experiment{
	Name:   "cal-cell",
	Params: declare.List(clustered, cellInputs, basalInput, midpoint, beta, cellCalciumThreshold(), somaThreshold, idleWhileSilent(tuft.Alpha)),
	Metrics: []model.Metric{
		{Name: "nmda_chance", Label: "NMDA spike", Form: model.AsPercent,
			Help: "The exact chance that at least one branch fires an NMDA spike in a presentation."},
		{Name: "soma_fires", Label: "soma fires", Form: model.AsYesNo,
			Help: "Whether the basal input reaches the soma's threshold."},
		{Name: "calcium_chance", Label: "Ca²⁺ spike", Form: model.AsPercent,
			Help: "The exact chance of a Ca²⁺ spike, which needs enough NMDA spikes and a spike of the soma."},
		{Name: "scattered_chance", Label: "NMDA spike, if scattered", Form: model.AsPercent,
			Help: "The chance of an NMDA spike if the active inputs were spread evenly over the branches."},
		{Name: "clustered_chance", Label: "NMDA spike, if clustered", Form: model.AsPercent,
			Help: "The chance of an NMDA spike if as many of them as fit were on one branch."},
		{Name: "output", Label: "output level",
			Help: "The neuron's mean firing rate: the basal input, plus a boost for each Ca²⁺ spike."},
	},
	Length: func(model.Values) int { return cellLength },
	New: func(setup model.Setup) (model.Sim, error) {
		// No chance is above 1, so no branch spikes before the first step.
		return &cellSim{chance: setup.Stream("spikes"), draws: perBranch{1, 1, 1}, traces: model.NewHistory(cellChannels)}, nil
	},
}

func cellCalciumThreshold() declare.Integer {
	p := calciumThreshold
	p.Slider, p.Limits = declare.Span(1, cellBranches), declare.Span(1, cellBranches)
	return idleWhileSilent(p)
}

// idleWhileSilent marks p as having no effect while the soma does not fire.
func idleWhileSilent[P declare.Real | declare.Integer](p P) P {
	param := model.Param(p)
	param.Idle = func(v model.Values) string {
		if basalInput.Of(v) < somaThreshold.Of(v) {
			return "a Ca²⁺ spike needs the soma to fire, and the basal input is too weak"
		}
		return ""
	}
	param.Wake = func(v model.Values) model.Values { return basalInput.To(max(somaThreshold.Of(v), 0.7)) }
	return P(param)
}

// perBranch holds a value for each branch of the cell.
type perBranch = [cellBranches]float64

// Where each signal starts in a row of the cell's traces.
const (
	potentialChannels = 0
	spikeChannels     = cellBranches
	somaChannel       = 2 * cellBranches
	calciumChannel    = somaChannel + 1
	cellChannels      = calciumChannel + 1
)

type cellSim struct {
	nmda                    dendrite.NMDA
	midpoint                float64
	active, clustered, nCa  int
	basal, threshold, boost float64

	chance *rand.Rand
	// draws holds the latest step's random numbers; a branch spikes if its chance is
	// above its draw. Keeping them lets the drawing follow a knob without a new step.
	draws  perBranch
	step   int
	latest [cellChannels]float64
	traces model.History
}

func (s *cellSim) Tune(v model.Values) {
	s.nmda, s.midpoint, s.nCa = nmdaOf(v), midpoint.Of(v), calciumThreshold.Of(v)
	s.active, s.clustered = cellInputs.Of(v), clustered.Of(v)
	s.basal, s.threshold, s.boost = basalInput.Of(v), somaThreshold.Of(v), tuft.Alpha.Of(v)
}

// placement is one way to share the active inputs among the branches.
type placement struct {
	inputs [cellBranches]int
	u, p   perBranch // the potential, and the chance of an NMDA spike
}

// place puts as near to onFirst inputs on the first branch as their number allows,
// and deals the rest out to the other branches.
func (s *cellSim) place(onFirst int) (placed placement) {
	const others = cellBranches - 1
	placed.inputs[0] = min(max(onFirst, s.active-others*synapsesPerBranch), s.active)
	for i := range s.active - placed.inputs[0] {
		placed.inputs[1+i%others]++
	}
	for k, count := range placed.inputs {
		placed.u[k] = float64(count) * cellWeight
		placed.p[k], _ = s.nmda.At(placed.u[k])
	}
	return placed
}

func (s *cellSim) now() placement { return s.place(s.clustered) }
func (s *cellSim) allScattered() placement {
	return s.place((s.active + cellBranches - 1) / cellBranches)
}
func (s *cellSim) allClustered() placement { return s.place(synapsesPerBranch) }

// chanceOf returns the chance of at least so many NMDA spikes.
func (p placement) chanceOf(spikes int) float64 { return dendrite.Excitation(p.p[:], spikes) }

func (s *cellSim) somaFires() bool { return s.basal >= s.threshold }

// spikes returns 1 for each branch that spikes, and whether a Ca²⁺ spike follows.
func (s *cellSim) spikes(placed placement) (spiked perBranch, calcium bool) {
	for k, p := range placed.p {
		spiked[k] = numeric.Indicator(s.draws[k] < p)
	}
	return spiked, s.somaFires() && numeric.Sum(spiked[:]) >= float64(s.nCa)
}

func (s *cellSim) Step() error {
	for k := range s.draws {
		s.draws[k] = s.chance.Float64()
	}
	placed := s.now()
	spiked, calcium := s.spikes(placed)
	copy(s.latest[potentialChannels:], placed.u[:])
	copy(s.latest[spikeChannels:], spiked[:])
	s.latest[somaChannel], s.latest[calciumChannel] = numeric.Indicator(s.somaFires()), numeric.Indicator(calcium)
	s.step++
	s.traces.Add(float64(s.step), s.latest[:]...)
	return nil
}

func (s *cellSim) Measure() model.Metrics {
	fires := numeric.Indicator(s.somaFires())
	calcium := fires * s.now().chanceOf(s.nCa)
	return model.Metrics{
		"nmda_chance": s.now().chanceOf(1), "soma_fires": fires, "calcium_chance": calcium,
		"scattered_chance": s.allScattered().chanceOf(1), "clustered_chance": s.allClustered().chanceOf(1),
		"output": s.basal + s.boost*calcium,
	}
}

func (s *cellSim) Probes() []model.Probe {
	return []model.Probe{
		potentialsProbe(s.latest[potentialChannels:spikeChannels]), spikesProbe(s.latest[spikeChannels:somaChannel]),
		somaProbe(s.latest[somaChannel]), calciumProbe(s.latest[calciumChannel]),
	}
}
