package dlr

import (
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/apical/apical/internal/logistic"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/diagram"
)

// task names the label, and the positive class if there is one.
func (t *tableSplit) task() string {
	if t.neurons() > 1 {
		return fmt.Sprintf("%s (%d classes)", t.Label, len(t.Classes))
	}
	return fmt.Sprintf("%s = %s", t.Label, t.Classes[1])
}

// now says what is being predicted. If there are doubts about how the table was
// read, it points to the panel of columns, which may not be on screen.
func (t *tableSplit) now() string {
	sentence := fmt.Sprintf("Learning to predict %s from %d rows, one at a time; %d more are held out as a test.", t.task(), len(t.train), len(t.test))
	if len(t.Doubts()) > 0 {
		sentence += " The panel of columns has notes."
	}
	return sentence
}

// Answer implements [model.Answerer].
func (s *tableSim) Answer(m model.Metrics) string {
	const alike = 0.03 // a difference in accuracy that another split could easily undo
	learner := "one branch"
	if len(s.q) > 1 {
		learner = "a neuron for each class"
	} else if s.branches > 1 {
		learner = fmt.Sprintf("a neuron with %d branches", s.branches)
	}
	verdict := "does about as well as"
	if lead := m["accuracy"] - m["lr_accuracy"]; lead > alike {
		verdict = "beats"
	} else if lead < -alike {
		verdict = "falls behind"
	}
	return fmt.Sprintf("At predicting %s, %s %s a regression: %s of held-out rows are right, against %s.",
		s.Split.task(), learner, verdict, numeric.Percent(m["accuracy"]), numeric.Percent(m["lr_accuracy"]))
}

// Probes implements [model.Probed].
func (s *tableSim) Probes() []model.Probe {
	return []model.Probe{
		{Name: "drives", Help: "The mean PSP of each feature's high input, and then of its low one.", Values: s.x},
		{Name: "branch_outputs", Help: "Each branch's output f, for one neuron after another.", Values: s.f},
		{Name: "predictions", Help: "Each neuron's predicted chance q of a Ca²⁺ spike.", Values: s.q},
		{Name: "calcium_spikes", Help: "Each neuron's z: 1 if the row was of its class.", Values: s.z},
	}
}

// lineNames names each branch of each neuron.
func (s *tableSim) lineNames() []string {
	names := make([]string, len(s.f))
	for i := range names {
		switch class, branch := s.Split.Classes[i/s.branches], i%s.branches+1; {
		case len(s.q) == 1:
			names[i] = branchLabel(branch - 1)
		case s.branches == 1:
			names[i] = class
		default:
			names[i] = fmt.Sprintf("%s, branch %d", class, branch)
		}
	}
	return names
}

// circuit draws the first neuron as it has just responded to a training row. If there
// is one for each class, the others appear as a layer.
func (s *tableSim) circuit() model.Panel {
	t := s.Split
	title, class := "The neuron", t.Classes[1]
	var layer model.Population
	if len(s.q) > 1 {
		class = t.Classes[0]
		title = "The first class's neuron"
		layer = model.Population{Name: fmt.Sprint(len(s.q), " neurons"), Levels: slices.Clone(s.q), LevelName: "prediction", EventName: "Ca²⁺ spike"}
		for _, z := range s.z {
			layer.Events = append(layer.Events, z == 1)
		}
	}
	c := taughtCell(s.pathway(), model.Caption{Text: "the row's true label", More: fmt.Sprintf("A Ca²⁺ spike comes if %s = %s.", t.Label, class)}, s.z[0] == 1)
	c.Layer = layer
	c.Output = model.Caption{Text: "no row has been shown yet", More: "The neuron predicts each row's label."}
	if s.step > 0 {
		c.Output = model.Caption{
			Text: fmt.Sprintf("predicted chance of %s: %s", class, numeric.Percent(s.q[0])),
			More: fmt.Sprintf("This row's label is %s.", t.Classes[int(t.Labels[s.row])]),
		}
	}
	return diagram.Panel(title, "A row's values arrive as firing rates. The branches predict whether a Ca²⁺ spike will come, "+
		"the row's label decides whether it does, and the synapses learn from the difference.", c)
}

func (s *tableSim) pathway() model.Pathway {
	t := s.Split
	inputs := diagram.Spread(len(s.x))
	p := model.Pathway{
		Input:     model.Caption{Text: "a row of the table, as firing rates", More: "Each feature has two inputs: one fires when it is high, and one when it is low."},
		Learning:  learningCaption,
		AllInputs: len(s.x), GaugeName: "output",
	}
	if s.step > 0 {
		row, _ := t.Place(s.row)
		p.Input.Text = fmt.Sprintf("row %d of the table, as firing rates", row)
	}
	for _, i := range inputs {
		p.Levels = append(p.Levels, min(s.x[i]/pairDrive, 1))
		p.Names = append(p.Names, t.Features[i/2]+" "+pairNames[i%2])
	}
	for line, f := range s.f[:s.branches] {
		d := model.Dendrite{Name: branchLabel(line), Tone: model.Nth(line), Gauge: shareGauge(f)}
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
