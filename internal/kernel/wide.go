package kernel

// MatMulWide is [MatMul], with the same bits, in tiles of 2 rows and 20 columns. It is
// the faster of the two if n is a multiple of 20, or if a has fewer than 4 rows.
func MatMulWide(c, a, b []float64, m, k, n int) { matMulWide(c[:m*n], a[:m*k], b[:k*n], m, k, n) }
