// Package live is an exploration in progress: a run or a forked pair, its pace,
// its undo history and its lesson. A Session is a plain state machine; a Worker
// keeps one off the screen's goroutine and hands over finished frames.
package live

import (
	"errors"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

const maxUndo = 200

// Session is not safe for concurrent use. A method that returns an error has
// left the exploration as it was.
type Session struct {
	preset  presets.Preset  // as it was opened
	players []*model.Player // one, or A and B of a fork
	active  int             // the one that the knobs act on
	lesson  *lesson

	nextLesson presets.Preset // follows the one that was last finished; the zero value if none does

	playback
	undo     []exploration // oldest first
	lastTurn turn

	switchedOff map[termOnSide]string // the formulas that terms had, for switching them on again
	watched     *model.Synapse        // the synapse whose updates are explained, or nil
	stimulus    *model.Stimulus       // the stimulus being put together by hand, or nil
	notice      Notice
	measured    []model.Metrics // each side's exact metrics; nil until the run is at rest
}

// exploration is all that it takes to come back to a moment.
type exploration struct {
	preset presets.Preset
	runs   []model.Run
	active int
	step   int
}

// Notice is a message for the user.
type Notice struct {
	Text   string
	Bad    bool // it is an error or a warning
	Mild   bool // it is only a warning
	Serial int  // rises with each notice, so that the same text posted twice counts as new
}

// New opens a preset or a lesson.
func New(p presets.Preset) (*Session, error) {
	s := &Session{}
	return s, s.Open(p)
}

// Open switches to a preset, which starts to play, or to a lesson.
func (s *Session) Open(p presets.Preset) error {
	if len(s.players) > 0 && p.Run.MemoryCap == 0 {
		p.Run.MemoryCap = s.run().MemoryCap
	}
	if p.IsLesson() {
		return s.visit(p, 0)
	}
	switching := len(s.players) > 0 && s.run().Experiment != p.Run.Experiment
	if err := s.replace(exploration{preset: p, runs: []model.Run{p.Run}}); err != nil {
		return err
	}
	// Someone who comes from another experiment need not watch a shared opening
	// again, unless the opening is the whole run.
	opening := p.Run.Experiment.Opening
	if switching && opening != nil && opening.Steps(p.Run.Start()) < p.Run.Steps() {
		s.player().SkipOpening()
		s.target = s.player().Step()
	}
	s.lesson = nil
	s.speed = 0
	s.play()
	s.caution(p.Warnings)
	return nil
}

func (s *Session) player() *model.Player { return s.players[s.active] }

func (s *Session) run() model.Run { return s.player().Run() }

// now returns the present moment. The caller may modify its list of runs.
func (s *Session) now() exploration {
	e := exploration{preset: s.preset, active: s.active, step: s.target}
	for _, p := range s.players {
		e.runs = append(e.runs, p.Run())
	}
	return e
}

// withRun returns the present moment with another run on the active side.
func (s *Session) withRun(run model.Run) exploration {
	e := s.now()
	e.runs[s.active] = run
	return e
}

// replace moves to e, and lets Undo come back.
func (s *Session) replace(e exploration) error {
	before := s.now()
	if err := s.moveTo(e); err != nil {
		return err
	}
	if len(before.runs) > 0 {
		s.undo = append(s.undo, before)
		if len(s.undo) > maxUndo {
			s.undo = s.undo[1:]
		}
	}
	return nil
}

// moveTo goes to the moment e, without recording an undo.
func (s *Session) moveTo(e exploration) error {
	players, err := s.playersFor(e)
	if err != nil {
		return err
	}
	hadPlayers := len(s.players) > 0
	newPlayer := !slices.Contains(s.players, players[e.active])
	s.preset = e.preset
	s.players = players
	s.active = e.active
	s.lastTurn = turn{}
	if newPlayer {
		s.furthest = 0
		s.runningOn = false
		s.refitPanes()
		if hadPlayers {
			debug.FreeOSMemory() // the run before may have been large
		}
	}
	s.player().Watch(s.watched)
	s.Seek(e.step)
	return nil
}

// playersFor returns a player for each run of e, watching no synapse.
func (s *Session) playersFor(e exploration) ([]*model.Player, error) {
	var players []*model.Player
	for side, run := range e.runs {
		p, err := s.playerFor(run, side, players)
		if err != nil {
			return nil, err
		}
		players = append(players, p)
	}
	// Only the active side's run can be new, so only it can be refused. Revising
	// it first means that a refusal leaves the other side untouched.
	sides := []int{e.active}
	if len(players) > 1 {
		sides = append(sides, 1-e.active)
	}
	for _, side := range sides {
		if err := players[side].Revise(e.runs[side]); err != nil {
			return nil, err
		}
		players[side].Watch(nil)
	}
	return players, nil
}

// playerFor finds or builds a player for one side's run. It reuses a player whose
// run has the same start, preferably that side's own, because its state and
// checkpoints save replaying. A player that another side has taken is forked.
func (s *Session) playerFor(run model.Run, side int, taken []*model.Player) (*model.Player, error) {
	if side < len(s.players) && !slices.Contains(taken, s.players[side]) && s.players[side].Run().SameStart(run) {
		return s.players[side], nil
	}
	for _, p := range slices.Concat(taken, s.players) {
		if !p.Run().SameStart(run) {
			continue
		}
		if slices.Contains(taken, p) {
			return p.Fork(), nil
		}
		return p, nil
	}
	p, err := model.NewPlayer(run)
	if err != nil {
		return nil, err
	}
	p.KeepCheckpoints()
	return p, nil
}

// Undo returns to the moment before the last change, and restores any later
// changes that it dropped.
func (s *Session) Undo() error {
	if len(s.undo) == 0 {
		return errors.New("there is nothing to undo")
	}
	last := s.undo[len(s.undo)-1]
	if err := s.moveTo(last); err != nil {
		return err
	}
	s.undo = s.undo[:len(s.undo)-1]
	// Going back to another preset ends the lesson, whose text would no longer fit.
	if s.lesson != nil && last.preset.Base != s.lesson.stop().Opens.Base {
		s.lesson = nil
	}
	s.Say("Undone.")
	return nil
}

// Fork splits the run into A and B, and puts the knobs on B. In a fork, it moves
// the knobs to the other side.
func (s *Session) Fork() error {
	if len(s.players) > 1 {
		s.player().Watch(nil)
		s.lastTurn = turn{}
		s.active = 1 - s.active
		s.refitPanes()
		s.player().Watch(s.watched)
		s.Seek(s.target)
		return nil
	}
	e := s.now()
	e.runs = append(e.runs, e.runs[0])
	e.active = 1
	if err := s.replace(e); err != nil {
		return err
	}
	s.Say("Forked. The knobs now act on B; A goes on as it was.")
	return nil
}

// KeepSide ends a fork, and keeps A (0) or B (1).
func (s *Session) KeepSide(side int) error {
	if len(s.players) < 2 {
		return errors.New("there is no fork; f makes one")
	}
	e := s.now()
	e.runs = []model.Run{e.runs[side]}
	e.active = 0
	if err := s.replace(e); err != nil {
		return err
	}
	s.Say("Kept " + SideName(side) + ". u brings the other back.")
	return nil
}

// SideName returns "A" or "B".
func SideName(side int) string { return string(rune('A' + side)) }

// Say posts a notice.
func (s *Session) Say(text string) { s.notice = Notice{Text: text, Serial: s.notice.Serial + 1} }

// Warn posts an error as a notice.
func (s *Session) Warn(err error) {
	s.notice = Notice{Text: err.Error(), Bad: true, Serial: s.notice.Serial + 1}
}

// caution posts a preset's warnings, if it has any, as one mild notice.
func (s *Session) caution(warnings []string) {
	if len(warnings) > 0 {
		s.Warn(errors.New(strings.Join(warnings, " · ")))
		s.notice.Mild = true
	}
}

// turn is the last change of a knob. Turns in quick succession undo as one.
type turn struct {
	knob string
	at   time.Time
}
