package presets

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apical/apical/model"
)

// Read as a user's files, the built-in lessons also have their panels checked.
func TestBuiltinLessonsAsFiles(t *testing.T) {
	files, _ := filepath.Glob("builtin/lessons/*.toml")
	questions, answersAt := 0, map[int]int{}
	for _, file := range files {
		for _, stop := range mustOpen(t, file).Stops {
			if stop.Answer > 0 {
				questions++
				answersAt[stop.Answer]++
			}
		}
	}
	if len(files) < len(papers) {
		t.Errorf("%d lessons for %d papers", len(files), len(papers))
	}
	// A choice's place must not give the answer away.
	for place := 1; place <= 3; place++ {
		if 4*answersAt[place] < questions {
			t.Errorf("%d of %d answers stand in place %d; at least a quarter must", answersAt[place], questions, place)
		}
	}
}

const goalStop = "format = 2\nbase = 'cal-patterns'\n[[stop]]\ntext = 'a'\nfrom = 3\ngoal = [{ value = 'recall', max = 0.25 }]\n"

func TestEveryShapeOfSolution(t *testing.T) {
	const setting, stimuli = "3 map[lambda:1.5] map[] false;", "3 map[] map[] true;4 map[] map[] true;"
	for solution, want := range map[string]string{
		"solution = { lambda = 1.5 }":                                setting,
		"solution = { 'λ' = 1.5 }":                                   setting,
		"solution.lambda = 1.5":                                      setting,
		"[stop.solution]\nlambda = 1.5":                              setting,
		"solution = { set = { lambda = 1.5 } }":                      setting,
		"solution = { terms = { clustering = 0 } }":                  "3 map[] map[clustering:0] false;",
		"solution = { present = { pattern = 2 }, times = 2 }":        stimuli,
		"solution = [{ present = { pattern = 2 } }, { flip = [1] }]": stimuli,
		"[[stop.solution]]\npresent = { pattern = 2 }\ntimes = 2":    stimuli,
	} {
		got := ""
		for _, c := range mustOpen(t, write(t, t.TempDir(), "a.toml", goalStop+solution)).Stops[0].Tried.Changes {
			got += fmt.Sprint(c.Step, " ", c.Set, " ", c.Terms, " ", c.Present != nil, ";")
		}
		if got != want {
			t.Errorf("%s was read as %s", solution, got)
		}
	}
}

func TestANearMissDoesNotReadAsTheGoal(t *testing.T) {
	stop := mustOpen(t, write(t, t.TempDir(), "a.toml", goalStop+"solution = { lambda = 1.5 }")).Stops[0]
	for recall, want := range map[float64]string{0.2501: ": nearly 25% (goal: at most 25%)", 0.3: ": 30% (goal: at most 25%)"} {
		if got := stop.Missing(Readings{Now: model.Values{"recall": recall}}); !strings.HasSuffix(got, want) {
			t.Errorf("a recall of %g reads %q", recall, got)
		}
	}
}

func TestMistakesInAGoal(t *testing.T) {
	const solved = "solution = { lambda = 1.5 }\n"
	for rest, want := range map[string]string{
		"":                           "line 6: a goal needs a solution",
		"solution = 'raise it'":      "line 7: a solution is settings",
		"solution = [{ sett = {} }]": "line 7: a solution is settings",
		"solution = { lamda = 1 }":   "did you mean lambda?",
		"solution = { lambda = -1 }": "line 7: lambda = -1 is out of limits",
		"solution = { present = { pattern = 1 }, times = 9000000000 }": "at most 10000 presentations",
		solved + "try = { beta = 3 }":                                  "the learner makes the changes",
		solved + "hint = '{recal}'":                                    "did you mean recall?",
		solved + "why_not = ['a']":                                     "an entry for each choice",
		solved + "panels = ['loss']\nmarks = [{ text = 'a' }]":         "needs x, y or both",
	} {
		if _, err := Open(write(t, t.TempDir(), "a.toml", goalStop+rest)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", rest, err)
		}
	}
}

func TestAGoalMustNeedItsSolutionAndBeMetByIt(t *testing.T) {
	stop := mustOpen(t, write(t, t.TempDir(), "a.toml", goalStop+"solution = { lambda = 1.5 }")).Stops[0]
	for want, recall := range map[string][2]float64{"<nil>": {0.9, 0.1}, "holds without the solution": {0.2, 0.1}, "expects at most 0.25": {0.9, 0.3}} {
		err := stop.Check(Readings{A: model.Values{"recall": recall[0]}, Now: model.Values{"recall": recall[1]}})
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("without and with the solution at %v: %v", recall, err)
		}
	}
}
