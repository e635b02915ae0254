package cal

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

const pairingLabel = "how often the soma fires"

// pairingAxis spans the contexts' chances of a somatic spike, which are in rising order.
func pairingAxis(csvName string, pairing []float64) model.Axis {
	return model.Axis{Label: pairingLabel, CSVName: csvName, Range: declare.Span(pairing[0], pairing[len(pairing)-1]), Percent: true}
}

func (s *gradedSim) View() model.View {
	patterns, pairing := pick(s.task.patterns, s.ranked), pick(s.task.pairing, s.ranked)
	t := s.tuning(patterns)
	// The branch of the pattern with the highest B comes first.
	order := t.order(func(i, _ int) int { return -i })
	matrix := t.panel(order, "Each column is a context, labelled by how often the soma fires with it. A bright cell is a branch that has taken it.")
	matrix.X = model.Axis{
		Label: "soma fires", Names: names(len(t), func(i int) string { return numeric.Percent(pairing[i]) }),
		CSVName: "pattern's B", CSVNames: names(len(t), func(i int) string { return numeric.Digits(pairing[i], 3) }),
	}
	matrix.Tall = len(order) > 14

	recall := t.excitation(s.nCa)
	now := fmt.Sprintf("Contexts come in random order, some more often with the soma's spike than others. So far %.0f of %d are learnt.",
		countAbove(recall, tuft.Likely), len(t))
	return model.View{Stage: s.stage(now), Panels: []model.Panel{
		s.circuit(), s.recallPanel(patterns, pairing, recall), matrix, s.losses.panel(presentationAxis(s.length)), s.drivePanel(patterns, pairing), s.sketch(),
	}}
}

// recallPanel has the same points on every seed, so its mean over seeds is Fig 3Cii or 3Dii.
func (s *gradedSim) recallPanel(patterns [][]int, pairing, recall []float64) model.Panel {
	curve := func(n *neuron, recall []float64, tone model.Tone) model.Series {
		return model.Series{Name: fmt.Sprintf("κ=%.3g", n.rule.Kappa), Tone: tone, X: pairing, Y: recall}
	}
	panel := model.Panel{
		Kind: model.Scatter, ID: "excitation", Title: "Which contexts are learnt",
		Read: "Each context's recall, against how often the soma fires with it.",
		X:    pairingAxis("B, P(soma fires)", pairing), Y: shareAxis("recall", "excitation"),
	}
	for i := range s.twins {
		_, twinRecall := s.twins[i].test(patterns)
		panel.Series = append(panel.Series, curve(&s.twins[i], twinRecall, model.Nth(i)).As(model.Dashed))
	}
	if len(s.twins) > 0 {
		panel.Read += " The dashed lines are twins of the neuron that learn with another dissociation κ."
	}
	panel.Series = slices.Insert(panel.Series, len(s.twins)/2, curve(&s.neuron, recall, model.Green))
	return panel
}

// drivePanel shows the two highest branch potentials for each pattern. Branches
// compete long before they spike, which the spike probabilities do not show.
func (s *gradedSim) drivePanel(patterns [][]int, pairing []float64) model.Panel {
	first, second := make([]float64, len(patterns)), make([]float64, len(patterns))
	for i, pattern := range patterns {
		for _, w := range s.weights {
			u := potential(w, pattern)
			if u > first[i] {
				second[i] = first[i]
				first[i] = u
			} else if u > second[i] {
				second[i] = u
			}
		}
	}
	return model.Panel{
		Kind: model.Scatter, ID: "potentials", Title: "Winner and runner-up",
		Read: "The two highest branch potentials for each context. A branch above the NMDA midpoint has won it.",
		X:    pairingAxis("pattern's B", pairing), Y: model.Axis{Label: "potential", CSVName: "u", Range: unit, Grow: true},
		Series: []model.Series{
			{Name: "runner-up", CSVName: "2nd", Tone: model.Muted, Style: model.Markers, X: pairing, Y: second},
			{Name: "highest", CSVName: "1st", Tone: model.Green, Style: model.Markers, X: pairing, Y: first},
		},
		Guides: []model.Guide{{Label: "midpoint", At: s.midpoint, Tone: model.Muted}},
	}
}

// Answer implements [model.Answerer].
func (s *gradedSim) Answer(model.Metrics) string {
	_, recall := s.test(s.task.patterns)
	var learnt, missed []float64 // the contexts' B, in rising order
	for _, i := range s.ranked {
		if recall[i] > tuft.Likely {
			learnt = append(learnt, s.task.pairing[i])
		} else {
			missed = append(missed, s.task.pairing[i])
		}
	}
	count := fmt.Sprintf("The neuron learnt %d of %d contexts", len(learnt), len(recall))
	switch {
	case len(learnt) == 0:
		return fmt.Sprintf("No context was learnt, not even one that comes with the soma's spike %s of the time.", numeric.Percent(slices.Max(missed)))
	case len(missed) == 0:
		return fmt.Sprintf("Every context was learnt, down to one that comes with the soma's spike %s of the time.", numeric.Percent(learnt[0]))
	case s.crowded:
		return fmt.Sprintf("%s, with %d branches. On average the soma fires with those %s of the time, and with the others %s.",
			count, len(s.weights), numeric.Percent(numeric.Mean(learnt)), numeric.Percent(numeric.Mean(missed)))
	case slices.Max(missed) < learnt[0]:
		return fmt.Sprintf("%s: exactly those that come with the soma's spike at least %s of the time.", count, numeric.Percent(learnt[0]))
	}
	return fmt.Sprintf("%s. Each comes with the soma's spike at least %s of the time, but one at %s was missed.",
		count, numeric.Percent(learnt[0]), numeric.Percent(slices.Max(missed)))
}
