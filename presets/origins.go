package presets

import (
	"maps"
	"slices"

	"github.com/apical/apical/model"
)

// Origin returns where the preset's value of a parameter comes from.
func (p Preset) Origin(param model.Param) model.Origin {
	if origin, ok := p.origins[param.Name]; ok {
		return origin
	}
	return param.Origin
}

// readOrigins adds a file's origins to those of its base.
func (r *reader) readOrigins(written map[string]string, p *Preset) {
	known := []string{string(model.FromPaper), string(model.FromCode), string(model.Reconstructed), string(model.Fitted), string(model.Ours)}
	origins := map[string]model.Origin{}
	maps.Copy(origins, p.origins)
	for _, name := range slices.Sorted(maps.Keys(written)) {
		param, err := p.Run.AllParams().Find(name)
		r.check("origins."+name, err)
		r.oneOf("origins."+name, "origin", written[name], known)
		origins[param.Name] = model.Origin(written[name])
	}
	p.origins = origins
}
