package export

import (
	"context"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/csvcell"
)

// What a spreadsheet holds, beside a header and the columns of labels.
const (
	sheetRows    = 1<<20 - 1
	sheetColumns = 1<<14 - 2
)

// LayerNames returns a different name, fit for a file, for each layer.
func LayerNames(layers []model.Layer) []string {
	names := make([]string, len(layers))
	for i, l := range layers {
		name := strings.Join(strings.FieldsFunc(strings.ToLower(l.Name), func(r rune) bool {
			return (r < 'a' || r > 'z') && (r < '0' || r > '9')
		}), "_")
		if name == "" || slices.Contains(names, name) {
			name = strings.TrimPrefix(name+"-"+strconv.Itoa(i+1), "-")
		}
		names[i] = name
	}
	return names
}

// writeWeights writes a row for each weight of a layer. If a spreadsheet could
// not hold that many, one dimension goes across the columns instead.
func writeWeights(ctx context.Context, w io.Writer, weights Weights, layer int) error {
	dims := weights.Layers()[layer].Dims
	across := dimensionAcross(dims)
	bits := precision(weights, layer, dims)
	text, columns := weightsHeader(dims, across)
	for s := range synapses(layer, dims, across) {
		for d, dim := range dims {
			if d != across {
				text = append(append(text, csvcell.Text(dim.Label(s.Index[d]))...), ',')
			}
		}
		for column := range columns {
			if across >= 0 {
				s.Index[across] = column
			}
			text = append(csvcell.AppendNumber(text, weights.Weight(s), bits), ',')
		}
		text[len(text)-1] = '\n'
		if len(text) > 1<<16 {
			if _, err := w.Write(text); err != nil {
				return err
			}
			if text = text[:0]; ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	_, err := w.Write(text)
	return err
}

func weightsHeader(dims []model.Dim, across int) (header []byte, columns int) {
	var cells []string
	for d, dim := range dims {
		if d != across {
			cells = append(cells, csvcell.Text(dim.Name))
		}
	}
	if across < 0 {
		return []byte(csvcell.Line(append(cells, "weight")...)), 1
	}
	dim := dims[across]
	for i := range dim.Size {
		cells = append(cells, csvcell.Text(dim.Name+"_"+dim.Label(i)))
	}
	return []byte(csvcell.Line(cells...)), dim.Size
}

// dimensionAcross returns the dimension to spread over the columns, or -1.
func dimensionAcross(dims []model.Dim) int {
	across, count := -1, 1
	for d, dim := range dims {
		count *= dim.Size
		if dim.Size <= sheetColumns && (across < 0 || dim.Size > dims[across].Size) {
			across = d
		}
	}
	if count <= sheetRows {
		return -1
	}
	return across
}

// precision returns 32 for a layer that is kept as float32, which needs half the digits.
func precision(weights Weights, layer int, dims []model.Dim) int {
	for s := range Synapses(layer, dims) {
		if w := weights.Weight(s); float64(float32(w)) != w {
			return 64
		}
	}
	return 32
}

// synapses yields a layer's synapses, with the index of dimension held left at 0.
func synapses(layer int, dims []model.Dim, held int) iter.Seq[model.Synapse] {
	sizes := [3]int{1, 1, 1}
	for d, dim := range dims {
		if d != held {
			sizes[d] = dim.Size
		}
	}
	return func(yield func(model.Synapse) bool) {
		for i := range sizes[0] {
			for j := range sizes[1] {
				for k := range sizes[2] {
					if !yield(model.Synapse{Layer: layer, Index: [3]int{i, j, k}}) {
						return
					}
				}
			}
		}
	}
}

// Synapses yields all of a layer's synapses, with the last index changing fastest.
func Synapses(layer int, dims []model.Dim) iter.Seq[model.Synapse] { return synapses(layer, dims, -1) }
