//go:build !noasm

package kernel

func dot(x, y []float64) float64 {
	if useAVX2 {
		return dotAVX2(x, y)
	}
	return dotGo(x, y)
}

func axpby(a float64, x []float64, b float64, y []float64) {
	if useAVX2 {
		axpbyAVX2(a, x, b, y)
		return
	}
	axpbyGo(a, x, b, y)
}

func matMul(c, a, b []float64, m, k, n int) {
	const rows, cols = 4, 8
	if !useAVX2 || m < rows || n < cols || k == 0 {
		matMulGo(c, a, b, m, k, n)
		return
	}
	// The assembly computes one tile of c at a time. A tile that would overhang an edge is
	// moved back inside, where it writes some entries again with the same values.
	for j := 0; j < n; j += cols {
		for i := 0; i < m; i += rows {
			top, left := min(i, m-rows), min(j, n-cols)
			matMulTileAVX2(&c[top*n+left], &a[top*k], &b[left], k, n)
		}
	}
}

//go:noescape
func dotAVX2(x, y []float64) float64

//go:noescape
func axpbyAVX2(a float64, x []float64, b float64, y []float64)

//go:noescape
func matMulTileAVX2(c, a, b *float64, k, n int)
