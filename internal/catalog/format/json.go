package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/encoding/source"
)

// readJSON reads the datasets in a document: a single dataset, a list, a CKAN response, a JSON-LD
// graph, or an object that has them under their names.
func readJSON(text string) records {
	document, err := tree.ParseJSON(text)
	if err != nil {
		return one(nil, err)
	}
	items, isResponse := document.Items, false
	if len(items) == 1 && !isDataset(items[0]) {
		isResponse = isCKANResponse(items[0])
		if !isResponse {
			items = members(items[0])
		} else {
			items, err = ckanResults(items[0])
		}
	}
	if err != nil {
		return one(nil, err)
	}
	if !slices.ContainsFunc(items, isDataset) && (!isResponse || len(items) > 0) {
		return one(nil, fmt.Errorf("%w, but other JSON", ErrUnknown))
	}
	return func(yield func(*record.Record, error) bool) {
		line, counted := 1, 0
		for i, n := range items {
			original, offset := document.Source(n)
			if offset > counted {
				line += strings.Count(text[counted:offset], "\n")
				counted = offset
			}
			r := readDataset(n)
			var err error
			if r == nil {
				err = source.Position{Line: line}.Errorf("item %d is not a CKAN or Croissant dataset; give it a name or remove it", i+1)
			} else {
				r.Original = []byte(original)
			}
			if !yield(r, err) {
				return
			}
		}
	}
}

func members(n *tree.Node) []*tree.Node {
	if n.Has("@graph") {
		return slices.DeleteFunc(slices.Clone(n.Children), func(c *tree.Node) bool { return !isCroissant(c) })
	}
	return n.Children
}

func isDataset(n *tree.Node) bool { return isCroissant(n) || isCKAN(n) }

func readDataset(n *tree.Node) *record.Record {
	n.Rename("dataset") // whatever the name of the member that held it
	switch {
	case isCroissant(n):
		return readCroissant(n)
	case isCKAN(n):
		return readCKAN(n)
	}
	return nil
}
