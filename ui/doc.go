// Package ui is the explorer: a bubbletea program that draws the frames of a
// live session and turns keys and clicks into its commands. It knows no paper.
//
// run.go starts the program, and app.go holds its state, Update and View. keys.go
// routes a key, and keymap.go says what each does. screen.go divides the screen
// among the parts, each of which has a file: the header, knobs, panels, timeline
// and hints, and the pages that cover them, such as the picker and the claims.
//
// The package serves this program only, and its API is not promised.
package ui
