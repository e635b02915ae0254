package presets_test

import (
	"math"
	"regexp"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/presets/testrun"
)

// TestScreens holds every preset to what makes its first screen readable.
func TestScreens(t *testing.T) {
	for _, p := range testrun.Presets() {
		t.Run(p.Name, func(t *testing.T) {
			checkLabels(t, p)
			player := testsim.At(t, p.Run, 0)
			for _, step := range []int{0, 1, testrun.Short(t, p)} {
				testsim.Seek(t, player, step)
				checkFirstScreen(t, p, player.View())
				checkCircuit(t, player)
				checkWords(t, player)
			}
			checkKnobsAct(t, p)
		})
	}
}

// codeWord matches what only a programmer can read: an identifier, a tiny number
// with an exponent, or a value or format verb that went wrong.
var codeWord = regexp.MustCompile(`[a-z]_[a-z]|\de-\d|NaN|Inf\b|%!|–%`)

func checkPlain(t *testing.T, where string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if codeWord.MatchString(text) {
			t.Errorf("%s is not in plain words: %q", where, text)
		}
	}
}

func checkLabels(t *testing.T, p presets.Preset) {
	checkPlain(t, "the preset", p.Title, p.Question, p.Next)
	for _, m := range p.Run.Experiment.Metrics {
		if m.Label == "" || utf8.RuneCountInString(m.Label) > 28 {
			t.Errorf("metric %s needs a label of up to 28 cells, and has %q", m.Name, m.Label)
		}
		checkPlain(t, "metric "+m.Name, m.Label, m.Unit, m.Help)
	}
	values := p.Run.Start()
	for _, param := range p.Run.Experiment.Params {
		checkPlain(t, "knob "+param.Name, param.Label, param.Unit, param.Help)
		for i := range param.Choices {
			checkPlain(t, "knob "+param.Name, param.Describe(float64(i)))
		}
		if (param.Idle == nil) != (param.Wake == nil) {
			t.Errorf("knob %s needs both Idle and Wake, or neither", param.Name)
		} else if param.Idle != nil && param.Idle(values) != "" {
			checkPlain(t, "knob "+param.Name, param.Idle(values))
			if still := param.Idle(values.Merge(param.Wake(values))); still != "" {
				t.Errorf("knob %s is still idle after its Wake: %s", param.Name, still)
			}
		}
	}
}

func checkFirstScreen(t *testing.T, p presets.Preset, view model.View) {
	if len(p.Knobs) == 0 || len(p.Knobs) > 6 || len(p.Metrics) == 0 || len(p.Panels) == 0 {
		t.Errorf("the first screen has knobs %v, metrics %v and panels %v", p.Knobs, p.Metrics, p.Panels)
	}
	for _, id := range p.Panels {
		if _, found := view.Panel(id); !found {
			t.Errorf("there is no panel %q", id)
		}
	}
}

func checkCircuit(t *testing.T, player *model.Player) {
	panel, _ := player.View().Panel(model.CircuitID)
	c := panel.Circuit
	pathways := slices.Concat(c.Apical, c.Basal)
	if len(pathways) == 0 || c.Soma.Name == "" || c.Output.Text == "" {
		t.Fatal("there must be a circuit with inputs, a soma and an output")
	}
	for _, p := range pathways {
		checkPlain(t, "the circuit", p.Input.Text, p.Input.More, p.Learning.Text, p.Learning.More)
		for _, d := range p.Dendrites {
			checkPlain(t, "a gauge", d.Gauge.Reading)
			for i, address := range d.Synapses {
				if drawn := d.Weights[i]; !math.IsNaN(drawn) && drawn != player.Weight(address) {
					t.Fatalf("%s draws %v for %v, whose weight is %v", d.Name, drawn, address, player.Weight(address))
				}
			}
		}
	}
	checkPlain(t, "the circuit", c.Teacher.Text, c.Teacher.More, c.Output.Text, c.Output.More, c.Soma.Gauge.Reading, c.Trunk.Gauge.Reading)
}

func checkWords(t *testing.T, player *model.Player) {
	view, answer := player.View(), player.Answer(player.Metrics())
	for _, sentence := range []string{view.Stage, answer} {
		if sentence == "" || utf8.RuneCountInString(sentence) > 145 {
			t.Errorf("at step %d, a sentence is missing or too long for two lines: %q", player.Step(), sentence)
		}
		checkPlain(t, "the story", sentence)
	}
	for _, panel := range view.Panels {
		checkPlain(t, "panel "+panel.ID, panel.Title, panel.Read, panel.X.Label, panel.Y.Label, panel.Scale.Label)
		if curves := panel.Kind == model.Lines || panel.Kind == model.Scatter; curves && (panel.X.Label == "" || panel.Y.Label == "") {
			t.Errorf("an axis of panel %s does not name its quantity", panel.ID)
		}
		for _, s := range panel.Series {
			checkPlain(t, "panel "+panel.ID, s.Name)
		}
	}
}

// checkKnobsAct moves each knob of the first screen far, after waking it if need
// be, and expects to see a difference.
func checkKnobsAct(t *testing.T, p presets.Preset) {
	end := testrun.Short(t, p)
	if end < p.Run.Steps() {
		return // a knob may act later than the test can wait
	}
	usual := testsim.State(testsim.At(t, p.Run, end))
	for _, name := range p.Knobs {
		param, _ := p.Run.AllParams().Find(name)
		run, before := p.Run, usual
		if values := run.Start(); param.Idle != nil && param.Idle(values) != "" {
			run = run.With(param.Wake(values))
			before = testsim.State(testsim.At(t, run, end))
		}
		acts := func(share float64) bool {
			turned := run.With(model.Values{name: param.AtShare(share)})
			return turned.Validate() == nil && testsim.State(testsim.At(t, turned, end)) != before
		}
		if !slices.ContainsFunc([]float64{0.35, 0.65, 0, 1}, acts) {
			t.Errorf("knob %s changes nothing, and does not say why", name)
		}
	}
}
