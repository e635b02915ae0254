package model

// Window records the latest samples of several channels, for scrolling traces.
type Window struct {
	channels, size int
	added          int
	rows           []float64 // a ring of [x, channel...]
}

// NewWindow returns an empty window that keeps size samples.
func NewWindow(channels, size int) Window {
	return Window{channels: channels, size: size, rows: make([]float64, size*(channels+1))}
}

// Add records one value per channel at x, dropping the oldest sample if need be.
func (w *Window) Add(x float64, values ...float64) {
	row := w.rows[w.added%w.size*(w.channels+1):][:w.channels+1]
	row[0] = x
	copy(row[1:], values)
	w.added++
}

// Series returns a copy of one channel, oldest sample first.
func (w *Window) Series(channel int, name string, tone Tone) Series {
	n := min(w.added, w.size)
	s := Series{Name: name, Tone: tone, X: make([]float64, n), Y: make([]float64, n)}
	for i := range n {
		row := w.rows[(w.added-n+i)%w.size*(w.channels+1):]
		s.X[i], s.Y[i] = row[0], row[1+channel]
	}
	return s
}
