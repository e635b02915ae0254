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

	transport
	undo     []exploration
	lastTurn turn
	watched  *model.Synapse
	stimulus *model.Stimulus // being put together by hand
	notice   Notice
	measured []model.Metrics // exact, at rest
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
	Bad    bool
	Mild   bool // bad, but nothing has failed
	Serial int  // tells a repeated message from a lingering one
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
	another := len(s.players) > 0 && s.run().Experiment != p.Run.Experiment
	if err := s.replace(exploration{preset: p, runs: []model.Run{p.Run}}); err != nil {
		return err
	}
	if opening := p.Run.Experiment.Opening; another && opening != nil && opening.Steps(p.Run.Start()) < p.Run.Steps() {
		s.player().SkipOpening()
		s.target = s.player().Step()
	}
	s.lesson, s.speed = nil, 0
	s.play()
	s.caution(p.Warnings)
	return nil
}

func (s *Session) player() *model.Player { return s.players[s.active] }

func (s *Session) run() model.Run { return s.player().Run() }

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
	if err := s.adopt(e); err != nil {
		return err
	}
	if len(before.runs) > 0 {
		s.undo = append(s.undo[max(len(s.undo)+1-maxUndo, 0):], before)
	}
	return nil
}

// adopt moves to e, reusing the players whose runs start alike.
func (s *Session) adopt(e exploration) error {
	players := make([]*model.Player, len(e.runs))
	for i, run := range e.runs {
		var err error
		if players[i], err = s.playerFor(run, i, players[:i]); err != nil {
			return err
		}
	}
	// Only the active side can be new, and so be refused; it goes first.
	for _, i := range []int{e.active, len(players) - 1 - e.active}[:len(players)] {
		if err := players[i].Revise(e.runs[i]); err != nil {
			return err
		}
		players[i].Watch(nil)
	}
	replaced, sameStart := len(s.players) > 0, slices.Contains(s.players, players[e.active])
	s.preset, s.players, s.active, s.lastTurn = e.preset, players, e.active, turn{}
	if !sameStart {
		s.furthest, s.runningOn = 0, false
		s.refitPanes()
	}
	if replaced && !sameStart {
		debug.FreeOSMemory() // the run before may have been large
	}
	s.player().Watch(s.watched)
	s.Seek(e.step)
	return nil
}

func (s *Session) playerFor(run model.Run, side int, taken []*model.Player) (*model.Player, error) {
	if side < len(s.players) && !slices.Contains(taken, s.players[side]) && s.players[side].Run().SameStart(run) {
		return s.players[side], nil
	}
	for _, p := range slices.Concat(taken, s.players) {
		switch {
		case !p.Run().SameStart(run):
		case slices.Contains(taken, p):
			return p.Fork(), nil
		default:
			return p, nil
		}
	}
	p, err := model.NewPlayer(run)
	if err == nil {
		p.KeepCheckpoints()
	}
	return p, err
}

// Undo returns to the moment before the last change, with the future that it had.
func (s *Session) Undo() error {
	if len(s.undo) == 0 {
		return errors.New("there is nothing to undo")
	}
	last := s.undo[len(s.undo)-1]
	if err := s.adopt(last); err != nil {
		return err
	}
	s.undo = s.undo[:len(s.undo)-1]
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
	e.runs, e.active = append(e.runs, e.runs[0]), 1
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
	e.runs, e.active = e.runs[side:side+1], 0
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
