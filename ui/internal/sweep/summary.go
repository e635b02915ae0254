package sweep

import (
	"slices"
	"strconv"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/ui/internal/csvcell"
)

// Cell sums up the seeds of one combination of values.
type Cell struct {
	Values  []string          // of the varied parameters, as in the table
	Rows    int               // that have been added
	Runs    int               // those of them that reached their end
	Metrics []numeric.Moments // in the layout's order
}

// Add takes in one of the cell's rows.
func (c *Cell) Add(l Layout, row string) {
	values, metrics, status := l.split(row)
	if c.Rows++; c.Rows == 1 {
		c.Values, c.Metrics = values, make([]numeric.Moments, len(metrics))
	}
	if status == statusOK {
		c.Runs++
	}
	for i, text := range metrics {
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			c.Metrics[i].Add(value)
		}
	}
}

// SummaryHeader returns the first line of the table of cells.
func (l Layout) SummaryHeader() string {
	names := []string{"n"}
	for _, m := range l.Metrics {
		names = append(names, m.Name+"_mean", m.Name+"_sd")
	}
	return l.headerWith(names)
}

// Row returns the cell's line in the table of cells.
func (c Cell) Row() string {
	cells := append(slices.Clip(c.Values), strconv.Itoa(c.Runs))
	for _, m := range c.Metrics {
		cells = append(cells, csvcell.Number(m.Mean()), csvcell.Number(m.SD()))
	}
	return csvcell.Line(cells...)
}
