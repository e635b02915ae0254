// Package model is the engine that every paper's experiments run on.
//
// A [Run] is a value: an [Experiment], a seed, parameters, and changes that each
// take effect at a step. Whatever can be seen of it is a function of that value
// and a step number, so a [Player] rewinds by replaying and a [Sweep] is many
// runs. Experiments report metrics, panels and weight updates as data; nothing
// here knows of terminals or of any one paper.
package model
