package sweep

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/apical/apical/model"
)

// Shard is part Index, counted from 1, of Count consecutive parts of a sweep.
type Shard struct{ Index, Count int }

// ParseShard reads I/N.
func ParseShard(text string) (Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	index, errIndex := strconv.Atoi(strings.TrimSpace(before))
	count, errCount := strconv.Atoi(strings.TrimSpace(after))
	if errIndex != nil || errCount != nil || !(Shard{index, count}).valid() {
		return Shard{}, fmt.Errorf("--shard needs I/N with I from 1 to N, and N at most %d, as in --shard 2/8, not %q", model.MaxSweep, text)
	}
	return Shard{index, count}, nil
}

func (s Shard) valid() bool { return s.Index >= 1 && s.Index <= s.Count && s.Count <= model.MaxSweep }

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// of returns the index of the shard's first run and its number of runs, in a sweep of so many.
func (s Shard) of(runs int) (first, count int) {
	edge := func(index int) int { return int(int64(runs) * int64(index) / int64(s.Count)) }
	return edge(s.Index - 1), edge(s.Index) - edge(s.Index-1)
}
