package datasets

import (
	"math"
	"math/rand/v2"
)

// Cluster is a Gaussian cloud of pairs of firing rates, in Hz:
//
//	r = Centre + a Axes[0] + b Axes[1],  a, b ~ N(0, 1)
type Cluster struct {
	Centre [2]float64
	Axes   [2][2]float64
}

// Clusters holds the clouds of two equally likely classes, z = 0 and z = 1.
type Clusters [2][]Cluster

// Draw picks a class z, then one of its clouds, and then a point in that cloud. A
// negative rate becomes 0.
func (c Clusters) Draw(rng *rand.Rand) (rates [2]float64, z float64) {
	class := rng.IntN(2)
	cloud := &c[class][rng.IntN(len(c[class]))]
	a, b := rng.NormFloat64(), rng.NormFloat64()
	for j := range rates {
		rates[j] = max(cloud.Centre[j]+a*cloud.Axes[0][j]+b*cloud.Axes[1][j], 0)
	}
	return rates, float64(class)
}

// OverlappingClusters returns the two long clouds of Rao et al. 2021, Fig 2,
// with standard deviations of 60 Hz along and 20 Hz across.
func OverlappingClusters() Clusters {
	// The axes point along (2, 1), (1, −2) and so on, all of which have length √5.
	long, short := 60/math.Sqrt(5), 20/math.Sqrt(5)
	return Clusters{
		{{Centre: [2]float64{120, 120}, Axes: [2][2]float64{{2 * long, long}, {short, -2 * short}}}},
		{{Centre: [2]float64{200, 200}, Axes: [2][2]float64{{long, 2 * long}, {-2 * short, short}}}},
	}
}

// ORClusters returns round clouds in which z = 1 if either rate is high. As with
// [ANDClusters] and [XORClusters], Rao et al. 2021 give no centres; these are
// placed so that logistic regression does as well on them as in their Table 2.
func ORClusters() Clusters {
	return Clusters{roundClusters([][2]float64{{80, 80}}), roundClusters([][2]float64{{160, 43}, {43, 160}, {160, 160}})}
}

// ANDClusters returns round clouds in which z = 1 if both rates are high.
func ANDClusters() Clusters {
	return Clusters{roundClusters([][2]float64{{80, 200}, {200, 80}, {80, 80}}), roundClusters([][2]float64{{160, 160}})}
}

// XORClusters returns round clouds in which z = 1 if just one rate is high.
func XORClusters() Clusters {
	return Clusters{roundClusters([][2]float64{{80, 80}, {160, 160}}), roundClusters([][2]float64{{80, 160}, {160, 80}})}
}

func roundClusters(centres [][2]float64) []Cluster {
	const sd = 25
	clouds := make([]Cluster, len(centres))
	for i, centre := range centres {
		clouds[i] = Cluster{centre, [2][2]float64{{sd, 0}, {0, sd}}}
	}
	return clouds
}
