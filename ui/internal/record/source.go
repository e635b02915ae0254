// Package record writes a run's metrics, signals and weights as they change, step by
// step. It holds one value at a time, so its memory does not grow with the run.
package record

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/export"
)

// The groups of sources. A group's name asks for all that are in it.
const (
	Metrics = "metrics"
	Signals = "signals"
	Weights = "weights"
)

// Source is something that can be recorded: one number, or an array of them.
type Source struct {
	Name, Group, Help string
	Shape             []int // empty for one number
	// values yields the numbers at the player's step, with the last index changing fastest.
	values func(at *moment) iter.Seq[float64]
}

// moment is a player at one step. Its metrics can be slow, so they are taken once, when first needed.
type moment struct {
	*model.Player
	metrics model.Metrics
}

func (m *moment) metric(name string) float64 {
	if m.metrics == nil {
		m.metrics = m.Metrics()
	}
	if value, known := m.metrics[name]; known {
		return value
	}
	return math.NaN()
}

// Sources lists all that can be recorded of a run.
func Sources(p *model.Player) (all []Source) {
	for _, m := range p.Run().Experiment.Metrics {
		all = append(all, Source{Name: m.Name, Group: Metrics, Help: m.Help, values: func(at *moment) iter.Seq[float64] {
			return slices.Values([]float64{at.metric(m.Name)})
		}})
	}
	for i, probe := range p.Probes() {
		s := Source{Name: probe.Name, Group: Signals, Help: probe.Help, values: func(at *moment) iter.Seq[float64] {
			return slices.Values(at.Probes()[i].Values)
		}}
		if len(probe.Values) != 1 {
			s.Shape = []int{len(probe.Values)}
		}
		all = append(all, s)
	}
	layers := p.Layers()
	for i, name := range export.LayerNames(layers) {
		s := layerSource(i, layers[i])
		if len(layers) > 1 {
			s.Name += "_" + name
		}
		all = append(all, s)
	}
	return all
}

func layerSource(index int, layer model.Layer) Source {
	s := Source{Name: Weights, Group: Weights}
	var dims []string
	for _, dim := range layer.Dims {
		s.Shape, dims = append(s.Shape, dim.Size), append(dims, dim.Name)
	}
	s.Help = "The weights of the layer “" + layer.Name + "”, by " + strings.Join(dims, " and ") + "."
	s.values = func(at *moment) iter.Seq[float64] {
		return func(yield func(float64) bool) {
			for synapse := range export.Synapses(index, layer.Dims) {
				if !yield(at.Weight(synapse)) {
					return
				}
			}
		}
	}
	return s
}

// Choose returns the sources that are asked for by name or by group, each once and in that order.
func Choose(all []Source, names []string) (chosen []Source, err error) {
	for _, name := range names {
		found := false
		for _, s := range all {
			if s.Name != name && s.Group != name {
				continue
			}
			found = true
			if !slices.ContainsFunc(chosen, func(other Source) bool { return other.Name == s.Name }) {
				chosen = append(chosen, s)
			}
		}
		if !found {
			return nil, suggest.Unknown("value", name, knownNames(all))
		}
	}
	return chosen, nil
}

func knownNames(all []Source) (names []string) {
	for _, s := range all {
		names = append(names, s.Name, s.Group)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Size returns how many numbers the source has at each step.
func (s Source) Size() int {
	size := 1
	for _, n := range s.Shape {
		size *= n
	}
	return size
}

// column names the source's i-th number, by its indices from 1: "weights_2_11".
func (s Source) column(i int) string {
	indices := ""
	for _, n := range slices.Backward(s.Shape) {
		indices = "_" + strconv.Itoa(i%n+1) + indices
		i /= n
	}
	return s.Name + indices
}
