package cal

import (
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

func potentialsProbe(u []float64) model.Probe {
	return model.Probe{Name: "potentials", Help: "Each branch's potential: the summed weight of its active inputs.", Values: u}
}

func spikesProbe(spiked []float64) model.Probe {
	return model.Probe{Name: "nmda_spikes", Help: "Whether each branch fired an NMDA spike.", Values: spiked}
}

func somaProbe(fired ...float64) model.Probe {
	return model.Probe{Name: "soma_spikes", Help: "Whether the soma fired.", Values: fired}
}

func calciumProbe(fired ...float64) model.Probe {
	return model.Probe{Name: "calcium_spikes", Help: "Whether there was a Ca²⁺ spike.", Values: fired}
}

func chancesProbe(p []float64) model.Probe {
	return model.Probe{Name: "nmda_chances", Help: "Each branch's chance of an NMDA spike.", Values: p}
}

func contextProbe(shown int) model.Probe {
	return model.Probe{Name: "context", Help: "The context that was shown, counted from 1.", Values: []float64{float64(shown + 1)}}
}

func (s *trainer) Probes() []model.Probe {
	spiked := make([]float64, len(s.spiked))
	for k := range spiked {
		spiked[k] = numeric.Indicator(s.spiked[k])
	}
	return []model.Probe{
		potentialsProbe(s.u), chancesProbe(s.p), spikesProbe(spiked),
		somaProbe(numeric.Indicator(s.backprop)), calciumProbe(numeric.Indicator(s.calcium)), contextProbe(s.shown),
		{Name: "tuft_inputs", Help: "Whether each input to the tuft was on, noise included.", Values: s.x.levels},
	}
}

func (s *versusSim) Probes() []model.Probe {
	return append(s.trainer.Probes(),
		model.Probe{Name: "dlr_outputs", Help: "The output of each branch that learns by DLR.", Values: s.dlr.f},
		model.Probe{Name: "dlr_prediction", Help: "DLR's estimate of the chance that the soma fires.", Values: []float64{s.dlr.prediction(s.dlr.f)}},
	)
}

func (s *ruleSim) Probes() []model.Probe {
	u, p := s.response()
	return []model.Probe{potentialsProbe(u[:]), chancesProbe(p[:])}
}

func (p *population) Probes() []model.Probe {
	return []model.Probe{
		{Name: "rates", Help: "Each neuron's output: its basal potential, plus the boost of a Ca²⁺ spike.", Values: p.each(p.soma.rate)},
		{Name: "basal_potentials", Help: "Each neuron's basal potential.", Values: p.each(func(m *member) float64 { return m.basal })},
		somaProbe(p.each(somaFired)...),
		calciumProbe(p.each(func(m *member) float64 { return numeric.Indicator(m.calcium) })...),
		contextProbe(p.shown),
	}
}
