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

// inTheWay is the error for a file that is not the start of this table.
type inTheWay struct{ path, why string }

func (e inTheWay) Error() string { return fmt.Sprintf("cannot resume %s: %s", e.path, e.why) }

func (inTheWay) Is(target error) bool { return target == fs.ErrExist }

// kept is what a file holds of the table.
type kept struct {
	tally   Tally
	size    int64    // of the header and the whole rows
	torn    bool     // part of a line follows them
	digests []string // one a row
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
	receipt := readReceipt(path)
	if len(receipt) > 0 && receipt[0] != t.identity() {
		return have, inTheWay{path, "it is from a sweep with another preset, data, settings or version"}
	}
	vouched := 0
	for vouched < len(have.digests) && vouched+1 < len(receipt) && receipt[vouched+1] == have.digests[vouched] {
		vouched++
	}
	return have, t.play(ctx, vouched, len(have.digests), func(index int, row string) error {
		if digest(row) != have.digests[index] {
			return inTheWay{path, fmt.Sprintf("line %d has other results than this sweep gives", index+2)}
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
	for index := -1; ; index++ {
		bytes, err := lines.ReadSlice('\n')
		if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
			return have, err
		}
		line, last := string(bytes), errors.Is(err, io.EOF)
		if last && index >= 0 {
			line = strings.TrimRight(line, "\x00") // which a power cut can leave
		}
		start, why := t.header(), "its first line is not this sweep's header"
		switch {
		case line == "":
			have.torn = len(bytes) > 0
			return have, nil
		case index >= t.rows:
			return have, inTheWay{path, "it has more rows than this sweep"}
		case index >= 0:
			start, why = t.key(index), fmt.Sprintf("line %d is not the run that this sweep has there", index+2)
		}
		fits := strings.HasPrefix(line, start) || last && strings.HasPrefix(start, line)
		if !fits || errors.Is(err, bufio.ErrBufferFull) {
			return have, inTheWay{path, why}
		}
		if have.torn = last; last {
			return have, nil
		}
		have.size += int64(len(line))
		if index >= 0 {
			have.digests = append(have.digests, digest(line))
			have.tally.Kept++
			t.count(&have.tally, line)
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
	digests := t.identity() + strings.Join(have.digests, "")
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
	rows, vouchers := io.NewOffsetWriter(file, have.size), io.NewOffsetWriter(receipt, int64(len(digests)))
	if have.size == 0 {
		if _, err := io.WriteString(rows, t.header()); err != nil {
			return err
		}
	}
	return t.play(ctx, have.tally.Kept, t.rows, func(_ int, row string) error {
		if _, err := io.WriteString(vouchers, digest(row)); err != nil {
			return err
		}
		if _, err := io.WriteString(rows, row); err != nil {
			return err
		}
		t.count(&have.tally, row)
		return nil
	})
}
