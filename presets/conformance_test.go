package presets_test

import (
	"math"
	"path/filepath"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/presets/testrun"
)

// TestConformance holds every preset to the engine's promises, so that a new
// paper inherits them by being registered.
func TestConformance(t *testing.T) {
	checks := []struct {
		name  string
		check func(*testing.T, presets.Preset)
	}{
		{"declared", checkDeclarations},
		{"repeatable", checkRepeatable},
		{"rewinds", checkRewinds},
		{"forks", checkForks},
		{"saves", checkSaves},
		{"explains", checkExplains},
		{"drives", checkDrives},
		{"lean", checkLean},
	}
	for _, p := range testrun.Presets() {
		for _, c := range checks {
			t.Run(p.Name+"/"+c.name, func(t *testing.T) { c.check(t, p) })
		}
	}
}

var snakeCase = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

func checkDeclarations(t *testing.T, p presets.Preset) {
	if p.Title == "" || p.Question == "" || p.Next == "" || len(p.Run.Changes) > 0 {
		t.Error("a built-in preset has a title, a question, a next and no changes")
	}
	seen := map[string]bool{"seed": true, "status": true} // a sweep's own columns
	unique := func(name string) {
		if seen[name] {
			t.Errorf("%q names two things", name)
		}
		seen[name] = true
	}
	values := p.Run.Start()
	for _, param := range p.Run.AllParams() {
		unique(param.Name)
		if param.Symbol != "" && param.Symbol != param.Name {
			unique(param.Symbol)
		}
		if !snakeCase.MatchString(param.Name) || param.Label == "" || param.Help == "" || param.Origin == "" {
			t.Errorf("%s needs a snake_case name, a label, help and an origin", param.Name)
		}
		for _, value := range []float64{values[param.Name], param.Ends().Min, param.Ends().Max} {
			if err := param.Check(value); err != nil {
				t.Errorf("default or slider: %v", err)
			}
		}
		if param.Log && param.Slider.Min <= 0 || math.IsInf(param.Limits.Max-param.Limits.Min, 0) {
			t.Errorf("%s: a log slider starts above 0, and limits are finite", param.Name)
		}
	}
	player := testsim.At(t, p.Run, 0)
	metrics := player.Metrics()
	for _, m := range p.Run.Experiment.Metrics {
		unique(m.Name)
		if _, ok := metrics[m.Name]; !ok || !snakeCase.MatchString(m.Name) || m.Help == "" {
			t.Errorf("metric %s must be measured, snake_case and explained", m.Name)
		}
	}
	if len(metrics) != len(p.Run.Experiment.Metrics) {
		t.Errorf("%d metrics are measured and %d declared", len(metrics), len(p.Run.Experiment.Metrics))
	}
	ids := checkPanels(t, player.View())
	testsim.Seek(t, player, testrun.Short(t, p))
	if later := checkPanels(t, player.View()); !slices.Equal(ids, later) {
		t.Errorf("the panels changed from %v to %v", ids, later)
	}
}

func checkPanels(t *testing.T, view model.View) (ids []string) {
	for _, panel := range view.Panels {
		if !snakeCase.MatchString(panel.ID) || slices.Contains(ids, panel.ID) || panel.Title == "" || panel.Read == "" {
			t.Errorf("panel %q needs its own snake_case id, a title and a sentence", panel.ID)
		}
		ids = append(ids, panel.ID)
		series := panel.Series
		for _, g := range panel.Grids {
			series = append(slices.Clip(series), g.Over...)
			if len(g.Values) != g.Rows*g.Cols {
				t.Errorf("panel %s: %d values in a %dx%d grid", panel.ID, len(g.Values), g.Rows, g.Cols)
			}
		}
		for _, s := range series {
			n := len(s.X)
			if panel.Kind == model.Bars {
				n = len(panel.Y.Names)
			}
			if len(s.Y) != n || len(s.Low) != len(s.High) || s.Low != nil && len(s.Low) != n {
				t.Errorf("panel %s: the slices of series %q differ in length", panel.ID, s.Name)
			}
			if isCurve := s.Style == model.Solid && len(s.X) > 2; panel.X.Steps && isCurve && len(slices.Compact(slices.Clone(s.X))) < len(s.X) {
				t.Errorf("panel %s: series %q has two values for one step", panel.ID, s.Name)
			}
		}
	}
	return ids
}

// checkRepeatable compares one leap on all cores with small steps, on one core,
// that are looked at in every way.
func checkRepeatable(t *testing.T, p presets.Preset) {
	end := testrun.Short(t, p)
	want := testsim.State(testsim.At(t, p.Run, end))

	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	player := testsim.At(t, p.Run, 0)
	early := player.View()
	earlyText := testsim.Describe(early)
	for i, step := range []int{1, 2, end / 7, end / 3, end / 2, end - 1, end} {
		player.Watch(nil)
		if i%2 == 0 && player.Layers() != nil {
			player.Watch(new(player.Notable()))
		}
		player.View()
		player.Glance()
		testsim.Seek(t, player, max(player.Step(), min(step, end)))
		if i == 3 {
			player.Metrics()
		}
	}
	if testsim.State(player) != want {
		t.Error("looking, pausing or the number of cores changed the run")
	}
	if testsim.Describe(early) != earlyText {
		t.Error("a view changed after it was handed over")
	}
}

// turned returns the run with its first live knobs moved at a step.
func turned(run model.Run, step int) model.Run {
	values, moved := run.Start(), 0
	for _, param := range run.Experiment.Params {
		if param.Restarts || moved == 3 {
			continue
		}
		next := run.WithChange(model.Change{Step: step, Set: model.Values{param.Name: param.Nudge(values[param.Name], 1)}})
		if next.Validate() == nil {
			run, moved = next, moved+1
		}
	}
	return run
}

func checkRewinds(t *testing.T, p presets.Preset) {
	end := testrun.Short(t, p)
	run := turned(p.Run, end/3)
	player := testsim.At(t, run, 0)
	player.KeepCheckpoints()
	testsim.Seek(t, player, end*2/3)
	want := testsim.State(player)
	testsim.Seek(t, player, end)
	testsim.Seek(t, player, end*2/3)
	if testsim.State(player) != want {
		t.Error("rewinding gave another state")
	}
	if err := player.Revise(p.Run); err != nil {
		t.Fatal(err)
	}
	testsim.Seek(t, player, end)
	if testsim.State(player) != testsim.State(testsim.At(t, p.Run, end)) {
		t.Error("a change that was taken back left a trace")
	}
}

func checkForks(t *testing.T, p presets.Preset) {
	end := testrun.Short(t, p)
	a := testsim.At(t, p.Run, end/2)
	b, c := a.Fork(), a.Fork()
	if err := c.Revise(turned(p.Run, end/2)); err != nil {
		t.Fatal(err)
	}
	for _, player := range []*model.Player{c, b, a} {
		testsim.Seek(t, player, end)
	}
	if testsim.State(a) != testsim.State(b) {
		t.Error("an unchanged fork went its own way")
	}
}

func checkSaves(t *testing.T, p presets.Preset) {
	p.Run = turned(p.Run, 1)
	path := filepath.Join(t.TempDir(), "saved.toml")
	if err := p.Save(path, false); err != nil {
		t.Fatal(err)
	}
	back, err := presets.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	if !back.Run.SameStart(p.Run) || !reflect.DeepEqual(back.Run.Changes, p.Run.Changes) || !reflect.DeepEqual(back.Run.Start(), p.Run.Start()) {
		t.Errorf("saved %+v, read back %+v", p.Run, back.Run)
	}
	for _, param := range p.Run.Experiment.AllParams() {
		if _, saved := back.Run.Params[param.Name]; !saved && param.Derive == nil {
			t.Errorf("%s was left to its default", param.Name)
		}
	}
}

// checkExplains follows a notable synapse, and one of each layer, through
// stretches of steps: the terms must add up to what happened to the weight.
func checkExplains(t *testing.T, p presets.Preset) {
	player := testsim.At(t, p.Run, 0)
	layers := player.Layers()
	if layers == nil {
		t.Skip("no weights")
	}
	end, moved := testrun.Short(t, p), false
	for _, from := range []int{0, end / 2, end} {
		testsim.Seek(t, player, max(from, player.Step()))
		for i := range 26 * (1 + len(layers)) {
			synapse := player.Notable()
			if layer := i/26 - 1; layer >= 0 {
				synapse = model.Synapse{Layer: layer}
				for d, dim := range layers[layer].Dims {
					synapse.Index[d] = (from + i/13) % dim.Size
				}
			}
			player.Watch(&synapse)
			testsim.Seek(t, player, player.Step()+1)
			moved = checkUpdate(t, player) || moved
		}
		player.Watch(nil)
	}
	if !moved {
		t.Error("no watched weight ever changed, so nothing was tested")
	}
}

func checkUpdate(t *testing.T, player *model.Player) (moved bool) {
	t.Helper()
	u, sum := player.Update(), 0.0
	for _, term := range u.Terms {
		if term.Name != model.Unexplained {
			sum += term.Value
		}
	}
	if u.Rule == "" || u.Sentence == "" {
		t.Fatalf("step %d has no rule or no sentence: %+v", player.Step(), u)
	}
	if !(math.Abs(sum-(u.After-u.Before)) <= 1e-9+4e-7*max(math.Abs(u.Before), math.Abs(u.After))) {
		t.Fatalf("step %d: the terms add up to %g, and the weight changed by %g: %+v", player.Step(), sum, u.After-u.Before, u)
	}
	return u.After != u.Before
}

func checkDrives(t *testing.T, p presets.Preset) {
	player := testsim.At(t, p.Run, 0)
	if player.Controls() == nil {
		t.Skip("not driven by hand")
	}
	stimulus := &model.Stimulus{Flip: []int{0}}
	if reflect.DeepEqual(player.Inputs(*stimulus), player.Inputs(model.Stimulus{})) {
		t.Error("flipping an input does not show")
	}
	p.Run = p.Run.WithChange(model.Change{Step: 5, Present: stimulus})
	player = testsim.At(t, p.Run, 5)
	if player.Layers() != nil {
		player.Watch(new(player.Notable()))
	}
	testsim.Seek(t, player, 6)
	if player.Response() == "" {
		t.Error("the response is not described")
	}
	if player.Layers() != nil {
		checkUpdate(t, player)
	}
	testsim.Seek(t, player, 20)

	path := filepath.Join(t.TempDir(), "driven.toml")
	if err := p.Save(path, false); err != nil {
		t.Fatal(err)
	}
	back, err := presets.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	if testsim.State(testsim.At(t, back.Run, 20)) != testsim.State(player) {
		t.Error("the saved presentation replays differently")
	}
}

// checkLean also plays the experiment without a Player, which skips no opening.
func checkLean(t *testing.T, p presets.Preset) {
	experiment, end := p.Run.Experiment, testrun.Short(t, p)
	setup := model.Setup{Seed: p.Run.Seed, Values: p.Run.Start()}
	before := liveHeap()
	sim, err := experiment.New(setup)
	if err != nil {
		t.Fatal(err)
	}
	sim.Tune(setup.Values)
	if experiment.Sites != nil {
		sim.(model.RuleFollower).Follow(p.Run.RulesAt(0))
	}
	step := func() {
		if err := sim.Step(); err != nil {
			t.Fatal(err)
		}
	}
	for range end {
		step()
	}
	held, estimate := liveHeap()-before, float64(1<<20)
	if experiment.Memory != nil {
		estimate = experiment.Memory(setup)
	}
	if held > 1.5*estimate+(256<<10) {
		t.Errorf("it holds %.0f bytes, and the estimate is %.0f", held, estimate)
	}
	if testsim.Describe(sim.View()) != testsim.Describe(testsim.At(t, p.Run, end).View()) {
		t.Error("single steps differ from strides, or from an adopted opening")
	}
	if allocations := testing.AllocsPerRun(20, step); allocations > 0 {
		t.Errorf("a step allocates %v times", allocations)
	}
}

func liveHeap() float64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
