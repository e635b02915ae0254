package dendrite

// Winners is k-winner-take-all inhibition. It fills winners with the indices of
// the k = len(winners) largest potentials, largest first. A tie goes to the lower
// index. It needs 1 ≤ k ≤ len(u).
func Winners(winners []int, u []float64) {
	last := len(winners) - 1
	weakest := 0.0 // the potential of the weakest winner so far
	for j, potential := range u {
		// Once the list is full, a neuron has to beat the weakest winner to enter it.
		if j > last && potential <= weakest {
			continue
		}
		// Insert j in order, moving the weaker winners down.
		place := min(j, last)
		for ; place > 0 && u[winners[place-1]] < potential; place-- {
			winners[place] = winners[place-1]
		}
		winners[place] = j
		weakest = u[winners[min(j, last)]]
	}
}
