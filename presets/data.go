package presets

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/apical/apical/model"
)

const maxDataMiB = 256

// ReadData reads a user's table from a file, or from standard input if path is "-".
// A pipe with a name counts as standard input, since no saved run could read it again.
func ReadData(path string) (*model.Data, error) {
	if path == "-" {
		content, err := readAll(os.Stdin, "standard input", maxDataMiB, "table")
		return &model.Data{Path: path, Content: content}, err
	}
	content, err := readAtMost(path, maxDataMiB, "table")
	if info, statErr := os.Stat(path); statErr == nil && !info.Mode().IsRegular() {
		path = "-"
	}
	return &model.Data{Path: path, Content: content}, err
}

func readAtMost(path string, mebibytes int64, what string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, what, err)
	}
	defer file.Close()
	return readAll(file, path, mebibytes, what)
}

func readAll(file *os.File, name string, mebibytes int64, what string) ([]byte, error) {
	var content []byte
	limited := io.LimitReader(file, mebibytes<<20+1)
	info, err := file.Stat()
	switch {
	case err != nil || !info.Mode().IsRegular():
		content, err = io.ReadAll(limited)
	case info.Size() > mebibytes<<20:
		return nil, tooLarge(name, mebibytes, what)
	default: // room for all of it spares a second copy
		buffer := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
		_, err = buffer.ReadFrom(limited)
		content = buffer.Bytes()
	}
	if err != nil {
		return nil, unreadable(name, what, err)
	}
	if int64(len(content)) > mebibytes<<20 {
		return nil, tooLarge(name, mebibytes, what)
	}
	return content, nil
}

func unreadable(name, what string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot read the %s %s: %w; check the path", what, name, err)
}

func tooLarge(name string, mebibytes int64, what string) error {
	return fmt.Errorf("%s is over %d MiB, the limit for a %s; check that it is the right file, or shorten it", name, mebibytes, what)
}

func fingerprint(data *model.Data) string { return fmt.Sprintf("%x", sha256.Sum256(data.Content)) }

func (r *reader) readData(entry dataEntry, p *Preset) {
	r.require(entry.File != "", "data", `[data] needs a file, as in file = "table.csv"`)
	if r.err != nil {
		return
	}
	path := relativeTo(filepath.Dir(r.path), entry.File)
	content, err := readAtMost(path, maxDataMiB, "table")
	r.check("data.file", err)
	p.Run.Data = &model.Data{Path: path, Content: content, Label: entry.Label, Positive: entry.Positive.text}
	if entry.SHA256 != "" && entry.SHA256 != fingerprint(p.Run.Data) {
		p.Warnings = append(p.Warnings[:len(p.Warnings):len(p.Warnings)],
			fmt.Sprintf("%s has changed since this run was saved, so the results may differ", path))
	}
}
