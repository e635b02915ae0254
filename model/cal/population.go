package cal

import (
	"fmt"
	"math/rand/v2"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

// populationExperiment simulates a population in which each context comes with strong
// basal drive to some of the neurons (Fig 4). Their tufts learn that context, so the
// population ends up firing most when drive and context match.
//
// One step shows one random context to every neuron. [population.Do] applies the rule,
// by calling [neuron.learn].
var populationExperiment = &model.Experiment{
	Name: "cal-population",
	Params: neuronParams([]declare.Declaration{
		tuft.Alpha,
		reconstructed(tuft.Kappa),
		somaThreshold, basalHigh, basalLow, basalSD, neuronCount, strongNeurons,
	},
		tuft.LearningRate.With(0.08, model.Reconstructed), tuft.Branches.With(10, model.Reconstructed), patternCount.With(10, model.FromPaper),
		inputCount.With(400, model.FromPaper), activeInputs.With(40, model.FromPaper), maxOverlap.With(0.3, model.FromPaper),
		initSparsity.With(0.4, model.Reconstructed), reconstructed(maxWeight), reconstructed(connectivity),
		reconstructed(tuft.InitMean), reconstructed(tuft.InitSD),
	),
	Metrics: populationMetrics,
	Length:  func(v model.Values) int { return populationLength(patternCount.Of(v)) },
	Sites:   tuftSites,
	Check:   checkPopulation,
	Memory: func(s model.Setup) float64 {
		v := s.Values
		probes := patternCount.Float(v) * (probesPerContext + 1) * (12*activeInputs.Float(v) + 24)
		return neuronCount.Float(v)*(neuronBytes(v)+patternCount.Float(v)+1000) + probes + 16*longestStride*inputCount.Float(v) + 40e3
	},
	New: newPopulation,
}

// The parameters of the population and of its basal input.
var (
	somaThreshold = basalPotential("theta_b", "θ", "threshold", 0.5, "The basal potential from which the soma fires.")
	basalHigh     = basalPotential("basal_high", "", "strong drive", 0.7, "The mean basal potential of a context's strong neurons.")
	basalLow      = basalPotential("basal_low", "", "weak drive", 0.3, "The mean basal potential of the other neurons.")
	basalSD       = declare.Real{
		Name: "basal_sd", Label: "drive noise", Default: 0.2, Origin: model.FromPaper,
		Help:   "The standard deviation of the basal potential.",
		Slider: declare.Span(0.02, 0.5), Limits: declare.Span(1e-3, 10),
	}
	neuronCount = declare.Integer{
		Name: "neurons", Label: "neurons", Default: 60, Origin: model.FromPaper,
		Help:   "The number of neurons.",
		Slider: declare.Span(20, 200), Limits: declare.Span(1, 2000), Restarts: true,
	}
	strongNeurons = declare.Integer{
		Name: "strong_neurons", Label: "strong neurons", Origin: model.FromPaper,
		Help:   "How many neurons each context drives strongly; a third of them unless set.",
		Derive: func(v model.Values) float64 { return float64(neuronCount.Of(v) / 3) },
		Slider: declare.Span(1, 60), Limits: declare.Span(1, 2000), Restarts: true,
	}
)

func populationLength(contexts int) int { return 200 * contexts }

// basalPotential declares a parameter that is a basal potential.
func basalPotential(name, symbol, label string, value float64, help string) declare.Real {
	return declare.Real{
		Name: name, Symbol: symbol, Label: label, Default: value, Origin: model.FromPaper,
		Help: help, Slider: unit, Limits: declare.Span(-10, 10),
	}
}

const (
	// A stride is a block of steps that the neurons take in parallel. It has about
	// strideWork weight updates, and at most longestStride steps.
	strideWork    = 1e6
	longestStride = 32
	// neuronsPerPiece is the number of neurons that one core takes at a time. Neighbours
	// share cache lines, so giving them to different cores would be slow.
	neuronsPerPiece = 5
	maxSynapses     = 1e7
)

func checkPopulation(v model.Values) error {
	neurons, contexts, branches := neuronCount.Float(v), patternCount.Float(v), tuft.Branches.Float(v)
	switch {
	case strongNeurons.Float(v) > neurons:
		return fmt.Errorf("strong_neurons = %d is more than the %.0f neurons; lower it or add neurons", strongNeurons.Of(v), neurons)
	case neurons*branches*inputCount.Float(v) > maxSynapses:
		return fmt.Errorf("neurons × branches × inputs is over the limit of %.0f million synapses; lower one of the three", maxSynapses/1e6)
	case neurons*contexts*((branches+probesPerContext)*(activeInputs.Float(v)+20)+contexts) > maxTestWork:
		return fmt.Errorf("%.0f neurons are too many to test on %.0f patterns at every frame; lower either, or branches or active_inputs", neurons, contexts)
	}
	return checkNeuron(v)
}

// member is a neuron with a soma. It has its own random streams, so that the
// members can learn side by side.
type member struct {
	neuron
	drive      *rand.Rand             // draws the noise of the basal potential
	basal      float64                // the latest basal potential
	strong     []bool                 `clone:"shadowcopy"` // whether each context drives it strongly
	excitation [longestStride]float64 // at each step of the latest stride
}

// soma holds the settings that all the members' somata share.
type soma struct {
	high, low float64 // the mean basal potential under strong and weak drive
	sd        float64 // its standard deviation
	threshold float64 // the basal potential from which the soma fires
	boost     float64 // α, which a Ca²⁺ spike adds to the output
}

func (s soma) mean(strong bool) float64 {
	if strong {
		return s.high
	}
	return s.low
}

// rate returns a member's latest output, r = u_b + α Ca (equation 6).
func (s soma) rate(m *member) float64 { return m.basal + s.boost*numeric.Indicator(m.calcium) }

func somaFired(m *member) float64 { return numeric.Indicator(m.backprop) }

// presentation is one step's context, as all members see it.
type presentation struct {
	context int
	x       input
}

type population struct {
	model.Watcher
	members  []member
	contexts [][]int   `clone:"shadowcopy"`
	probes   [][]probe `clone:"shadowcopy"` // by context
	soma     soma
	noise    float64

	order, swapping *rand.Rand
	stride          []presentation // space for the inputs of one stride
	pending         int            // the number of steps in the current stride
	step            int
	shown           int           // the latest context
	curves          model.History // mean excitation of the strong members, and of the weak
}

func newPopulation(setup model.Setup) (model.Sim, error) {
	v := setup.Values
	contexts, err := drawPatterns(setup)
	if err != nil {
		return nil, err
	}
	p := &population{
		members: make([]member, neuronCount.Of(v)), contexts: contexts, curves: model.NewHistory(2),
		order: setup.Stream("order"), swapping: setup.Stream("noise"),
	}
	parallel.Each(len(p.members), parallel.Func(func(i int) {
		name := fmt.Sprint(" ", i)
		p.members[i] = member{neuron: newNeuron(setup, name), drive: setup.Stream("drive" + name), strong: make([]bool, len(contexts))}
	}))
	choosing := setup.Stream("strong")
	probing := setup.Stream("probes")
	for c, context := range contexts {
		for _, i := range choosing.Perm(len(p.members))[:strongNeurons.Of(v)] {
			p.members[i].strong[c] = true
		}
		p.probes = append(p.probes, drawProbes(probing, context, inputCount.Of(v)))
	}
	stepWork := neuronCount.Of(v) * tuft.Branches.Of(v) * activeInputs.Of(v)
	for range min(strideWork/stepWork+1, longestStride) {
		p.stride = append(p.stride, presentation{x: newInput(inputCount.Of(v))})
	}
	return p, nil
}

func (p *population) Tune(v model.Values) {
	p.soma = soma{
		high: basalHigh.Of(v), low: basalLow.Of(v), sd: basalSD.Of(v),
		threshold: somaThreshold.Of(v), boost: tuft.Alpha.Of(v),
	}
	p.noise = inputNoise.Of(v)
	shared := plasticityOf(v)
	for i := range p.members {
		p.members[i].plasticity = shared
	}
}

func (p *population) Step() error {
	p.draw(1)
	for piece := range p.pieces() {
		p.Do(piece)
	}
	p.record()
	return p.failure()
}

func (p *population) Stride(n int) (int, error) {
	// A typed rule may fail, and the run must then stop at that very step.
	if n == 1 || p.members[0].typed.Typed() {
		return 1, p.Step()
	}
	p.draw(min(n, len(p.stride)))
	parallel.Each(p.pieces(), p)
	p.record()
	return p.pending, nil
}

// draw picks the contexts and the input noise for the next steps.
func (p *population) draw(steps int) {
	p.pending = steps
	for t := range steps {
		p.shown = p.order.IntN(len(p.contexts))
		p.stride[t].context = p.shown
		p.stride[t].x.show(p.contexts[p.shown], p.noise, p.swapping)
	}
}

// pieces returns the number of groups of members that can learn in parallel.
func (p *population) pieces() int { return (len(p.members) + neuronsPerPiece - 1) / neuronsPerPiece }

// Do takes one group of members through the pending steps: at each, a member responds
// and then learns.
func (p *population) Do(piece int) {
	for i := piece * neuronsPerPiece; i < min((piece+1)*neuronsPerPiece, len(p.members)); i++ {
		m := &p.members[i]
		for t := range p.pending {
			now := &p.stride[t]
			m.basal = p.soma.mean(m.strong[now.context]) + p.soma.sd*m.drive.NormFloat64()
			m.respond(now.x.active, m.basal >= p.soma.threshold)
			m.excitation[t] = dendrite.Excitation(m.p, m.nCa)
			if u := p.Watched; u != nil && u.Synapse.Index[0] == i {
				m.explain(u, u.Synapse.Index[1], u.Synapse.Index[2], &now.x, true)
			}
			m.learn(&now.x)
		}
	}
}

// record counts the pending steps, and adds them to the learning curves.
func (p *population) record() {
	for t := range p.pending {
		var groups strongAndWeak
		for i := range p.members {
			groups.add(p.members[i].strong[p.stride[t].context], p.members[i].excitation[t])
		}
		p.step++
		strong, weak := groups.means()
		p.curves.Add(float64(p.step), strong, weak)
	}
}

// each returns a quantity for every member.
func (p *population) each(of func(*member) float64) []float64 {
	values := make([]float64, len(p.members))
	for i := range values {
		values[i] = of(&p.members[i])
	}
	return values
}

// strongAndWeak averages a quantity over the strong members and over the weak.
type strongAndWeak struct{ strong, strongCount, weak, weakCount float64 }

func (g *strongAndWeak) add(strong bool, value float64) {
	if strong {
		g.strong += value
		g.strongCount++
	} else {
		g.weak += value
		g.weakCount++
	}
}

func (g *strongAndWeak) means() (strong, weak float64) {
	return g.strong / g.strongCount, g.weak / g.weakCount
}

func (p *population) Layers() []model.Layer {
	weights := p.members[0].weights
	return []model.Layer{{Name: "apical", Dims: []model.Dim{
		{Name: "neuron", Size: len(p.members)}, {Name: "branch", Size: len(weights)}, {Name: "input", Size: len(weights[0])},
	}}}
}

func (p *population) Weight(at model.Synapse) float64 {
	return p.members[at.Index[0]].weights[at.Index[1]][at.Index[2]]
}

func (p *population) Notable() model.Synapse {
	i := p.firstStrong(p.shown)
	k, j := p.members[i].notable(p.contexts[p.shown])
	return model.Synapse{Index: [3]int{i, k, j}}
}

// firstStrong returns the first member that a context drives strongly. There always is
// one.
func (p *population) firstStrong(context int) (i int) {
	for !p.members[i].strong[context] {
		i++
	}
	return i
}
