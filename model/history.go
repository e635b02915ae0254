package model

import "math"

const historyBuckets = 512

// History records several channels over a whole run in bounded memory. When it
// is full, neighbouring buckets merge; each keeps its mean, minimum and maximum,
// so that a one-step spike is never lost.
type History struct {
	channels int
	width    int // samples in a full bucket
	samples  int
	x        []float64 // each bucket's last x
	buckets  []bucket  // [bucket][channel]
}

// bucket summarises consecutive samples of one channel.
type bucket struct{ sum, count, low, high float64 }

var emptyBucket = bucket{low: math.Inf(1), high: math.Inf(-1)}

// NewHistory returns an empty history. It holds about 16 kB a channel.
func NewHistory(channels int) History {
	return History{
		channels: channels, width: 1,
		x:       make([]float64, 0, historyBuckets),
		buckets: make([]bucket, historyBuckets*channels),
	}
}

// Add records one value per channel at x, which must not be less than the
// previous x. A NaN value leaves a gap in its channel.
func (h *History) Add(x float64, values ...float64) {
	if h.samples == len(h.x)*h.width {
		h.openBucket()
	}
	last := len(h.x) - 1
	h.x[last] = x
	h.samples++
	row := h.buckets[last*h.channels:][:h.channels]
	for c, v := range values {
		if math.IsNaN(v) {
			continue
		}
		b := &row[c]
		b.sum += v
		b.count++
		if v < b.low {
			b.low = v
		}
		if v > b.high {
			b.high = v
		}
	}
}

// openBucket starts an empty bucket for each channel, making room if need be.
func (h *History) openBucket() {
	if len(h.x) == historyBuckets {
		h.mergePairs()
	}
	for c := range h.channels {
		h.buckets[len(h.x)*h.channels+c] = emptyBucket
	}
	h.x = append(h.x, 0)
}

// mergePairs halves the number of buckets by merging each with its neighbour.
func (h *History) mergePairs() {
	n := h.channels
	for i := range historyBuckets / 2 {
		h.x[i] = h.x[2*i+1]
		for c := range n {
			a, b := h.buckets[2*i*n+c], h.buckets[(2*i+1)*n+c]
			h.buckets[i*n+c] = bucket{a.sum + b.sum, a.count + b.count, min(a.low, b.low), max(a.high, b.high)}
		}
	}
	h.x = h.x[:historyBuckets/2]
	h.width *= 2
}

// Series returns a copy of one channel.
func (h *History) Series(channel int, name string, tone Tone) Series {
	n := len(h.x)
	s := Series{Name: name, Tone: tone, Thinned: h.width, X: append([]float64(nil), h.x...), Y: make([]float64, n)}
	if h.width > 1 {
		s.Low, s.High = make([]float64, n), make([]float64, n)
	}
	for i := range n {
		b := h.buckets[i*h.channels+channel]
		if b.count == 0 {
			b.low, b.high = math.NaN(), math.NaN()
		}
		s.Y[i] = b.sum / b.count
		if h.width > 1 {
			s.Low[i], s.High[i] = b.low, b.high
		}
	}
	return s
}

// MeanAfter averages a channel over the buckets that end after x; NaN if none do.
func (h *History) MeanAfter(channel int, x float64) float64 {
	var sum, count float64
	for i, end := range h.x {
		if b := h.buckets[i*h.channels+channel]; end > x {
			sum += b.sum
			count += b.count
		}
	}
	return sum / count
}
