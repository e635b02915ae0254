package presets

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/apical/apical/internal/suggest"
)

// outline records the line of each key in a file, for error messages. Keys are
// paths such as "stop.2.set.kappa". While it is built, it also checks each key's
// name and type against the fields of document.
type outline struct {
	lines    map[string]int // by path, with a dot in front
	newlines []int          // the offset of each newline in the file
	counts   map[string]int // how many entries each array of tables has so far
	problem  *lineError     // the first mistake found
}

type lineError struct {
	line int
	path string // of the key, without a dot in front
	err  error
}

// place is a key, and the type that document has there.
type place struct {
	path string
	kind reflect.Type
	line int
}

func (p place) isFreeForm() bool { return p.kind == reflect.TypeFor[freeForm]() }

func newOutline(content []byte) *outline {
	o := &outline{lines: map[string]int{}, counts: map[string]int{}}
	for offset, c := range content {
		if c == '\n' {
			o.newlines = append(o.newlines, offset)
		}
	}
	root := place{kind: reflect.TypeFor[document]()}
	table := root
	var parser unstable.Parser
	parser.Reset(content)
	for o.problem == nil && parser.NextExpression() {
		node := parser.Expression()
		if node.Kind == unstable.KeyValue {
			o.value(o.descend(table, node), node.Value())
			continue
		}
		// Anything else is a header, [table] or [[array]], under which the next keys lie.
		table = o.descend(root, node)
		if o.problem != nil {
			break
		}
		if table.isFreeForm() {
			continue
		}
		if node.Kind == unstable.ArrayTable && o.expect(table, unstable.Array) {
			o.counts[table.path]++
			table = o.element(table, o.counts[table.path]-1)
		}
		o.expect(table, unstable.InlineTable)
	}
	return o
}

// line returns the line of a key, or else of the nearest table around it; else 0.
func (o *outline) line(path string) int {
	for path = "." + path; path != ""; path = path[:strings.LastIndexByte(path, '.')] {
		if line, ok := o.lines[path]; ok {
			return line
		}
	}
	return 0
}

func (o *outline) fail(line int, path string, err error) {
	if o.problem == nil {
		o.problem = &lineError{line, strings.TrimPrefix(path, "."), err}
	}
}

// descend follows the node's dotted key.
func (o *outline) descend(at place, node *unstable.Node) place {
	for keys := node.Key(); o.problem == nil && !at.isFreeForm() && keys.Next(); {
		// A key below an array of tables belongs to the array's latest entry.
		if at.kind.Kind() == reflect.Slice && o.counts[at.path] > 0 {
			at = place{at.path + "." + strconv.Itoa(o.counts[at.path]-1), at.kind.Elem(), at.line}
		}
		name := string(keys.Node().Data)
		before, _ := slices.BinarySearch(o.newlines, int(keys.Node().Raw.Offset))
		at.line = before + 1
		if !o.expect(at, unstable.InlineTable) {
			break
		}
		kind, err := fieldType(at.kind, name)
		if err != nil {
			o.fail(at.line, at.path+"."+name, err)
			break
		}
		at.path, at.kind = at.path+"."+name, kind
		if _, seen := o.lines[at.path]; !seen {
			o.lines[at.path] = at.line
		}
	}
	return at
}

// fieldType returns the type that a table of the document has under a key.
func fieldType(table reflect.Type, name string) (reflect.Type, error) {
	if table.Kind() == reflect.Map {
		return table.Elem(), nil
	}
	var names []string
	for field := range table.Fields() {
		key := field.Tag.Get("toml")
		if key != name {
			names = append(names, key)
			continue
		}
		if field.Type.Kind() == reflect.Pointer {
			return field.Type.Elem(), nil
		}
		return field.Type, nil
	}
	return nil, &suggest.Error{Kind: "key", Word: name, Likely: suggest.Likely(name, names, keyAliases), Otherwise: "the keys here are " + strings.Join(names, ", ")}
}

// element records the line of an array's entry i, and returns its place.
func (o *outline) element(array place, i int) place {
	element := place{array.path + "." + strconv.Itoa(i), array.kind.Elem(), array.line}
	o.lines[element.path] = element.line
	return element
}

// value checks the type of a value, and of everything inside it.
func (o *outline) value(at place, node *unstable.Node) {
	if o.problem != nil || at.isFreeForm() || !o.expect(at, node.Kind) {
		return
	}
	for i, children := 0, node.Children(); children.Next(); i++ {
		if child := children.Node(); node.Kind == unstable.Array {
			o.value(o.element(at, i), child)
		} else {
			o.value(o.descend(at, child), child.Value())
		}
	}
}

// expect reports whether a value of this kind may stand at the place.
func (o *outline) expect(at place, got unstable.Kind) bool {
	words, kinds := wanted(at.kind)
	if !slices.Contains(kinds, got) {
		name := at.path[strings.LastIndexByte(at.path, '.')+1:]
		if _, err := strconv.Atoi(name); err == nil {
			name = "each entry"
		}
		if got == unstable.String && !slices.Contains(kinds, unstable.Array) && !slices.Contains(kinds, unstable.InlineTable) {
			words += ", without quotes"
		}
		if shape, ok := shapes[entryNumber.ReplaceAllString(at.path, "")]; ok {
			words = shape
		} else if strings.HasPrefix(at.path, ".rule.traces.") && at.kind.Kind() == reflect.Struct && slices.Contains(kinds, unstable.InlineTable) {
			words = `a table, as in NAME = { of = "y^2", steps = 200 }`
		}
		o.fail(at.line, at.path, fmt.Errorf("%s must be %s", name, strings.ReplaceAll(words, "NAME", name)))
	}
	return o.problem == nil
}

// shapes describe, by example, the keys that people often give a value of another kind.
var shapes = map[string]string{
	".data":          `a table: write [data], and file = "table.csv" below it`,
	".data.positive": `one value; list any others in also_positive = ["…"]`,
	".rule":          `a table: write [rule], and terms = { leak = "-0.01*w" } below it`,
	".change.set":    "a table, as in set = { beta = 2 }",
	".change.terms":  `a table, as in terms = { leak = "0" }`,
}

var entryNumber = regexp.MustCompile(`\.\d+`)

// wanted returns the kinds of TOML value that fit a Go type, and describes them
// for an error message, in which NAME stands for the key.
func wanted(t reflect.Type) (words string, kinds []unstable.Kind) {
	switch {
	case t == reflect.TypeFor[literal]():
		return "a number, true, false or a quoted word", []unstable.Kind{unstable.Integer, unstable.Float, unstable.Bool, unstable.String}
	case t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Struct && t.Elem() != reflect.TypeFor[literal]():
		return "a list of tables, each under [[NAME]]", []unstable.Kind{unstable.Array}
	}
	switch t.Kind() {
	case reflect.String:
		return "text in quotes", []unstable.Kind{unstable.String}
	case reflect.Bool:
		return "true or false", []unstable.Kind{unstable.Bool}
	case reflect.Int, reflect.Int64:
		return "a whole number", []unstable.Kind{unstable.Integer}
	case reflect.Float64:
		return "a number", []unstable.Kind{unstable.Integer, unstable.Float}
	case reflect.Slice:
		return "a list in square brackets", []unstable.Kind{unstable.Array}
	}
	return "one table, written [NAME] or NAME = { … }", []unstable.Kind{unstable.InlineTable}
}
