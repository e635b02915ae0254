package model

// Window records the latest samples of several channels, for scrolling traces.
type Window struct {
	channels, size int
	added          int       // samples ever added, including those since dropped
	rows           []float64 // a ring buffer; each row is an x, then a value for each channel
}

// NewWindow returns an empty window that keeps size samples.
func NewWindow(channels, size int) Window {
	return Window{channels: channels, size: size, rows: make([]float64, size*(channels+1))}
}

// Add records one value per channel at x, dropping the oldest sample if need be.
func (w *Window) Add(x float64, values ...float64) {
	row := w.row(w.added)
	row[0] = x
	copy(row[1:], values)
	w.added++
}

// row returns the place of a sample in the ring. Samples count from the first ever added.
func (w *Window) row(sample int) []float64 {
	width := w.channels + 1
	start := (sample % w.size) * width
	return w.rows[start : start+width]
}

// Series returns a copy of one channel, oldest sample first.
func (w *Window) Series(channel int, name string, tone Tone) Series {
	n := min(w.added, w.size)
	s := Series{Name: name, Tone: tone, X: make([]float64, n), Y: make([]float64, n)}
	for i := range n {
		row := w.row(w.added - n + i)
		s.X[i], s.Y[i] = row[0], row[1+channel]
	}
	return s
}
