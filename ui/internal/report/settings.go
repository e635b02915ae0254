package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/seeds"
)

// Settings names what sets a run apart from its built-in preset.
func Settings(p presets.Preset) string { return settingsOn(p, fmt.Sprint("seed ", p.Run.Seed)) }

func settingsOn(p presets.Preset, played string) string {
	parts := []string{p.Base, played, fmt.Sprint(p.Run.Steps(), " steps")}
	return strings.Join(append(parts, departures(p, func(name string) bool { return name != model.StepsName })...), ", ")
}

// SweepCaption says which sweep of a preset a picture shows.
func SweepCaption(p presets.Preset, s model.Sweep) string {
	// A value that was not given may be derived from a varied one, and so differ between the runs.
	constant := func(name string) bool {
		_, given := s.Base.Params[name]
		return given && !slices.ContainsFunc(s.Vary, func(v model.Variation) bool { return v.Name == name })
	}
	p.Run = s.Base
	parts := append([]string{p.Base, seeds.Of(s).String()}, departures(p, constant)...)
	return strings.Join(parts, ", ") + " · a model of " + p.Paper.Cite
}

// departures lists a run's table, its rule, its changes, and those of the wanted
// parameters that differ from the built-in preset's.
func departures(p presets.Preset, wanted func(name string) bool) (parts []string) {
	if p.Run.Data != nil {
		parts = append(parts, "data "+p.Run.Data.Path)
	}
	if base, err := presets.Open(p.Base); err == nil {
		usual, values := base.Run.Start(), p.Run.Start()
		for _, param := range p.Run.AllParams() {
			if value := values[param.Name]; value != usual[param.Name] && wanted(param.Name) {
				parts = append(parts, param.Name+"="+param.Format(value))
			}
		}
	}
	if p.Run.TypedBy(p.Run.Steps()) {
		parts = append(parts, "a typed rule and not the paper's")
	}
	if n := len(p.Run.Changes); n > 0 {
		parts = append(parts, fmt.Sprint("changes on the way (◆): ", n))
	}
	return parts
}
