package cal

import (
	"fmt"
	"math/rand/v2"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

// populationExperiment is Fig 4: neurons learn in which contexts they are
// strongly driven, and then fire most when drive and context match.
var populationExperiment = &model.Experiment{
	Name: "cal-population",
	Params: neuronParams(model.Params{
		tuft.Alpha,
		reconstructed(tuft.Kappa),
		basal("theta_b", "θ", "threshold", 0.5, "The basal potential from which the soma fires and back-propagates."),
		basal("basal_high", "", "strong drive", 0.7, "The mean basal potential of a context's strong neurons."),
		basal("basal_low", "", "weak drive", 0.3, "The mean basal potential of the other neurons."),
		{
			Name: "basal_sd", Label: "drive noise", Default: 0.2, Origin: model.FromPaper,
			Help:   "The standard deviation of the basal potential.",
			Slider: declare.Span(0.02, 0.5), Limits: declare.Span(1e-3, 10),
		},
		{
			Name: "neurons", Label: "neurons", Kind: model.Integer, Default: 60, Origin: model.FromPaper,
			Help:   "The number of neurons.",
			Slider: declare.Span(20, 200), Limits: declare.Span(1, 2000), Restarts: true,
		},
		{
			Name: "strong_neurons", Label: "strong", Kind: model.Integer, Origin: model.FromPaper,
			Help:   "How many neurons each context drives strongly; a third of them unless set.",
			Derive: func(v model.Values) float64 { return float64(v.Int("neurons") / 3) },
			Slider: declare.Span(1, 60), Limits: declare.Span(1, 2000), Restarts: true,
		},
	},
		learningRate.With(0.08, model.Reconstructed), tuft.Branches.With(10, model.Reconstructed), patternCount.With(10, model.FromPaper),
		inputCount.With(400, model.FromPaper), activeInputs.With(40, model.FromPaper), maxOverlap.With(0.3, model.FromPaper),
		initSparsity.With(0.4, model.Reconstructed), reconstructed(maxWeight), reconstructed(connectivity),
		reconstructed(tuft.InitMean), reconstructed(tuft.InitSD),
	),
	Metrics: populationMetrics,
	Length:  func(v model.Values) int { return populationLength(v.Int("patterns")) },
	Check:   checkPopulation,
	Memory: func(s model.Setup) float64 {
		v := s.Values
		probes := v.Float("patterns") * (probesPerContext + 1) * (12*v.Float("active_inputs") + 24)
		return v.Float("neurons")*(neuronBytes(v)+v.Float("patterns")+1000) + probes + 16*longestStride*v.Float("inputs") + 40e3
	},
	New: newPopulation,
}

func populationLength(contexts int) int { return 200 * contexts }

func basal(name, symbol, label string, value float64, help string) model.Param {
	return model.Param{
		Name: name, Symbol: symbol, Label: label, Default: value, Origin: model.FromPaper,
		Help: help, Slider: unit, Limits: declare.Span(-10, 10),
	}
}

const (
	longestStride   = 32
	neuronsPerPiece = 5   // neighbours share cache lines, so one core takes several
	strideWork      = 1e6 // the weight updates that a stride aims at
	maxSynapses     = 1e7
)

func checkPopulation(v model.Values) error {
	neurons, contexts, branches := v.Float("neurons"), v.Float("patterns"), v.Float("branches")
	switch {
	case v.Float("strong_neurons") > neurons:
		return fmt.Errorf("strong_neurons = %d is more than the %.0f neurons; lower it or add neurons", v.Int("strong_neurons"), neurons)
	case neurons*branches*v.Float("inputs") > maxSynapses:
		return fmt.Errorf("neurons × branches × inputs is over the limit of %.0f million synapses; lower one of the three", maxSynapses/1e6)
	case neurons*contexts*((branches+probesPerContext)*(v.Float("active_inputs")+20)+contexts) > maxTestWork:
		return fmt.Errorf("%.0f neurons are too many to test on %.0f patterns at every frame; lower either, or branches or active_inputs", neurons, contexts)
	}
	return checkNeuron(v)
}

// member is a neuron with a soma. It has its own random streams, so that the
// members can learn side by side.
type member struct {
	neuron
	drive      *rand.Rand
	strong     []bool                 `clone:"shadowcopy"` // by context
	excitation [longestStride]float64 // at each step of the latest stride
}

type soma struct{ high, low, sd, threshold, boost float64 }

func (s soma) mean(strong bool) float64 {
	if strong {
		return s.high
	}
	return s.low
}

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
	stride          []presentation // of which the first pending are being learnt
	pending         int
	step, shown     int
	curves          model.History // mean excitation of the strong members, and of the weak
}

func newPopulation(setup model.Setup) (model.Sim, error) {
	v := setup.Values
	contexts, err := drawPatterns(setup)
	if err != nil {
		return nil, err
	}
	p := &population{
		members: make([]member, v.Int("neurons")), contexts: contexts, curves: model.NewHistory(2),
		order: setup.Stream("order"), swapping: setup.Stream("noise"),
	}
	parallel.Each(len(p.members), parallel.Func(func(i int) {
		name := fmt.Sprint(" ", i)
		p.members[i] = member{neuron: newNeuron(setup, name), drive: setup.Stream("drive" + name), strong: make([]bool, len(contexts))}
	}))
	lots, probing := setup.Stream("strong"), setup.Stream("probes")
	for c, context := range contexts {
		for _, i := range lots.Perm(len(p.members))[:v.Int("strong_neurons")] {
			p.members[i].strong[c] = true
		}
		p.probes = append(p.probes, drawProbes(probing, context, v.Int("inputs")))
	}
	stepWork := v.Int("neurons") * v.Int("branches") * v.Int("active_inputs")
	for range min(strideWork/stepWork+1, longestStride) {
		p.stride = append(p.stride, presentation{x: newInput(v.Int("inputs"))})
	}
	return p, nil
}

func (p *population) Tune(v model.Values) {
	p.soma = soma{v.Float("basal_high"), v.Float("basal_low"), v.Float("basal_sd"), v.Float("theta_b"), v.Float("alpha")}
	p.noise = v.Float("input_noise")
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
	return nil
}

func (p *population) Stride(n int) (int, error) {
	if n == 1 {
		return 1, p.Step()
	}
	p.draw(min(n, len(p.stride)))
	parallel.Each(p.pieces(), p)
	p.record()
	return p.pending, nil
}

func (p *population) draw(steps int) {
	p.pending = steps
	for t := range steps {
		p.shown = p.order.IntN(len(p.contexts))
		p.stride[t].context = p.shown
		p.stride[t].x.show(p.contexts[p.shown], p.noise, p.swapping)
	}
}

func (p *population) pieces() int { return (len(p.members) + neuronsPerPiece - 1) / neuronsPerPiece }

// Do takes a few members through the pending steps.
func (p *population) Do(piece int) {
	for i := piece * neuronsPerPiece; i < min((piece+1)*neuronsPerPiece, len(p.members)); i++ {
		m := &p.members[i]
		for t := range p.pending {
			now := &p.stride[t]
			basal := p.soma.mean(m.strong[now.context]) + p.soma.sd*m.drive.NormFloat64()
			m.respond(now.x.active, basal >= p.soma.threshold)
			m.excitation[t] = dendrite.Excitation(m.p, m.nCa)
			if u := p.Watched; u != nil && u.Synapse.Index[0] == i {
				m.explain(u, u.Synapse.Index[1], u.Synapse.Index[2], &now.x, true)
			}
			m.learn(&now.x)
		}
	}
}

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

// strongAndWeak averages a quantity over the strong members and over the weak.
type strongAndWeak struct{ strong, strongCount, weak, weakCount float64 }

func (g *strongAndWeak) add(strong bool, value float64) {
	if strong {
		g.strong, g.strongCount = g.strong+value, g.strongCount+1
	} else {
		g.weak, g.weakCount = g.weak+value, g.weakCount+1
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

func (p *population) firstStrong(context int) (i int) {
	for !p.members[i].strong[context] {
		i++
	}
	return i
}
