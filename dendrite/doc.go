// Package dendrite says what a neuron computes: NMDA and Ca²⁺ spikes,
// postsynaptic potentials, compartments and conductances. How weights change is
// the business of package rules.
package dendrite
