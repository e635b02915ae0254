package datasets_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
)

func TestClusterMoments(t *testing.T) {
	type moments struct{ mean, variance1, variance2, covariance float64 }
	for name, c := range map[string]struct {
		clusters datasets.Clusters
		z        float64
		want     moments
	}{
		"overlapping, z = 1": {datasets.OverlappingClusters(), 1, moments{200, 1040, 2960, 1280}},
		"overlapping, z = 0": {datasets.OverlappingClusters(), 0, moments{120, 2960, 1040, 1280}},
		"OR, z = 0":          {datasets.ORClusters(), 0, moments{80, 625, 625, 0}},
		"AND, z = 0":         {datasets.ANDClusters(), 0, moments{120, 3825, 3825, -1600}},
		"XOR, z = 1":         {datasets.XORClusters(), 1, moments{120, 2225, 2225, -1600}},
	} {
		var first, second []float64
		rng := rand.New(rand.NewPCG(1, 2))
		for range 60000 {
			r, z := c.clusters.Draw(rng)
			if min(r[0], r[1]) < 0 {
				t.Fatalf("%s: rates %v", name, r)
			}
			if z == c.z {
				first, second = append(first, r[0]), append(second, r[1])
			}
		}
		got := moments{numeric.Mean(first), numeric.Covariance(first, first), numeric.Covariance(second, second), numeric.Covariance(first, second)}
		worst := max(math.Abs(got.variance1-c.want.variance1), math.Abs(got.variance2-c.want.variance2), math.Abs(got.covariance-c.want.covariance))
		if math.Abs(got.mean-c.want.mean) > 1.5 || worst > 0.05*c.want.variance1+25 || math.Abs(float64(len(first))-30000) > 500 {
			t.Errorf("%s: %d points with %+v, want %+v", name, len(first), got, c.want)
		}
	}
}

func ExampleClusters() {
	// Two clouds without any spread.
	clusters := datasets.Clusters{{{Centre: [2]float64{10, 20}}}, {{Centre: [2]float64{30, -5}}}}
	rng, byClass := rand.New(rand.NewPCG(1, 2)), map[float64][2]float64{}
	for range 20 {
		rates, z := clusters.Draw(rng)
		byClass[z] = rates
	}
	fmt.Println(byClass)
	// Output: map[0:[10 20] 1:[30 0]]
}
