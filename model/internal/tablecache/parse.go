package tablecache

import (
	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
)

// Parse reads the part of a user's file that data asks for.
func Parse(data *model.Data) (*datasets.Table, error) {
	return datasets.ReadTableWith(data.Content, datasets.TableOptions{
		Sheet: data.Sheet, Label: data.Label, Drop: data.Drop, FirstReader: data.FirstReader,
	})
}
