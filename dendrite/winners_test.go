package dendrite_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/apical/apical/dendrite"
)

func TestWinners(t *testing.T) {
	for _, c := range []struct {
		u    []float64
		want []int
	}{
		{[]float64{3, 1, 3, 2}, []int{0}},
		{[]float64{3, 1, 3, 2}, []int{0, 2}},
		{[]float64{3, 1, 3, 2}, []int{0, 2, 3}},
		{[]float64{-4, -3, -2, -1}, []int{3, 2}},
		{[]float64{0, 0, 0}, []int{0, 1, 2}},
	} {
		got := make([]int, len(c.want))
		if dendrite.Winners(got, c.u); !slices.Equal(got, c.want) {
			t.Errorf("winners of %v are %v, want %v", c.u, got, c.want)
		}
	}
}

func ExampleWinners() {
	winners := make([]int, 2)
	dendrite.Winners(winners, []float64{0.2, 0.9, 0.4, 0.7})
	fmt.Println(winners)
	// Output: [1 3]
}
