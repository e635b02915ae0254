//go:build !unix

package tty

import (
	"context"
	"os"
)

// CanSuspend reports false: only Unix shells have job control.
func CanSuspend() bool { return false }

// Suspend returns at once.
func Suspend(context.Context, *os.File) bool { return true }
