package dlr

import (
	"fmt"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/diagram"
)

// logicTask is a set of clouds that no straight line separates.
type logicTask struct {
	key      string // in the names of presets and metrics
	name     string // on screen
	when     string // completes "a Ca²⁺ spike comes if"
	briefly  string // the same in two or three words
	clusters datasets.Clusters
	paperLR  float64 // the paper's loss for exact logistic regression
}

var (
	orTask  = logicTask{"or", "OR", "either rate is high", "either is high", datasets.ORClusters(), 0.43}
	andTask = logicTask{"and", "AND", "both rates are high", "both are high", datasets.ANDClusters(), 0.45}
	xorTask = logicTask{"xor", "XOR", "just one rate is high", "inputs differ", datasets.XORClusters(), 0.69}
)

// circuit draws the neuron as it has just responded to a sample. Its synapses have
// addresses if it is the neuron of a [model.Learner].
func (n *logicNeuron) circuit(task logicTask, addressed bool) model.Circuit {
	tuft := n.sample.pathway(logicMaxHz)
	tuft.GaugeName = "output"
	tuft.Learning.More = "All branches share one error, and undecided ones learn most."
	for b, branch := range n.branches {
		d := model.Dendrite{Name: branchLabel(b), Tone: model.Nth(b), Gauge: shareGauge(branch.f), Weights: slices.Clone(branch.w[:])}
		for j := 0; addressed && j < len(branch.w); j++ {
			d.Synapses = append(d.Synapses, model.Synapse{Index: [3]int{b, j}})
		}
		tuft.Dendrites = append(tuft.Dendrites, d)
	}
	spike := n.sample.z == 1
	c := taughtCell(tuft, model.Caption{Text: "spike if " + task.briefly, More: "That is " + task.name + ", but the rates are noisy."}, spike)
	c.Output = predictionCaption(n.lastQ(), spike)
	if n.step == 0 {
		c.Output = model.Caption{Text: "no sample has been shown yet", More: "The neuron will predict each Ca²⁺ spike."}
	}
	return c
}

const logicCircuitRead = "Every branch sees the same inputs. Their outputs add up to one prediction of a Ca²⁺ spike, and all synapses learn from its error."

func (s *logicSim) circuit() model.Panel {
	return diagram.Panel("The neuron", logicCircuitRead, s.neuron.circuit(s.task, true))
}

func (s *logicSim) now() string {
	return fmt.Sprintf("A Ca²⁺ spike tends to come if %s. Each branch learns one straight line, and together they predict the spike.", s.task.when)
}

// Answer implements [model.Answerer].
func (s *logicSim) Answer(m model.Metrics) string {
	const (
		clearLead = 0.05 // nats
		fewErrors = 0.15 // a neuron that misses one cloud of four gets more wrong
	)
	learner := "One branch"
	if branches := len(s.neuron.branches); branches > 1 {
		learner = fmt.Sprintf("The %d branches", branches)
	}
	verdict := "did not learn"
	if m["nll"] < m["lr_nll"]-clearLead {
		verdict = "learnt only part of"
		if m["error"] < fewErrors {
			verdict = "shared out the work and learnt"
		}
	}
	return fmt.Sprintf("%s %s %s: %s of new samples are wrong. The loss is %.2f, and the best single line's is %.2f.",
		learner, verdict, s.task.name, numeric.Percent(m["error"]), m["nll"], m["lr_nll"])
}

// Probes implements [model.Probed].
func (s *logicSim) Probes() []model.Probe {
	n := s.neuron
	outputs := make([]float64, len(n.branches))
	for b := range outputs {
		outputs[b] = n.branches[b].f
	}
	return append(planeProbes(&n.sample, &n.x, n.lastQ()),
		model.Probe{Name: "branch_outputs", Help: "Each branch's output f.", Values: outputs},
		model.Probe{Name: "error_signal", Help: "The error signal g that all branches share.", Values: []float64{n.g}})
}
