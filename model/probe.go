package model

// Probed is a Sim whose signals can be recorded at every step.
type Probed interface {
	// Probes returns the same probes, of the same lengths, at every step. It is
	// quick and, like View, changes no later result.
	Probes() []Probe
}

// Probe is a signal at the latest step, such as the branches' potentials.
type Probe struct {
	Name   string    // snake_case, and unlike the name of any metric
	Help   string    // one sentence, with the unit
	Values []float64 // valid until the next step; a spike is 0 or 1
}

// Probes returns the signals of the latest step; nil if the experiment has none.
func (p *Player) Probes() []Probe {
	if probed, ok := p.sim.(Probed); ok {
		return probed.Probes()
	}
	return nil
}
