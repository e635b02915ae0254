package dendrite_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/apical/apical/dendrite"
)

func TestInteractionValues(t *testing.T) {
	band := dendrite.Interaction{Alpha: 8, Theta: 0.5, SoftXOR: true, Width: 1}
	for _, c := range []struct {
		interaction dendrite.Interaction
		sum, want   float64
	}{
		{dendrite.Interaction{Alpha: 12, Theta: 1.2}, 1.2502601, 0.646370},
		{band, 0, 0.017986},
		{band, 1, 0.964351},
		{band, 1.25, 0.878619},
		{band, 2, 0.017986},
	} {
		if got := c.interaction.At(c.sum); math.Abs(got-c.want) > 1e-6 {
			t.Errorf("%+v at %g: got %.7f, want %g", c.interaction, c.sum, got, c.want)
		}
	}
}

func ExampleLogistic() {
	branch := dendrite.Logistic{Beta: 0.5, U0: 20}
	u, q := branch.Respond([]float64{9, 9, 9}, []float64{0.96, 0.96, 0.32})
	fmt.Printf("u = %.2f, q = %.6f\n", u, q)
	// Output: u = 20.16, q = 0.519989
}
