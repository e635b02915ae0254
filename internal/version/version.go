// Package version names this build of the program.
package version

import (
	"crypto/rand"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"sync"
)

// release is set by the release script, through the linker.
var release string

// String returns a name that differs between builds of different code. It is the
// release's number, or else the module's version, which holds the commit. Code
// that was in no commit gets a checksum of the executable, as in "devel+3f9a01c2".
func String() string { return cached() }

var cached = sync.OnceValue(func() string {
	module := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		module = info.Main.Version
	}
	return name(release, module, executableChecksum)
})

// name calls checksum only if it must, because that reads the whole executable.
func name(release, module string, checksum func() string) string {
	module = strings.TrimPrefix(module, "v")
	switch {
	case release != "":
		return release
	case module == "" || module == "(devel)":
		return "devel+" + checksum()
	case strings.HasSuffix(module, "+dirty"):
		return module + "." + checksum()
	}
	return module
}

// executableChecksum is random if the executable cannot be read, so that such a
// build is never taken for another.
func executableChecksum() string {
	own, _ := os.Executable()
	// On Linux the first path is the running program, even if its file has been replaced since.
	for _, path := range []string{"/proc/self/exe", own} {
		if sum, err := fileChecksum(path); err == nil {
			return sum
		}
	}
	return "unknown." + rand.Text()[:8]
}

func fileChecksum(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	sum := crc32.NewIEEE()
	_, err = io.Copy(sum, file)
	return fmt.Sprintf("%08x", sum.Sum32()), err
}
