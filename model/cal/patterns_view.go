package cal

import (
	"fmt"
	"math"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
)

func (s *patternsSim) View() model.View {
	t := s.tuning(s.task.patterns)
	branches := len(s.weights)
	order := t.order(func(pattern, branch int) int {
		if step := s.recruited[pattern*branches+branch]; step > 0 {
			return step
		}
		// The branch became tuned while another pattern was shown. It goes after
		// the recruited branches, but before the untuned ones.
		return math.MaxInt - 1
	})
	steps := presentationAxis(s.schedule.pass())
	turns := s.schedule.turns(s.step)
	// The traces hold three blocks with one curve for each branch.
	const potentials, probabilities, spikes = 0, 1, 2
	byBranch := func(block int) (series []model.Series) {
		for k := range branches {
			curve := s.traces.Series(block*branches+k, branchLabel(k), model.Nth(k))
			curve.CSVName = branchName(k)
			series = append(series, curve)
		}
		return series
	}
	matrix := t.panel(order, "Each cell is the chance that a branch spikes for a context. Rows are in the order in which branches were won, so one branch for each context makes a diagonal.")
	if _, unpaired := s.task.groups(); len(unpaired) > 0 {
		matrix.X = s.task.signedAxis()
	}
	return model.View{Stage: s.stage(s.now(t)), Panels: []model.Panel{
		s.circuit(),
		matrix,
		{
			Kind: model.Lines, ID: "potentials", Title: "Branch potentials", Separate: true,
			Read: "Each branch's summed weight from the inputs that are active. A branch wins the context being shown if it rises well above the others.",
			X:    steps, Y: model.Axis{Label: "potential", CSVName: "u", Range: unit, Grow: true}, Series: byBranch(potentials), Stretches: turns,
		},
		{
			Kind: model.Raster, ID: "events", Title: "NMDA and Ca²⁺ spikes",
			Read: "A mark is a spike: an NMDA spike on a branch, or a Ca²⁺ spike when enough of those meet a spike of the soma.",
			X:    steps, Series: append(byBranch(spikes), s.traces.Series(3*branches, "Ca²⁺", model.Red)), Stretches: turns,
		},
		{
			Kind: model.Lines, ID: "nmda", Title: "Chance of an NMDA spike", Separate: true,
			Read: "The chance that each branch spikes for the context being shown. It rises steeply near the potential u₀.",
			X:    steps, Y: model.Axis{Label: "chance", CSVName: "p", Range: unit, Percent: true}, Series: byBranch(probabilities), Stretches: turns,
		},
		s.weightsPanel(order),
		s.losses.panel(steps),
		s.sketch(),
		s.contextsPanel(),
		s.similarityPanel(),
	}}
}

// now says who holds the context that is being shown, and how the earlier ones fare.
func (s *patternsSim) now(t tuning) string {
	context := fmt.Sprint("context ", s.shown+1)
	best := t.best(s.shown)
	branchesOf, _ := t.counts()
	var sentence string
	switch {
	case branchesOf[s.shown] > 1:
		sentence = fmt.Sprintf("%.0f branches answer %s.", branchesOf[s.shown], context)
	case t[s.shown][best] > tuft.Likely:
		sentence = fmt.Sprintf("Branch %d has won %s.", best+1, context)
	default:
		sentence = fmt.Sprintf("No branch has won %s yet.", context)
	}
	if s.shown == 0 {
		return sentence
	}
	earlier := numeric.Mean(t.excitation(s.nCa)[:s.shown])
	return fmt.Sprintf("%s Earlier contexts are recalled %s of the time.", sentence, numeric.Percent(earlier))
}

const nothingPaired = "The soma fires with no context often enough, so there is nothing to learn."

// Answer implements [model.Answerer].
func (s *patternsSim) Answer(m model.Metrics) string {
	paired, _ := s.task.groups()
	branchesOf, _ := s.tuning(s.task.patterns).counts()
	won := countAbove(pick(branchesOf, paired), 0)
	recall := fmt.Sprintf("Contexts are recalled %s of the time, and the first one %s.", numeric.Percent(m["recall"]), numeric.Percent(m["first_recall"]))
	switch {
	case len(paired) == 0:
		return nothingPaired
	case won == 0:
		return fmt.Sprintf("No branch won a context, so contexts are recalled only %s of the time.", numeric.Percent(m["recall"]))
	case s.program != nil && !s.program.Uses("g"):
		return fmt.Sprintf("Without the slope of the NMDA curve, branches won %.0f of the %d contexts. %s", won, len(paired), recall)
	case m["perfect"] == 1:
		return "Each context took a branch of its own, and left the other branches alone. " + recall
	case m["shared_branches"] > 0:
		return fmt.Sprintf("Contexts had to share a branch, and %.0f of %d were learnt. %s", won, len(paired), recall)
	}
	return fmt.Sprintf("Branches won %.0f of the %d contexts, and no branch is shared. %s", won, len(paired), recall)
}
