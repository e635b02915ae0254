package coincidence

import (
	"math"
	"slices"
)

// The paper's maps have 20 columns, for distractions from 0 to maxScale, and 9 rows,
// for numbers of distractors.
const (
	mapCols   = 20
	mapRows   = 9
	mapSites  = mapCols * mapRows
	mapCells  = mapSites * len(mapVariants)
	middleRow = mapRows / 2
	maxScale  = 10
)

// site is a column and a row of the map, numbered row by row. Each site has four
// cells: two kinds of neuron under two rules.
type site int

// firstSite is the one nearest to the setting of the single presets.
const firstSite site = middleRow*mapCols + 4

func (s site) row() int { return int(s) / mapCols }
func (s site) col() int { return int(s) % mapCols }

// scale returns the distraction of the site's column.
func (s site) scale() float64 { return maxScale * float64(s.col()) / (mapCols - 1) }

// distractorsIn returns the number of distractors in a row: from 1 to inputs − 1 in even steps.
func distractorsIn(row, inputs int) int { return 1 + row*(inputs-2)/(mapRows-1) }

// nearest returns the site among the given ones that is closest to s, the first if
// several are, and its squared distance. One column counts as much as three rows,
// because results change faster with the distraction than with the number of distractors.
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

// coarseToFine returns the order in which the sites are computed. Each is as far as
// possible from all before it, so a rough picture of the whole map appears early.
func coarseToFine() []site {
	order := []site{firstSite}
	// gaps holds the squared distance from each site to the nearest one in order.
	gaps := slices.Repeat([]int{math.MaxInt}, mapSites)
	for len(order) < mapSites {
		for s := range site(mapSites) {
			_, distance := s.nearest(order[len(order)-1:])
			gaps[s] = min(gaps[s], distance)
		}
		furthest := site(slices.Index(gaps, slices.Max(gaps)))
		order = append(order, furthest)
	}
	return order
}
