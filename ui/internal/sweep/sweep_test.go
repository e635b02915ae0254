package sweep

import (
	"errors"
	"math"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/apical/apical/model"
)

// growth multiplies a random start by its rate at every step.
type growth struct{ level, rate float64 }

func (g *growth) Tune(v model.Values) { g.rate = v.Float("rate") }
func (g *growth) View() model.View    { return model.View{} }

func (g *growth) Measure() model.Metrics {
	return model.Metrics{"level": g.level, "rate": g.rate, "unknown": math.NaN()}
}

func (g *growth) Step() error {
	if g.level *= g.rate; math.IsInf(g.level, 0) {
		return model.NotFinite("level")
	}
	return nil
}

var built atomic.Int64

var toy = &model.Experiment{
	Name: "toy",
	Params: model.Params{
		{Name: "rate", Symbol: "ρ", Default: 1, Slider: model.Range{Max: 2}, Limits: model.Range{Min: -1, Max: 1e300}, Infinite: true},
		{Name: "size", Kind: model.Integer, Default: 1, Slider: model.Range{Max: 9}, Limits: model.Range{Max: 1e7}},
		{Name: "rule", Kind: model.Choice, Choices: []string{"hebb", "bcm"}},
		{Name: "gate", Kind: model.Switch},
	},
	Metrics:  []model.Metric{{Name: "level"}, {Name: "rate"}, {Name: "unknown"}},
	Length:   func(model.Values) int { return 3 },
	FromData: func(*model.Data) (model.Values, error) { return nil, nil },
	Check: func(v model.Values) error {
		if v.Int("size") == 0 {
			return errors.New("size is 0, so nothing grows")
		}
		return nil
	},
	New: func(s model.Setup) (model.Sim, error) {
		built.Add(1)
		if s.Seed%3 == 1 {
			time.Sleep(time.Millisecond) // lets later runs overtake
		}
		return &growth{level: float64(s.Seed) * s.Values.Float("size")}, nil
	},
}

var whole = Shard{1, 1}

func toySweep(t *testing.T, seeds int, vary ...string) model.Sweep {
	t.Helper()
	variations, err := ParseVary(toy.AllParams(), vary, nil, seeds)
	if err != nil {
		t.Fatal(err)
	}
	return model.Sweep{Base: model.Run{Experiment: toy}, Vary: variations, Seeds: seeds}
}

func plan(t *testing.T, s model.Sweep, shard Shard) *Table {
	t.Helper()
	table, err := New(t.Context(), s, shard)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func written(t *testing.T, table *Table) (string, Tally) {
	t.Helper()
	var out strings.Builder
	out.WriteString(table.Layout.Header())
	tally, err := table.Each(t.Context(), func(row string) error {
		_, err := out.WriteString(row)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return out.String(), tally
}

func TestBadCellsAreMarked(t *testing.T) {
	got, tally := written(t, plan(t, toySweep(t, 1, "size=0,2", "ρ=1e200,-0.5"), whole))
	want := `size,rate,seed,level,measured_rate,unknown,status
0,1e+200,1,,,,"impossible: size is 0, so nothing grows"
0,-0.5,1,,,,"impossible: size is 0, so nothing grows"
2,1e+200,1,,,,diverged: level is no longer finite at step 2
2,-0.5,1,-0.25,-0.5,,ok
`
	if got != want || tally != (Tally{Rows: 4, Diverged: 1, Impossible: 2}) {
		t.Errorf("got %+v and\n%s", tally, got)
	}
}

func TestNothingBuildableIsRefused(t *testing.T) {
	if _, err := New(t.Context(), toySweep(t, 500_000, "size=0", "rate=1,2"), whole); err == nil || !strings.Contains(err.Error(), "size is 0") {
		t.Errorf("got %v", err)
	}
	if _, tally := written(t, plan(t, toySweep(t, 1, "size=0,1"), Shard{1, 2})); tally.Impossible != 1 {
		t.Errorf("a shard of impossible runs gave %+v", tally)
	}
}

func TestJobsAndShardsChangeNothing(t *testing.T) {
	s := toySweep(t, 3, "rate=0:2:3", "rule=hebb,bcm")
	table := plan(t, s, whole)
	table.Jobs = 1
	want, _ := written(t, table)
	for _, count := range []int{1, 2, 5, 25} {
		got := table.Layout.Header()
		for index := 1; index <= count; index++ {
			shard := plan(t, s, Shard{index, count})
			shard.Jobs = 7
			text, _ := written(t, shard)
			got += strings.TrimPrefix(text, table.Layout.Header())
		}
		if got != want {
			t.Errorf("%d shards give\n%s\nwant\n%s", count, got, want)
		}
	}
}

func TestParseShard(t *testing.T) {
	if got, err := ParseShard("2/8"); err != nil || got != (Shard{2, 8}) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, text := range []string{"", "2", "0/8", "9/8", "1/0", "-1/-1", "1/2/3", "1/9223372036854775807"} {
		if _, err := ParseShard(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
