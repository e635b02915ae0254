package report

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/apical/apical/internal/version"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/seeds"
)

// Caption says which run a picture shows.
func (s Snapshot) Caption() string {
	return caption(s.Preset, seedAndStep(s.Preset, s.Player.Step()), departures(s.Preset))
}

func seedAndStep(p presets.Preset, step int) string {
	return fmt.Sprintf("seed %d, step %d", p.Run.Seed, step)
}

// MeanCaption says which runs a mean is of.
func MeanCaption(p presets.Preset, mean seeds.Mean) string {
	played := mean.Seeds.String()
	if mean.Failed > 0 {
		played += fmt.Sprintf(" without the %d that failed", mean.Failed)
	}
	p.Run = mean.Run
	return caption(p, fmt.Sprintf("%s, step %d", played, p.Run.Steps()), departures(p))
}

// SweepCaption says which sweep of a preset a picture shows.
func SweepCaption(p presets.Preset, s model.Sweep) string {
	p.Run = s.Base
	// A value that was not given may be derived from a varied one, and so differ between the runs.
	var varied, inconstant []string
	for _, v := range s.Vary {
		varied = append(varied, v.Name)
	}
	for _, param := range p.Run.AllParams() {
		if _, given := p.Run.Params[param.Name]; param.Derive != nil && !given {
			inconstant = append(inconstant, param.Name)
		}
	}
	parts := departures(p, slices.Concat(varied, inconstant)...)
	if steps, given := p.Run.Params[model.StepsName]; given && !slices.Contains(varied, model.StepsName) {
		parts = append(parts, fmt.Sprintf("steps=%.0f", steps))
	}
	if varied != nil {
		parts = append(parts, strings.Join(varied, " and ")+" varied")
	}
	return caption(p, seeds.Of(s).String(), parts)
}

// caption names the built-in preset, which of its runs are shown, all that differs
// from it, the paper and the version.
func caption(p presets.Preset, which string, departures []string) string {
	// Only the preset as it is follows the paper's figure.
	what, source := p.Base+", "+which, "after "+Source(p)
	if len(departures) > 0 {
		what, source = what+" · "+strings.Join(departures, ", "), "model of "+p.Paper.Cite
	}
	return fmt.Sprintf("%s · %s · apical %s", what, source, version.String())
}

// departures lists all that differs from the built-in preset, apart from the seed,
// the length and the parameters to leave out.
func departures(p presets.Preset, leaveOut ...string) (parts []string) {
	run, usual := p.Run, model.Run{Experiment: p.Run.Experiment}
	if base, err := presets.Open(p.Base); err == nil {
		usual = base.Run
	}
	if run.Data != nil {
		parts = append(parts, "data from "+filepath.Base(run.Data.Name()))
	}
	before := settingsAt(usual, -1)
	changes := map[string][]string{}
	note := func(step int, when string) {
		now := settingsAt(run, step)
		for name := range before {
			if _, kept := now[name]; !kept {
				now[name] = "0" // a term that was dropped
			}
		}
		for name, value := range now {
			if value != before[name] && !slices.Contains(leaveOut, name) {
				changes[name] = append(changes[name], value+when)
			}
		}
		before = now
	}
	note(0, "")
	byHand := 0
	for _, c := range run.Changes {
		if c.Step > 0 && c.Step <= run.Steps() && len(c.Set)+len(c.Terms) > 0 {
			note(c.Step, fmt.Sprint(" from step ", c.Step))
		}
		if c.Present != nil && c.Step < run.Steps() {
			byHand++
		}
	}
	for _, name := range slices.Sorted(maps.Keys(changes)) {
		const mostListed = 3
		if values := changes[name]; len(values) <= mostListed {
			parts = append(parts, name+"="+strings.Join(values, " and "))
		} else {
			parts = append(parts, fmt.Sprintf("%s=%s (after %d changes)", name, values[len(values)-1], len(values)))
		}
	}
	if byHand > 0 {
		parts = append(parts, fmt.Sprint("stimuli made by hand: ", byHand))
	}
	return parts
}

// settingsAt returns a run's parameters, terms and traces at a step, as text.
func settingsAt(run model.Run, step int) map[string]string {
	all, values := map[string]string{}, run.At(step)
	for _, p := range run.AllParams() {
		if p.Name != model.StepsName {
			all[p.Name] = p.Format(values[p.Name])
		}
	}
	for i, rule := range run.RulesAt(step) {
		prefix := "term "
		if i > 0 {
			prefix += rule.Site.Name + "."
		}
		for _, term := range rule.Terms {
			all[prefix+term.Name] = term.Formula
		}
	}
	for name, trace := range run.Rule.Traces {
		all["trace "+name] = fmt.Sprintf("%s over %g steps", trace.Of, trace.Steps)
	}
	return all
}
