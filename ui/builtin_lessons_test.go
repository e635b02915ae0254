package ui

import (
	"flag"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/live"
)

var draftLesson = flag.String("lesson", "", "hold this lesson `file` to the standard of the built-in ones; -v shows its screens")

func lessonsToTest(t *testing.T) []presets.Preset {
	if *draftLesson != "" {
		p, err := presets.Open(*draftLesson)
		if err != nil {
			t.Fatal(err)
		}
		return []presets.Preset{p}
	}
	return slices.DeleteFunc(presets.All(), func(p presets.Preset) bool {
		return !p.IsLesson() || testing.Short() && p.Name != presets.Tour
	})
}

// Each lesson is followed as a student would, who guesses wrongly and has every goal shown.
func TestEveryLessonTellsTheTruth(t *testing.T) {
	for _, p := range lessonsToTest(t) {
		t.Run(p.Name, func(t *testing.T) {
			e := explore(t, p)
			for range p.Stops {
				followStop(t, e)
				e.hit("enter")
			}
			e.wants(e.screen(), "That was the last stop")
		})
	}
}

func followStop(t *testing.T, e *explorer) {
	stop := e.frame.Lesson.Stop
	checkStopScreens(t, e, slices.Concat([]string{stop.Text, stop.Ask, stop.Keys}, stop.Choices)...)
	if !stop.Plays() {
		return
	}
	if stop.HasGoal() {
		e.hit("enter")
		showsWhole(t, e, stop.Text, stop.Ask, stop.Keys, stop.Hint)
	}
	// The wrong choice with the longest reason is the hardest to fit.
	longest, key := "", "enter"
	for i, reason := range stop.WhyNot {
		if len(reason) > len(longest) {
			longest, key = reason, string(rune('1'+i))
		}
	}
	if e.hit(key); e.frame.Lesson.Phase == live.Trying {
		e.hit("enter")
	}
	l := e.frame.Lesson
	if l.Phase != live.Telling || l.Unmet != nil || l.OtherRun {
		t.Fatalf("stop %d ends in phase %d: %v\n%s", l.Index+1, l.Phase, l.Unmet, e.screen())
	}
	checkStopScreens(t, e, stop.Text, stop.Ask, l.Stop.Then, longest)
}

// checkStopScreens checks the stop's words, and that its picture is there.
func checkStopScreens(t *testing.T, e *explorer, texts ...string) {
	showsWhole(t, e, texts...)
	l := e.frame.Lesson
	if *draftLesson != "" {
		t.Log("\n" + e.screen())
	}
	if len(e.panels()) != len(l.Stop.Panels) {
		t.Errorf("stop %d names the panels %v, and has %d of them", l.Index+1, l.Stop.Panels, len(e.panels()))
	}
}

// showsWhole checks that no text is cut, at either of the sizes that lessons are written for.
func showsWhole(t *testing.T, e *explorer, texts ...string) {
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	for _, size := range [][3]int{{120, 36, 41}, {80, 24, 80}} {
		e.Width, e.Height = size[0], size[1]
		var words strings.Builder
		for line := range strings.Lines(e.screen()) {
			cells := []rune(line)
			words.WriteString(string(cells[min(1, len(cells)):min(size[2], len(cells))]))
		}
		for _, text := range texts {
			if !strings.Contains(squeeze(words.String()), squeeze(text)) || strings.Contains(text, "{") {
				t.Errorf("at %dx%d, stop %d lacks %q:\n%s", e.Width, e.Height, e.frame.Lesson.Index+1, text, e.screen())
			}
		}
	}
}

// TestEveryLessonIsWellMade holds the built-in lessons to what makes a lesson teach.
func TestEveryLessonIsWellMade(t *testing.T) {
	for _, p := range lessonsToTest(t) {
		t.Run(p.Name, func(t *testing.T) {
			goals, answers := 0, map[int]int{}
			for _, stop := range p.Stops {
				checkStopIsWellMade(t, p, stop)
				if stop.HasGoal() {
					goals++
					checkSolutionIsInReach(t, stop)
				} else if stop.Answer > 0 {
					answers[stop.Answer]++
				}
			}
			if len(p.Stops) > 9 || 2*goals < len(p.Stops) {
				t.Errorf("%d of %d stops have a goal; at least half must, of at most nine", goals, len(p.Stops))
			}
			for position, count := range answers {
				if count > 1 && len(answers) < 3 {
					t.Errorf("%d answers stand in place %d", count, position)
				}
			}
			first, last := p.Stops[0], p.Stops[len(p.Stops)-1]
			if opening := slices.Concat(first.AskPanels, first.Panels); opening[0] != model.CircuitID {
				t.Errorf("it opens on %s, and not on the circuit", opening[0])
			}
			if last.Plays() || strings.Count(last.Text, "- ") != 3 {
				t.Error("it must end on a recap: a list of three sentences, and nothing to play")
			}
		})
	}
}

var (
	talkOfKeys = regexp.MustCompile(`(?i)\b(press|click|arrow keys?|enter)\b|[←→↑↓]`)
	quotation  = regexp.MustCompile(`\{[a-z]`)
)

func checkStopIsWellMade(t *testing.T, lesson presets.Preset, stop presets.Stop) {
	require := func(ok bool, mistake string) {
		if !ok {
			t.Errorf("“%s”: %s", stop.Title, mistake)
		}
	}
	printed := strings.Join(slices.Concat([]string{stop.Text, stop.Ask, stop.Then}, stop.WhyNot), " ")
	require(lesson.Name == presets.Tour || !talkOfKeys.MatchString(printed), "talk of keys belongs under keys, which the handout leaves out")
	require(len(quotation.FindAllString(stop.Then, -1)) <= 2, "it quotes more than two numbers")
	require(len(stop.Panels) >= 1 && len(stop.Panels) <= 2 && len(stop.Knobs) <= 3, "it needs one or two panels, and at most three knobs")
	require(!stop.HasGoal() || stop.Ask != "" && stop.Hint != "" && stop.Then != "", "a goal needs ask, hint and then")
	require(len(stop.WhyNot) == len(stop.Choices), "each wrong choice needs its why_not")
	for i, reason := range stop.WhyNot {
		require((reason == "") == (i+1 == stop.Answer), "why_not must be empty for the right choice, and only for that")
	}
}

// checkSolutionIsInReach checks that the solution's knobs are on show, and a few key presses away.
func checkSolutionIsInReach(t *testing.T, stop presets.Stop) {
	const mostPresses = 15
	for name, wanted := range stop.Try {
		p, _ := stop.Tried.AllParams().Find(name)
		value, direction := stop.Opens.Run.At(stop.From)[name], 1
		if wanted < value {
			direction = -1
		}
		for presses := 0; presses < mostPresses && float64(direction)*(wanted-value) > 0; presses++ {
			value = p.Nudge(value, direction)
		}
		if float64(direction)*(wanted-value) > 0 || !slices.Contains(stop.Knobs, name) {
			t.Errorf("“%s”: %s must be on show, and reach %v in %d presses; it gets to %v", stop.Title, name, wanted, mostPresses, value)
		}
	}
}
