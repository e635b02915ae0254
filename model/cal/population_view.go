package cal

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

func (p *population) View() model.View {
	s := p.responses()
	contexts := model.Axis{Label: "context", Names: names(len(p.contexts), fromOne)}
	overlap := model.Series{Tone: model.Green, Y: p.meanOverlapCurve(s)}
	for level := range overlapLevels {
		overlap.X = append(overlap.X, float64(10*level))
	}
	strong, _ := p.meanRecall(s)
	stage := fmt.Sprintf("Contexts come in random order, each with strong basal drive to its own group of neurons. Those now recall it %s of the time.", numeric.Percent(strong))
	return model.View{Stage: stage, Panels: []model.Panel{
		p.circuit(),
		p.outputPanel(s, contexts),
		{
			Kind: model.Scatter, ID: "learning", Title: "Recall while learning",
			Read: "The chance that the shown context excites a neuron's tuft, for the neurons that it drives strongly and for the rest.",
			X:    presentationAxis(populationLength(len(p.contexts))), Y: shareAxis("recall", "excitation"),
			Series: means(exportedAs("strong", p.curves.Series(0, "strong drive", model.Green)), exportedAs("weak", p.curves.Series(1, "weak drive", model.Purple))),
		},
		p.excitationPanel(s, contexts),
		p.ratesPanel(s),
		p.responsePanel(s),
		{
			Kind: model.Scatter, ID: "overlap", Title: "How much of a context it takes",
			Read: "A tuned branch's chance of spiking, on average, when only part of its context is kept and the rest is swapped for other inputs.",
			X:    keptAxis(0), Y: shareAxis("NMDA spikes", "p"),
			Series: []model.Series{overlap, overlap.As(model.Markers)},
		},
		p.members[0].sketch(),
	}}
}

// keptAxis is the share of a context's inputs that a probe keeps, with a margin at both ends.
func keptAxis(margin float64) model.Axis {
	return model.Axis{Label: "context kept (%)", CSVName: "overlap (%)", Range: declare.Span(-margin, 100+margin)}
}

// circuit draws the first member, and the population that it belongs to.
func (p *population) circuit() model.Panel {
	m := &p.members[0]
	latest := &p.stride[max(p.pending-1, 0)].x
	apical := m.tuftPathway(latest, nil, func(k, j int) model.Synapse { return model.Synapse{Index: [3]int{0, k, j}} })
	apical.Input = model.Caption{Text: fmt.Sprintf("context %d, a pattern that all neurons get", p.shown+1)}
	apical.Learning.More = ""
	apical.Focus = m.tuning([][]int{p.contexts[p.shown]}).best(0)
	drive := "weak"
	if m.strong[p.shown] {
		drive = "strong"
	}
	c := m.cell()
	c.Teacher.More = ""
	c.Apical = []model.Pathway{apical}
	c.Basal = []model.Pathway{basalPathway(model.Caption{Text: drive + " drive from the senses comes with it"}, m.basal, p.soma.threshold)}
	c.Layer = model.Population{Name: fmt.Sprint(len(p.members), " cells"), Levels: p.each(somaFired), LevelName: "fires", EventName: "Ca²⁺"}
	for i := range p.members {
		c.Layer.Events = append(c.Layer.Events, p.members[i].calcium)
	}
	c.Output = model.Caption{Text: fmt.Sprintf("total output %.1f; Ca²⁺ spikes add to it", numeric.Sum(p.each(p.soma.rate)))}
	return diagram.Panel(fmt.Sprint("Neuron 1 of ", len(p.members)), "Every neuron gets the context on its tuft, and a strong or a weak basal drive that depends on "+
		"the context. A neuron whose soma fires learns the context, and can then answer it with a Ca²⁺ spike.", c)
}

// Answer implements [model.Answerer].
func (p *population) Answer(m model.Metrics) string {
	if len(p.contexts) == 1 {
		return "With one context, the drive always matches it, so there is no mismatch to detect."
	}
	return fmt.Sprintf("The matching drive gives the most output in %.0f of %d contexts. On average a match gives %.1f, and a mismatch %.1f.",
		m["matches_won"], len(p.contexts), m["matched_output"], m["mismatched_output"])
}

// ratesPanel is Fig 4E: the first six members' outputs, for three contexts with each of their drives.
func (p *population) ratesPanel(s responses) model.Panel {
	neurons, contexts := min(len(p.members), 6), min(len(p.contexts), 3)
	panel := model.Panel{
		Kind: model.Heat, ID: "rates", Title: "Output of single neurons", Wide: true,
		Read: "Each map is one context, each row the basal drive of some context, and each column a neuron. " +
			"Ca²⁺ spikes lift a neuron above its drive if it fires in a context that it has learnt.",
		X: model.Axis{Label: "neuron", Names: names(neurons, fromOne)}, Y: model.Axis{Label: "drive", Names: names(contexts, fromOne)},
		Scale: model.Scale{Label: "output"},
	}
	for context := range contexts {
		grid := model.NewGrid(contexts, neurons, func(drive, i int) float64 {
			return p.soma.meanRate(p.members[i].strong[drive], s.excitation[i][context])
		})
		grid.Title = "context " + fromOne(context)
		panel.Grids = append(panel.Grids, grid)
	}
	return panel
}

func (p *population) outputPanel(s responses, contexts model.Axis) model.Panel {
	outputs := p.outputs(s)
	// The scale spans at least what perfect learning could add, so that the first faint differences stay faint.
	var basal, strong float64
	for i := range p.members {
		basal += p.soma.mean(p.members[i].strong[0])
		strong += numeric.Indicator(p.members[i].strong[0])
	}
	top := max(slices.Max(outputs.Values), basal+max(0.8*p.soma.boost*strong, 0.1))
	return model.Panel{
		Kind: model.Heat, ID: "output", Title: "Total output of the neurons",
		Read: "Each row is a context on the tufts, and each column the basal drive of some context. On the diagonal the two match.",
		X:    model.Axis{Label: "drive", Names: contexts.Names}, Y: contexts,
		Grids: []model.Grid{outputs}, Scale: model.Scale{Label: "output", CSVName: "sum", Range: declare.Span(basal, top)},
	}
}

// excitationPanel shows which contexts drive each neuron strongly, beside which ones
// its tuft has learnt.
func (p *population) excitationPanel(s responses, contexts model.Axis) model.Panel {
	const mostShown = 40
	shown := min(len(p.members), mostShown)
	strong := model.NewGrid(len(p.contexts), shown, func(c, i int) float64 { return numeric.Indicator(p.members[i].strong[c]) })
	learnt := model.NewGrid(len(p.contexts), shown, func(c, i int) float64 { return s.excitation[i][c] })
	strong.Title, learnt.Title, learnt.CSVName = "strong basal drive", "recall", "apical excitation"
	return model.Panel{
		Kind: model.Heat, ID: "excitation", Title: fmt.Sprintf("Drive and recall (%d of %d)", shown, len(p.members)), Wide: true,
		Read: "The first map shows which contexts drive each neuron strongly, and the second which ones its tuft recalls. If all goes well, they are the same.",
		X:    model.Axis{Label: "neuron", Names: names(shown, fromOne)}, Y: contexts,
		Grids: []model.Grid{strong, learnt}, Scale: model.Scale{Range: unit},
	}
}

// responsePanel maps u_b + α [u_b ≥ θ] p for the best branch of one strong member.
func (p *population) responsePanel(s responses) model.Panel {
	const rows = 20
	i := p.firstStrong(0)
	curve := p.overlapCurve(s, i, 0)
	return model.Panel{
		Kind: model.Heat, ID: "response", Title: fmt.Sprintf("Output of neuron %d, context 1", i+1),
		Read: "One neuron's mean output, for each basal input and each share of a context that is kept. Ca²⁺ spikes add to it where the soma fires and the tuft knows the context.",
		X:    keptAxis(5), Y: model.Axis{Label: "basal input", CSVName: "basal", Range: unit},
		Scale: model.Scale{Range: declare.Span(0, 1+p.soma.boost)},
		Grids: []model.Grid{model.NewGrid(rows, overlapLevels, func(row, level int) float64 {
			basal := (float64(row) + 0.5) / rows
			return basal + p.soma.boost*numeric.Indicator(basal >= p.soma.threshold)*curve[level]
		})},
	}
}
