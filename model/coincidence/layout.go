package coincidence

import (
	"math"
	"slices"
)

// The paper's maps have a site for each of 20 distractions and 9 numbers of distractors.
const (
	mapCols   = 20
	mapRows   = 9
	mapSites  = mapCols * mapRows
	middleRow = mapRows / 2
	maxScale  = 10
)

// site is a place on the map, counted row by row.
type site int

func (s site) row() int { return int(s) / mapCols }
func (s site) col() int { return int(s) % mapCols }

func (s site) scale() float64 { return maxScale * float64(s.col()) / (mapCols - 1) }

// distractorsIn returns the number of distractors in a row: from 1 to inputs − 1 in even steps.
func distractorsIn(row, inputs int) int { return 1 + row*(inputs-2)/(mapRows-1) }

// nearest returns the first of some sites that is closest to s, and its squared
// distance. A column counts as three rows, since the result changes faster with s.
func (s site) nearest(among []site) (closest site, distance int) {
	distance = math.MaxInt
	for _, other := range among {
		across, up := 3*(s.col()-other.col()), s.row()-other.row()
		if d := across*across + up*up; d < distance {
			closest, distance = other, d
		}
	}
	return closest, distance
}

// coarseToFine returns every site, each as far as can be from those before it.
func coarseToFine() []site {
	order := []site{middleRow*mapCols + 4}
	gaps := slices.Repeat([]int{math.MaxInt}, mapSites)
	for len(order) < mapSites {
		for s := range site(mapSites) {
			_, distance := s.nearest(order[len(order)-1:])
			gaps[s] = min(gaps[s], distance)
		}
		order = append(order, site(slices.Index(gaps, slices.Max(gaps))))
	}
	return order
}
