package live

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// Lesson is what a frame shows of a lesson, with the numbers filled in.
type Lesson struct {
	Title        string
	Stop         presets.Stop
	Index, Stops int
	Visit        int
	Phase        Phase
	Free         bool // the learner has left the stop to explore
	Choice       int  // the learner's prediction, from 1; 0 if none
	Prompted     bool // they have asked for the hint, or been reminded to choose

	Missing  string // how the last attempt fell short of the goal
	Changed  bool   // that attempt had changes in it
	Solution string // the stop's solution in words, while it is what plays
	// OtherRun means that Stop.Then tells of the stop's own run, and not of the one on screen.
	OtherRun bool
	Unmet    error // what the stop's own run should have done, and did not
}

func (l *lesson) frame() *Lesson {
	stop := l.stop()
	f := &Lesson{
		Title: l.preset.Title, Index: l.index, Stops: len(l.preset.Stops), Visit: l.visit,
		Phase: l.phase, Free: l.free, Choice: l.choice, Prompted: l.prompted, Stop: l.filledStop(),
	}
	ended := l.phase == Telling || l.phase == Asking && stop.HasGoal()
	if ended && l.asWritten {
		f.Unmet = stop.Check(l.readings)
	}
	if !stop.HasGoal() {
		f.OtherRun = l.phase == Telling && l.ownRun && l.asWritten
		return f
	}
	f.Missing, f.Changed = stop.Missing(l.readings), l.ownRun
	if l.prompted && l.attempt.SameCourse(stop.Tried) {
		f.Solution = solutionInWords(stop)
	}
	return f
}

// filledStop returns the stop with the numbers in its texts, and the panels of this phase.
func (l *lesson) filledStop() presets.Stop {
	stop := l.stop()
	// What is said before the stop plays quotes the numbers from when it opened.
	opening := presets.Readings{Now: l.readings.Before}
	if replays(stop) {
		opening.Now = l.readings.A
	}
	fill := func(texts []string) (filled []string) {
		for _, text := range texts {
			filled = append(filled, stop.Fill(text, opening))
		}
		return filled
	}
	stop.Text, stop.Ask, stop.Hint = stop.Fill(stop.Text, opening), stop.Fill(stop.Ask, opening), stop.Fill(stop.Hint, opening)
	stop.Choices, stop.WhyNot = fill(stop.Choices), fill(stop.WhyNot)
	stop.Then = stop.Fill(stop.Then, l.readings)
	if l.phase <= Asking && len(stop.AskPanels) > 0 {
		stop.Panels = stop.AskPanels
	}
	return stop
}

// markEvidence adds the stop's marks to its first panel, unless they could give an answer away.
func (l *lesson) markEvidence(view model.View) {
	stop := l.stop()
	if l.free || l.phase <= Asking && len(stop.Choices) > 0 || len(stop.Panels) == 0 {
		return
	}
	if i := slices.IndexFunc(view.Panels, func(p model.Panel) bool { return p.ID == stop.Panels[0] }); i >= 0 {
		p := &view.Panels[i]
		p.Guides, p.Notes = slices.Concat(p.Guides, stop.Guides), slices.Concat(p.Notes, stop.Notes)
	}
}

// fitStepAxes ends the axes that count steps where the stop ends, so that a short stop of a long run fills its picture.
func (l *lesson) fitStepAxes(view model.View, step int) {
	stop := l.stop()
	if l.free || stop.Until == stop.From || step > stop.Until {
		return
	}
	end := float64(stop.Until)
	for i := range view.Panels {
		// A Heat panel's cells fill its range, which therefore cannot change.
		if p := &view.Panels[i]; p.X.Steps && p.Kind != model.Heat && p.X.Range.Min < end {
			p.X.Range.Max = min(p.X.Range.Max, end)
		}
	}
}

// solutionInWords returns a phrase such as "clustering at 1.5".
func solutionInWords(stop presets.Stop) string {
	var parts []string
	for _, p := range stop.Tried.AllParams() {
		value, set := stop.Try[p.Name]
		switch {
		case !set:
		case p.Kind == model.Switch || p.Kind == model.Choice:
			parts = append(parts, fmt.Sprintf("%s set to “%s”", p.Label, p.Describe(value)))
		default:
			parts = append(parts, p.Label+" at "+p.Describe(value))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(stop.TryTerms)) {
		switch text := stop.TryTerms[name]; text {
		case formula.Off:
			parts = append(parts, name+" switched off")
		case model.PapersTerm:
			parts = append(parts, name+" as in the paper")
		default:
			parts = append(parts, name+" = "+text)
		}
	}
	presented := 0
	for _, c := range stop.Tried.Changes {
		if c.Present != nil && c.Step >= stop.From {
			presented++
		}
	}
	if presented == 1 {
		parts = append(parts, "one stimulus made by hand")
	} else if presented > 1 {
		parts = append(parts, fmt.Sprint(presented, " stimuli made by hand"))
	}
	return strings.Join(parts, " and ")
}
