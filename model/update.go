package model

import (
	"math"
	"strconv"
)

// Learner is a Sim with weights, which can say why one of them changed.
type Learner interface {
	// Layers lists the groups of weights. It is the same at every step.
	Layers() []Layer
	Weight(Synapse) float64
	// Notable returns a synapse worth looking at now, such as one that just changed.
	Notable() Synapse
	// Watch asks the next step to fill in u for u.Synapse; nil ends the request.
	// That step may allocate, but leaves the same state as an unwatched one.
	Watch(u *Update)
}

// Watcher gives a Sim that embeds it the Watch method of a Learner.
type Watcher struct {
	Watched *Update // not nil during a step that is to be explained
}

// Watch implements [Learner].
func (w *Watcher) Watch(u *Update) { w.Watched = u }

// Layer is an array of weights with one to three dimensions.
type Layer struct {
	Name string
	Dims []Dim
}

// Dim is one dimension of a Layer, such as "branch" or "input".
type Dim struct {
	Name   string
	Size   int
	Labels []string // optional; otherwise entries are numbered from 1
}

// Label names entry i.
func (d Dim) Label(i int) string {
	if d.Labels != nil {
		return d.Labels[i]
	}
	return strconv.Itoa(i + 1)
}

// Synapse picks one weight. Indices count from 0; unused ones are 0.
type Synapse struct {
	Layer int
	Index [3]int
}

// Update explains what one step did to one weight.
type Update struct {
	Synapse       Synapse
	Before, After float64 // read by the engine, around the step

	Site     string   // the site whose rule made the change; "" if the rule is not a site's
	Rule     string   // the rule as an equation
	Symbols  []Symbol // what its letters stand for
	Terms    []Term   // these add up to After − Before
	Sentence string   // what happened, in plain words
}

// Unexplained names the term that the engine adds if the others do not add up to the change.
const Unexplained = "unexplained"

func (u *Update) addUnexplained() {
	rest := u.After - u.Before
	for _, term := range u.Terms {
		rest -= term.Value
	}
	// Some experiments keep their weights in single precision.
	rounding := 1e-9 + 4e-7*max(math.Abs(u.Before), math.Abs(u.After))
	if math.Abs(rest) > rounding {
		u.Terms = append(u.Terms, Term{Name: Unexplained, Numbers: "the change, less the terms above", Value: rest})
	}
}

// Symbol is one letter of a rule, with its value in this step.
type Symbol struct {
	Symbol, Meaning string
	Value           float64
}

// Term is one signed part of a weight change, in units of the weight.
type Term struct {
	Name    string // a word or two
	Numbers string // the term with this step's numbers put in
	Value   float64
}
