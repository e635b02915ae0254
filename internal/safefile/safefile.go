// Package safefile writes files whole or not at all.
package safefile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write makes the file at path from what fill writes. Until all of it is on the
// disk, any earlier file stays as it was. Without replace, an existing file is
// an error that matches fs.ErrExist.
func Write(path string, replace bool, fill func(io.Writer) error) error {
	if err := write(path, replace, fill); err != nil {
		// The system's error names the temporary file, which would only confuse.
		if inner, ok := errors.AsType[*fs.PathError](err); ok {
			err = inner.Err
		}
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

// WriteBytes is Write for content that is already in memory.
func WriteBytes(path string, replace bool, content []byte) error {
	return Write(path, replace, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// write fills a temporary file in the same folder, and then moves it into place.
func write(path string, replace bool, fill func(io.Writer) error) error {
	// Write to the target of a symbolic link, so that the link itself is kept.
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode := fs.FileMode(0o666)
	old, err := os.Stat(path)
	exists := err == nil
	if exists {
		if !old.Mode().IsRegular() {
			return errors.New("it is a folder or a device; name a file")
		}
		if !replace {
			return fs.ErrExist
		}
		mode = old.Mode().Perm()
	}
	draft := filepath.Join(filepath.Dir(path), ".apical-"+rand.Text()[:10]+".tmp")
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft) }()
	if exists {
		keepOwner(file, old)
		_ = file.Chmod(mode) // undoes the umask; some file systems have no modes
	}
	buffered := bufio.NewWriter(file)
	if err = fill(buffered); err == nil {
		err = buffered.Flush()
	}
	if err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		return err
	}
	if replace {
		return os.Rename(draft, path)
	}
	return placeNew(draft, path)
}

// placeNew gives the draft the name path, unless another program has taken that
// name meanwhile. A rename would overwrite such a file, but a hard link fails.
func placeNew(draft, path string) error {
	err := os.Link(draft, path)
	if err == nil {
		return nil
	}
	if errors.Is(err, fs.ErrExist) {
		return fs.ErrExist
	}
	// Some file systems have no hard links, and there a rename has to do.
	return os.Rename(draft, path)
}
