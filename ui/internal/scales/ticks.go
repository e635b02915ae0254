package scales

import (
	"math"
	"slices"
)

// Tick is a place on an axis. One without a label is a minor tick.
type Tick struct {
	At    float64
	Label string
}

// slack, a share of an axis, lets one that ends at 0.9995 show its 1.
const slack = 0.001

// Ticks returns round values that cut the span into at most about so many
// parts. At least two of them have a label.
func (s Span) Ticks(parts int) []Tick {
	parts = max(parts, 1)
	for finer := parts; finer <= parts+3; finer++ {
		ticks := s.linearTicks(finer)
		if s.Log && s.Max/s.Min >= 8 {
			ticks = s.logTicks(finer)
		}
		if len(Labelled(ticks)) >= 2 {
			return ticks
		}
	}
	return []Tick{{s.Min, s.Brief(s.Min)}, {s.Max, s.Brief(s.Max)}}
}

// Labelled returns the ticks without the minor ones.
func Labelled(ticks []Tick) []Tick {
	return slices.DeleteFunc(slices.Clone(ticks), func(t Tick) bool { return t.Label == "" })
}

func (s Span) tick(at float64) Tick { return Tick{at, s.write(at, 12)} }

// roundStepAbove returns the least spacing of at least x that is 1, 2 or 5 times a power of ten.
func roundStepAbove(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x*(1-1e-9) {
			return factor * power
		}
	}
	return 10 * power
}

func (s Span) linearTicks(parts int) (ticks []Tick) {
	step := roundStepAbove((s.Max - s.Min) / float64(parts))
	if s.Whole {
		step = max(step, 1)
	}
	first := math.Ceil(s.At(-slack) / step)
	for i := range parts + 1 {
		if at := (first + float64(i)) * step; s.Share(at) < 1+slack {
			ticks = append(ticks, s.tick(at))
		}
	}
	return ticks
}

// logTicks labels powers of ten, and their doubles and halves if there is room.
// Over a few decades, the other multiples are minor ticks.
func (s Span) logTicks(parts int) (ticks []Tick) {
	low, high := math.Log10(s.Min), math.Log10(s.Max)
	decades := high - low
	every := max(int(math.Ceil(decades/float64(parts)-1e-9)), 1)
	for power := int(math.Floor(low)); float64(power) <= high+1e-9; power++ {
		if power%every != 0 {
			continue
		}
		for digit := 1; digit <= 9; digit++ {
			at := float64(digit) * math.Pow10(power)
			switch share := s.Share(at); {
			case share < -1e-9 || share > 1+1e-9:
			case digit == 1, (digit == 2 || digit == 5) && 3*decades <= float64(parts):
				ticks = append(ticks, s.tick(at))
			case decades <= 6:
				ticks = append(ticks, Tick{At: at})
			}
		}
	}
	return ticks
}

// NameTicks labels entry i at coordinate i. If there is room for fewer names
// than there are, it leaves some out, and does not repeat a name.
func NameTicks(names []string, room int) (ticks []Tick) {
	room = max(room, 1)
	every := (len(names) + room - 1) / room
	next, previous := 0, ""
	for i, name := range names {
		if i < next || name == "" || every > 1 && name == previous {
			continue
		}
		ticks = append(ticks, Tick{float64(i), name})
		next, previous = i+every, name
	}
	return ticks
}
