package cal

import "math/rand/v2"

// input is one presentation of a pattern, both as a list and as a vector.
type input struct {
	active []int     // the indices of the inputs that are on
	levels []float64 // x: 0 or 1 for each input
}

func newInput(inputs int) input {
	return input{active: make([]int, 0, inputs), levels: make([]float64, inputs)}
}

// show sets x to a pattern. With probability noise, each active input is swapped for a
// silent one, until no silent ones are left.
func (x *input) show(pattern []int, noise float64, rng *rand.Rand) {
	for _, j := range x.active {
		x.levels[j] = 0
	}
	x.active = append(x.active[:0], pattern...)
	for _, j := range pattern {
		x.levels[j] = 1
	}
	if noise == 0 {
		return
	}
	silent := len(x.levels) - len(pattern)
	for i := range pattern {
		if silent > 0 && rng.Float64() < noise {
			// Draw inputs until one is found that is off.
			for x.levels[x.active[i]] == 1 {
				x.active[i] = rng.IntN(len(x.levels))
			}
			x.levels[x.active[i]] = 1
			silent--
		}
	}
	// Switch the replaced inputs off only now. Had they been off during the loop above,
	// they could have been drawn as replacements.
	for i, j := range pattern {
		if x.active[i] != j {
			x.levels[j] = 0
		}
	}
}

// flip switches the given inputs from on to off, or from off to on.
func (x *input) flip(inputs []int) {
	for _, j := range inputs {
		x.levels[j] = 1 - x.levels[j]
	}
	x.active = x.active[:0]
	for j, level := range x.levels {
		if level == 1 {
			x.active = append(x.active, j)
		}
	}
}
