//go:build !noasm

package kernel

func matMulWide(c, a, b []float64, m, k, n int) {
	const cols = 20
	if !useAVX2 || n < cols || k == 0 || n%cols != 0 && m >= 4 {
		matMul(c, a, b, m, k, n)
		return
	}
	// A tile that would overhang the right edge is moved back inside, and an odd last row is done twice.
	for j := 0; j < n; j += cols {
		left := min(j, n-cols)
		for i := 0; i < m; i += 2 {
			next := min(i+1, m-1)
			wideTileAVX2(&c[i*n+left], &c[next*n+left], &a[i*k], &a[next*k], &b[left], k, n)
		}
	}
}

//go:noescape
func wideTileAVX2(c0, c1, a0, a1, b *float64, k, n int)
