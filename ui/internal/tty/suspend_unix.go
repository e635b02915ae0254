//go:build unix

package tty

import (
	"context"
	"os"
	"os/signal"
	"time"

	"golang.org/x/sys/unix"
)

// CanSuspend reports whether a shell could bring the program back. In the
// session leader's own group, as under ssh -t, it would wait for ever.
func CanSuspend() bool {
	session, errSession := unix.Getsid(0)
	group, errGroup := unix.Getpgid(0)
	return errSession == nil && errGroup == nil && session != group
}

// Suspend stops the program until the shell brings it to the foreground. It
// returns false if ctx ends while the program is still in the background, as
// after kill %1. The terminal is then the shell's, and touching it would stop
// the program again.
func Suspend(ctx context.Context, terminal *os.File) bool {
	// The signal that ends ctx comes together with the one that continues us.
	const signalWait = 500 * time.Millisecond
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, unix.SIGCONT)
	defer signal.Stop(continued)
	for {
		_ = unix.Kill(0, unix.SIGTSTP)
		select {
		case <-continued:
		case <-ctx.Done():
		}
		if !inBackground(terminal) {
			return true
		}
		select {
		case <-ctx.Done():
			return false
		case <-time.After(signalWait):
		}
		if !inBackground(terminal) {
			return true
		}
	}
}

func inBackground(terminal *os.File) bool {
	foreground, errTerminal := unix.IoctlGetInt(int(terminal.Fd()), unix.TIOCGPGRP)
	group, errGroup := unix.Getpgid(0)
	return errTerminal == nil && errGroup == nil && foreground != group
}
