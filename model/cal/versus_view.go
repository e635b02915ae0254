package cal

import (
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/diagram"
)

func (s *versusSim) View() model.View {
	calTuning, cal := s.evaluate(s.test)
	dlrTuning, dlr := s.evaluate(s.dlr.test)
	order := upTo(len(s.weights))
	titled := func(cal, dlr model.Grid) []model.Grid {
		cal.Title, cal.Tone = "CAL", model.Blue
		dlr.Title, dlr.Tone = "DLR", model.Orange
		return []model.Grid{cal, dlr}
	}
	matrix := calTuning.panel(order, "Each cell is a branch's output for a context. Paired contexts (+) come with the soma's spike, and unpaired ones (−) without.")
	matrix.X = s.task.signedAxis()
	matrix.Grids = titled(matrix.Grids[0], dlrTuning.grid(order))
	matrix.Scale.Label = "output"
	matrix.Wide = true

	weights := s.weightsPanel(order)
	weights.Read = "Each cell is the synapse from one input onto one branch. CAL's weights are bounded, and DLR's are not."
	weights.Grids = titled(weights.Grids[0], weightGrid(s.dlr.weights, order))
	weights.Scale.Range = model.Range{} // DLR's weights are unbounded, so fit the scale to them
	weights.Wide = true

	bars := func(id, title, read string, from, to int) model.Panel {
		return model.Panel{
			Kind: model.Bars, ID: id, Title: title, Read: read, X: shareAxis("response", model.Unnamed),
			Y: model.Axis{
				Names:    names(to-from, func(i int) string { return scores[from+i].label }),
				CSVNames: names(to-from, func(i int) string { return scores[from+i].csvName }),
			},
			Series: []model.Series{{Name: "CAL", Tone: model.Blue, Y: cal[from:to]}, {Name: "DLR", Tone: model.Orange, Y: dlr[from:to]}},
		}
	}
	stage := fmt.Sprintf("Context %d of %d comes %s the soma's spike. One tuft learns by this paper's rule (CAL), the other by logistic regression (DLR).",
		s.shown+1, len(calTuning), s.withSoma())
	return model.View{Stage: s.stage(stage), Panels: []model.Panel{
		s.circuit(),
		matrix,
		bars("false_alarms", "False alarms", "The mean response to what should be ignored: blends of the paired contexts, novel contexts and the unpaired ones.", 0, 3),
		bars("recall", "Paired contexts", "The mean response to the paired contexts, and how much of the branches' output comes from the one best branch.", 3, 5),
		weights,
		s.sketch(),
	}}
}

// circuit shows each branch of the CAL tuft above its twin, which learns by DLR.
func (s *versusSim) circuit() model.Panel {
	panel := s.trainer.circuit()
	c := &panel.Circuit
	p := &c.Apical[0]
	inputs := diagram.Spread(len(s.x.levels))
	var both []model.Dendrite
	for k, branch := range p.Dendrites {
		branch.Name, branch.Tone = "CAL "+fromOne(k), model.Blue
		twin := model.Dendrite{Name: "DLR " + fromOne(k), Tone: model.Orange, Gauge: potentialGauge(s.dlr.u[k], s.dlr.branch.U0)}
		both = append(both, branch, withSynapses(twin, inputs, s.dlr.weights[k], s.dlr.absent[k], func(j int) model.Synapse {
			return model.Synapse{Layer: 1, Index: [3]int{k, j}}
		}))
	}
	p.Dendrites, p.Focus = both, 2*p.Focus
	p.Input.Text = fmt.Sprintf("context %d, a pattern that both rivals get", s.shown+1)
	p.Learning.More = "CAL is this paper's rule. DLR is logistic regression."
	if s.learning {
		p.Learning.Text = "two sets, by two rules"
	}
	shown := [][]int{s.task.patterns[s.shown]}
	_, cal := s.test(shown)
	_, dlr := s.dlr.test(shown)
	c.Output = model.Caption{
		Text: fmt.Sprintf("response to it: CAL %s, DLR %s", numeric.Percent(cal[0]), numeric.Percent(dlr[0])),
		More: "Both should respond only if the soma fires with it.",
	}
	panel.Title = "Two tufts, two rules"
	panel.Read = "Two tufts start with the same weights, and get the same contexts and the same spikes of the soma. " +
		"Each CAL branch is drawn above its DLR twin. Only the CAL tuft fires NMDA and Ca²⁺ spikes."
	return panel
}

// Answer implements [model.Answerer].
func (s *versusSim) Answer(m model.Metrics) string {
	if len(s.blends) == 0 {
		return nothingPaired
	}
	percent := func(name string) string { return numeric.Percent(m[name]) }
	return fmt.Sprintf("Blends of learnt contexts fool CAL %s of the time, and logistic regression (DLR) %s. They recall the true contexts %s and %s of the time.",
		percent("cal_blend"), percent("dlr_blend"), percent("cal_paired"), percent("dlr_paired"))
}
