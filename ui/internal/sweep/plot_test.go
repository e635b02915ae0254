package sweep

import (
	"fmt"
	"strings"
	"testing"

	"github.com/apical/apical/model"
)

// cellsOf plays three seeds, in which the toy's level is seed × size × rate³.
func cellsOf(t *testing.T, vary ...string) (Layout, []Cell) {
	t.Helper()
	table := plan(t, toySweep(t, 3, vary...), whole)
	cells, n := make([]Cell, table.rows/3), 0
	if _, err := table.Each(t.Context(), func(row string) error {
		cells[n/3].Add(table.Layout, row)
		n++
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	return table.Layout, cells
}

func plotted(t *testing.T, vary ...string) model.Panel {
	t.Helper()
	layout, cells := cellsOf(t, vary...)
	plot, err := NewPlot(layout, "level")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cells {
		plot.Add(c)
	}
	return plot.Panel()
}

func TestSummary(t *testing.T) {
	layout, cells := cellsOf(t, "rate=2,1e200")
	want := `rate,n,level_mean,level_sd,rate_mean,rate_sd,unknown_mean,unknown_sd
2,3,16,8,2,0,,
1e+200,0,,,,,,
`
	if got := layout.SummaryHeader() + cells[0].Row() + cells[1].Row(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestCurveRisesAlongItsAxis(t *testing.T) {
	p := plotted(t, "gate=true", "size=100,1,10")
	if s := p.Series[0]; fmt.Sprint(s.X, s.Y, s.Low, p.X.Log) != "[1 10 100] [2 20 200] [1 10 100] true" {
		t.Errorf("got %+v", p)
	}
	if p := plotted(t, "size=1:9:5"); p.X.Log {
		t.Error("even steps got a log axis")
	}
	if p := plotted(t, "rule=bcm,hebb"); fmt.Sprint(p.X.Names, p.Series[0].X) != "[bcm hebb] [0 1]" {
		t.Errorf("got %+v", p)
	}
}

func TestMapHasTheFirstParameterAcross(t *testing.T) {
	p := plotted(t, "size=3,0,1", "rate=1,2")
	if got := fmt.Sprint(p.X.Names, p.Y.Names, p.Grids[0].Values); got != "[0 1 3] [2 1] [NaN 16 48 NaN 2 6]" || !strings.Contains(p.Read, "no result") {
		t.Errorf("got %s: %s", got, p.Read)
	}
}
