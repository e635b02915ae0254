package network

import (
	"fmt"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// network is a basal layer with a classifier on top of it. The simulations of cal-cdfa
// and cal-continual embed it. It takes the steps that come before the tufts learn, and
// gives access to the weights.
type network struct {
	model.Watcher
	*classifier
	basal  *basal
	search contextSearch

	step        int
	basalSteps  int  // the steps in which the basal layer learns
	apicalStart int  // the steps taken before the tufts begin
	showMember  bool // whether the circuit's example object is in its class
}

// basalOpening lets runs with one seed and the same basal settings share a layer,
// whatever the rule of their tufts. A typed basal rule trains a layer of its own.
var basalOpening = &model.Opening{
	Params: append(names(basalParams...), basalRule.Name),
	Sites:  []string{rules.KrotovSite(false).Name},
	Steps:  chosenBasalSteps,
	Adopt: func(fresh, done model.Sim) {
		c := fresh.(embedsNetwork).embedded()
		c.basal = done.(embedsNetwork).embedded().basal
		c.step = c.basalSteps
	},
}

// embedsNetwork is a simulation that is built on a network.
type embedsNetwork interface{ embedded() *network }

func (c *network) embedded() *network { return c }

func chosenBasalSteps(v model.Values) int { return basalSteps(v, basalRule.Of(v)) }

// apicalStart returns the number of steps before the tufts begin to learn. The basal
// layer is trained in them, and then the contexts are drawn.
func apicalStart(v model.Values, classes int) int { return chosenBasalSteps(v) + searchSteps(classes) }

func networkBytes(v model.Values, classes int) float64 {
	return basalBytes + 2*8*basalInputs*basalBatch.Float(v) + classifierBytes(v, classes)
}

func newNetwork(s model.Setup, classes int) (network, error) {
	t, err := newTask(s, classes)
	if err != nil {
		return network{}, err
	}
	return network{
		classifier: newClassifier(s, t), basal: newBasal(s, basalRule.Of(s.Values)),
		search:     newContextSearch(s, classes, searchSteps(classes)),
		basalSteps: chosenBasalSteps(s.Values), apicalStart: apicalStart(s.Values, classes),
	}, nil
}

func (c *network) Tune(v model.Values) {
	c.tune(v)
	c.byHand = handThreshold.Of(v)
	c.showMember = shownObject.Of(v) == memberObject
}

// prepare counts a step. If the tufts have not begun to learn, it spends the step on
// the basal layer or on drawing contexts, and returns true.
func (c *network) prepare() (taken bool) {
	if c.Watched != nil {
		c.explainUnchanged(c.Watched)
	}
	c.step++
	switch {
	case c.step <= c.basalSteps:
		c.basal.learn(c.Watched)
	case c.step <= c.apicalStart:
		c.search.step()
	}
	return c.step <= c.apicalStart
}

// preparing returns the stage and the pace of playback for the steps before the tufts
// learn. After those steps, ok is false.
func (c *network) preparing() (view model.View, ok bool) {
	switch {
	case c.step < c.basalSteps:
		view.Stage = fmt.Sprintf("First the basal synapses learn to detect features, from objects alone (epoch %d of %d). The tufts wait.",
			c.basal.batcher.epoch+1, c.basal.epochs)
	case c.step < c.apicalStart:
		view.Stage = fmt.Sprintf("Each class is being given a random code as its name: %d of %d so far.", len(c.search.contexts), c.classes)
	default:
		return view, false
	}
	// The detectors appear in the first two fifths of the basal stage. After that they
	// only sharpen, so playback speeds up.
	view.Hurry = 4
	if 5*c.step > 2*c.basalSteps {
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

func (c *network) Layers() []model.Layer {
	neuron := model.Dim{Name: "neuron", Size: neurons}
	return []model.Layer{
		basalLayer: {Name: "basal", Dims: []model.Dim{neuron, {Name: "input", Size: datasets.CDFAInputs}}},
		apicalLayer: {Name: "apical", Dims: []model.Dim{
			neuron, {Name: "branch", Size: c.tufts.perNeuron}, {Name: "input", Size: apicalInputs},
		}},
		thresholdLayer: {Name: "threshold", Dims: []model.Dim{{Name: "readout", Size: 1}}},
	}
}

func (c *network) Weight(s model.Synapse) float64 {
	switch s.Layer {
	case basalLayer:
		return c.basal.weights(s.Index[0])[s.Index[1]]
	case apicalLayer:
		return newProbe(&c.tufts, s).weight
	}
	return c.readout.Theta
}

func (c *network) Notable() model.Synapse {
	if c.step <= c.apicalStart && c.basalSteps > 0 {
		return model.Synapse{Layer: basalLayer, Index: [3]int{c.basal.notable.neuron, c.basal.notable.input}}
	}
	branch := c.tufts.notable.branch
	perNeuron := c.tufts.perNeuron
	return model.Synapse{Layer: apicalLayer, Index: [3]int{branch / perNeuron, branch % perNeuron, c.tufts.notable.input}}
}
