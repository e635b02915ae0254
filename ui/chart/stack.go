package chart

import (
	"fmt"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// Section is where one panel of a stack was drawn.
type Section struct {
	Area Area // the whole width of the frame, from the panel's title down
	Plot Plot
}

// Stackable reports whether two panels can stand in one stack: both are Lines,
// Scatter or Raster panels, and their X axes measure the same thing.
func Stackable(a, b model.Panel) bool {
	return hasLayout(a) && hasLayout(b) && a.X.Label == b.X.Label && a.X.Steps == b.X.Steps &&
		a.X.Log == b.X.Log && slices.Equal(a.X.Names, b.X.Names)
}

// DrawStack draws panels that are [Stackable] in one frame, with dividers between
// them, their columns aligned, and a single X axis at the bottom. If o.Focused,
// the panel with the index focus is highlighted. There is a Section for each
// panel. Below the least of [StackHeights], the last panels are left out, and
// counted on the bottom border: their Sections are empty.
func DrawStack(a Area, panels []model.Panel, focus int, o Options) []Section {
	sections := make([]Section, len(panels))
	if len(panels) == 0 {
		return sections
	}
	inside := a.Box(panels[0].Title, o.Focused && focus == 0)
	for i := range sections {
		sections[i] = Section{inside.Sub(0, 0, 0, 0), Plot{Area: inside.Sub(0, 0, 0, 0)}}
	}
	if inside.Empty() {
		return sections
	}
	shown := len(panels)
	for ; shown > 1; shown-- {
		if least, _ := StackHeights(panels[:shown]); least <= a.H {
			break
		}
	}
	s := newStack(a, panels[:shown])
	s.divide(focus, o.Focused)
	if shown < len(panels) {
		a.PrintOnBorder(fmt.Sprint(len(panels)-shown, " more"))
	}
	left, right := s.gutters()
	for i, part := range s.parts {
		plot, unplaced := part.draw(part.body, left, right, o.Marks)
		part.borders.offer(unplaced)
		sections[i] = Section{part.whole, plot}
	}
	s.drawAxis(left, right, o.Marks)
	return sections
}

// stack is a frame of one or more panels over one X axis.
type stack struct {
	Area
	panels    []model.Panel
	parts     []stackPart
	x         scales.Span
	stretches []model.Stretch // those that are named in a row above the axis
	room      int             // rows for the plots and their captions
}

type stackPart struct {
	layout
	whole, body Area
	borders     borders
}

func stretchesOf(panels []model.Panel) []model.Stretch {
	for _, p := range panels {
		if len(p.Stretches) > 0 {
			return p.Stretches
		}
	}
	return nil
}

func newStack(a Area, panels []model.Panel) *stack {
	const bottomBorder, axis = 1, 1
	s := &stack{Area: a, panels: slices.Clone(panels), room: max(a.H-len(panels)-axis-bottomBorder, 1)}
	s.x, _ = scales.Axes(panels[0])
	least := 0
	for i, p := range panels {
		if i > 0 && p.X.Log == s.x.Log {
			x, _ := scales.Axes(p)
			s.x.Range = scales.Union(s.x.Range, x.Range)
		}
		rows, _, _ := plotRows(p)
		least += rows
	}
	stretches := stretchesOf(panels)
	if len(stretches) > 0 && s.room > least {
		s.stretches, s.room = stretches, s.room-1
	}
	for i, p := range panels {
		// Without a row of their own, the stretches are named in the first plot, if it
		// is not filled by a row for each series.
		named := i == 0 && s.stretches == nil && !separable(p)
		s.panels[i].Guides = append(slices.Clip(p.Guides), stretchGuides(stretches, named)...)
	}
	return s
}

// divide gives each panel its rows, and draws the dividers and the captions.
func (s *stack) divide(focus int, focused bool) {
	top := 0
	for i, rows := range s.shareRows() {
		p := s.panels[i]
		part := stackPart{layout: newLayout(s.Theme, p, s.W-2, rows), whole: s.Sub(0, top, s.W, rows+1)}
		part.x = s.x
		if i > 0 {
			s.Row(top).drawDivider(p.Title, focused && i == focus)
		}
		part.borders = newBorders(s.Row(top), s.Row(s.H-1), p.Title)
		if len(s.panels) > 1 {
			// The bottom border belongs to the shared axis.
			part.borders.bottom.W, p.X.Label = 0, ""
		}
		part.body = part.borders.caption(s.Sub(1, top+1, s.W-2, rows), p, part.keys(s.Theme), rows-part.least)
		s.parts = append(s.parts, part)
		top += rows + 1
	}
	if len(s.panels) > 1 {
		frame := newBorders(s.Row(0), s.Row(s.H-1), "")
		frame.bottom.putCut(s.plainCaption(s.panels[0].X.Label))
	}
}

func (a Area) drawDivider(title string, focused bool) {
	line, heading := a.Faint(), Style{Bold: true}
	if focused {
		line, heading = a.Accent(), a.Accent().Strong()
	}
	a.Fill('─', line)
	if focused && !a.coloured() {
		a.Fill('━', line)
	}
	a.Set(0, 0, '├', line)
	a.Set(a.W-1, 0, '┤', line)
	if title = a.Fit(title, a.W-4); title != "" {
		a.Print(1, 0, " "+title+" ", heading)
	}
}

// shareRows gives each panel the least that it needs, then a row for captions
// that do not fit on its divider, and then the rest to whichever is furthest
// from its wish.
func (s *stack) shareRows() []int {
	n := len(s.panels)
	rows, wished, step := make([]int, n), make([]int, n), make([]int, n)
	spare := s.room
	for i, p := range s.panels {
		rows[i], wished[i], step[i] = plotRows(p)
		spare -= rows[i]
	}
	if spare < 0 {
		return []int{s.room} // only a panel on its own is ever given too little
	}
	for i, p := range s.panels {
		if spare > 0 && n > 1 && s.captionsOverflow(p, rows[i]) {
			rows[i], wished[i], spare = rows[i]+1, wished[i]+1, spare-1
		}
	}
	for spare > 0 {
		neediest := -1
		for i := range n {
			if step[i] <= spare && (neediest < 0 || rows[i]*wished[neediest] < rows[neediest]*wished[i]) {
				neediest = i
			}
		}
		if neediest < 0 {
			rows[0] += spare
			break
		}
		rows[neediest] += step[neediest]
		spare -= step[neediest]
	}
	return rows
}

func (s *stack) captionsOverflow(p model.Panel, rows int) bool {
	free := newBorders(s.Row(0), s.Row(0), p.Title).top.W
	for _, group := range append(newLayout(s.Theme, p, s.W-2, rows).keys(s.Theme), s.plainCaptions(topLabel(p))) {
		if len(group) > 0 {
			free -= s.captionWidth(joined(group)) + 1
		}
	}
	return free < -1 // the last needs no gap after it
}

// gutters returns the widest that any panel needs, so that their columns align.
func (s *stack) gutters() (left, right int) {
	for _, part := range s.parts {
		left, right = max(left, part.left(s.Theme, part.body.H)), max(right, part.right)
	}
	return min(left, (s.W-2)*2/5), min(right, (s.W-2)/3)
}

func (s *stack) drawAxis(left, right int, marks []int) {
	if s.H < 4 {
		return // the only row inside the frame holds the plot
	}
	row := s.Sub(1, s.H-2, s.W-2, 1)
	f := frame{Area: row.Sub(left, 0, row.W-left-right, 1), x: s.x}
	f.drawXAxis(row, s.panels[0].X)
	if s.panels[0].X.Steps {
		for _, step := range marks {
			f.underlay(f.column(float64(step)), 0, '◆', f.Tone(model.Yellow))
		}
	}
	f.Area = s.Sub(1+left, s.H-3, f.W, 1)
	f.nameStretches(s.Sub(1, s.H-3, left-1, 1), s.stretches)
}

// plotRows returns the least and the wished-for rows of a plot, and how many it
// can use at a time: panels with a row for each series grow by one for each.
func plotRows(p model.Panel) (least, wished, step int) {
	const mostRows = 12
	n := max(len(p.Series), 1)
	switch {
	case p.Kind == model.Raster && n > mostRows:
		return leastRows, mostRows / 2, 1
	case p.Kind == model.Raster, separable(p) && n <= mostRows:
		return n, n, n
	}
	return leastRows, 6, 1
}

// Heights returns the fewest rows in which a panel can be read, and the rows in
// which it shows well. Alone, they include its frame and axis. In a stack they
// include only its title: [StackHeights] adds what the panels share.
func Heights(p model.Panel, stacked bool) (least, wished int) {
	const borders, axis, usual = 2, 1, 12
	least, wished, _ = plotRows(p)
	if stacked {
		return least + 1, wished + 1
	}
	switch {
	case p.Kind == model.Diagram:
		return CircuitHeights(p, widestCircuit)
	case p.Kind == model.Table:
		return min(len(p.Rows), 4) + borders, len(p.Rows) + borders
	case p.Kind == model.Bars:
		names := len(p.Y.Names)
		return min(names, 5) + axis + borders, min(names*len(p.Series), max(names, 2*usual)) + 1 + axis + borders
	case p.Kind == model.Heat && len(p.Y.Names) > 0:
		least = min(len(p.Y.Names), usual)
	case !hasLayout(p):
		least = 5
	}
	least += axis + borders
	switch {
	case p.Kind == model.Raster:
		wished += axis + borders
	case p.Tall:
		wished = 2*usual - borders
	case separable(p):
		wished = max(2*wished+1+axis+borders, usual) // two rows for each line, and one for labels
	default:
		wished = usual
	}
	return least, max(wished, least) + min(len(p.Stretches), 1)
}

// StackHeights returns the least and the wished-for height of a whole stack.
func StackHeights(panels []model.Panel) (least, wished int) {
	const axisAndBorder = 2
	least, wished = axisAndBorder, axisAndBorder+min(len(stretchesOf(panels)), 1)
	for _, p := range panels {
		fewest, best := Heights(p, true)
		least, wished = least+fewest, wished+best
	}
	return least, wished
}
