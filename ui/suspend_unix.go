//go:build unix

package ui

import "golang.org/x/sys/unix"

// canSuspend reports whether a shell could bring the program back. In the
// session leader's own group, as under ssh -t, it would wait for ever.
func canSuspend() bool {
	session, errSession := unix.Getsid(0)
	group, errGroup := unix.Getpgid(0)
	return errSession == nil && errGroup == nil && session != group
}
