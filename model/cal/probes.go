package cal

import "github.com/apical/apical/model"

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
