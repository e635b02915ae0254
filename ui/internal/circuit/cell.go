package circuit

import (
	"image"
	"slices"

	"github.com/charmbracelet/x/ansi"

	"github.com/apical/apical/model"
)

// join is a dendrite's row, from which a wire runs to the cell.
type join struct {
	from  image.Point
	to    int // the row on the cell's axis at which it ends; 0 until that is known
	tone  model.Tone
	spike bool
}

// cell lays out the trunk and the soma, with the captions that stand beside them.
func (l *layout) cell() {
	c := l.circuit
	top := l.y
	textY := top // the next free row for captions
	if len(c.Apical) > 0 {
		textY = l.learningCaption(c.Apical[len(c.Apical)-1], textY)
	}
	if l.gaps {
		top++
		textY++
	}

	trunkY := top
	if c.Teacher.AtTrunk {
		trunkY = textY
	}
	somaTop := trunkY
	if c.Trunk.Name != "" {
		l.Nodes = append(l.Nodes, Node{At: image.Pt(l.trunkX, trunkY), Kind: SpikeZone, Active: c.Trunk.Active, Tone: EventTone})
		somaTop = l.compartment(c.Trunk, trunkY, EventTone)
		if l.pyramid {
			somaTop++ // leaves a stretch of trunk to be seen
		}
	}

	// The soma's name and the teacher's arrow stand at the middle of a large soma.
	soma, rise := Node{Kind: Cell, Active: c.Soma.Active, Tone: SomaTone}, 0
	if l.pyramid {
		soma.Kind, rise = Pyramid, PyramidRows/2
	}
	if !c.Teacher.AtTrunk && c.Teacher.Text != "" {
		somaTop = max(somaTop, textY-rise)
	}
	somaY, somaBottom := somaTop+rise, somaTop+2*rise
	soma.At = image.Pt(l.trunkX, somaTop)
	l.Nodes = append(l.Nodes, soma)
	l.y = max(l.compartment(c.Soma, somaY, SomaTone), somaBottom+1)

	tuftEnd := somaTop
	if c.Trunk.Name != "" {
		tuftEnd = trunkY
		l.trunk(trunkY, somaTop)
	}
	for i := range l.joins {
		l.joins[i].to = tuftEnd
	}
	l.somaBottom = somaBottom

	if c.Teacher.AtTrunk {
		textY = l.teacher(trunkY, l.trunkX-1)
	} else if c.Teacher.Text != "" {
		textY = l.teacher(somaY, l.trunkX-1-2*rise)
	}
	if len(c.Basal) > 0 {
		textY = l.learningCaptionAbove(c.Basal[0], textY)
	} else if l.pyramid {
		l.Nodes = append(l.Nodes, Node{At: image.Pt(l.trunkX, somaBottom+1), Kind: Roots, Tone: model.Muted})
		l.y = max(l.y, somaBottom+2)
	}
	l.y = max(l.y, textY)
}

// learningCaptionAbove writes a basal pathway's caption as close above its
// dendrites as it can, but not above row textY. It returns the row after it.
func (l *layout) learningCaptionAbove(p model.Pathway, textY int) int {
	trial := *l
	trial.measuring = true
	rows := trial.learningCaption(p, 0)
	if l.gaps {
		textY++
	}
	return l.learningCaption(p, max(textY, l.y-rows))
}

func (l *layout) learningCaption(p model.Pathway, y int) int {
	if p.Fixed {
		return l.caption("FIXED", model.Muted, p.Learning, y, l.fieldWidth())
	}
	return l.caption("LEARNING", LearningTone, p.Learning, y, l.fieldWidth())
}

// compartment writes a compartment's name and gauge, and returns the row after them.
func (l *layout) compartment(c model.Compartment, y int, tone model.Tone) int {
	nameTone := model.Ink
	if c.Active {
		nameTone = tone
	}
	l.label(l.stateX, y, l.width-l.stateX, c.Name, nameTone, c.Active)
	if !l.gauges || c.Gauge.Range == (model.Range{}) {
		return y + 1
	}
	l.gauge(y+1, c.Gauge, tone, c.Gauge.Reading, false)
	return y + 2
}

// trunk joins the spike zone to the soma, in the direction of the spike that is on it.
func (l *layout) trunk(top, bottom int) {
	c := l.circuit
	wire := Wire{Points: []image.Point{{l.trunkX, top}, {l.trunkX, bottom}}, Tone: model.Muted, Thick: true}
	switch {
	case c.Trunk.Active && c.Trunk.Sends:
		wire.Tone, wire.Lit = EventTone, true
	case c.Soma.Active && c.Soma.Sends:
		wire.Tone, wire.Lit = SomaTone, true
		slices.Reverse(wire.Points)
	}
	l.Wires = append(l.Wires, wire)
}

// teacher writes its caption at row y, with an arrow that ends at column tip.
// It returns the row after the caption.
func (l *layout) teacher(y, tip int) int {
	t := l.circuit.Teacher
	if t.Text == "" {
		return y
	}
	tail := min(l.fieldX+ansi.StringWidth(t.Text)+1, tip)
	l.Wires = append(l.Wires, Wire{Points: []image.Point{{tail, y}, {tip, y}}, Tone: TeacherTone, Lit: t.Active, Arrow: true})
	return l.caption("TEACHER", TeacherTone, t.Caption, y, l.fieldWidth())
}

// wireDendrites runs each dendrite to the cell. Those with a spike come last, so
// that they keep the stretch that they share with the others.
func (l *layout) wireDendrites() {
	for _, spiking := range []bool{false, true} {
		for _, j := range l.joins {
			if j.spike != spiking {
				continue
			}
			points := []image.Point{j.from, {l.trunkX, j.from.Y}, {l.trunkX, j.to}}
			l.Wires = append(l.Wires, Wire{Points: points, Tone: j.tone, Lit: j.spike})
			if j.spike {
				l.Nodes = append(l.Nodes, Node{At: image.Pt(l.trunkX-2, j.from.Y), Kind: BranchSpike, Active: true, Tone: j.tone})
			}
		}
	}
}

// population draws the layer's cells, and a key to them. Where they outnumber
// the room, a glyph stands for a few neighbours and shows the most active one.
func (l *layout) population(p model.Population) {
	type entry struct {
		kind NodeKind
		tone model.Tone
		text string
	}
	key := []entry{{Cell, SomaTone, p.LevelName}, {SpikeZone, EventTone, p.EventName}}
	key = slices.DeleteFunc(key, func(e entry) bool { return e.text == "" })
	keyWidth := 0
	for _, e := range key {
		keyWidth += ansi.StringWidth(e.text) + 3
	}
	x := l.width - keyWidth + 1
	for _, e := range key {
		l.Nodes = append(l.Nodes, Node{At: image.Pt(x, l.y), Kind: e.kind, Active: true, Tone: e.tone})
		l.label(x+2, l.y, l.width-x-2, e.text, model.Muted, false)
		x += ansi.StringWidth(e.text) + 3
	}
	l.label(0, l.y, l.fieldX-1, p.Name, model.Ink, false)

	cells, columns := len(p.Levels), max(l.width-l.fieldX-keyWidth-1, 1)
	glyphs := min(cells, columns*l.layerRows)
	rows := (glyphs + columns - 1) / columns
	columns = (glyphs + rows - 1) / rows // evens the rows out
	for i := 0; i < glyphs && !l.measuring; i++ {
		from, to := i*cells/glyphs, (i+1)*cells/glyphs
		node := Node{At: image.Pt(l.fieldX+i%columns, l.y+i/columns), Kind: Cell, Tone: SomaTone}
		node.Active = slices.Max(p.Levels[from:to]) > 0.5
		if to <= len(p.Events) && slices.Contains(p.Events[from:to], true) {
			node.Kind, node.Tone, node.Active = SpikeZone, EventTone, true
		}
		l.Nodes = append(l.Nodes, node)
	}
	l.y += rows
}
