// Package ui is the explorer: a bubbletea program that draws the frames of a
// live session and turns keys and clicks into its commands. It knows no paper.
//
// The package serves this program only, and its API is not promised.
package ui
