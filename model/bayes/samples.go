package bayes

import (
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
)

const (
	histogramBins  = 24
	histogramReach = 4.0 // standard deviations to either side
	lagParts       = 8
)

// samples gathers, in constant memory, the voltages of a soma whose input is constant.
type samples struct {
	of   dendrite.Posterior
	step dendrite.Langevin

	count        int
	sum, squares float64 // of u − m
	bins         [histogramBins]int

	// Every stride-th sample is multiplied with the one taken lag strides
	// before it, which is about C/g earlier.
	stride, lag int
	lagOverTau  float64
	recent      [2 * lagParts]float64
	products    float64
	pairs       int
}

func newSamples(p dendrite.Posterior, capacitance, dt float64) samples {
	tau := capacitance / p.Conductance / dt // in steps
	stride := max(1, math.Round(tau/lagParts))
	lag := max(1, math.Round(tau/stride))
	return samples{of: p, step: p.Langevin(capacitance, dt), stride: int(min(stride, math.MaxInt32)), lag: int(lag), lagOverTau: lag * stride / tau}
}

func (s *samples) binWidth() float64 {
	return 2 * histogramReach * math.Sqrt(s.of.Variance) / histogramBins
}

func (s *samples) add(u float64) {
	x := u - s.of.Mean
	s.sum += x
	s.squares += x * x
	if bin := x/s.binWidth() + histogramBins/2; bin >= 0 && bin < histogramBins {
		s.bins[int(bin)]++
	}
	if s.count%s.stride == 0 {
		taken := s.count / s.stride
		earlier := &s.recent[taken%s.lag]
		if taken >= s.lag {
			s.products += x * *earlier
			s.pairs++
		}
		*earlier = x
	}
	s.count++
}

func (s *samples) meanError() float64 { return s.sum / float64(s.count) }

func (s *samples) variance() float64 {
	mean := s.meanError()
	return max(0, s.squares/float64(s.count)-mean*mean)
}

// tauRatio returns the correlation time, −lag / log(autocorrelation), over C/g.
func (s *samples) tauRatio() float64 {
	mean := s.meanError()
	correlation := (s.products/float64(s.pairs) - mean*mean) / s.variance()
	if !(correlation > 0 && correlation < 1) {
		return math.NaN()
	}
	return -s.lagOverTau / math.Log(correlation)
}

// histogram returns the samples as a density.
func (s *samples) histogram(name string, tone model.Tone) model.Series {
	h := model.Series{Name: name, Tone: tone, Style: model.Columns}
	if s.count == 0 {
		return h
	}
	width := s.binWidth()
	for i, n := range s.bins {
		h.X = append(h.X, s.of.Mean+(float64(i-histogramBins/2)+0.5)*width)
		h.Y = append(h.Y, float64(n)/float64(s.count)/width)
	}
	return h
}
