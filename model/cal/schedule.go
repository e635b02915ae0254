package cal

import (
	"fmt"

	"github.com/apical/apical/model"
)

// replayHold is the number of steps for which a replay shows each pattern.
const replayHold = 10

// schedule shows the patterns one after another for hold steps each, replays
// them with learning off, and begins again. If hold is 0 their order is random.
type schedule struct{ patterns, hold int }

func inTurn(v model.Values) schedule { return schedule{patternCount.Of(v), stepsPerPattern.Of(v)} }

// onePass returns the number of steps in which every pattern has one turn.
func onePass(v model.Values) int { return inTurn(v).pass() }

func (s schedule) random() bool { return s.hold == 0 }

// pass returns the number of steps in which every pattern is learnt once.
func (s schedule) pass() int { return s.patterns * s.hold }

// round returns the number of steps in a pass and the replay that follows it.
func (s schedule) round() int { return s.patterns * (s.hold + replayHold) }

// smoothing is the number of steps over which a loss curve is averaged: a tenth
// of a pattern's turn, or enough for every pattern to come up several times.
func (s schedule) smoothing() int {
	if s.random() {
		return 10 * s.patterns
	}
	return max(s.hold/10, 2)
}

// at returns the pattern to show after the given number of steps, and whether learning
// is on.
func (s schedule) at(step int) (pattern int, learning bool) {
	step %= s.round()
	if step < s.pass() {
		return step / s.hold, true
	}
	return (step - s.pass()) / replayHold, false
}

func patternName(i int) string { return fmt.Sprint("P", i+1) }

func branchLabel(k int) string { return fmt.Sprint("branch ", k+1) }

// branchName is what exported files call a branch.
func branchName(k int) string { return fmt.Sprint("b", k+1) }

// turns names the stretch of the run in which each context is taught, and each test
// with learning off. It names nothing once they would crowd the chart.
func (s schedule) turns(step int) (turns []model.Stretch) {
	const most = 12
	add := func(label string, from, length int) {
		if from < max(step, s.pass()) {
			turns = append(turns, model.Stretch{Label: label, From: float64(from), To: float64(from + length), Tone: model.Muted})
		}
	}
	for start := 0; start <= step && len(turns) <= most; start += s.round() {
		for i := range s.patterns {
			add(fmt.Sprint("context ", i+1), start+i*s.hold, s.hold)
		}
		add("test", start+s.pass(), s.patterns*replayHold)
	}
	if len(turns) > most {
		return nil
	}
	return turns
}
