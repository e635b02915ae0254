package sweep

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"
)

// Joined is the files of all the shards of one sweep.
type Joined struct {
	Layout Layout
	parts  []part // in order
}

type part struct {
	path string
	receipt
}

// Join checks that the files, in any order, are each shard of one sweep once, complete and unedited.
func Join(ctx context.Context, paths []string) (*Joined, error) {
	var first part
	j := &Joined{}
	for i, path := range paths {
		p, err := openPart(path)
		if err != nil {
			return nil, err
		}
		if i == 0 {
			first, j.Layout, j.parts = p, p.Layout, make([]part, p.Shard.Count)
		}
		if why := p.differenceFrom(first.manifest); why != "" {
			return nil, fmt.Errorf("%s does not go with %s: %s; leave one of them out, or run it again", path, first.path, why)
		}
		place := &j.parts[p.Shard.Index-1]
		if place.path != "" {
			return nil, fmt.Errorf("%s and %s are both shard %s; leave one of them out", place.path, path, p.Shard)
		}
		*place = p
	}
	if err := j.checkNoneMissing(); err != nil {
		return nil, err
	}
	_, err := j.Each(ctx, func(string) error { return nil })
	return j, err
}

func openPart(path string) (part, error) {
	if info, err := os.Stat(path); err != nil {
		return part{}, cannotRead(path, err)
	} else if info.IsDir() {
		return part{}, fmt.Errorf("%s is a folder; name the files in it, as in %s/*.csv", path, strings.TrimRight(path, "/"))
	}
	r, found := readReceipt(path)
	switch {
	case !found:
		return part{}, fmt.Errorf("cannot tell which sweep %s is from, because %s is missing; copy that file too, or run the shard's sweep with --out %[1]s, which writes it", path, receiptPath(path))
	case !r.Shard.valid():
		return part{}, fmt.Errorf("%s is damaged, or from an older apical; run the shard's sweep again, with --out %s --force", receiptPath(path), path)
	}
	return part{path, r}, nil
}

func cannotRead(path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot read %s: %w", path, err)
}

func (j *Joined) checkNoneMissing() error {
	var missing []string
	for i, p := range j.parts {
		if p.path == "" {
			missing = append(missing, strconv.Itoa(i+1))
		}
	}
	switch len(missing) {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("shard %s of %d is missing; name its file too, or run the sweep with --shard %[1]s/%[2]d", missing[0], len(j.parts))
	}
	return fmt.Errorf("%d of the %d shards are missing (%s); name their files too, or run them", len(missing), len(j.parts), shortList(missing))
}

// Each hands over the whole sweep's rows in order.
func (j *Joined) Each(ctx context.Context, take func(row string) error) (tally Tally, _ error) {
	for _, p := range j.parts {
		err := p.each(func(row string) error {
			if err := ctx.Err(); err != nil {
				return err
			}
			j.Layout.count(&tally, row)
			return take(row)
		})
		if err != nil {
			return tally, err
		}
	}
	return tally, nil
}

// each hands over the file's rows, as long as its receipt vouches for them.
func (p part) each(take func(row string) error) error {
	file, err := os.Open(p.path)
	if err != nil {
		return cannotRead(p.path, err)
	}
	defer file.Close()
	lines := bufio.NewReaderSize(file, longestLine)
	for index := -1; ; index++ { // the header is row −1
		bytes, err := lines.ReadSlice('\n')
		line := string(bytes)
		switch ended := errors.Is(err, io.EOF); {
		case ended && line == "" && index == p.Rows:
			return nil
		case ended && index < p.Rows:
			return fmt.Errorf("%s has %d of its %d rows; run the sweep with --shard %s again, which resumes it", p.path, max(index, 0), p.Rows, p.Shard)
		case err != nil && !ended && !errors.Is(err, bufio.ErrBufferFull):
			return cannotRead(p.path, err)
		case index < 0 && line == p.Layout.Header():
			continue
		case index < 0 || index >= len(p.digests) || digest(line) != p.digests[index]:
			return fmt.Errorf("line %d of %s is not what the sweep wrote there; run it with --shard %s and --force again", index+2, p.path, p.Shard)
		}
		if err := take(line); err != nil {
			return err
		}
	}
}

// shortList joins items with commas, and leaves out the middle of a long list.
func shortList(items []string) string {
	const most = 12
	if len(items) > most {
		return strings.Join(items[:most-1], ", ") + ", … " + items[len(items)-1]
	}
	return strings.Join(items, ", ")
}
