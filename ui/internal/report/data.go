package report

import (
	"bytes"
	"context"
	"iter"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/csvcell"
)

// tableSummary is the JSON form of what a run predicts from a table.
type tableSummary struct {
	Label    string   `json:"label"`
	Positive *string  `json:"positive"` // null unless there are two classes
	Classes  []string `json:"classes"`
}

func summariseTable(run model.Run) *tableSummary {
	l := run.Labelling()
	if l.Classes == nil {
		return nil
	}
	summary := &tableSummary{Label: l.Column, Classes: l.Classes}
	if l.Positive != "" {
		summary.Positive = &l.Positive
	}
	return summary
}

func predictionsCSV(ctx context.Context, rows iter.Seq[[]string]) ([]byte, error) {
	var b bytes.Buffer
	var cells []string
	for row := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		cells = cells[:0]
		for _, text := range row {
			cells = append(cells, csvcell.Text(text))
		}
		b.WriteString(csvcell.Line(cells...))
	}
	return b.Bytes(), nil
}
