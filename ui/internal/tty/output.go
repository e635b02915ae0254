package tty

import "os"

// Output writes to a terminal, and reports the size of each write.
type Output struct {
	*os.File
	OnWrite func(bytes int)
}

func (out Output) Write(p []byte) (int, error) {
	out.OnWrite(len(p))
	return out.File.Write(p)
}
