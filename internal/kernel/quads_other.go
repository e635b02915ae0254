//go:build !amd64 || noasm

package kernel

func mixQuads(sum *[4]float64, quads, x []float64) { mixQuadsGo(sum, quads, x) }

func spreadQuads(quads, x []float64, row *[4]float64) { spreadQuadsGo(quads, x, row) }
