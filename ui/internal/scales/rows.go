package scales

import (
	"math"

	"github.com/apical/apical/internal/numeric"
)

// OnRows widens a span for an axis made of so many rows of text, and returns
// its ticks. A label can only stand in the middle of a row, so the span is
// chosen to put round values there. The result runs from the bottom edge of the
// lowest row to the top edge of the highest.
func (s Span) OnRows(rows int) (Span, []Tick) {
	if rows < 2 {
		return s, nil
	}
	if !s.Log {
		// Round ends are better than a ladder that wastes rows or leaves many unlabelled.
		const fairScore = 0.95
		roundEnds := numeric.Round(s.Min, 2) == numeric.Round(s.Min, 9) && numeric.Round(s.Max, 2) == numeric.Round(s.Max, 9)
		if l, found := bestLadder(s.Min, s.Max, rows, s.Whole); found && (l.score >= fairScore || !roundEnds || s.Whole) {
			return s.onLadder(l, rows, func(x float64) float64 { return x })
		}
		return s.betweenEnds(rows)
	}
	low, high := math.Log10(s.Min), math.Log10(s.Max)
	if l, found := bestLadder(low, high, rows, true); found && high-low > 1.5 && high-low < 200 {
		return s.onLadder(l, rows, func(x float64) float64 { return math.Pow(10, x) })
	}
	s.Min, s.Max = roundEnd(s.Min, math.Floor), roundEnd(s.Max, math.Ceil)
	return s.betweenEnds(rows)
}

// ladder gives the middle of row r, from the bottom, the value (first + r) × step / rowsPerStep.
type ladder struct {
	step, rowsPerStep, first float64
	score                    float64 // 1.25 at best
}

// bestLadder tries round steps and whole numbers of rows for each. It prefers
// ladders that the range fills, with ticks that are two to six rows apart and
// reach from the bottom to the top.
func bestLadder(low, high float64, rows int, whole bool) (best ladder, found bool) {
	height := float64(rows)
	step := roundStepAbove((high - low) / 12)
	if whole {
		step = max(step, 1)
	}
	for ; step <= 2*(high-low); step = roundStepAbove(1.5 * step) {
		for perStep := 1.0; perStep < height; perStep++ {
			// The range may reach a little beyond the middles of the outer rows.
			const overhang = 0.4
			perRow := step / perStep
			first, last := math.Floor(low/perRow+overhang), math.Ceil(high/perRow-overhang)
			if last-first >= height {
				break
			}
			ticks := math.Floor((first+height-1)/perStep) - math.Ceil(first/perStep) + 1
			filled, labelled := min((high-low)/perRow/(height-1), 1), (ticks-1)*perStep/(height-1)
			score := filled + 0.25*labelled - 0.02*max(ticks-max(6, height/3), 0) - 0.015*max(perStep-6, 0)
			if ticks == 2 {
				score -= 0.02 * height
			}
			if perStep == 1 {
				score -= 0.03 * height
			}
			if ticks >= 2 && (!found || score > best.score+1e-9) {
				best, found = ladder{step, perStep, first, score}, true
			}
		}
	}
	return best, found
}

func (s Span) onLadder(l ladder, rows int, value func(float64) float64) (Span, []Tick) {
	at := func(row float64) float64 { return value((l.first + row) / l.rowsPerStep * l.step) }
	var ticks []Tick
	for row := range rows {
		if math.Mod(l.first+float64(row), l.rowsPerStep) == 0 {
			ticks = append(ticks, s.tick(at(float64(row))))
		}
	}
	s.Min, s.Max = at(-0.5), at(float64(rows)-0.5)
	return s, ticks
}

// betweenEnds puts the span's ends in the middles of the outer rows, and adds
// the round values that happen to fall near the middle of another.
func (s Span) betweenEnds(rows int) (Span, []Tick) {
	tolerance := 1e-6 // of a row
	if s.Log {
		tolerance = 0.15 // round numbers are not evenly spaced here, so few would ever be exact
	}
	last := float64(rows - 1)
	ticks := []Tick{{s.Min, s.Brief(s.Min)}}
	free := 2.0
	for _, t := range s.Ticks(rows) {
		exact := s.Share(t.At) * last
		if row := math.Round(exact); math.Abs(exact-row) <= tolerance && row >= free && row <= last-2 {
			ticks, free = append(ticks, s.tick(t.At)), row+2
		}
	}
	ticks = append(ticks, Tick{s.Max, s.Brief(s.Max)})
	s.Min, s.Max = max(s.At(-0.5/last), -math.MaxFloat64), min(s.At(1+0.5/last), math.MaxFloat64)
	return s, ticks
}

// roundEnd rounds the end x > 0 of a logarithmic axis down or up to a short number.
func roundEnd(x float64, round func(float64) float64) float64 {
	step := math.Pow10(int(math.Floor(math.Log10(x))))
	if x < 3*step {
		step /= 5 // from 1 to 2 would be nearly a third of a decade
	}
	if steps := x / step; math.Abs(steps-math.Round(steps)) > 1e-9 {
		return round(steps) * step
	}
	return x
}
