package twosite

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// variations simulates Fig 1G: the layer of [bars], and beside it six more with one constant
// of the rule raised or lowered. All start from the same weights and see the same bars.
//
// One step is a step of each layer. The circuit and the inspector show the unchanged one.
type variations struct {
	usual   *bars
	changed [len(changes)]*bars
	values  [len(changes)]float64 // what each changed layer has for its constant
	factor  float64
}

// change is one constant, times the factor to the power of 1 or −1.
type change struct {
	param       *declare.Real
	power       float64
	name, label string
}

// changes holds a pair for each constant: raised, then lowered.
var changes = [...]change{
	{&learningRateParam, 1, "high_rate", "higher rate"}, {&learningRateParam, -1, "low_rate", "lower rate"},
	{&tauThetaParam, 1, "high_tau", "adapts faster"}, {&tauThetaParam, -1, "low_tau", "adapts slower"},
	{&deltaThetaParam, 1, "high_delta", "rarer events"}, {&deltaThetaParam, -1, "low_delta", "more events"},
}

var factorParam = declare.Real{
	Name: "factor", Label: "factor", Origin: model.Reconstructed,
	Help:    "How many times larger, and how many times smaller, each of the three constants is made.",
	Default: 10, Slider: declare.Span(1, 100), Limits: declare.Span(1, 1000), Log: true,
}

// comparedMetrics are those of [bars] that every layer reports, with labels short enough to share.
var comparedMetrics = []struct{ name, label string }{
	{"specificity", "specificity"}, {"t_half", "tuned at step"}, {"t_last", "all tuned at"}, {"fullest_bin", "cluster"},
}

func variationsMetrics() (metrics []model.Metric) {
	for _, compared := range comparedMetrics {
		usual := barsMetrics[slices.IndexFunc(barsMetrics, func(m model.Metric) bool { return m.Name == compared.name })]
		metrics = append(metrics, usual)
		for _, c := range changes {
			metrics = append(metrics, model.Metric{
				Name: c.name + "_" + usual.Name, Label: compared.label + ", " + c.label,
				Help: fmt.Sprintf("As %q, in the layer whose %s is %s by the factor.", usual.Label, c.param.Symbol, c.verb()),
			})
		}
	}
	return metrics
}

func (c change) verb() string {
	if c.power > 0 {
		return "multiplied"
	}
	return "divided"
}

var variationsExperiment = model.Experiment{
	Name: "twosite-variations", Params: append(declare.List(factorParam), barsParams...), Metrics: variationsMetrics(),
	Length: fixedLength(barsLength), Check: checkBars, Sites: barsSites(1 + float64(len(changes))),
	Memory: func(setup model.Setup) float64 { return (1 + float64(len(changes))) * layerMemory(setup, 0) },
	New: func(setup model.Setup) (model.Sim, error) {
		s := &variations{usual: newBars(setup, 0)}
		for i := range s.changed {
			s.changed[i] = newBars(setup, 0)
		}
		return s, nil
	},
}

func (s *variations) Tune(v model.Values) {
	s.factor = factorParam.Of(v)
	s.usual.Tune(v)
	for i, c := range changes {
		s.values[i] = c.param.Of(v) * math.Pow(s.factor, c.power)
		s.changed[i].set = s.usual.set // saves tabulating the bars again
		s.changed[i].Tune(v.Merge(c.param.To(s.values[i])))
	}
}

func (s *variations) Follow(sites []*model.SiteRule) {
	s.usual.Follow(sites)
	for i, c := range changes {
		s.changed[i].Follow([]*model.SiteRule{sites[0].With(c.param.Name, s.values[i])})
	}
}

func (s *variations) Step() error {
	if err := s.usual.Step(); err != nil {
		return err
	}
	for _, b := range s.changed {
		if err := b.Step(); err != nil {
			return err
		}
	}
	return nil
}

func (s *variations) Measure() model.Metrics {
	metrics := s.usual.tuningMetrics()
	for i, c := range changes {
		for name, value := range s.changed[i].tuningMetrics() {
			metrics[c.name+"_"+name] = value
		}
	}
	return metrics
}

func (s *variations) Layers() []model.Layer           { return s.usual.Layers() }
func (s *variations) Weight(at model.Synapse) float64 { return s.usual.Weight(at) }
func (s *variations) Notable() model.Synapse          { return s.usual.Notable() }
func (s *variations) Watch(u *model.Update)           { s.usual.Watch(u) }
func (s *variations) Probes() []model.Probe           { return s.usual.Probes() }

func (s *variations) View() model.View {
	tuned := 0
	for _, b := range s.changed {
		if b.meanTuned.passed {
			tuned++
		}
	}
	return model.View{
		Stage: fmt.Sprintf("Six more layers learn the same bars, each with one constant changed. Of those, %d have become tuned so far.", tuned),
		Panels: []model.Panel{
			s.usual.circuit(false), s.curves(0, "rate", "Learning rate η"),
			s.curves(2, "adaptation", "Threshold's adaptation τΘ"), s.curves(4, "quiet_steps", "Quiet steps between events ΔΘ"),
		},
	}
}

// curves charts the pair of changes that begins at first, with the usual layer between them.
func (s *variations) curves(first int, id, title string) model.Panel {
	factor := numeric.Short(s.factor)
	panel := timeChart(id, title, "The mean specificity of the cells, with this constant multiplied by the factor, as it is set, and divided by the factor.",
		barsLength, specificityAxis,
		inCSV("higher", s.changed[first].history.Series(specificityChannel, "at ×"+factor, model.Orange)),
		s.usual.history.Series(specificityChannel, "usual", model.Ink),
		inCSV("lower", s.changed[first+1].history.Series(specificityChannel, "at ÷"+factor, model.Blue)))
	panel.Guides = []model.Guide{{At: tunedSpecificity, Tone: model.Muted}}
	return panel
}

// Answer implements [model.Answerer].
func (s *variations) Answer(m model.Metrics) string {
	when := func(metric string) string {
		if math.IsNaN(m[metric]) {
			return "longer"
		}
		return numeric.Short(m[metric])
	}
	if math.IsNaN(m["t_half"]) {
		return fmt.Sprintf("The usual layer has not become tuned: its specificity is %.2f, where a bar has 1.", m["specificity"])
	}
	return fmt.Sprintf("Tuning takes %s steps. A %s times higher learning rate makes that %s, faster adaptation %s, and rarer learning events %s.",
		numeric.Short(m["t_half"]), numeric.Short(s.factor), when("high_rate_t_half"), when("high_tau_t_half"), when("high_delta_t_half"))
}
