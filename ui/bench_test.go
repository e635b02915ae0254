package ui

import (
	"testing"
	"time"

	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/presets/testrun"
	"github.com/apical/apical/ui/internal/live"
)

// BenchmarkFrame times, at the middle of each run, what the model's goroutine
// spends on a frame and what the screen's spends on drawing it at 120x36.
func BenchmarkFrame(b *testing.B) {
	for _, p := range testrun.Presets() {
		b.Run(p.Name, func(b *testing.B) {
			e := explore(b, p)
			e.Theme = colourful
			e.seek(p.Run.Steps() / 2)
			var taking time.Duration
			for b.Loop() {
				began := time.Now()
				e.frame = e.session.Frame()
				taking += time.Since(began)
				e.View()
			}
			b.ReportMetric(taking.Seconds()*1e3/float64(b.N), "take-ms")
			b.ReportMetric((b.Elapsed()-taking).Seconds()*1e3/float64(b.N), "draw-ms")
		})
	}
}

// BenchmarkFrameOfMany times a frame of a mean over seeds, and of a sweep of one knob and of two.
func BenchmarkFrameOfMany(b *testing.B) {
	for _, name := range []string{"cal-patterns", "cal-backprop", "dlr-clusters"} {
		for _, keys := range []string{"S", "w", "ww"} {
			b.Run(name+"/"+keys, func(b *testing.B) {
				e := explorePreset(b, name)
				for _, key := range keys {
					e.finishAfter(string(key))
				}
				e.Theme = colourful
				for b.Loop() {
					e.View()
				}
			})
		}
	}
}

// BenchmarkSeek times a jump between the two halves of a run that has been watched to its end.
func BenchmarkSeek(b *testing.B) {
	for _, p := range testrun.Presets() {
		b.Run(p.Name, func(b *testing.B) {
			e, end, turn := explore(b, p), p.Run.Steps(), 0
			e.seek(end)
			for b.Loop() {
				turn++
				e.seek(turn%2*end/2 + turn*37%100*end/200)
			}
		})
	}
}

// BenchmarkWatching compares a run that is watched flat out with the same run headless.
func BenchmarkWatching(b *testing.B) {
	p := explorePreset(b, "dlr-motion").frame.Preset
	var headless, watched time.Duration
	for b.Loop() {
		player := testsim.At(b, p.Run, 0)
		began := time.Now()
		testsim.Seek(b, player, p.Run.Steps())
		headless += time.Since(began)
		watched += watchFlatOut(b, p)
	}
	b.ReportMetric(watched.Seconds()/headless.Seconds(), "watched/headless")
}

func watchFlatOut(b *testing.B, p presets.Preset) time.Duration {
	e := explore(b, p)
	e.Theme = colourful
	parallel.Reserve(screenThreads)
	defer parallel.Reserve(-screenThreads)
	e.session.Faster(model.MaxSteps)
	e.session.Toggle()
	began, worker := time.Now(), live.Start(e.session)
	for e.frame = range worker.Frames() {
		worker.Throttle(timeOnLink(len(e.View().Content)))
		if e.frame.State == live.Ended {
			break
		}
	}
	took := time.Since(began)
	if err := worker.Stop(); err != nil {
		b.Fatal(err)
	}
	return took
}
