package sweep

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/apical/apical/internal/safefile"
)

const longestLine = 1 << 20

// resumeError is the error for a file that is not the start of this table.
type resumeError struct{ path, why string }

func (e resumeError) Error() string { return fmt.Sprintf("cannot resume %s: %s", e.path, e.why) }

func (resumeError) Is(target error) bool { return target == fs.ErrExist }

// kept is the part of the table that a file already holds.
type kept struct {
	tally   Tally
	size    int64    // bytes in the header and the complete rows
	torn    bool     // an unfinished line follows them
	digests []string // one for each complete row
}

// WriteFile writes the table to a file, row by row, going on from the rows that
// it already has. Any other file is left as it is, with an error that matches
// fs.ErrExist; with replace, the table starts afresh whatever is there.
func (t *Table) WriteFile(ctx context.Context, path string, replace bool) (Tally, error) {
	tally, err := t.writeFile(ctx, path, replace)
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot write %s: %w", path, inner.Err)
	}
	return tally, err
}

func (t *Table) writeFile(ctx context.Context, path string, replace bool) (Tally, error) {
	var have kept
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return Tally{}, fmt.Errorf("cannot write %s: it is a folder or a device; name a file", path)
	}
	if err == nil && !replace && info.Size() > 0 {
		if have, err = t.resume(ctx, path); err != nil {
			return Tally{}, err
		}
	}
	err = t.extend(ctx, path, &have, replace)
	return have.tally, err
}

// resume returns what the file holds, once that is known to be of this table.
func (t *Table) resume(ctx context.Context, path string) (kept, error) {
	have, err := t.read(path)
	if err != nil {
		return have, err
	}
	receipt, found := readReceipt(path)
	if why := receipt.differenceFrom(t.manifest()); found && why != "" {
		return have, resumeError{path, why}
	}
	if found && receipt.Shard != t.shard {
		return have, resumeError{path, "it holds shard " + receipt.Shard.String()}
	}
	// Trust the rows that match the receipt. Compute the others again, and compare.
	trusted := 0
	for trusted < min(len(have.digests), len(receipt.digests)) && receipt.digests[trusted] == have.digests[trusted] {
		trusted++
	}
	return have, t.play(ctx, trusted, len(have.digests), func(index int, row string) error {
		if digest(row) != have.digests[index] {
			return resumeError{path, fmt.Sprintf("line %d has other results than this sweep gives", index+2)}
		}
		return nil
	})
}

// read checks that the file has the table's header, and its runs in their order.
func (t *Table) read(path string) (have kept, _ error) {
	file, err := os.Open(path)
	if err != nil {
		return have, err
	}
	defer file.Close()
	lines := bufio.NewReaderSize(file, longestLine)
	for index := -1; ; index++ { // the header is row −1
		bytes, err := lines.ReadSlice('\n')
		if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
			return have, err
		}
		line := string(bytes)
		last := errors.Is(err, io.EOF)
		if last && index >= 0 {
			line = strings.TrimRight(line, "\x00") // a power cut can leave zeros at the end of a file
		}
		start, why := t.Layout.Header(), "its first line is not this sweep's header"
		switch {
		case line == "":
			have.torn = len(bytes) > 0
			return have, nil
		case index >= t.rows:
			return have, resumeError{path, "it has more rows than this sweep"}
		case index >= 0:
			start, why = t.key(index), fmt.Sprintf("line %d is not the run that this sweep has there", index+2)
		}
		// An unfinished last line may break off before the end of its expected start.
		fits := strings.HasPrefix(line, start) || (last && strings.HasPrefix(start, line))
		if !fits || errors.Is(err, bufio.ErrBufferFull) {
			return have, resumeError{path, why}
		}
		if last {
			have.torn = true
			return have, nil
		}
		have.size += int64(len(line))
		if index >= 0 {
			have.digests = append(have.digests, digest(line))
			have.tally.Kept++
			t.Layout.count(&have.tally, line)
		}
	}
}

// extend adds the missing rows. Each is written at its own offset, so that even
// two copies of a sweep that run at once leave every row there once.
func (t *Table) extend(ctx context.Context, path string, have *kept, replace bool) (err error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, file.Sync(), file.Close()) }()
	digests := t.manifest().line() + strings.Join(have.digests, "")
	if err := safefile.WriteBytes(receiptPath(path), true, []byte(digests)); err != nil {
		return err
	}
	receipt, err := os.OpenFile(receiptPath(path), os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, receipt.Close()) }()
	if have.torn || replace {
		if err := file.Truncate(have.size); err != nil {
			return err
		}
	}
	rows := io.NewOffsetWriter(file, have.size)
	rowDigests := io.NewOffsetWriter(receipt, int64(len(digests)))
	if have.size == 0 {
		if _, err := io.WriteString(rows, t.Layout.Header()); err != nil {
			return err
		}
	}
	return t.play(ctx, have.tally.Kept, t.rows, func(_ int, row string) error {
		if _, err := io.WriteString(rowDigests, digest(row)); err != nil {
			return err
		}
		if _, err := io.WriteString(rows, row); err != nil {
			return err
		}
		t.Layout.count(&have.tally, row)
		return nil
	})
}
