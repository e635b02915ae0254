package bayes

import (
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
)

const (
	histogramBins  = 24
	histogramReach = 4.0 // standard deviations to either side
	lagParts       = 8   // the autocorrelation uses about this many samples in each time constant C/g
)

// voltageStats gathers the mean, variance, histogram and autocorrelation of a soma's
// voltage while its input is constant. Its memory does not grow with the samples.
type voltageStats struct {
	posterior dendrite.Posterior // the distribution that the voltage should follow
	step      dendrite.Langevin  // draws the next voltage

	count        int
	sum, squares float64 // of u − m
	bins         [histogramBins]int

	// The autocorrelation uses one sample in every stride. Each is multiplied by the one that
	// was used lag strides earlier, which is about one time constant C/g.
	stride, lag int
	lagOverTau  float64               // that delay, in time constants
	recent      [2 * lagParts]float64 // a ring buffer of the last lag samples that were used
	products    float64               // the sum of the products
	pairs       int                   // the number of products
}

func newVoltageStats(p dendrite.Posterior, capacitance, dt float64) voltageStats {
	tau := capacitance / p.Conductance / dt // in steps
	stride := max(1, math.Round(tau/lagParts))
	lag := max(1, math.Round(tau/stride))
	return voltageStats{posterior: p, step: p.Langevin(capacitance, dt), stride: int(min(stride, math.MaxInt32)), lag: int(lag), lagOverTau: lag * stride / tau}
}

func (s *voltageStats) binWidth() float64 {
	return 2 * histogramReach * math.Sqrt(s.posterior.Variance) / histogramBins
}

func (s *voltageStats) add(u float64) {
	x := u - s.posterior.Mean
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

func (s *voltageStats) meanError() float64 { return s.sum / float64(s.count) }

func (s *voltageStats) variance() float64 {
	mean := s.meanError()
	return max(0, s.squares/float64(s.count)-mean*mean)
}

// tauRatio returns the correlation time, −lag / log(autocorrelation), over C/g.
func (s *voltageStats) tauRatio() float64 {
	mean := s.meanError()
	correlation := (s.products/float64(s.pairs) - mean*mean) / s.variance()
	// A decaying exponential fits only a correlation between 0 and 1. NaN fails too.
	if !(correlation > 0 && correlation < 1) {
		return math.NaN()
	}
	return -s.lagOverTau / math.Log(correlation)
}

// histogram returns the samples as a density.
func (s *voltageStats) histogram(name string, tone model.Tone) model.Series {
	h := model.Series{Name: name, Tone: tone, Style: model.Columns}
	if s.count == 0 {
		return h
	}
	width := s.binWidth()
	for i, n := range s.bins {
		h.X = append(h.X, s.posterior.Mean+(float64(i-histogramBins/2)+0.5)*width)
		h.Y = append(h.Y, float64(n)/float64(s.count)/width)
	}
	return h
}
