// Package datasets makes what is shown to a neuron: the papers' generators, and
// the reader for users' tables. Generators draw only from the stream they are given.
package datasets
