package presets

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/apical/apical/internal/textfile"
	"github.com/apical/apical/model"
)

const (
	maxStops   = 200
	maxChoices = 4
)

func (r *reader) stops(doc document, lesson Preset) (stops []Stop) {
	entries := doc.Stops
	r.require(len(entries) <= maxStops, "stop", fmt.Sprintf("a lesson has at most %d stops; split it", maxStops))
	// A stop that names no preset opens on the lesson's own run, as a plain preset.
	lesson.Claims, lesson.Stops, lesson.Result = nil, nil, nil
	for i, e := range entries {
		key := fmt.Sprint("stop.", i)
		s := Stop{
			Title: prose(e.Title), Text: paragraphs(e.Text), Ask: prose(e.Ask), Then: paragraphs(e.Then), Answer: e.Answer,
			Opens: lesson, Fork: e.Fork, Pace: r.pace(key+".pace", e.Pace), Panels: e.Panels, View: e.View,
			Hint: prose(e.Hint), Keys: prose(e.Keys), AskPanels: e.AskPanels, bareNumbers: doc.Format == nil || *doc.Format == firstFormat,
		}
		for _, reason := range e.WhyNot {
			s.WhyNot = append(s.WhyNot, prose(reason))
		}
		for _, choice := range e.Choices {
			s.Choices = append(s.Choices, prose(choice))
		}
		if e.Preset != "" {
			s.Opens = r.open(key+".preset", e.Preset)
		}
		if r.err != nil {
			return nil
		}
		r.stopRuns(key, e, &s)
		r.stopWords(key, e, &s)
		r.stopScreen(key, e, &s)
		r.stopMarks(key, e, &s)
		stops = append(stops, s)
	}
	return stops
}

// prose joins a text's lines, since the screen wraps them anew.
func prose(text string) string { return strings.Join(strings.Fields(textfile.Plain(text)), " ") }

var blankLine = regexp.MustCompile(`\n\s*\n`)

// paragraphs is prose in which, as in Markdown, a blank line or a list item starts a new line.
func paragraphs(text string) string {
	parts := blankLine.Split(strings.ReplaceAll(text, "\n- ", "\n\n- "), -1)
	for i, part := range parts {
		parts[i] = prose(part)
	}
	return strings.TrimSpace(strings.Join(parts, "\n"))
}

// stopRuns works out the stop's steps, the run that it opens on, and the run that it tries.
func (r *reader) stopRuns(key string, e stopEntry, s *Stop) {
	run := r.rule(key+".rule", e.Rule, e.Set, s.Opens.Run)
	params := run.AllParams()
	s.From = r.step(key+".from", e.From)
	s.Until = s.From
	if e.Until != nil {
		s.Until = r.step(key+".until", *e.Until)
		r.require(s.Until >= s.From, key+".until", "until must not lie before from")
	}
	run.Seed = r.seed(key+".seed", e.Seed, run.Seed)
	run = run.With(r.values(key+".set", e.Set, params))
	s.Try = r.values(key+".try", e.Try, params)
	s.TryTerms = r.changedTerms(key+".try_terms", e.TryTerms, run)
	if r.err != nil {
		return
	}
	if s.Until > run.Steps() {
		run = run.With(model.Values{model.StepsName: float64(s.Until)})
	}
	s.Opens.Run, s.Tried = run, s.TryOn(run)
	r.check(key+".set", run.Validate())
	r.check(key+".try", s.Tried.Validate())
	r.stopSolution(key, e, s)
	if s.TryTerms != nil {
		r.warnOfSlips(s.Tried)
	}
	r.require(!s.Fork || len(s.Try)+len(s.TryTerms) > 0 || len(e.Goal) > 0, key+".fork", "a fork compares the run with and without try; give try = { name = value }")
}

// stopWords checks the stop's texts and the values that they quote, and reads its expectations.
func (r *reader) stopWords(key string, e stopEntry, s *Stop) {
	r.require(s.Text != "" || s.Ask != "", key, `a stop needs some words, as in text = "…"`)
	r.require(len(s.Choices) <= maxChoices, key+".choices", fmt.Sprintf("a stop has at most %d choices", maxChoices))
	r.require(len(s.Choices) == 0 || s.Ask != "", key+".choices", `choices need a question, as in ask = "…"`)
	r.require(s.Answer >= min(1, len(s.Choices)) && s.Answer <= len(s.Choices), key+".answer", "answer must be the number of one of the choices, from 1")
	r.require(s.WhyNot == nil || len(s.WhyNot) == len(s.Choices), key+".why_not", `why_not needs an entry for each choice, with "" for the right one`)

	// Any text may quote a metric or a parameter. What comes after the stop has played
	// may also quote its earlier value, or its value in the unchanged run.
	now := metricNames(s.Opens.Run.Experiment)
	for _, p := range s.Opens.Run.AllParams() {
		now = append(now, p.Name)
	}
	afterwards := slices.Clone(now)
	for _, name := range now {
		afterwards = append(afterwards, "before."+name)
		if s.Fork || len(e.Goal) > 0 {
			afterwards = append(afterwards, "a."+name)
		}
	}
	quotes := func(field, text string, names []string) {
		for _, match := range placeholder.FindAllStringSubmatch(text, -1) {
			r.oneOf(key+"."+field, "value", match[1], names)
		}
	}
	quotes("text", s.Text, now)
	quotes("ask", s.Ask, now)
	quotes("choices", strings.Join(s.Choices, " "), now)
	quotes("why_not", strings.Join(s.WhyNot, " "), now)
	quotes("hint", s.Hint, now)
	quotes("then", s.Then, afterwards)
	s.expect = r.expectations(key+".expect", e.Expect, afterwards)
	s.goal = r.expectations(key+".goal", e.Goal, afterwards)
}

// expectations reads conditions on the readings of the given names.
func (r *reader) expectations(key string, entries []expectEntry, names []string) (all []expectation) {
	for i, x := range entries {
		at := fmt.Sprint(key, ".", i)
		r.oneOf(at+".value", "value", x.Value, names)
		for _, other := range []string{x.Above, x.Below} {
			if other != "" {
				r.oneOf(at, "value", other, names)
			}
		}
		r.require(x.Min != nil || x.Max != nil || x.Above != "" || x.Below != "", at, "a condition needs min, max, above or below")
		where := fmt.Sprintf("%s, line %d", r.path, r.outline.line(at+".value"))
		all = append(all, expectation{x.Value, x.Above, x.Below, band(x.Min, x.Max), where})
	}
	return all
}

// stopScreen checks that the run has the knobs, panels and view that the stop shows.
func (r *reader) stopScreen(key string, e stopEntry, s *Stop) {
	s.Knobs = r.knobNames(key+".knobs", e.Knobs, s.Opens.Run)
	if s.View != "" {
		r.oneOf(key+".view", "view", s.View, []string{"why", "drive"})
	}
	// Checking the panels means building the run, which is slow. Built-in lessons skip
	// that, because the tests check them by reading them as ordinary files.
	if r.builtin || (len(s.Panels)+len(s.AskPanels) == 0 && s.View == "") {
		return
	}
	player := r.build(key, s.Opens.Run)
	if player == nil {
		return
	}
	r.checkPanels(key+".panels", s.Panels, player)
	r.checkPanels(key+".ask_panels", s.AskPanels, player)
	r.require(s.View != "why" || player.Layers() != nil, key+".view", s.Opens.Base+" has no weights to explain")
	r.require(s.View != "drive" || player.Controls() != nil, key+".view", s.Opens.Base+" cannot be driven by hand")
}
