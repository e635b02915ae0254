package datasets

import (
	"math/rand/v2"

	"github.com/apical/apical/internal/kernel"
)

// StreamSide is the side of a StreamPattern's image.
const StreamSide = 4

// StreamPattern is an edge in one of two orientations and two contrasts.
type StreamPattern int

// The patterns, named after their bright side. The first two are the vertical ones.
const (
	BrightLeft StreamPattern = iota
	BrightRight
	BrightTop
	BrightBottom
)

// StreamStyle says how a StreamPattern is drawn.
type StreamStyle int

// The styles.
const (
	HalfOn     StreamStyle = iota // the bright half is on, and the rest 0
	HalfSigned                    // the dark half is as negative as the bright one is positive
	LineOn                        // only the bright half's line next to the middle is on
)

// Image returns the pattern at unit length, row by row from the top.
func (p StreamPattern) Image(style StreamStyle) (image [StreamSide * StreamSide]float64) {
	var luminance [len(image)]float64
	for k := range luminance {
		row, col := k/StreamSide, k%StreamSide
		// depth is the pixel's distance from the pattern's bright side: 0 and 1 are the bright half.
		var depth int
		switch p {
		case BrightLeft:
			depth = col
		case BrightRight:
			depth = StreamSide - 1 - col
		case BrightTop:
			depth = row
		case BrightBottom:
			depth = StreamSide - 1 - row
		}
		switch {
		case depth == 1, depth == 0 && style != LineOn:
			luminance[k] = 1
		case style == HalfSigned:
			luminance[k] = -1
		}
	}
	kernel.AddToUnit(image[:], luminance[:], 1)
	return image
}

// TwoStreams shows a pair of patterns of one orientation (Körding & König 2000).
// The contrasts of vertical pairs are independent. Those of horizontal pairs
// agree, except that with probability 1 − Coherence they are independent too.
type TwoStreams struct {
	Vertical  float64 // the probability of a vertical pair
	Coherence float64
}

// Draw returns a random pair. It always takes three numbers from rng, so a change of
// settings does not shift the draws that follow.
func (s TwoStreams) Draw(rng *rand.Rand) (left, right StreamPattern) {
	vertical := rng.Float64() < s.Vertical
	coherent := rng.Float64() < s.Coherence
	// Two random bits give each stream a contrast, as BrightLeft or BrightRight.
	coins := rng.Uint64()
	left, right = StreamPattern(coins&1), StreamPattern(coins>>1&1)
	if vertical {
		return left, right
	}
	if coherent {
		right = left
	}
	// The horizontal patterns follow the vertical ones, in the same order of contrasts.
	return BrightTop + left, BrightTop + right
}
