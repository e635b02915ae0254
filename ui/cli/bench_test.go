//go:build unix

package cli

import (
	"bytes"
	"slices"
	"testing"
	"time"

	"github.com/apical/apical/presets/testrun"
)

// awaitBytes waits for a text to be written after the first so many bytes.
func (tt *terminal) awaitBytes(from int, text string) {
	tt.until(text, func() bool { return bytes.Contains(tt.output[from:], []byte(text)) })
}

func (tt *terminal) quit() time.Duration {
	tt.press("q", "")
	tt.exitCode()
	return tt.cmd.ProcessState.UserTime() + tt.cmd.ProcessState.SystemTime()
}

func reportSpread(b *testing.B, times []time.Duration) {
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2].Seconds()*1e3, "median-ms")
	b.ReportMetric(times[len(times)-1].Seconds()*1e3, "worst-ms")
}

// BenchmarkFirstFrame times the real program from its start to a whole screen.
func BenchmarkFirstFrame(b *testing.B) {
	var times []time.Duration
	for name := program(b); b.Loop(); {
		tt := startOnTerminal(b, command(b, b.TempDir(), name))
		began := time.Now()
		tt.awaitBytes(0, "quit")
		times = append(times, time.Since(began))
		tt.quit()
	}
	reportSpread(b, times)
}

// BenchmarkKey times a key that the model must answer, while it runs flat out.
func BenchmarkKey(b *testing.B) {
	for _, name := range []string{"cal-patterns", "cal-cdfa", "coincidence-align-map", "dlr-motion"} {
		b.Run(name, func(b *testing.B) { benchmarkKey(b, name) })
	}
}

func benchmarkKey(b *testing.B, name string) {
	tt := startExplorer(b, b.TempDir(), name, "--steps", "1000000000")
	defer tt.quit()
	var times []time.Duration
	tt.press("++++++++", "flat out")
	for b.Loop() {
		time.Sleep(time.Duration(100+len(times)%20) * time.Millisecond)
		from, began := len(tt.written()), time.Now()
		_, _ = tt.master.WriteString("-")
		tt.awaitBytes(from, "steps/s")
		times = append(times, time.Since(began))
		tt.press("+", "flat out")
	}
	reportSpread(b, times)
}

// BenchmarkKeyDuringMean times the help key while all cores play seeds.
func BenchmarkKeyDuringMean(b *testing.B) {
	for _, name := range []string{"cal-backprop", "cal-cdfa", "dlr-motion"} {
		b.Run(name, func(b *testing.B) {
			tt := startExplorer(b, b.TempDir(), name, "--steps", "1000000000")
			defer tt.quit()
			var times []time.Duration
			tt.press("S", "0 of 20 seeds")
			for b.Loop() {
				time.Sleep(time.Duration(100+len(times)%20) * time.Millisecond)
				from, began := len(tt.written()), time.Now()
				_, _ = tt.master.WriteString("?")
				tt.awaitBytes(from, "Keys")
				times = append(times, time.Since(began))
				tt.press("?", "one seed")
			}
			reportSpread(b, times)
		})
	}
}

// BenchmarkPaused measures ten idle seconds, less the cost of starting and quitting.
func BenchmarkPaused(b *testing.B) {
	const idle = 10 * time.Second
	pausedFor := func(d time.Duration) (cpu time.Duration, written int) {
		tt := startExplorer(b, b.TempDir())
		tt.press(" ", "paused")
		time.Sleep(time.Second)
		before := len(tt.written())
		time.Sleep(d)
		written = len(tt.written()) - before
		return tt.quit(), written
	}
	for b.Loop() {
		overhead, _ := pausedFor(0)
		cpu, written := pausedFor(idle)
		b.ReportMetric(100*(cpu-overhead).Seconds()/idle.Seconds(), "%core")
		b.ReportMetric(float64(written), "bytes")
	}
}

// BenchmarkOutput measures the first seconds of each preset at its default pace.
func BenchmarkOutput(b *testing.B) {
	const watched = 4 * time.Second
	for _, p := range testrun.Presets() {
		b.Run(p.Name, func(b *testing.B) {
			for b.Loop() {
				tt := startExplorer(b, b.TempDir(), p.Name)
				before := len(tt.written())
				time.Sleep(watched)
				b.ReportMetric(float64(len(tt.written())-before)/1e3/watched.Seconds(), "kB/s")
				tt.quit()
			}
		})
	}
}
