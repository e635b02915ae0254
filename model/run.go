package model

import (
	"context"
	"fmt"
	"maps"
	"slices"
)

// DefaultMemoryCap is the most memory, in bytes, that a run may need unless it
// sets its own MemoryCap.
const DefaultMemoryCap = 2 << 30

// Run is everything that decides a simulation's course. Copies of a Run share its
// maps and slices, so its methods return changed copies and never modify it.
type Run struct {
	Experiment *Experiment
	Seed       uint64
	Params     Values   // starting values; those left out have their defaults
	Changes    []Change // in order of step
	Data       *Data
	Rule       Rule    // the typed rule at the start; zero for the paper's
	MemoryCap  float64 // in bytes; 0 means DefaultMemoryCap
	// FixedPreview replays a run of dlr-clusters that the first release saved. There, the sample
	// shown before the first step kept the starting values through a change at step 0.
	FixedPreview bool
}

// Change is something done to a run once it has taken Step steps.
type Change struct {
	Step    int
	Set     Values    // live parameters, in force from here on
	Terms   Terms     // terms of the rule, in force from here on
	Present *Stimulus // if set, the next step shows this stimulus
}

// With returns the run with other starting values.
func (r Run) With(values Values) Run {
	r.Params = r.Params.Merge(values)
	return r
}

// WithChange returns the run with c added, merged into any change at the same step.
func (r Run) WithChange(c Change) Run {
	r.Changes = slices.Clone(r.Changes)
	c.Terms = r.shortened(c.Terms)
	i, found := r.changeAt(c.Step)
	if !found {
		r.Changes = slices.Insert(r.Changes, i, c)
		return r
	}
	r.Changes[i].Set = r.Changes[i].Set.Merge(c.Set)
	r.Changes[i].Terms = r.Changes[i].Terms.Merge(c.Terms)
	if c.Present != nil {
		r.Changes[i].Present = c.Present
	}
	return r
}

// changeAt returns the index of the first change at or after step.
func (r Run) changeAt(step int) (index int, exact bool) {
	return slices.BinarySearchFunc(r.Changes, step, func(c Change, step int) int { return c.Step - step })
}

// Start returns the value of every parameter before any change.
func (r Run) Start() Values {
	given := r.Params
	// A table's defaults give way to the run's values, and both give way to what
	// the table fixes. An unsuitable table is ignored here, and reported by Validate.
	fixed, err := r.FixedByData()
	if r.Data != nil && err == nil {
		if r.Experiment.DataDefaults != nil {
			given = r.Experiment.DataDefaults(r.Data).Merge(given)
		}
		given = given.Merge(fixed)
	}
	return r.AllParams().Resolve(given)
}

// FixedByData returns the parameters that the run's table decides.
func (r Run) FixedByData() (Values, error) {
	if r.Data == nil {
		return nil, nil
	}
	if r.Experiment.FromData == nil {
		return nil, fmt.Errorf("%s makes its own inputs and takes no data file; leave the data out, or use a preset that takes it", r.Experiment.Name)
	}
	fixed, err := r.Experiment.FromData(r.Data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", r.Data.Name(), err)
	}
	return fixed, nil
}

// At returns the value of every parameter once step steps have been taken.
func (r Run) At(step int) Values {
	values := r.Start()
	for _, c := range r.Changes {
		if c.Step > step {
			break
		}
		maps.Copy(values, c.Set)
	}
	return values
}

// Steps returns the length of the run.
func (r Run) Steps() int { return r.Start().Int(StepsName) }

// Validate checks the values at every step, and the memory needed, without
// building anything.
func (r Run) Validate() error {
	params := r.AllParams()
	if err := params.Check(r.Params); err != nil {
		return err
	}
	if err := r.checkData(params); err != nil {
		return err
	}
	values := r.Start()
	if err := r.checkTogether(values); err != nil {
		return err
	}
	if err := r.CheckRule(); err != nil {
		return err
	}
	terms := r.Rule.Terms
	previous := -1
	for _, c := range r.Changes {
		if c.Step <= previous {
			return fmt.Errorf("the change at step %d is out of order; changes go by rising step, from 0", c.Step)
		}
		previous = c.Step
		values = values.Merge(c.Set)
		err := checkLive(params, c.Set)
		if err == nil {
			err = r.checkTogether(values)
		}
		if err == nil && len(c.Terms) > 0 {
			terms = terms.Merge(c.Terms)
			err = r.checkTerms(values, terms)
		}
		if err != nil {
			return fmt.Errorf("change at step %d: %w", c.Step, err)
		}
	}
	return nil
}

// checkData checks that the table suits the experiment, and that the run does not
// contradict a value that the table fixes.
func (r Run) checkData(params Params) error {
	fixed, err := r.FixedByData()
	if err != nil {
		return err
	}
	if err := params.Check(fixed); err != nil {
		return fmt.Errorf("the table does not suit %s: %w", r.Experiment.Name, err)
	}
	for _, name := range fixed.Names() {
		if given, ok := r.Params[name]; ok && given != fixed[name] {
			return fmt.Errorf("the table makes %s %s; change the table, not the parameter", name, formatNumber(fixed[name]))
		}
	}
	return nil
}

// checkLive checks that the values are allowed, and may change during a run.
func checkLive(params Params, set Values) error {
	if err := params.Check(set); err != nil {
		return err
	}
	for _, p := range params {
		if _, ok := set[p.Name]; ok && (p.Restarts || p.Name == StepsName) {
			return fmt.Errorf("%s cannot change during a run; give it as a starting value", p.Name)
		}
	}
	return nil
}

// checkTogether checks what depends on several values at once: the experiment's
// own conditions, and the memory needed.
func (r Run) checkTogether(values Values) error {
	if r.Experiment.Check != nil {
		if err := r.Experiment.Check(values); err != nil {
			return err
		}
	}
	return r.checkMemory(r.memory(values))
}

func (r Run) checkMemory(need float64) error {
	limit := r.MemoryCap
	if limit == 0 {
		limit = DefaultMemoryCap
	}
	if need > limit {
		return fmt.Errorf("these settings need about %.3g GiB, over the cap of %.3g GiB; choose smaller sizes, or raise --max-memory",
			need/(1<<30), limit/(1<<30))
	}
	return nil
}

// memory estimates the bytes in one simulation: 1 MiB, unless the experiment says.
func (r Run) memory(values Values) float64 {
	if r.Experiment.Memory == nil {
		return 1 << 20
	}
	return r.Experiment.Memory(Setup{Seed: r.Seed, Values: values, Data: r.Data})
}

// Measure plays the run to its end and returns its metrics.
func (r Run) Measure(ctx context.Context) (Metrics, error) {
	p, err := NewPlayer(r)
	if err != nil {
		return nil, err
	}
	if err := p.Seek(ctx, r.Steps()); err != nil {
		return nil, err
	}
	return p.Metrics(), nil
}
