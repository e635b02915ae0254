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
	"slices"
	"strings"
	"unicode"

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

// readAll reads a file of at most so many MiB. It reads in blocks and joins them
// at the end, so that a stream that is too long is refused before it is copied.
func readAll(file *os.File, name string, mebibytes int64, what string) ([]byte, error) {
	limit := mebibytes << 20
	blockSize := int64(1 << 20)
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		if info.Size() > limit {
			return nil, tooLarge(name, mebibytes, what)
		}
		blockSize = info.Size() + 1 // with a byte to spare, the first read meets the end
	}
	var blocks [][]byte
	var size int64
	for {
		block := make([]byte, blockSize)
		n, err := io.ReadFull(file, block)
		blocks = append(blocks, block[:n])
		size += int64(n)
		if size > limit {
			return nil, tooLarge(name, mebibytes, what)
		}
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			break
		}
		if err != nil {
			return nil, unreadable(name, what, err)
		}
	}
	if len(blocks) == 1 {
		return blocks[0], nil
	}
	return slices.Concat(blocks...), nil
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

func (r *reader) readData(doc document, p *Preset) {
	entry := *doc.Data
	r.require(entry.AlsoPositive == nil || entry.Positive.text != "", "data.also_positive", "also_positive adds to positive; give that too")
	r.require(entry.File != "", "data", `[data] needs a file, as in file = "table.csv"`)
	if r.err != nil {
		return
	}
	path := relativeTo(filepath.Dir(r.path), entry.File)
	content, err := readAtMost(path, maxDataMiB, "table")
	if err != nil && strings.ContainsFunc(entry.File, unicode.IsControl) {
		err = errors.New(`within double quotes, \ begins an escape; put the path in single quotes, or use /`)
	}
	r.check("data.file", err)
	// Only the first release saved a table's fingerprint in format 1.
	savedByFirstRelease := entry.SHA256 != "" && doc.Format != nil && *doc.Format == firstFormat
	p.Run.Data = &model.Data{
		Path: path, Content: content, Label: entry.Label.text, Positive: entry.Positive.text, AlsoPositive: texts(entry.AlsoPositive),
		Drop: texts(entry.Drop), Sheet: entry.Sheet.text, FirstReader: entry.FirstReader || savedByFirstRelease,
	}
	if entry.SHA256 != "" && entry.SHA256 != fingerprint(p.Run.Data) {
		// Clip makes append copy the list, which is shared with the base preset.
		p.Warnings = append(slices.Clip(p.Warnings),
			fmt.Sprintf("%s has changed since this run was saved, so the results may differ", path))
	}
}

func texts(literals []literal) (all []string) {
	for _, l := range literals {
		all = append(all, l.text)
	}
	return all
}

// writeTableChoices writes the keys of [data] that say how the table is read.
func writeTableChoices(b *bytes.Buffer, data *model.Data) {
	writeText := func(key, value string) {
		if value != "" {
			fmt.Fprintf(b, "%s = %s\n", key, quote(value))
		}
	}
	writeList := func(key string, values []string) {
		var quoted []string
		for _, value := range values {
			quoted = append(quoted, quote(value))
		}
		if quoted != nil {
			fmt.Fprintf(b, "%s = [%s]\n", key, strings.Join(quoted, ", "))
		}
	}
	writeText("sheet", data.Sheet)
	writeText("label", data.Label)
	writeText("positive", data.Positive)
	writeList("also_positive", data.AlsoPositive)
	writeList("drop", data.Drop)
	if data.FirstReader {
		b.WriteString("first_reader = true\n")
	}
}
