package kernel

// The kernels compute eˣ themselves, so that Go and assembly agree to the bit. They write
// it as 2ᵏ eʳ, where k is the integer nearest to x/ln 2 and r = x − k ln 2. Then r is
// small enough for a short series, and 2ᵏ is made by writing k into the exponent of a
// float.
//
// ln 2 is split in two parts so that r loses no precision.
const (
	ln2High = 6.93147180369123816490e-01 // its low bits are 0, so its product with k is exact
	ln2Low  = 1.90821492927058770002e-10
)
