package bayes

import (
	"math"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const (
	scrollLength = 2250.0 // ms

	// The time in ms that one point stands for, as nearly as the time step allows.
	coarseInterval = 5.0
	fineInterval   = 0.2 // the paper's time step, so that a run at that step keeps every sample
)

// scroll keeps the recent past of several signals. Each point holds the mean and the
// extremes of the time steps that it stands for.
type scroll struct {
	points   model.Window // with the same channels as open, but means in place of sums
	perPoint int

	// The point that is being gathered.
	open  []float64 // the sum, the lowest and the highest value of each signal in turn
	count int
	time  float64
}

func newScroll(signals int, dt, interval float64) scroll {
	perPoint := max(math.Round(interval/dt), 1)
	return scroll{
		points:   model.NewWindow(3*signals, int(math.Ceil(scrollLength/dt/perPoint))),
		perPoint: int(perPoint), open: make([]float64, 3*signals),
	}
}

// add records one value for each signal.
func (s *scroll) add(time float64, values ...float64) {
	for i, v := range values {
		switch p := s.open[3*i:][:3]; {
		case s.count == 0:
			p[0], p[1], p[2] = v, v, v
		case v < p[1]:
			p[0], p[1] = p[0]+v, v
		case v > p[2]:
			p[0], p[2] = p[0]+v, v
		default:
			p[0] += v
		}
	}
	s.time = time
	if s.count++; s.count == s.perPoint {
		for i := range values {
			s.open[3*i] /= float64(s.count)
		}
		s.points.Add(time, s.open...)
		s.count = 0
	}
}

func (s *scroll) series(signal int, name string, tone model.Tone) model.Series {
	line := s.points.Series(3*signal, name, tone)
	if s.perPoint == 1 {
		return line
	}
	line.Low, line.High = s.points.Series(3*signal+1, "", tone).Y, s.points.Series(3*signal+2, "", tone).Y
	line.Thinned = s.perPoint
	if p := s.open[3*signal:]; s.count > 0 {
		line.X, line.Y = append(line.X, s.time), append(line.Y, p[0]/float64(s.count))
		line.Low, line.High = append(line.Low, p[1]), append(line.High, p[2])
	}
	return line
}

func (s *scroll) axis() model.Axis {
	end := max(s.time, scrollLength)
	return model.Axis{Label: "time (ms)", Range: declare.Span(end-scrollLength, end)}
}
