package ui

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/live"
)

// editor takes the inspector's place while a term's formula is typed. The run waits meanwhile.
type editor struct {
	field
	names      scroller // the list of what a formula may use
	rule       *model.SiteRule
	term       live.Term    // as it stands; a new one has no name
	knobs      model.Values // to be declared along with the term
	wasPlaying bool

	problem   error // why the text cannot be applied, or nil
	submitted bool  // enter was pressed on this very text
	tabbed    completion
}

// draftKey says what a text was typed for, so that it is offered again only in the same place.
type draftKey struct{ experiment, site, term, formula string }

func (m *app) addTerm() { m.editTerm(live.Term{}) }

func (m *app) editTerm(term live.Term) {
	e := &editor{
		field: newField("a formula, or name = formula, such as leak = -0.01*w"), names: newScroller(),
		rule: m.frame.Why.Rule, term: term, wasPlaying: m.frame.State == live.Playing,
	}
	text := term.Formula
	if term.IsOff() {
		text = term.Papers
	}
	if term.Name != "" {
		e.Placeholder = "a formula"
	}
	if draft := m.drafts[e.draftKey(m)]; draft != "" {
		text = draft
	}
	e.SetValue(text)
	e.check(m)
	m.editor = e
	m.post(live.Notice{})
	m.act((*live.Session).Pause)
}

// draftKey tells new terms apart by how many terms there were, so that a draft comes
// back if its term is undone, but not once it has been added.
func (e *editor) draftKey(m *app) draftKey {
	key := draftKey{m.frame.Side().Run.Experiment.Name, e.rule.Site.Name, e.term.Name, e.term.Formula}
	if e.term.Name == "" {
		key.formula = fmt.Sprint(len(e.rule.Terms))
	}
	return key
}

// closeEditor keeps the text, for when the user gives up or later undoes the edit.
func (m *app) closeEditor() {
	e := m.editor
	m.editor, m.drafts[e.draftKey(m)] = nil, e.Value()
	if e.wasPlaying {
		m.act((*live.Session).Resume)
	}
}

func (e *editor) key(m *app, k tea.KeyPressMsg) {
	switch name := k.String(); name {
	case "esc":
		m.closeEditor()
	case "enter":
		e.submit(m)
	case "tab":
		e.complete()
		e.check(m)
	case "up", "down", "pgup", "pgdown":
		e.names.key(name)
	default:
		e.typeIn(m, k)
	}
}

// typeIn applies a key or a paste to the text.
func (e *editor) typeIn(m *app, msg tea.Msg) {
	before := e.Value()
	e.edit(msg)
	e.tabbed = completion{}
	if e.Value() != before {
		e.check(m)
	}
}

var namedFormula = regexp.MustCompile(`^\s*([A-Za-z][\w-]*)\s*=($|[^=])`)

// parts returns the term's name, its formula, and the character of the text at which that starts.
func (e *editor) parts() (name, text string, start int) {
	name, text = e.term.Name, e.Value()
	if match := namedFormula.FindStringSubmatch(text); match != nil && (name == "" || name == match[1]) {
		name = match[1]
		_, text, _ = strings.Cut(text, "=")
	}
	for n := 1; name == ""; n++ {
		if name = fmt.Sprint("new", n); e.hasTerm(name) {
			name = ""
		}
	}
	start = utf8.RuneCountInString(strings.TrimSuffix(e.Value(), strings.TrimLeft(text, " ")))
	return name, strings.TrimSpace(text), start
}

func (e *editor) hasTerm(name string) bool {
	return slices.ContainsFunc(e.rule.Terms, func(t formula.Term) bool { return t.Name == name })
}

func (e *editor) check(m *app) {
	name, text, _ := e.parts()
	e.submitted, e.problem = false, m.frame.CheckTerm(e.rule.Site.Name, name, text, e.knobs)
	if e.term.Name == "" && e.hasTerm(name) {
		e.problem = fmt.Errorf("there is a term %s already; choose another name", name)
	}
}

// mistake returns the problem if it has a place, and that place in the whole text.
func (e *editor) mistake() (mistake *formula.Error, at int) {
	mistake, found := errors.AsType[*formula.Error](e.problem)
	if !found {
		return nil, 0
	}
	_, _, start := e.parts()
	return mistake, start + mistake.At
}

func (e *editor) submit(m *app) {
	mistake, at := e.mistake()
	switch {
	case e.problem == nil:
		e.apply(m)
	case mistake != nil && mistake.Knob != "":
		e.askKnob(m, mistake.Knob)
	case mistake != nil:
		e.SetCursor(at)
		fallthrough
	default:
		e.submitted = true
	}
}

func (e *editor) askKnob(m *app, name string) {
	if err := m.frame.CheckKnob(name); err != nil {
		m.post(live.Notice{Text: err.Error(), Bad: true})
		return
	}
	advice := "Type the value that " + name + " starts with; its slider will reach four times as far. esc returns to the formula."
	m.ask("New knob "+name+" =", "1", advice, func(text string) error {
		value, err := live.ParseKnob(m.frame.Side().Run, name, text)
		if err != nil {
			return err
		}
		e.knobs = e.knobs.Merge(model.Values{name: value})
		e.check(m)
		e.submit(m)
		return nil
	})
}

func (e *editor) apply(m *app) {
	name, text, _ := e.parts()
	site, knobs := e.rule.Site.Name, e.knobs
	m.do(func(s *live.Session) error { return s.SetTerm(site, name, text, knobs) })
	m.pane.follow = name
	m.closeEditor()
}
