package export

import (
	"math"
	"strings"
	"testing"

	"github.com/apical/apical/model"
)

func TestPanelCSV(t *testing.T) {
	thinned := model.Series{
		Name: "=b1", X: []float64{4, 8}, Y: []float64{0.25, math.NaN()},
		Low: []float64{-1, math.NaN()}, High: []float64{2, math.Inf(1)}, Thinned: 4,
	}
	plain := model.Series{X: []float64{1, 2}, Y: []float64{0, 1}}
	grids := []model.Grid{{Title: "w", Rows: 2, Cols: 1, Values: []float64{-1, 2}}}
	named := model.Axis{Names: []string{"@a", "b"}}
	for name, c := range map[string]struct {
		panel model.Panel
		want  string
	}{
		"lines": {model.Panel{Kind: model.Lines, Series: []model.Series{thinned, plain}},
			"series,name,x,y,low,high,samples_per_point|1,'=b1,4,0.25,-1,2,4|1,'=b1,8,,,,4|2,,1,0,,,1|2,,2,1,,,1|"},
		"raster": {model.Panel{Kind: model.Raster, Series: []model.Series{thinned, plain}},
			"series,name,x,value,samples_per_point|1,'=b1,4,0.25,4|2,,2,1,1|"},
		"bars": {model.Panel{Kind: model.Bars, Y: named, Series: []model.Series{thinned}},
			"series,name,y,value,low,high|1,'=b1,'@a,0.25,-1,2|1,'=b1,b,,,|"},
		"heat": {model.Panel{Kind: model.Heat, X: model.Axis{Range: model.Range{Min: 0.1, Max: 0.5}}, Y: named, Grids: grids},
			"grid,name,row,column,x,y,value|1,w,1,1,0.3,'@a,-1|1,w,2,1,0.3,b,2|"},
		"reworded bars": {model.Panel{Kind: model.Bars, Y: model.Axis{Names: []string{"context 1"}, CSVNames: []string{"P1"}},
			Series: []model.Series{{Name: "branch 1", CSVName: "b1", Y: []float64{1}}, {Name: "all", CSVName: model.Unnamed, Y: []float64{2}}}},
			"series,name,y,value,low,high|1,b1,P1,1,,|2,,P1,2,,|"},
		"tiles": {model.Panel{Kind: model.Tiles, Grids: grids},
			"tile,name,row,column,value|1,w,1,1,-1|1,w,2,1,2|"},
		"table": {model.Panel{Kind: model.Table, Rows: [][]string{{"a", "b"}, {"+x"}, {"-1", "−2.5"}}},
			"a,b|'+x,|-1,-2.5|"},
		"sketch": {model.Panel{Kind: model.Sketch, Neuron: model.Neuron{Branches: []model.Branch{{Level: 0.5, Spike: true}}, Soma: true}},
			"part,level,spike|branch 1,0.5,1|calcium,,0|soma,,1|"},
	} {
		var out strings.Builder
		(&table{w: &out}).panel(c.panel)
		if got := strings.ReplaceAll(out.String(), "\n", "|"); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}
