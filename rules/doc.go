// Package rules says how weights change. Each file holds one rule and reads like
// its equation; the experiments learn with these functions, and explain a
// weight's change with the terms that they return.
package rules
