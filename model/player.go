package model

import (
	"context"
	"fmt"
	"maps"
	"math"
	"reflect"
	"runtime"
	"time"

	"github.com/huandu/go-clone"
)

// Diverged is the error of a run whose state stopped being finite.
type Diverged struct {
	Step  int
	Cause error
}

func (d *Diverged) Error() string {
	return fmt.Sprintf("diverged at step %d: %v; lower the learning rate, or undo the last change", d.Step, d.Cause)
}

func (d *Diverged) Unwrap() error { return d.Cause }

// Player holds a run at one step and moves it to any other. It is not safe for
// concurrent use.
type Player struct {
	run      Run
	sim      Sim
	step     int
	values   Values // in force at step
	diverged *Diverged
	past     checkpoints

	openingEnd int // the step at which the experiment's Opening ends; 0 if it has none

	watched  *Synapse // the synapse whose updates are explained, or nil
	update   *Update  // what the last step did to the watched synapse
	response string   // the response to the last step, if its stimulus was made by hand
}

// NewPlayer validates a run and builds it at step 0.
func NewPlayer(run Run) (*Player, error) {
	if err := run.Validate(); err != nil {
		return nil, err
	}
	p := &Player{run: run}
	if opening := run.Experiment.Opening; opening != nil {
		p.openingEnd = opening.Steps(run.Start())
	}
	if err := p.rebuild(); err != nil {
		return nil, err
	}
	if err := p.checkStimuli(run); err != nil {
		return nil, err
	}
	return p, nil
}

// rebuild makes a new simulation at step 0.
func (p *Player) rebuild() error {
	sim, err := p.run.Experiment.New(Setup{Seed: p.run.Seed, Values: p.run.Start(), Data: p.run.Data, FixedPreview: p.run.FixedPreview})
	if err != nil {
		return err
	}
	p.place(sim, 0)
	return nil
}

// place makes sim, which has taken step steps, the current state.
func (p *Player) place(sim Sim, step int) {
	p.sim, p.step = sim, step
	p.diverged, p.update, p.response = nil, nil, ""
	p.tune()
}

// discard drops the current state before another is made. A large one is
// collected at once, so that the two are never in memory together.
func (p *Player) discard() {
	p.sim = nil
	if p.past.size > watchingBudget {
		runtime.GC()
	}
}

// tune gives the simulation the parameter values in force at the current step.
func (p *Player) tune() {
	p.values = p.run.At(p.step)
	p.retune()
}

// retune gives the simulation p.values, and the rules in force at the current step.
func (p *Player) retune() {
	p.sim.Tune(p.values)
	if p.run.Experiment.Sites != nil {
		p.sim.(RuleFollower).Follow(p.run.rules(p.values, p.run.termsAt(p.step)))
	}
}

// copySim makes a deep copy. Unlike clone.Clone, clone.Slowly keeps track of
// pointers, so two pointers to one value still share a value in the copy.
func copySim(sim Sim) Sim { return clone.Slowly(sim).(Sim) }

// Run returns the run that is being played.
func (p *Player) Run() Run { return p.run }

// Step returns the number of steps taken.
func (p *Player) Step() int { return p.step }

// Values returns the parameters in force at the current step.
func (p *Player) Values() Values { return p.values }

// View returns the panels at the current step.
func (p *Player) View() View { return p.sim.View() }

// Metrics measures the current state. What is not finite is reported as NaN.
func (p *Player) Metrics() Metrics {
	metrics := p.sim.Measure()
	for name, value := range metrics {
		if math.IsInf(value, 0) {
			metrics[name] = math.NaN()
		}
	}
	return metrics
}

// Glance returns metrics that are quick enough for every frame, and whether
// they are the same as those of Metrics.
func (p *Player) Glance() (metrics Metrics, exact bool) {
	if g, ok := p.sim.(Glancer); ok {
		return g.Glance(), false
	}
	return p.Metrics(), true
}

// Answer says in words what the run has shown so far, given its current Metrics.
// It returns "" if the experiment is not an [Answerer].
func (p *Player) Answer(metrics Metrics) string {
	if a, ok := p.sim.(Answerer); ok {
		return a.Answer(metrics)
	}
	return ""
}

// Fork returns an independent player in the same state.
func (p *Player) Fork() *Player {
	fork := *p
	fork.sim = copySim(p.sim)
	fork.past = p.past.share()
	return &fork
}

// Seek moves to a step, forwards or back. If ctx ends first, Seek stops on the way
// and returns ctx's error; it always makes progress, so calling it again gets there.
// A run that diverges stays at the step named by the [*Diverged] error.
func (p *Player) Seek(ctx context.Context, target int) error {
	if err := p.jumpToward(max(target, 0)); err != nil {
		return err
	}
	for p.step < target && p.diverged == nil {
		began := time.Now()
		p.advance(ctx, target)
		if p.diverged != nil {
			break
		}
		p.past.takeIfDue(p.sim, p.step, time.Since(began))
		p.keepOpening()
		if p.step < target && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	if p.diverged != nil {
		return p.diverged
	}
	return nil
}

// jumpToward moves to the latest known state from which target can be played.
func (p *Player) jumpToward(target int) error {
	if target == p.step {
		return nil
	}
	from := target
	if p.watched != nil && target > 0 {
		from-- // the last step must be played to be explained
	}
	known, found := p.past.latest(from)
	rewinding := target < p.step
	if rewinding {
		p.past.rewound(target)
	}
	switch {
	case found && (rewinding || known.step > p.step):
		p.discard()
		p.place(copySim(known.sim), known.step)
	case rewinding:
		// No checkpoint is early enough, so start again from step 0.
		p.discard()
		if err := p.rebuild(); err != nil {
			return err
		}
	}
	if p.step < p.openingEnd && p.openingEnd <= from {
		p.SkipOpening()
	}
	return nil
}

// advance takes at least one step toward target. It goes no further than the
// run's next change, which it applies on reaching it.
func (p *Player) advance(ctx context.Context, target int) {
	// A change at this step has already set its values, but its stimulus is still to be shown.
	next, changeHere := p.run.changeAt(p.step)
	var stimulus *Stimulus
	if changeHere {
		stimulus = p.run.Changes[next].Present
		next++
	}
	stop := target
	changeAhead := next < len(p.run.Changes) && p.run.Changes[next].Step <= target
	if changeAhead {
		stop = p.run.Changes[next].Step
	}
	n := p.nextPause(stop) - p.step

	p.update, p.response = nil, ""
	var err error
	switch {
	case p.watched != nil && p.step == target-1:
		err = p.explainStep(stimulus)
	case stimulus != nil:
		err = p.stepOnce(stimulus)
	case p.watched != nil:
		// Stop one step short, because the last step is to be explained.
		err = p.stride(ctx, min(n, target-1-p.step))
	default:
		err = p.stride(ctx, n)
	}
	if err != nil {
		p.diverged = &Diverged{Step: p.step, Cause: err}
	}
	if changeAhead && p.step == stop {
		p.values = p.values.Merge(p.run.Changes[next].Set)
		p.retune()
	}
}

// nextPause returns stop, or an earlier step at which the state is to be copied:
// the end of the opening, or a checkpoint that a rewind asked for.
func (p *Player) nextPause(stop int) int {
	if p.openingEnd > p.step {
		stop = min(stop, p.openingEnd)
	}
	if p.past.wanted > p.step {
		stop = min(stop, p.past.wanted)
	}
	return stop
}

// stride takes between 1 and n steps.
func (p *Player) stride(ctx context.Context, n int) error {
	if s, ok := p.sim.(Strider); ok {
		taken, err := s.Stride(n)
		p.step += taken
		return err
	}
	const block = 256 // the most steps before Seek can take a checkpoint
	for range min(n, block) {
		p.step++
		if err := p.sim.Step(); err != nil {
			return err
		}
		if ctx.Err() != nil {
			break
		}
	}
	return nil
}

// stepOnce takes one step, with the scheduled stimulus if stimulus is nil.
func (p *Player) stepOnce(stimulus *Stimulus) (err error) {
	p.step++
	if stimulus == nil {
		return p.sim.Step()
	}
	driver := p.sim.(Driver)
	p.response, err = driver.Present(withDefaults(driver, *stimulus))
	return err
}

// Revise replaces the run with one that has the same start (experiment, seed,
// data, rule and starting values other than the length) and other changes or knobs. If they
// differ in the past, the player falls back to a step at which they still agree.
// On an error nothing changes.
func (p *Player) Revise(run Run) error {
	if err := run.Validate(); err != nil {
		return err
	}
	if !p.run.SameStart(run) {
		return fmt.Errorf("a run of %s with another start needs a new player", run.Experiment.Name)
	}
	if err := p.checkStimuli(run); err != nil {
		return err
	}
	agreed := firstDifference(p.run.Changes, run.Changes)
	p.run = run
	p.past.forgetAfter(agreed)
	if agreed < p.step {
		return p.jumpToward(agreed)
	}
	p.tune()
	return nil
}

// SameStart reports whether two runs differ in nothing but length and changes.
func (r Run) SameStart(other Run) bool {
	return r.Experiment == other.Experiment && r.Seed == other.Seed && r.Data == other.Data &&
		r.FixedPreview == other.FixedPreview && r.sameRule(other) && r.sameStartingValues(other)
}

// SameCourse reports whether two runs differ in nothing but length.
func (r Run) SameCourse(other Run) bool {
	return r.SameStart(other) && firstDifference(r.Changes, other.Changes) == math.MaxInt
}

func (c Change) equal(other Change) bool {
	return c.Step == other.Step && maps.Equal(c.Set, other.Set) && maps.Equal(c.Terms, other.Terms) &&
		reflect.DeepEqual(c.Present, other.Present)
}

// firstDifference returns the step of the first change that the lists do not
// share, or math.MaxInt if they are equal. Up to that step, both give the same state.
func firstDifference(a, b []Change) int {
	for len(a) > 0 && len(b) > 0 && a[0].equal(b[0]) {
		a, b = a[1:], b[1:]
	}
	step := math.MaxInt
	if len(a) > 0 {
		step = a[0].Step
	}
	if len(b) > 0 {
		step = min(step, b[0].Step)
	}
	return step
}
