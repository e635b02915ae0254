package kernel

import (
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
	"sort"
	"sync"
)

// Uniforms fills u with what rand.New(source).Float64 would return, call after call,
// and leaves source in the same state. It is about twice as fast.
func Uniforms(source *rand.PCG, u []float64) {
	state := uniforms(stateOf(source), u)
	source.Seed(state.hi, state.lo)
}

// Normals is like [Uniforms], for NormFloat64.
func Normals(source *rand.PCG, z []float64) {
	strips, state := zigguratStrips(), stateOf(source)
	for i := 0; i < len(z); i++ {
		var filled int
		state, filled = strips.fill(state, z[i:])
		if i += filled; i < len(z) {
			// About 3 draws in 100 fall outside their strip's core. The library does those.
			source.Seed(state.hi, state.lo)
			z[i] = rand.New(source).NormFloat64()
			state = stateOf(source)
		}
	}
	source.Seed(state.hi, state.lo)
}

// pcg is the 128-bit state of a [rand.PCG], as a value that can stay in registers.
// The constants are those that define the generator PCG-DXSM.
type pcg struct{ hi, lo uint64 }

const (
	pcgFactorHi, pcgFactorLo = 0x2360ed051fc65da4, 0x4385df649fccf645
	pcgAddendHi, pcgAddendLo = 0x5851f42d4c957f2d, 0x14057b7ef767814f
	pcgScrambler             = 0xda942042e4dd58b5
)

func stateOf(source *rand.PCG) pcg {
	var buffer [len("pcg:") + 16]byte
	encoded, _ := source.AppendBinary(buffer[:0]) // it cannot fail
	words := encoded[len("pcg:"):]
	return pcg{hi: binary.BigEndian.Uint64(words), lo: binary.BigEndian.Uint64(words[8:])}
}

// next returns state × factor + addend, modulo 2¹²⁸.
func (s pcg) next() pcg {
	upper, lower := bits.Mul64(s.lo, pcgFactorLo)
	lower, carry := bits.Add64(lower, pcgAddendLo, 0)
	upper, _ = bits.Add64(upper+s.lo*pcgFactorHi, pcgAddendHi, carry)
	return pcg{hi: upper + s.hi*pcgFactorLo, lo: lower}
}

// output scrambles the state into 64 random bits.
func (s pcg) output() uint64 {
	mixed := (s.hi ^ s.hi>>32) * pcgScrambler
	return (mixed ^ mixed>>48) * (s.lo | 1)
}

func uniformsGo(state pcg, u []float64) pcg {
	for i := range u {
		state = state.next()
		u[i] = float64(int64(state.output()&(1<<53-1))) / (1 << 53)
	}
	return state
}

// ziggurat holds the quick case of NormFloat64. The upper half of a random word picks a
// strip, and the lower half is a signed position in it. If the position lies within the
// strip's core, the result is position × scale.
type ziggurat [128]struct {
	scale float64
	// The core is the span positions from −reach to reach.
	reach, span uint32
}

// fill draws into z until a draw misses the core. It returns the state before that
// draw, and the number of entries that it has filled.
func (strips *ziggurat) fill(state pcg, z []float64) (pcg, int) {
	for i := range z {
		next := state.next()
		word := next.output()
		strip := &strips[word>>32%128]
		if uint32(word)+strip.reach >= strip.span {
			return state, i
		}
		state, z[i] = next, float64(int32(word))*strip.scale
	}
	return state, len(z)
}

// zigguratStrips measures the library's strips, which it does not export, by feeding it chosen words.
var zigguratStrips = sync.OnceValue(func() *ziggurat {
	var strips ziggurat
	for i := range strips {
		try := func(position int) (result float64, quick bool) {
			source := chosenWord{word: uint64(i)<<32 | uint64(position)}
			result = rand.New(&source).NormFloat64()
			return result, source.calls == 1
		}
		strips[i].scale, _ = try(1)
		outside := sort.Search(1<<31-1, func(position int) bool {
			_, quick := try(position)
			return !quick
		})
		if outside > 0 {
			strips[i].reach, strips[i].span = uint32(outside-1), 2*uint32(outside)-1
		}
	}
	return &strips
})

// chosenWord is a random source that gives one chosen word, and counts its calls.
type chosenWord struct {
	word  uint64
	calls int
}

func (c *chosenWord) Uint64() uint64 {
	c.calls++
	if c.calls == 1 {
		return c.word
	}
	return 1 << 52 // it stands for ½, and for position 0, so every retry ends at once
}
