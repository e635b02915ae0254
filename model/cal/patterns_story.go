package cal

import (
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
)

// now says who holds the context that is being shown, and how the earlier ones fare.
func (s *patternsSim) now(t tuning) string {
	context := fmt.Sprint("context ", s.shown+1)
	best := t.best(s.shown)
	branchesOf, _ := t.counts()
	var sentence string
	switch {
	case s.byHand:
		return fmt.Sprintf("You presented %s by hand. %s", context, s.describe())
	case !s.learning:
		return fmt.Sprintf("Learning is off while %s is tested.", context)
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

// Answer implements [model.Answerer].
func (s *patternsSim) Answer(m model.Metrics) string {
	paired, _ := s.task.groups()
	branchesOf, _ := s.tuning(s.task.patterns).counts()
	won := countAbove(pick(branchesOf, paired), 0)
	recall := fmt.Sprintf("Contexts are recalled %s of the time, and the first one %s.", numeric.Percent(m["recall"]), numeric.Percent(m["first_recall"]))
	switch {
	case len(paired) == 0:
		return "The soma fires with no context often enough, so there is nothing to learn."
	case won == 0:
		return fmt.Sprintf("No branch won a context, so contexts are recalled only %s of the time.", numeric.Percent(m["recall"]))
	case m["perfect"] == 1:
		return "Each context took a branch of its own, and left the other branches alone. " + recall
	case m["shared_branches"] > 0:
		return fmt.Sprintf("Contexts had to share a branch, and %.0f of %d were learnt. %s", won, len(paired), recall)
	}
	return fmt.Sprintf("Branches won %.0f of the %d contexts, and no branch is shared. %s", won, len(paired), recall)
}
