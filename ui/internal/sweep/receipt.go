package sweep

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// A CSV file has no place for the settings that were not varied. So a hidden
// file beside it, the receipt, holds a digest of the sweep and then one of each
// row. It only saves time: rows that do not match it are computed again
// and compared.

func receiptPath(path string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".sweep")
}

// digest is one line of a receipt. All have the same length.
func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return fmt.Sprintf("%x\n", sum[:8])
}

const digestSize = 17 // 16 hexadecimal digits and a newline

// identity digests everything that decides the table's rows.
func (t *Table) identity() string {
	base := t.sweep.Base
	var b strings.Builder
	fmt.Fprintln(&b, t.Version, base.Experiment.Name, t.sweep.Vary, t.sweep.Seeds, t.first, t.rows, base.MemoryCap)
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

// readReceipt returns the lines of a file's receipt; none if it cannot be read.
func readReceipt(path string) (digests []string) {
	content, _ := os.ReadFile(receiptPath(path))
	for line := range strings.Lines(string(content)) {
		if len(line) != digestSize {
			break
		}
		digests = append(digests, line)
	}
	return digests
}
