package rules

import (
	"slices"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
)

// Krotov is competitive Hebbian learning in batches, as Baronig & Legenstein
// (2024) use it. For binary input x, potentials u = v x and winners q,
//
//	Krotov:   D[j][i] = Σ over the batch of q_j (x_i − u_j v[j][i])
//	Krotov+:  D[j][i] = Σ over the batch of q_j (x_i − Σ_l q_l v[l][i])
//	v ← v + η D / max |D|
//
// Krotov+ subtracts what all winners together already explain, which stops two
// of them from learning the same thing.
//
// The weights v are one flat slice, with v[j][i] at index j·inputs + i. Call
// [Krotov.Show] for each sample of a batch, and then [Krotov.Learn].
type Krotov struct {
	plus   bool
	inputs int
	shown  int       // samples in the batch so far
	active [][]int   // [sample] the inputs that were on
	won    [][]int   // [neuron] the samples that it won
	drive  []float64 // [neuron] Σ q u
	excess []float64 // [sample][input] −x, plus Σ_l q_l v[l] for Krotov+
	minusD []float64 // [neuron][input] −D, computed by Learn
}

// NewKrotov returns the plain rule, for batches of up to batch samples.
func NewKrotov(neurons, inputs, batch int) *Krotov {
	k := &Krotov{
		inputs: inputs, active: make([][]int, batch), won: make([][]int, neurons), drive: make([]float64, neurons),
		excess: make([]float64, batch*inputs), minusD: make([]float64, neurons*inputs),
	}
	for j := range k.won {
		k.won[j] = make([]int, 0, batch)
	}
	for s := range k.active {
		k.active[s] = make([]int, 0, inputs)
	}
	return k
}

// NewKrotovPlus is [NewKrotov] for Krotov+.
func NewKrotovPlus(neurons, inputs, batch int) *Krotov {
	k := NewKrotov(neurons, inputs, batch)
	k.plus = true
	return k
}

// Show adds a sample to the batch: the inputs that are on, every neuron's
// potential, and the winners. The weights must not change within a batch.
func (k *Krotov) Show(v []float64, active []int, u []float64, winners []int) {
	excess := k.row(k.excess, k.shown)
	if k.plus {
		kernel.SumRows(excess, v, winners)
	} else {
		clear(excess)
	}
	for _, i := range active {
		excess[i]--
	}
	for _, j := range winners {
		k.won[j] = append(k.won[j], k.shown)
		k.drive[j] += u[j]
	}
	k.active[k.shown] = append(k.active[k.shown][:0], active...)
	k.shown++
}

// KrotovTerms are the parts of one D[j][i], which is Hebbian + Decay.
type KrotovTerms struct {
	Wins           int // Σ q_j
	Hebbian, Decay float64
}

// Terms returns the parts of D[j][i] for the batch so far.
func (k *Krotov) Terms(v []float64, j, i int) KrotovTerms {
	t := KrotovTerms{Wins: len(k.won[j])}
	for _, s := range k.won[j] {
		x := numeric.Indicator(slices.Contains(k.active[s], i))
		t.Hebbian += x
		// For Krotov+, adding x back to the excess leaves Σ_l q_l v[l][i].
		t.Decay -= k.row(k.excess, s)[i] + x
	}
	if !k.plus {
		t.Decay = -k.drive[j] * k.row(v, j)[i]
	}
	return t
}

// Learn changes v by the batch's update, and begins a new batch. It returns the
// divisor max |D|, which is kept at 1e-30 or more to avoid a division by zero.
func (k *Krotov) Learn(v []float64, eta float64) (largest float64) {
	largest = 1e-30
	for j, won := range k.won {
		// A neuron that never won has D = 0.
		if len(won) == 0 {
			continue
		}
		minusD := k.row(k.minusD, j)
		kernel.SumRows(minusD, k.excess, won)
		if !k.plus {
			kernel.Axpy(k.drive[j], k.row(v, j), minusD)
		}
		largest = max(largest, kernel.LargestMagnitude(minusD))
	}
	for j, won := range k.won {
		if len(won) > 0 {
			kernel.Axpy(-eta/largest, k.row(k.minusD, j), k.row(v, j))
		}
		k.won[j] = won[:0]
		k.drive[j] = 0
	}
	k.shown = 0
	return largest
}

func (k *Krotov) row(matrix []float64, n int) []float64 { return matrix[n*k.inputs:][:k.inputs] }
