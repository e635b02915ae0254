package datasets_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/apical/apical/datasets"
)

func TestFeatureGridDrawsEveryPairOfDifferentUnits(t *testing.T) {
	grid, rng := datasets.FeatureGrid{Features: 7, Positions: 6}, rand.New(rand.NewPCG(1, 2))
	pairs, byFeature, byPosition := map[[2]int]bool{}, map[int]bool{}, map[int]bool{}
	for range 30_000 {
		a, b := grid.Draw(rng)
		if a == b || grid.FeaturePair(a, b) != grid.FeaturePair(b, a) || grid.FeaturePair(a, b) >= 28 {
			t.Fatalf("units %d and %d have the code %d", a, b, grid.FeaturePair(a, b))
		}
		pairs[[2]int{a, b}], byFeature[grid.FeaturePair(a, b)], byPosition[grid.PositionPair(a, b)] = true, true, true
	}
	if len(pairs) != 42*41 || len(byFeature) != 28 || len(byPosition) != 21 {
		t.Errorf("%d pairs, %d feature codes and %d position codes", len(pairs), len(byFeature), len(byPosition))
	}
}

func ExampleFeatureGrid() {
	grid := datasets.FeatureGrid{Features: 7, Positions: 6}
	// Features 0 and 2, first at the positions 0 and 1, then at 5 and 3.
	fmt.Println(grid.FeaturePair(0, 13), grid.FeaturePair(5, 15))
	fmt.Println(grid.PositionPair(0, 13), grid.PositionPair(5, 15))
	// Output:
	// 3 3
	// 1 18
}
