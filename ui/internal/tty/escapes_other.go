//go:build !windows

package tty

import "os"

// EnableEscapes reports true: only Windows needs escape sequences to be enabled.
func EnableEscapes(*os.File) bool { return true }
