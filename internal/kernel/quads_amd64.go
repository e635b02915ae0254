//go:build !noasm

package kernel

//go:noescape
func mixQuadsAVX2(sum *[4]float64, quads, x *float64, n int)

//go:noescape
func spreadQuadsAVX2(quads, x *float64, row *[4]float64, n int)

func mixQuads(sum *[4]float64, quads, x []float64) {
	if !useAVX2 || len(x) == 0 {
		mixQuadsGo(sum, quads, x)
		return
	}
	mixQuadsAVX2(sum, &quads[0], &x[0], len(x))
}

func spreadQuads(quads, x []float64, row *[4]float64) {
	if !useAVX2 || len(x) == 0 {
		spreadQuadsGo(quads, x, row)
		return
	}
	spreadQuadsAVX2(&quads[0], &x[0], row, len(x))
}
