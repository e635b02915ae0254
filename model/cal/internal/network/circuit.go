package network

import (
	"fmt"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
)

// circuit is one whole network, with what cal-cdfa and cal-continual have in
// common: the steps before the tufts learn, and the weights to be inspected.
type circuit struct {
	model.Watcher
	*classifier
	basal  *basal
	naming naming

	step        int
	basalSteps  int
	apicalStart int // the steps taken before the tufts begin
}

// basalOpening lets runs with one seed and the same basal settings share a layer.
var basalOpening = &model.Opening{
	Params: append(names(basalParams...), basalRule.Name),
	Steps:  chosenBasalSteps,
	Adopt: func(fresh, done model.Sim) {
		type wired interface{ wiring() *circuit }
		c := fresh.(wired).wiring()
		c.basal, c.step = done.(wired).wiring().basal, c.basalSteps
	},
}

func (c *circuit) wiring() *circuit { return c }

func chosenBasalSteps(v model.Values) int { return basalSteps(v, basalRule.Of(v)) }

func apicalStart(v model.Values, classes int) int { return chosenBasalSteps(v) + namingSteps(classes) }

func circuitBytes(v model.Values, classes int) float64 {
	return basalBytes + 2*8*basalInputs*basalBatch.Float(v) + classifierBytes(v, classes)
}

func newCircuit(s model.Setup, classes int) (circuit, error) {
	t, err := newTask(s, classes)
	if err != nil {
		return circuit{}, err
	}
	return circuit{
		classifier: newClassifier(s, t), basal: newBasal(s, basalRule.Of(s.Values)),
		naming:     newNaming(s, classes, namingSteps(classes)),
		basalSteps: chosenBasalSteps(s.Values), apicalStart: apicalStart(s.Values, classes),
	}, nil
}

func (c *circuit) Tune(v model.Values) {
	c.tune(v)
	c.byHand = handThreshold.Of(v)
}

// prepare counts a step, and takes it if it comes before the tufts' turn.
func (c *circuit) prepare() (taken bool) {
	if c.Watched != nil {
		c.explainRest(c.Watched)
	}
	c.step++
	switch {
	case c.step <= c.basalSteps:
		c.basal.learn(c.Watched)
	case c.step <= c.apicalStart:
		c.naming.step()
	}
	return c.step <= c.apicalStart
}

// preparing describes the steps before the tufts' turn.
func (c *circuit) preparing() (view model.View, ok bool) {
	switch {
	case c.step < c.basalSteps:
		view.Stage = fmt.Sprintf("basal weights learn, epoch %d of %d", c.basal.deck.epoch+1, c.basal.epochs)
	case c.step < c.apicalStart:
		view.Stage = fmt.Sprintf("drawing contexts, %d of %d", len(c.naming.contexts), c.classes)
	default:
		return view, false
	}
	// The detectors appear in the first two fifths of the basal stage, and then only sharpen.
	if view.Hurry = 4; 5*c.step > 2*c.basalSteps {
		view.Hurry = 16
	}
	return view, true
}

// The layers of weights.
const (
	basalLayer = iota
	apicalLayer
	thresholdLayer
)

func (c *circuit) Layers() []model.Layer {
	neuron := model.Dim{Name: "neuron", Size: neurons}
	return []model.Layer{
		basalLayer: {Name: "basal", Dims: []model.Dim{neuron, {Name: "input", Size: datasets.CDFAInputs}}},
		apicalLayer: {Name: "apical", Dims: []model.Dim{
			neuron, {Name: "branch", Size: c.tufts.perNeuron}, {Name: "input", Size: apicalInputs},
		}},
		thresholdLayer: {Name: "threshold", Dims: []model.Dim{{Name: "readout", Size: 1}}},
	}
}

func (c *circuit) Weight(s model.Synapse) float64 {
	switch s.Layer {
	case basalLayer:
		return c.basal.weights(s.Index[0])[s.Index[1]]
	case apicalLayer:
		return newProbe(&c.tufts, s).weight
	}
	return c.readout.Theta
}

func (c *circuit) Notable() model.Synapse {
	if c.step <= c.apicalStart && c.basalSteps > 0 {
		return model.Synapse{Layer: basalLayer, Index: [3]int{c.basal.notable[0], c.basal.notable[1]}}
	}
	branch, perNeuron := c.tufts.notable[0], c.tufts.perNeuron
	return model.Synapse{Layer: apicalLayer, Index: [3]int{branch / perNeuron, branch % perNeuron, c.tufts.notable[1]}}
}
