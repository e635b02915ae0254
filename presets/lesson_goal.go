package presets

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/pelletier/go-toml/v2"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

const maxPresentations = 10_000

// moveEntry is one part of a solution. Settings and terms act from the stop's first
// step, and stimuli are presented one after another.
type moveEntry struct {
	Set     settings `toml:"set"`
	Terms   settings `toml:"terms"`
	Present settings `toml:"present"`
	Flip    []int    `toml:"flip"`
	Times   *int     `toml:"times"`
}

// stopSolution reads the solution of a stop that has a goal into Try, TryTerms and Tried.
func (r *reader) stopSolution(key string, e stopEntry, s *Stop) {
	if len(e.Goal) == 0 {
		r.require(e.Solution == nil, key+".solution", `a solution needs a goal, as in goal = [{ value = "recall", max = 0.25 }]`)
		r.require(e.Hint == "", key+".hint", `a hint needs a goal, as in goal = [{ value = "recall", max = 0.25 }]`)
		return
	}
	r.require(e.Solution != nil, key+".goal", "a goal needs a solution, as in solution = { lambda = 1.5 }")
	r.require(len(e.Try)+len(e.TryTerms) == 0, key+".goal", "with a goal the learner makes the changes; move try to solution, or to set")
	r.require(len(e.Choices) == 0, key+".choices", "a stop has a goal or choices, and not both; make it two stops")
	key += ".solution"
	moves, ok := decodeMoves(e.Solution)
	r.require(ok, key, "a solution is settings, as in { lambda = 1.5 }, or a list whose entries have set, terms, or present with flip and times")

	run, step := s.Opens.Run, s.From
	r.stimulusControls = nil // the stop may have another preset than the last
	for _, move := range moves {
		s.Try = s.Try.Merge(r.values(key, move.Set, run.AllParams()))
		s.TryTerms = s.TryTerms.Merge(r.changedTerms(key, move.Terms, run))
		if move.Present == nil && move.Flip == nil {
			continue
		}
		times := 1
		if move.Times != nil {
			times = *move.Times
		}
		r.require(times >= 1 && times <= maxPresentations-(step-s.From), key, fmt.Sprint("times must be 1 or more, and a solution has at most ", maxPresentations, " presentations"))
		change := r.change(key, changeEntry{Step: &step, Present: move.Present, Flip: move.Flip}, run, nil)
		if r.err != nil {
			return
		}
		for range times {
			change.Step = step
			run.Changes = append(slices.Clip(run.Changes), change)
			step++
		}
		s.View = "drive"
	}
	if r.err != nil {
		return
	}
	run.Changes = mergeChanges(slices.Clone(run.Changes))
	s.Until = max(s.Until, step)
	s.Tried = s.TryOn(run)
	r.check(key, s.Tried.Validate())
}

// decodeMoves reads a solution in any of its three shapes: a list of moves, one
// move, or bare settings. The TOML decoder knows no unions, so each is tried in turn.
func decodeMoves(solution freeForm) (moves []moveEntry, ok bool) {
	text, err := toml.Marshal(struct{ Solution freeForm }{solution})
	if err != nil {
		return nil, false
	}
	if list, ok := decodeStrictly[[]moveEntry](text); ok {
		return list, true
	}
	if move, ok := decodeStrictly[moveEntry](text); ok {
		return []moveEntry{move}, true
	}
	set, ok := decodeStrictly[settings](text)
	return []moveEntry{{Set: set}}, ok
}

func decodeStrictly[T []moveEntry | moveEntry | settings](text []byte) (solution T, ok bool) {
	var doc struct{ Solution T }
	err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(&doc)
	return doc.Solution, err == nil
}

// stopMarks reads what marks the evidence: a line at one coordinate, or a point at two.
func (r *reader) stopMarks(key string, e stopEntry, s *Stop) {
	for i, mark := range e.Marks {
		at, label := fmt.Sprint(key, ".marks.", i), prose(mark.Text)
		r.require(len(e.Panels) > 0, at, `a mark goes on the stop's first panel, so name one, as in panels = ["loss"]`)
		switch {
		case mark.X != nil && mark.Y != nil:
			s.Notes = append(s.Notes, model.Note{Label: label, X: *mark.X, Y: *mark.Y, Tone: model.Yellow})
		case mark.X != nil:
			s.Guides = append(s.Guides, model.Guide{Label: label, Vertical: true, At: *mark.X, Tone: model.Yellow})
		case mark.Y != nil:
			s.Guides = append(s.Guides, model.Guide{Label: label, At: *mark.Y, Tone: model.Yellow})
		default:
			r.require(false, at, "a mark needs x, y or both")
		}
		for _, place := range []*float64{mark.X, mark.Y} {
			r.require(place == nil || numeric.Finite(*place), at, "a mark's x and y must be finite numbers")
		}
	}
}
