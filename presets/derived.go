package presets

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/apical/apical/model"
)

// A saved run has every value written out. Those that followed from other parameters, or from
// the table, are written a second time under [derived]. While the two agree, the value still
// follows; one that was edited by hand stays as it is written.

// derivable returns the parameters whose defaults depend on the others, or on the table.
func derivable(run model.Run) model.Params {
	var fromTable model.Values
	fixed, err := run.FixedByData()
	if run.Data != nil && err == nil && run.Experiment.DataDefaults != nil {
		fromTable = run.Experiment.DataDefaults(run.Data)
	}
	return slices.DeleteFunc(run.AllParams(), func(p model.Param) bool {
		_, isFixed := fixed[p.Name]
		_, suitsTable := fromTable[p.Name]
		return isFixed || p.Derive == nil && !suitsTable
	})
}

// following returns the parameters that are derived in a run, because it does not set them.
func following(run model.Run) model.Params {
	return slices.DeleteFunc(derivable(run), func(p model.Param) bool { _, set := run.Params[p.Name]; return set })
}

// released returns the run without its own values for some parameters.
func released(run model.Run, names ...string) model.Run {
	run.Params = maps.Clone(run.Params)
	for _, name := range names {
		delete(run.Params, name)
	}
	return run
}

func writeDerived(b *bytes.Buffer, run model.Run) {
	params, values := following(run), run.Start()
	if len(params) > 0 {
		b.WriteString("\n[derived] # these follow the other parameters, unless you change their values above\n")
	}
	for _, p := range params {
		fmt.Fprintln(b, assignment(p, values))
	}
}

// readDerived lets the values under [derived] follow again. base is the run that the file starts from.
func (r *reader) readDerived(doc document, base model.Run, p *Preset) {
	saved := r.values("derived", doc.Derived, p.Run.AllParams())
	if r.err != nil || doc.Result == nil && len(saved) == 0 {
		r.warn(p.StaleValues(p.Run))
		return
	}
	written := p.Run
	for _, name := range saved.Names() {
		if value, set := written.Params[name]; set && value == saved[name] {
			p.Run = released(p.Run, name)
		}
	}
	var moved []string
	for _, param := range following(p.Run) {
		was, isSaved := saved[param.Name]
		switch now := p.Run.Start()[param.Name]; {
		case !isSaved || now == was:
		case math.Abs(now-was) <= 1e-12*math.Abs(now) && !math.IsInf(now, 0): // another processor's rounding must not alter the run
			p.Run = p.Run.With(model.Values{param.Name: was})
		default:
			moved = append(moved, fmt.Sprintf("%s is now %s, not %s", param.Name, param.Format(now), param.Format(was)))
		}
	}
	if moved != nil {
		r.warn("derived values follow the file's other parameters: " + strings.Join(moved, "; "))
	}
	// Format 1 cannot say which values were derived, but they are those that deriving gives.
	p.frozen = model.Values{}
	for _, param := range derivable(p.Run) {
		value, set := p.Run.Params[param.Name]
		_, setByBase := base.Params[param.Name]
		if set && !setByBase && (doc.Format == nil || *doc.Format == firstFormat || doc.Derived == nil) && released(p.Run, param.Name).Start()[param.Name] == value {
			p.frozen[param.Name] = value
		}
	}
}

func (r *reader) warn(text string) {
	if text != "" {
		r.warnings = append(r.warnings, text)
	}
}

// StaleValues returns a note if a run that was made from a saved one keeps values which,
// in a fresh start, would have followed the parameters that were changed. Otherwise it returns "".
func (p Preset) StaleValues(run model.Run) string {
	var names []string
	for _, name := range p.frozen.Names() {
		if value, set := run.Params[name]; set && value == p.frozen[name] {
			names = append(names, name)
		}
	}
	if names == nil {
		return ""
	}
	var stale []string
	fresh := released(run, names...).Start()
	for _, param := range run.AllParams() {
		if slices.Contains(names, param.Name) && fresh[param.Name] != p.frozen[param.Name] {
			stale = append(stale, fmt.Sprintf("%s stays at %s, where a fresh start has %s", param.Name, param.Format(p.frozen[param.Name]), param.Format(fresh[param.Name])))
		}
	}
	if stale == nil {
		return ""
	}
	return "derived values are fixed in this saved run: " + strings.Join(stale, "; ") + ". Set them too, or delete their lines from the file"
}
