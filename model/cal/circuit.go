package cal

import (
	"fmt"
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/diagram"
)

// circuit draws the neuron as it has just responded to a context.
func (s *trainer) circuit() model.Panel {
	context := fmt.Sprint("context ", s.shown+1)
	tuning := s.tuning([][]int{s.task.patterns[s.shown]})

	tuft := s.tuftPathway(&s.x, s.task.names, func(k, j int) model.Synapse { return model.Synapse{Index: [3]int{k, j}} })
	tuft.Input = model.Caption{Text: context + ", a pattern of active inputs ●", More: "It arrives at the tuft, the cell's top branches."}
	tuft.Focus = tuning.best(0)
	if !s.learning {
		tuft.Fixed, tuft.Learning = true, model.Caption{Text: "learning is off for now", More: tuft.Learning.More}
	}
	c := s.cell()
	if pairing := s.somaShare * s.task.pairing[s.shown]; pairing < 1 && !s.byHand {
		c.Teacher.More = fmt.Sprintf("The soma fires with this context %s of the time.", numeric.Percent(pairing))
	}
	c.Apical = []model.Pathway{tuft}
	c.Output = model.Caption{
		Text: fmt.Sprintf("%s is recalled %s of the time", context, numeric.Percent(dendrite.Excitation(tuning[0], s.nCa))),
		More: "That is its chance of a Ca²⁺ spike, if the soma fires.",
	}
	return diagram.Panel("The neuron", "A context reaches every branch of the tuft. A branch whose potential passes the mark tends to fire "+
		"an NMDA spike; if the soma fires too, a Ca²⁺ spike follows.", c)
}

// cell returns the trunk, the soma and the teacher.
func (n *neuron) cell() model.Circuit {
	c := cellAxis(n.backprop, n.calcium)
	c.Teacher = somaTeacher(n.backprop)
	return c
}

func somaTeacher(active bool) model.Teacher {
	return model.Teacher{Active: active, Caption: model.Caption{Text: "firing says: learn this", More: "The soma, or cell body, sends its spike up."}}
}

// cellAxis returns the trunk and the soma.
func cellAxis(somaFires, calcium bool) model.Circuit {
	c := model.Circuit{
		Trunk: model.Compartment{Name: "no Ca²⁺ spike", Active: calcium},
		Soma:  model.Compartment{Name: "soma is silent", Active: somaFires, Sends: true},
	}
	if calcium {
		c.Trunk.Name = "Ca²⁺ spike"
	}
	if somaFires {
		c.Soma.Name = "soma fires"
	}
	return c
}

func potentialGauge(u, mark float64) model.Gauge {
	return model.Gauge{Value: u, Range: unit, Marks: []float64{mark}, Reading: fmt.Sprintf("%.2f", u)}
}

// basalPathway returns a basal dendrite whose potential is given, without synapses.
func basalPathway(input model.Caption, potential, threshold float64) model.Pathway {
	return model.Pathway{
		Input: input, Fixed: true,
		Dendrites: []model.Dendrite{{Name: "basal", Tone: model.Teal, Gauge: potentialGauge(potential, threshold)}},
	}
}

// tuftPathway returns the branches with their synapses from the input x.
func (n *neuron) tuftPathway(x *input, inputNames []string, address func(branch, input int) model.Synapse) model.Pathway {
	inputs := diagram.Spread(len(x.levels))
	p := model.Pathway{
		Levels: diagram.Pick(x.levels, inputs), Names: diagram.Pick(inputNames, inputs), Binary: true, AllInputs: len(x.levels),
		Learning:  model.Caption{Text: "the branches' synapses", More: "The branches compete for each context."},
		Strongest: n.rule.WMax, GaugeName: "potential", SpikeName: "NMDA spike",
	}
	for k, weights := range n.weights {
		branch := model.Dendrite{
			Name: branchLabel(k), Tone: model.Nth(k), Spike: n.spiked[k],
			Gauge: potentialGauge(n.u[k], n.midpoint),
		}
		p.Dendrites = append(p.Dendrites, withSynapses(branch, inputs, weights, n.absent[k], func(j int) model.Synapse { return address(k, j) }))
	}
	return p
}

// withSynapses returns the branch with its synapses from the given inputs.
func withSynapses(branch model.Dendrite, inputs []int, weights []float64, absent []bool, address func(input int) model.Synapse) model.Dendrite {
	return diagram.WithSynapses(branch, inputs, func(j int) (float64, model.Synapse) {
		if absent[j] {
			return math.NaN(), address(j)
		}
		return weights[j], address(j)
	})
}
