package safefile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestEarlierFileSurvivesAnyFailure(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "run.toml")
	if err := WriteBytes(path, false, []byte("first")); err != nil {
		t.Fatal(err)
	}
	if err := WriteBytes(path, false, []byte("second")); !errors.Is(err, fs.ErrExist) {
		t.Errorf("replacing unasked: %v", err)
	}
	err := Write(path, true, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<16))
		return syscall.ENOSPC
	})
	content, _ := os.ReadFile(path)
	if left, _ := os.ReadDir(dir); !errors.Is(err, syscall.ENOSPC) || string(content) != "first" || len(left) != 1 {
		t.Errorf("a full disk gave %v, and left %.10q and %v", err, content, left)
	}
}

func TestAReplacedFileKeepsItsMode(t *testing.T) {
	path := filepath.Join(t.TempDir(), "run.toml")
	for _, mode := range []fs.FileMode{0o664, 0o600, 0o666} {
		if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Chmod(path, mode)); err != nil {
			t.Fatal(err)
		}
		before, _ := os.Stat(path)
		if err := WriteBytes(path, true, []byte("new")); err != nil {
			t.Fatal(err)
		}
		if after, _ := os.Stat(path); after.Mode() != before.Mode() {
			t.Errorf("%v became %v", before.Mode(), after.Mode())
		}
	}
}
