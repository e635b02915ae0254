package kernel

// MatMulWide sets c ← a b, where a is m×k and b is k×n, all stored row by row. Each
// entry is summed in index order. c must not overlap a or b. It works in tiles of 2 rows
// and 20 columns where those are faster: if n is a multiple of 20, or a has under 4 rows.
func MatMulWide(c, a, b []float64, m, k, n int) { matMulWide(c[:m*n], a[:m*k], b[:k*n], m, k, n) }
