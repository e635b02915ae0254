package presets

import (
	"bytes"
	"os"
	"strings"
	"testing"
)

func TestStreamsAreReadUpToTheLimit(t *testing.T) {
	for _, size := range []int{0, 5, 1 << 20, 2 << 20, 2<<20 + 1} {
		content := bytes.Repeat([]byte("1,0\n"), size)[:size]
		pipe, source, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		go func() {
			defer source.Close()
			_, _ = source.Write(content) // the reader may have stopped
		}()
		fromPipe, pipeErr := readAll(pipe, "pipe", 2, "table")
		pipe.Close()
		fromFile, fileErr := readAtMost(write(t, t.TempDir(), "t.csv", string(content)), 2, "table")
		if size <= 2<<20 {
			if pipeErr != nil || fileErr != nil || !bytes.Equal(fromPipe, content) || !bytes.Equal(fromFile, content) {
				t.Errorf("%d bytes: got %d (%v) and %d (%v)", size, len(fromPipe), pipeErr, len(fromFile), fileErr)
			}
			continue
		}
		for _, err := range []error{pipeErr, fileErr} {
			if err == nil || !strings.Contains(err.Error(), "over 2 MiB") {
				t.Errorf("%d bytes: got %v", size, err)
			}
		}
	}
}

func TestADeviceCountsAsStandardInput(t *testing.T) {
	if data, err := ReadData(os.DevNull); err != nil || data.Path != "-" {
		t.Errorf("got %+v and %v", data, err)
	}
}
