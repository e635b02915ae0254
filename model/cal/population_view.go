package cal

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

func (p *population) View() model.View {
	s := p.responses()
	contexts := model.Axis{Label: "context", Names: names(len(p.contexts), fromOne)}
	overlap := model.Series{Tone: model.Green, Y: p.meanOverlapCurve(s)}
	for level := range overlapLevels {
		overlap.X = append(overlap.X, float64(10*level))
	}
	return model.View{Stage: "contexts in random order", Panels: []model.Panel{
		p.outputPanel(s, contexts),
		{
			Kind: model.Scatter, ID: "learning", Title: "Apical excitation",
			Read: "The chance that the shown context excites a neuron's tuft, for the neurons that it drives strongly and for the rest.",
			X:    model.StepAxis(populationLength(len(p.contexts))), Y: model.Axis{Label: "excitation", Range: unit},
			Series: means(p.curves.Series(0, "strong", model.Green), p.curves.Series(1, "weak", model.Purple)),
		},
		p.excitationPanel(s, contexts),
		p.responsePanel(s),
		{
			Kind: model.Scatter, ID: "overlap", Title: "How much of a context it takes",
			Read: "A tuned branch's chance of spiking, on average, when only part of its context is kept and the rest is swapped for other inputs.",
			X:    model.Axis{Label: "overlap (%)", Range: declare.Span(0, 100)}, Y: model.Axis{Label: "p", Range: unit},
			Series: []model.Series{overlap, overlap.As(model.Markers)},
		},
		p.members[0].sketch(),
	}}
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
		Kind: model.Heat, ID: "output", Title: "Total output: context × drive",
		Read: "Rows are apical contexts and columns basal drives; the diagonal, where they match, lights up as the neurons learn.",
		X:    model.Axis{Label: "drive", Names: contexts.Names}, Y: contexts,
		Grids: []model.Grid{outputs}, Scale: model.Scale{Label: "sum", Range: declare.Span(basal, top)},
	}
}

// excitationPanel shows which contexts drive each neuron strongly, beside which ones
// its tuft has learnt.
func (p *population) excitationPanel(s responses, contexts model.Axis) model.Panel {
	const mostShown = 40
	shown := min(len(p.members), mostShown)
	strong := model.NewGrid(len(p.contexts), shown, func(c, i int) float64 { return numeric.Indicator(p.members[i].strong[c]) })
	learnt := model.NewGrid(len(p.contexts), shown, func(c, i int) float64 { return s.excitation[i][c] })
	strong.Title, learnt.Title = "strong basal drive", "apical excitation"
	return model.Panel{
		Kind: model.Heat, ID: "excitation", Title: fmt.Sprintf("Tufts copy the drive (%d of %d)", shown, len(p.members)), Wide: true,
		Read: "Each neuron's tuft comes to answer just the contexts in which its soma is strongly driven, so the second map copies the first.",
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
		Read: "Output follows the basal potential, and jumps only where the soma fires and the apical input is close to the learnt context.",
		X:    model.Axis{Label: "overlap (%)", Range: declare.Span(-5, 105)}, Y: model.Axis{Label: "basal", Range: unit},
		Scale: model.Scale{Range: declare.Span(0, 1+p.soma.boost)},
		Grids: []model.Grid{model.NewGrid(rows, overlapLevels, func(row, level int) float64 {
			basal := (float64(row) + 0.5) / rows
			return basal + p.soma.boost*numeric.Indicator(basal >= p.soma.threshold)*curve[level]
		})},
	}
}
