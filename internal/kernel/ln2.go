package kernel

// ln 2 in two parts, for writing eˣ as 2ᵏ eʳ with r = x − k ln 2.
const (
	ln2High = 6.93147180369123816490e-01 // its product with k is exact
	ln2Low  = 1.90821492927058770002e-10
)
