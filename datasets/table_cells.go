package datasets

import "math"

// cells holds the values of the columns in use, row by row. A text column is kept as
// one code a row, however many indicators it gives. Codes and short whole numbers take
// two bytes, since eight would make a table of digits many times the size of its file.
type cells struct {
	columns []storedColumn
	small   []int16
	large   []float64
	// Each row has so many places. Those of columns that were left out stay unused.
	smallPlaces, largePlaces int
	smallUsed, largeUsed     int
}

type storedColumn struct {
	small  bool
	place  int
	levels int // 0 if it holds numbers
}

const missingSmall = math.MinInt16

// isSmall reports whether a column's values fit in two bytes, however it is read.
func (c census) isSmall() bool { return !c.large || c.numbers.count <= c.words.count }

func newCells(rows, smallPlaces, largePlaces int) cells {
	return cells{
		small: make([]int16, rows*smallPlaces), smallPlaces: smallPlaces,
		large: make([]float64, rows*largePlaces), largePlaces: largePlaces,
	}
}

// add keeps these rows of a column.
func (c *cells) add(r reading, rows []int32, small bool) {
	if !small {
		for i, row := range rows {
			c.large[i*c.largePlaces+c.largeUsed] = r.values[row]
		}
		c.columns = append(c.columns, storedColumn{place: c.largeUsed, levels: len(r.levels)})
		c.largeUsed++
		return
	}
	for i, row := range rows {
		value := r.values[row]
		if math.IsNaN(value) {
			value = missingSmall
		}
		c.small[i*c.smallPlaces+c.smallUsed] = int16(value)
	}
	c.columns = append(c.columns, storedColumn{small: true, place: c.smallUsed, levels: len(r.levels)})
	c.smallUsed++
}

// row writes a row's features into x.
func (c *cells) row(row int, x []float64) {
	small, large := c.small[row*c.smallPlaces:], c.large[row*c.largePlaces:]
	// If every feature is a large number, they are stored as they are wanted.
	if c.smallUsed == 0 && c.largeUsed == len(x) {
		copy(x, large)
		return
	}
	for _, column := range c.columns {
		value := math.NaN()
		if !column.small {
			value = large[column.place]
		} else if code := small[column.place]; code != missingSmall {
			value = float64(code)
		}
		if column.levels <= 2 {
			x[0] = value
			x = x[1:]
			continue
		}
		for level := range column.levels {
			x[level] = 0 * value // 0, or NaN if the value is missing
		}
		if !math.IsNaN(value) {
			x[int(value)] = 1
		}
		x = x[column.levels:]
	}
}
