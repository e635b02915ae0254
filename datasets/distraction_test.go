package datasets_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
)

func TestDistractedSignalKeepsItsTeacher(t *testing.T) {
	const n = 13
	rng := rand.New(rand.NewPCG(1, 2))
	task := datasets.DistractedSignal{Directions: datasets.NewDirections(rng, n)}
	for _, s := range []float64{0, 1, 3.5} {
		z, u, factors := make([]float64, n), make([]float64, n), make([]float64, n)
		task.Draw(rng, z, u)
		teacher := task.Teacher(z)
		task.Stretch(factors, 5, s)
		for k := range z {
			z[k] *= factors[k]
		}
		x, moved := make([]float64, n), 0.0
		for i := range x {
			x[i] = task.Directions.Entry(z, i)
			moved += math.Abs(x[i] - u[i])
		}
		if (moved < 1e-12) != (s == 1) {
			t.Errorf("s = %v: x is %v from u", s, moved)
		}
		if task.Directions.Coordinates(z, x); math.Abs(z[0]-teacher) > 1e-12 {
			t.Errorf("s = %v: q₀·x = %v, but the teacher is %v", s, z[0], teacher)
		}
	}
}

func TestDistractedClassesMoments(t *testing.T) {
	const samples = 20000
	task := datasets.DistractedClasses{Inputs: 2, Centre: 1.5, SD: 0.25}
	z := make([]float64, 2*samples)
	task.Draw(rand.New(rand.NewPCG(1, 2)), z, nil)
	var labels, distances, distractor []float64
	for sample := range slices.Chunk(z, 2) {
		label := task.Teacher(sample)
		labels, distances, distractor = append(labels, label), append(distances, (2*label-1)*sample[0]), append(distractor, sample[1])
	}
	for name, c := range map[string]struct{ got, want float64 }{
		"share of class 1": {numeric.Mean(labels), 0.5},
		"class centre":     {numeric.Mean(distances), 1.5},
		"class spread":     {numeric.SD(distances), 0.25},
		"distractor":       {numeric.SD(distractor), 1},
	} {
		if math.Abs(c.got-c.want) > 0.02 {
			t.Errorf("%s: %v, want %v", name, c.got, c.want)
		}
	}
}

func ExampleDistractedSignal_Stretch() {
	factors := make([]float64, 5)
	datasets.DistractedSignal{}.Stretch(factors, 2, 3)
	fmt.Println(factors)
	// Output: [1 3 3 1 1]
}

func ExampleDistractedClasses_Stretch() {
	factors := make([]float64, 5)
	datasets.DistractedClasses{}.Stretch(factors, 2, 3)
	fmt.Println(factors)
	// Output: [1 3 3 0 0]
}

func TestDrawPCGMatchesDraw(t *testing.T) {
	const inputs, samples = 20, 9
	for _, task := range []interface {
		Draw(rng *rand.Rand, z, scratch []float64)
		DrawPCG(source *rand.PCG, z, scratch []float64)
	}{
		datasets.DistractedSignal{Directions: datasets.NewDirections(rand.New(rand.NewPCG(1, 2)), inputs)},
		datasets.DistractedClasses{Inputs: inputs, Centre: 1, SD: 0.25},
	} {
		var got, want, scratch [inputs * samples]float64
		task.Draw(rand.New(rand.NewPCG(3, 4)), want[:], scratch[:])
		task.DrawPCG(rand.NewPCG(3, 4), got[:], scratch[:])
		if got != want {
			t.Errorf("%T draws other samples from a PCG", task)
		}
	}
}

func TestVectorsUndoesCoordinates(t *testing.T) {
	const n = 23
	rng := rand.New(rand.NewPCG(1, 2))
	directions := datasets.NewDirections(rng, n)
	var x, z, back [2 * n]float64
	for i := range x {
		x[i] = rng.Float64()
	}
	directions.Coordinates(z[:], x[:])
	directions.Vectors(back[:], z[:])
	if !slices.EqualFunc(x[:], back[:], func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
		t.Errorf("got %v back from %v", back, x)
	}
}
