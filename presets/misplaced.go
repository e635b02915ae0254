package presets

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/model"
)

// keyAliases are words that people write for our keys.
var keyAliases = suggest.Aliases{
	"base": {"preset", "extends", "model"}, "format": {"version"}, "params": {"parameters", "settings"}, "title": {"name"},
	"file": {"path", "filename"}, "label": {"target"}, "seed": {"random_seed", "random_state"}, "step": {"at"},
}

const atTheTop = "at the top of the file, above the first [heading]"

// homesOf says where in a file a key may stand. If one of those places is the top of the file, or
// the table that is named, it gives that alone.
func homesOf(key, table string) (homes []string) {
	root := reflect.TypeFor[document]()
	for field := range root.Fields() {
		name, kind := field.Tag.Get("toml"), field.Type
		home := "under [" + name + "]"
		if kind.Kind() == reflect.Slice {
			home = "under [[" + name + "]]"
		}
		if kind.Kind() == reflect.Slice || kind.Kind() == reflect.Pointer {
			kind = kind.Elem()
		}
		if kind.Kind() != reflect.Struct {
			continue
		}
		if _, err := fieldType(kind, key); err == nil && name == table {
			return []string{"directly " + home}
		} else if err == nil {
			homes = append(homes, home)
		}
	}
	if _, err := fieldType(root, key); err == nil {
		return []string{atTheTop}
	}
	return homes
}

// orMisplaced returns err, which is about the key at a path, unless that key would be right in
// another place. Then it says where.
func orMisplaced(err error, path string, params model.Params) error {
	table, _, _ := strings.Cut(path, ".")
	key := path[strings.LastIndexByte(path, '.')+1:]
	if !strings.Contains(path, ".") {
		table = ""
	}
	unknown, isUnknown := errors.AsType[*suggest.Error](err)
	// step for steps is a slip of the pen, although each is a key somewhere.
	isPlural := func(name string) bool { return name == key+"s" || key == name+"s" }
	if isUnknown && slices.ContainsFunc(unknown.Likely, isPlural) {
		return err
	}
	_, notParameter := params.Find(key)
	amongSettings := table == "params" || strings.Contains(path, ".set.")
	switch homes := homesOf(key, table); {
	case notParameter == nil && !amongSettings && key != model.StepsName && (isUnknown || table == ""):
		return fmt.Errorf("%s is a parameter; put it %s", key, parameterHome(table, key))
	case homes != nil && (isUnknown || amongSettings && notParameter != nil):
		return fmt.Errorf("%s does not belong here; put it %s", key, suggest.Or(homes))
	}
	if isUnknown && unknown.Likely == nil && path == "rule."+key {
		return fmt.Errorf(`unknown key %q; a term goes in terms = { %[2]s = "…" }, and a knob in knobs = { %[2]s = … }`, key, key)
	}
	if near, ok := errors.AsType[*suggest.Error](notParameter); ok && isUnknown && !amongSettings && unknown.Likely == nil && len(near.Likely) == 1 {
		return fmt.Errorf("unknown key %q; if you mean the parameter %s, put that %s", key, near.Likely[0], parameterHome(table, near.Likely[0]))
	}
	return err
}

func parameterHome(table, name string) string {
	if table == "change" || table == "claim" || table == "stop" {
		return "in set = { " + name + " = … }"
	}
	return "under [params]"
}

// baseParams returns the parameters of the preset that a faulty file starts from, or nil.
func (r *reader) baseParams(base string) model.Params {
	p, err := open(base, filepath.Dir(r.path), append(slices.Clip(r.within), r.path))
	if base == "" || err != nil {
		return nil
	}
	return p.Run.AllParams()
}
