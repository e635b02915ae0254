package coincidence

import (
	"math"
	"slices"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

func TestLayout(t *testing.T) {
	var rows []int
	for row := range mapRows {
		rows = append(rows, distractorsIn(row, 100))
	}
	if want := []int{1, 13, 25, 37, 50, 62, 74, 86, 99}; !slices.Equal(rows, want) {
		t.Errorf("rows %v, want %v", rows, want)
	}
	order := coarseToFine()
	for at := range site(mapSites) {
		if !slices.Contains(order, at) {
			t.Errorf("site %d is never computed", at)
		}
		if closest, _ := at.nearest(order[:sitesPerPass]); math.Abs(float64(closest.col()-at.col())) > 1 {
			t.Errorf("the first wave leaves site %d to one more than a column away", at)
		}
	}
}

// The lengths are no multiples of a block, and the sites come from the first,
// a middle and the last pass.
func TestMapCellsEqualComparisons(t *testing.T) {
	values := model.Values{"n_inputs": 9, "train_steps": 1234, "test_steps": 611, "alpha": 0.2}
	for e, experiment := range []*model.Experiment{alignMapExperiment, classifyMapExperiment} {
		sim, setup := start(t, experiment, values)
		s, length := sim.(*parameterMap), experiment.Length(setup.Values)
		testsim.Advance(t, s, length-1)
		if cells := s.Measure()["cells"]; cells != 640 {
			t.Errorf("%v cells are finished one step before the end, want 640", cells)
		}
		testsim.Advance(t, s, 3)
		metrics := s.Measure()
		testsim.Near(t, "cells", metrics["cells"], 720, 0)

		alone := func(at site, rule learningRule) model.Metrics {
			sim, _ := start(t, comparisons[e], values.Merge(model.Values{
				"rule": float64(rule), "dist_scale": at.scale(), "n_dist": float64(distractorsIn(at.row(), 9))}))
			testsim.Advance(t, sim, 1234)
			return sim.Measure()
		}
		for _, q := range quantitiesOf(e + 1) {
			for _, at := range []site{s.order[1], s.order[90], s.order[mapSites-1]} {
				for rule := range ruleCount {
					for kind, prefix := range kindPrefixes {
						testsim.Near(t, prefix+q.name, s.value(q, at, rule, kind), alone(at, rule)[prefix+q.name], 0)
					}
				}
			}
			sum := 0.0
			for col := range site(mapCols) {
				sum += alone(middleRow*mapCols+col, bcmRule)["point_"+q.name]
			}
			testsim.Near(t, "row sum", metrics["point_bcm_"+q.name+"_sum"], sum, 0)
		}
	}
}

func TestUnfinishedSumsAreUnknown(t *testing.T) {
	sim, _ := start(t, alignMapExperiment, model.Values{"n_inputs": 4, "train_steps": 100, "test_steps": 100})
	testsim.Advance(t, sim, 2)
	if m := sim.Measure(); m["cells"] != 80 || math.IsNaN(m["lead"]) || !math.IsNaN(m["hebb_rho_sum"]) {
		t.Errorf("after one wave: %v", m)
	}
}
