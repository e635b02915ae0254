package ui

import "slices"

// cell is a panel's place in the grid, in columns and rows.
type cell struct {
	panel      int
	x, y, w, h int
}

func (c cell) overlaps(o cell) bool {
	return c.x < o.x+o.w && o.x < c.x+c.w && c.y < o.y+o.h && o.y < c.y+c.h
}

// paginate deals panels of the wanted sizes onto pages of a grid, in order, and
// then stretches them until each page is full.
func paginate(wanted []cell, cols, rows int) (pages [][]cell) {
	if len(wanted) == 2 && rows > 2 && wanted[0].h+wanted[1].h == 2 {
		cols = 1 // two alone are better broad than tall
	}
	var page []cell
	for _, c := range wanted {
		c.w, c.h = min(c.w, cols), min(c.h, rows)
		placed, fits := firstFit(page, c, cols, rows)
		if !fits {
			pages, page = append(pages, stretch(page)), nil
			placed, _ = firstFit(nil, c, cols, rows)
		}
		page = append(page, placed)
	}
	if len(page) > 0 {
		pages = append(pages, stretch(page))
	}
	return pages
}

// firstFit returns c at the first free place of a page, in reading order.
func firstFit(page []cell, c cell, cols, rows int) (cell, bool) {
	for c.y = 0; c.y+c.h <= rows; c.y++ {
		for c.x = 0; c.x+c.w <= cols; c.x++ {
			if !slices.ContainsFunc(page, c.overlaps) {
				return c, true
			}
		}
	}
	return c, false
}

// extent returns the columns and rows that a page uses.
func extent(page []cell) (cols, rows int) {
	for _, c := range page {
		cols, rows = max(cols, c.x+c.w), max(rows, c.y+c.h)
	}
	return cols, rows
}

// stretch grows panels into the empty cells within the page's extent.
func stretch(page []cell) []cell {
	cols, rows := extent(page)
	grow := func(i, wider, taller int) {
		for {
			grown := page[i]
			grown.w, grown.h = grown.w+wider, grown.h+taller
			blocked := slices.ContainsFunc(page, func(o cell) bool { return o != page[i] && o.overlaps(grown) })
			if blocked || grown.x+grown.w > cols || grown.y+grown.h > rows {
				return
			}
			page[i] = grown
		}
	}
	// Width comes first, because most panels have time along it.
	for i := range page {
		grow(i, 1, 0)
	}
	for i := range page {
		grow(i, 0, 1)
	}
	return page
}
