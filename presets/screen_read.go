package presets

import "github.com/apical/apical/model"

// firstScreen reads what a preset shows first. A list that is left out is the base's.
func (r *reader) firstScreen(doc document, p *Preset) {
	if doc.Knobs != nil {
		p.Knobs = r.knobNames("knobs", doc.Knobs, p.Run)
	}
	if doc.Metrics != nil {
		p.Metrics = doc.Metrics
		for _, name := range doc.Metrics {
			r.oneOf("metrics", "metric", name, metricNames(p.Run.Experiment))
		}
	}
	if doc.Panels != nil {
		p.Panels = doc.Panels
		// Only a built run knows its panels. The tests check those of the built-in presets.
		if !r.builtin {
			r.checkPanels("panels", doc.Panels, r.build("panels", p.Run))
		}
	}
}

// knobNames returns the names of knobs that were written by name or by symbol.
func (r *reader) knobNames(key string, written []string, run model.Run) (names []string) {
	params := run.AllParams()
	for _, name := range written {
		p, err := params.Find(name)
		r.check(key, err)
		names = append(names, p.Name)
	}
	return names
}

// checkPanels checks that the player, unless it is nil, has a panel for each id.
func (r *reader) checkPanels(key string, ids []string, player *model.Player) {
	if player == nil {
		return
	}
	var known []string
	for _, panel := range player.View().Panels {
		known = append(known, panel.ID)
	}
	for _, id := range ids {
		r.oneOf(key, "panel", id, known)
	}
}
