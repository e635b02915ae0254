package chart

import (
	"fmt"
	"slices"
	"strings"

	"github.com/apical/apical/model"
)

// tiling is an arrangement of equal tiles, each with a column for its flash.
type tiling struct {
	width, height int // of a tile's picture, in pixels
	header        int // 1 if there is a row for titles, otherwise 0
	across, down  int
}

// pitch returns the cells from one tile to the next. Tiles without titles keep
// at least half a row between them.
func (t tiling) pitch() (x, y int) { return t.width + 1, t.header + (t.height+2-t.header)/2 }

func arrange(a Area, g model.Grid, header int, zoom float64) tiling {
	t := tiling{width: max(int(zoom*float64(g.Cols)), 1), height: max(int(zoom*float64(g.Rows)), 1), header: header}
	x, y := t.pitch()
	t.across, t.down = a.W/x, a.H/y
	return t
}

// bestTiling returns the largest tiles of which all fit; failing that, as many
// as fit at one pixel a value, or below.
func bestTiling(a Area, grids []model.Grid) tiling {
	header := 0
	if slices.ContainsFunc(grids, func(g model.Grid) bool { return g.Title != "" }) {
		header = 1
	}
	for _, zoom := range []float64{8, 7, 6, 5, 4, 3, 2, 1, 0.75} {
		if t := arrange(a, grids[0], header, zoom); t.across*t.down >= len(grids) {
			return t
		}
	}
	t := arrange(a, grids[0], header, 1)
	for zoom := 0.9; t.across*t.down == 0 && zoom > 0.05; zoom *= 0.9 {
		t = arrange(a, grids[0], header, zoom)
	}
	return t
}

func drawTiles(a Area, p model.Panel) Plot {
	if len(p.Grids) == 0 {
		return Plot{Area: a}
	}
	paint, t := newPainter(a.Theme, p), bestTiling(a, p.Grids)
	shown := min(t.across*t.down, len(p.Grids))
	if shown == 0 {
		return Plot{Area: a}
	}
	t.down = (shown + t.across - 1) / t.across
	t.across = (shown + t.down - 1) / t.down
	pitchX, pitchY := t.pitch()
	pitchX = min(a.W/t.across, pitchX+4)
	field := a.Sub((a.W-t.across*pitchX)/2, (a.H-t.down*pitchY)/2, t.across*pitchX, t.down*pitchY)
	// If not all fit, those shown are spread evenly over the list.
	index := func(slot int) int { return slot * len(p.Grids) / shown }

	for slot := range shown {
		g := p.Grids[index(slot)]
		title, body := field.Sub(slot%t.across*pitchX, slot/t.across*pitchY, pitchX, pitchY).SplitY(t.header)
		title.Print(1, 0, g.Title, a.Tone(g.Tone))
		edge, face := body.Sub(0, 0, t.width+1, (t.height+1)/2).SplitX(1)
		paint.paint(face, picture{grid: g, width: t.width, height: t.height})
		if g.Flash {
			edge.Fill('┃', a.Tone(model.Red).Strong())
		} else if g.Tone != model.Ink {
			edge.Fill('│', a.Faded(g.Tone, 0.3))
		}
	}
	if shown < len(p.Grids) {
		// The note goes on the panel's bottom border.
		border := a
		border.H++
		border.PrintOnBorder(fmt.Sprintf("%d of %d", shown, len(p.Grids)))
	}
	return Plot{Area: field, Read: func(x, y int) string {
		slot, col, row := y/pitchY*t.across+x/pitchX, x%pitchX-1, y%pitchY-t.header
		if slot >= shown || col < 0 || col >= t.width || row < 0 {
			return ""
		}
		g := p.Grids[index(slot)]
		return strings.TrimSpace(fmt.Sprint("tile ", index(slot)+1, " ", g.Title)) + ": " +
			paint.read(picture{grid: g, width: t.width, height: t.height}, col, row, func(row, col int) string {
				return fmt.Sprintf("row %d, column %d", row+1, col+1)
			})
	}}
}
