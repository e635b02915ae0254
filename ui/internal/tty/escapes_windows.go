package tty

import (
	"os"

	"golang.org/x/sys/windows"
)

// EnableEscapes makes the classic Windows console obey escape sequences, which
// it otherwise prints. It reports false for a console that cannot.
func EnableEscapes(file *os.File) bool {
	console := windows.Handle(file.Fd())
	var mode uint32
	if windows.GetConsoleMode(console, &mode) != nil {
		return true // not a console, so escapes pass through
	}
	return windows.SetConsoleMode(console, mode|windows.ENABLE_PROCESSED_OUTPUT|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
