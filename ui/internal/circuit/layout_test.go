package circuit

import (
	"image"
	"testing"

	"github.com/apical/apical/model"
)

// tuft returns a cell with three inputs on each of so many branches.
func tuft(branches int) model.Circuit {
	p := model.Pathway{
		Input: model.Caption{Text: "a context"}, Levels: []float64{1, 0, 1},
		Learning: model.Caption{Text: "these synapses", More: "They compete."}, Strongest: 1,
	}
	for k := range branches {
		d := model.Dendrite{Name: "branch", Weights: []float64{0.5, 0.5, -0.5}}
		for j := range d.Weights {
			d.Synapses = append(d.Synapses, model.Synapse{Index: [3]int{k, j}})
		}
		p.Dendrites = append(p.Dendrites, d)
	}
	return model.Circuit{Apical: []model.Pathway{p}, Soma: model.Compartment{Name: "soma"}, Output: model.Caption{Text: "recall"}}
}

func TestASmallDrawingKeepsTheFocusAndSaysWhatIsMissing(t *testing.T) {
	c := tuft(21)
	c.Apical[0].Focus = 17
	d := Layout(c, nil, 54, 9)
	if d.Height > 9 || d.Sample != "5 of 21 branches" {
		t.Fatalf("%d rows, showing %q", d.Height, d.Sample)
	}
	focused := 0
	for _, s := range d.Synapses {
		if s.Address.Index[0] == 17 {
			focused++
		}
	}
	if focused != 3 {
		t.Errorf("%d synapses of the focused branch are drawn", focused)
	}
}

func TestOnlyClearChangesFlash(t *testing.T) {
	earlier, now := tuft(2), tuft(2)
	now.Apical[0].Dendrites[0].Weights = []float64{0.6, 0.501, -0.4}
	now.Apical[0].Dendrites[1].Weights = []float64{0.4, 0.5, -0.6}
	want := []Trend{Grew, Steady, Shrank, Shrank, Steady, Grew}
	for i, s := range Layout(now, &earlier, 70, 20).Synapses {
		if s.Trend != want[i] {
			t.Errorf("synapse %d has trend %d, want %d", i, s.Trend, want[i])
		}
	}
}

func TestAClickFindsTheSynapseUnderIt(t *testing.T) {
	d := Layout(tuft(2), nil, 70, 20)
	last := d.Synapses[len(d.Synapses)-1]
	if got, ok := d.SynapseAt(last.At); !ok || got.Index != [3]int{1, 2} {
		t.Errorf("got %v, %v", got, ok)
	}
	if _, ok := d.SynapseAt(image.Pt(0, 0)); ok {
		t.Error("there is a synapse under the first label")
	}
}
