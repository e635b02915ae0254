package dlr

import (
	"fmt"
	"iter"
	"strconv"

	"github.com/apical/apical/internal/logistic"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

// task names the label, and the positive class if there is one.
func (t *tableSplit) task() string {
	if t.neurons() > 1 {
		return fmt.Sprintf("%s (%d classes)", t.Label, len(t.Classes))
	}
	return fmt.Sprintf("%s = %s", t.Label, t.Classes[1])
}

// now says what is being predicted, and how well so far. If there are doubts about how
// the table was read, it points to the panel of columns, which may not be on screen.
func (s *tableSim) now(score tableScore) string {
	t := s.Split
	sentence := fmt.Sprintf("Predicting %s from %d rows: %s right on %d held-out rows.", t.task(), len(t.train), numeric.Percent(score.accuracy()), len(t.subsetLabels))
	if len(t.Doubts()) > 0 {
		sentence += " Check the last panel's notes."
	}
	return sentence
}

// Answer implements [model.Answerer].
func (s *tableSim) Answer(m model.Metrics) string {
	const alike = 0.03 // a difference in accuracy that another split could easily undo
	learner := "one branch gets"
	if s.Split.neurons() > 1 {
		learner = "the neurons get"
	} else if s.branches > 1 {
		learner = fmt.Sprint(s.branches, " branches get")
	}
	verdict := "about the same as"
	if lead := m["accuracy"] - m["lr_accuracy"]; lead > alike {
		verdict = "more than"
	} else if lead < -alike {
		verdict = "less than"
	}
	return fmt.Sprintf("Predicting %s, %s %s of held-out rows right, %s a logistic regression's %s.",
		s.Split.task(), learner, numeric.Percent(m["accuracy"]), verdict, numeric.Percent(m["lr_accuracy"]))
}

// lineNames names each branch of each neuron.
func (s *tableSim) lineNames() []string {
	names := make([]string, len(s.f))
	for i := range names {
		switch class, branch := s.Split.Classes[i/s.branches], i%s.branches+1; {
		case len(s.q) == 1:
			names[i] = fmt.Sprint("branch ", branch)
		case s.branches == 1:
			names[i] = class
		default:
			names[i] = fmt.Sprintf("%s, branch %d", class, branch)
		}
	}
	return names
}

// circuit draws the neuron as it has just responded to a training row. Of several
// neurons it draws every branch, and the trunk of the one whose class the row has.
func (s *tableSim) circuit() model.Panel {
	t := s.Split
	class := int(t.Labels[s.row])
	neuron := min(class, len(s.q)-1)
	spike := s.step > 0 && target(neuron, len(s.q), t.Labels[s.row]) == 1
	c := model.Circuit{
		Apical: []model.Pathway{s.pathway(neuron)},
		Trunk:  model.Compartment{Name: "no Ca²⁺ spike", Active: spike, Sends: true},
		Soma:   model.Compartment{Name: "soma", Active: spike},
		Teacher: model.Teacher{Active: spike, AtTrunk: true, Caption: model.Caption{
			Text: t.task(), More: "A row with this label brings a Ca²⁺ spike.",
		}},
		Output: model.Caption{Text: "no row has been shown yet"},
	}
	predicted := t.Classes[1]
	if len(s.q) > 1 {
		predicted = t.Classes[class]
		c.Teacher.More = fmt.Sprintf("Each class of %s has a neuron, and gives it a Ca²⁺ spike.", t.Label)
	}
	if spike {
		c.Trunk.Name = "Ca²⁺ spike"
	}
	if s.step > 0 {
		c.Output = model.Caption{
			Text: fmt.Sprintf("chance of %s: %s", predicted, numeric.Percent(s.q[neuron])),
			More: fmt.Sprintf("This row's label is %s.", t.Classes[class]),
		}
	}
	return diagram.Panel("The neuron", "A row's values arrive as firing rates. The branches predict whether a Ca²⁺ spike will come, "+
		"the row's label decides whether it does, and the synapses learn from the difference.", c)
}

func (s *tableSim) pathway(neuron int) model.Pathway {
	t := s.Split
	inputs := diagram.Spread(len(s.x))
	p := model.Pathway{
		Input:    model.Caption{Text: "a row of the table", More: "Each feature has two inputs: one fires when it is high, and one when it is low."},
		Learning: model.Caption{Text: "these synapses", More: "They grow after a surprising spike, and shrink after a false alarm."},
		Focus:    neuron * s.branches, AllInputs: len(s.x), GaugeName: "output",
	}
	if s.step > 0 {
		_, line := t.Place(s.row)
		p.Input.Text = fmt.Sprintf("line %d of the table", line)
	}
	for _, i := range inputs {
		p.Levels = append(p.Levels, min(s.x[i]/pairDrive, 1))
		p.Names = append(p.Names, t.Features[i/2]+" "+pairNames[i%2])
	}
	for line, name := range s.lineNames() {
		d := model.Dendrite{
			Name: name, Tone: model.Nth(line),
			Gauge: model.Gauge{Value: s.f[line], Range: declare.Span(0, 1), Reading: numeric.Percent(s.f[line])},
		}
		p.Dendrites = append(p.Dendrites, diagram.WithSynapses(d, inputs, func(i int) (float64, model.Synapse) {
			return s.weights(line)[i], s.synapse(line, i)
		}))
	}
	return p
}

// Predictions implements [model.Predictor]. It covers every row that has a label.
func (s *tableSim) Predictions() iter.Seq[[]string] {
	t := s.Split
	header := []string{"row", "line", "label", "held_out"}
	for _, prefix := range []string{"", "lr_"} {
		header = append(header, prefix+"predicted")
		if len(s.q) == 1 {
			header = append(header, prefix+"probability")
			continue
		}
		for _, class := range t.Classes {
			header = append(header, prefix+"probability_"+class)
		}
	}
	neurons := s.asClassifier()
	return func(yield func([]string) bool) {
		if !yield(header) {
			return
		}
		features, q := make([]float64, len(t.Features)), make([]float64, len(s.q))
		var cells []string
		addPrediction := func(c classifier, row int, limit float64) {
			t.standardise(row, features, limit)
			c.predict(q, features, logistic.Model.Logit)
			cells = append(cells, t.Classes[chosenClass(q)])
			for _, chance := range q {
				cells = append(cells, strconv.FormatFloat(chance, 'g', -1, 64))
			}
		}
		comingTests := t.test
		for row, class := range t.Labels {
			heldOut := len(comingTests) > 0 && comingTests[0] == row
			if heldOut {
				comingTests = comingTests[1:]
			}
			tableRow, line := t.Place(row)
			cells = append(cells[:0], strconv.Itoa(tableRow), strconv.Itoa(line), t.Classes[int(class)], strconv.FormatBool(heldOut))
			addPrediction(neurons, row, tableClipSD)
			addPrediction(t.baseline, row, unclipped)
			if !yield(cells) {
				return
			}
		}
	}
}
