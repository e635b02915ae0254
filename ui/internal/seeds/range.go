// Package seeds plays one run on many seeds, and averages its metrics and panels.
package seeds

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/apical/apical/model"
)

// Range is Count consecutive seeds.
type Range struct {
	First uint64
	Count int
}

// Parse reads N, for seeds 1 to N, or FIRST:LAST.
func Parse(text string) (Range, error) {
	from, to, isRange := strings.Cut(text, ":")
	if !isRange {
		from, to = "1", text
	}
	// A seed has 63 bits, because TOML's integers are signed and every run must be able to be saved.
	first, errFirst := strconv.ParseUint(strings.TrimSpace(from), 10, 63)
	last, errLast := strconv.ParseUint(strings.TrimSpace(to), 10, 63)
	switch {
	case errFirst != nil || errLast != nil || last < first:
		return Range{}, fmt.Errorf("--seeds needs a number of seeds from 1, as in --seeds 20, or a rising range, as in --seeds 21:40, not %q", text)
	case last-first >= model.MaxSweep:
		return Range{}, fmt.Errorf("that is %d seeds, and the limit is %d; use fewer", last-first+1, model.MaxSweep)
	}
	return Range{first, int(last-first) + 1}, nil
}

// Of returns the seeds of a sweep.
func Of(s model.Sweep) Range { return Range{uint64(1 + s.SeedOffset), s.Seeds} }

// Last returns the highest seed.
func (r Range) Last() uint64 { return r.First + uint64(r.Count) - 1 }

func (r Range) String() string {
	if r.Count == 1 {
		return fmt.Sprint("seed ", r.First)
	}
	return fmt.Sprintf("seeds %d to %d", r.First, r.Last())
}
