// Package startup keeps bubbletea from asking the terminal for its background
// colour, which it does as it initialises and which stalls for five seconds on a
// terminal that never answers. It does not ask a dumb terminal.
//
// This package must import nothing but os: Go then initialises it before os/signal
// and so before bubbletea. The pty tests guard that.
package startup

import "os"

var term, hadTerm = os.LookupEnv("TERM")

func init() { _ = os.Setenv("TERM", "dumb") }

// RestoreTerm undoes the disguise. It is the first thing that main does.
func RestoreTerm() {
	if hadTerm {
		_ = os.Setenv("TERM", term)
	} else {
		_ = os.Unsetenv("TERM")
	}
}
