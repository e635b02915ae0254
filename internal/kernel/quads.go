package kernel

// A quad is four float64 values, which fill one vector register. A matrix of quads
// is stored row by row. In the Bayesian network, a row holds the four weights of
// one input: excitatory and inhibitory, onto each of two neurons.

// MixQuads sets sum[c] = Σⱼ x[j] quads[4j + c].
func MixQuads(sum *[4]float64, quads, x []float64) { mixQuads(sum, quads[:4*len(x)], x) }

// SpreadQuads adds x[j] row[c] to every quads[4j + c].
func SpreadQuads(quads, x []float64, row *[4]float64) { spreadQuads(quads[:4*len(x)], x, row) }

// mixQuadsGo keeps separate sums for the even rows (a) and the odd rows (b), so that the
// processor can work on both at once.
func mixQuadsGo(sum *[4]float64, quads, x []float64) {
	var a0, a1, a2, a3, b0, b1, b2, b3 float64
	for ; len(x) >= 2; x, quads = x[2:], quads[8:] {
		q := (*[8]float64)(quads)
		a0 += float64(x[0] * q[0])
		a1 += float64(x[0] * q[1])
		a2 += float64(x[0] * q[2])
		a3 += float64(x[0] * q[3])
		b0 += float64(x[1] * q[4])
		b1 += float64(x[1] * q[5])
		b2 += float64(x[1] * q[6])
		b3 += float64(x[1] * q[7])
	}
	if len(x) == 1 {
		q := (*[4]float64)(quads)
		a0 += float64(x[0] * q[0])
		a1 += float64(x[0] * q[1])
		a2 += float64(x[0] * q[2])
		a3 += float64(x[0] * q[3])
	}
	*sum = [4]float64{a0 + b0, a1 + b1, a2 + b2, a3 + b3}
}

func spreadQuadsGo(quads, x []float64, row *[4]float64) {
	r0, r1, r2, r3 := row[0], row[1], row[2], row[3]
	for j, v := range x {
		q := (*[4]float64)(quads[4*j:])
		q[0] += float64(v * r0)
		q[1] += float64(v * r1)
		q[2] += float64(v * r2)
		q[3] += float64(v * r3)
	}
}
