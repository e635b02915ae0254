package presets

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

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

// readAll reads in blocks, so that a stream which is too long is refused before a second copy is made of it.
func readAll(file *os.File, name string, mebibytes int64, what string) ([]byte, error) {
	limit, blockSize := mebibytes<<20, int64(1<<20)
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		blockSize = info.Size() + 1
	}
	var blocks [][]byte
	for size := int64(0); max(size, blockSize-1) <= limit; {
		block := make([]byte, blockSize)
		n, err := io.ReadFull(file, block)
		blocks, size = append(blocks, block[:n]), size+int64(n)
		switch {
		case err == nil || size > limit:
		case !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
			return nil, unreadable(name, what, err)
		case len(blocks) == 1:
			return blocks[0], nil
		default:
			return slices.Concat(blocks...), nil
		}
	}
	return nil, tooLarge(name, mebibytes, what)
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
