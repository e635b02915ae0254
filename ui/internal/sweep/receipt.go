package sweep

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// A CSV file has no place for the settings that were not varied. So a hidden file
// beside it, the receipt, holds a manifest as a line of JSON, and then a digest of each row.
type receipt struct {
	manifest
	digests []string
}

// manifest says which part of which sweep a file holds.
type manifest struct {
	Version string
	Sweep   string // a digest of everything else that decides the whole sweep's rows
	Shard   Shard
	Rows    int
	Layout  Layout
}

func (t *Table) manifest() manifest {
	return manifest{t.Version, strings.TrimSpace(t.identity()), t.shard, t.rows, t.Layout}
}

func (m manifest) line() string {
	line, _ := json.Marshal(m) // it holds only text and whole numbers
	return string(line) + "\n"
}

// differenceFrom says why a file is no shard of the same sweep as other; "" if it is one.
func (m manifest) differenceFrom(other manifest) string {
	switch {
	case m.Version != other.Version:
		return fmt.Sprintf("it was written by another version of apical (%s, not %s)", cmp.Or(m.Version, "an older one"), other.Version)
	case m.Sweep != other.Sweep:
		return "it is from a sweep with another preset, data, settings or seeds"
	case m.Shard.Count != other.Shard.Count:
		return fmt.Sprintf("its sweep was split into %d, not %d", m.Shard.Count, other.Shard.Count)
	}
	return ""
}

func receiptPath(path string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".sweep")
}

// digest is one line of a receipt. All have the same length.
func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return fmt.Sprintf("%x\n", sum[:8])
}

const digestSize = 17 // 16 hexadecimal digits and a newline

func (t *Table) identity() string {
	base := t.sweep.Base
	var b strings.Builder
	fmt.Fprintln(&b, base.Experiment.Name, t.sweep.Vary, t.Layout.Seeds, base.MemoryCap)
	// A default counts the same as that value given. A derived default does not,
	// because it may follow a parameter that is varied.
	first := t.sweep.Run(0)
	values := first.Start()
	for _, p := range base.AllParams() {
		_, given := first.Params[p.Name]
		fmt.Fprintln(&b, p.Name, values[p.Name], !given && p.Derive != nil)
	}
	for _, c := range base.Changes {
		fmt.Fprintln(&b, c.Step, c.Set, c.Present)
	}
	if base.HasTyped() {
		fmt.Fprintf(&b, "%#v\n", base.Rule)
		for _, c := range base.Changes {
			fmt.Fprintf(&b, "%q\n", c.Terms)
		}
	}
	if d := base.Data; d != nil {
		fmt.Fprintf(&b, "%x %q %q %q %q %v", sha256.Sum256(d.Content), d.Label, d.Positives(), d.Drop, d.Sheet, d.FirstReader)
	}
	return digest(b.String())
}

// readReceipt returns a file's receipt. One whose manifest cannot be read is found,
// and matches no sweep.
func readReceipt(path string) (r receipt, found bool) {
	content, _ := os.ReadFile(receiptPath(path))
	head, digests, found := strings.Cut(string(content), "\n")
	if json.Unmarshal([]byte(head), &r.manifest) != nil {
		return receipt{}, found
	}
	for line := range strings.Lines(digests) {
		if len(line) != digestSize {
			break
		}
		r.digests = append(r.digests, line)
	}
	return r, found
}
