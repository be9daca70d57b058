package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/encoding/source"
)

// readJSON reads the datasets in a document, which may be one, a list, a reply of CKAN, a graph of
// JSON-LD, or an object that has them under their names.
func readJSON(text string) records {
	document, err := tree.ParseJSON(text)
	if err != nil {
		return one(nil, err)
	}
	items, isReply := document.Items, false
	if len(items) == 1 && !isDataset(items[0]) {
		if isReply = isCKANReply(items[0]); !isReply {
			items = members(items[0])
		} else if items, err = ckanResults(items[0]); err != nil {
			return one(nil, err)
		}
	}
	if !slices.ContainsFunc(items, isDataset) && (!isReply || len(items) > 0) {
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
			r, err := readDataset(n), error(nil)
			if r == nil {
				err = source.Position{Line: line}.Errorf("item %d is no dataset of CKAN or Croissant; give it a name or remove it", i+1)
			} else {
				r.Original = []byte(original)
			}
			if !yield(r, err) {
				return
			}
		}
	}
}

// members returns the datasets of a graph, or else all the values of an object.
func members(n *tree.Node) []*tree.Node {
	if n.Has("@graph") {
		return slices.DeleteFunc(slices.Clone(n.Children), func(c *tree.Node) bool { return !isCroissant(c) })
	}
	return n.Children
}

func isDataset(n *tree.Node) bool { return isCroissant(n) || isCKAN(n) }

func readDataset(n *tree.Node) *record.Record {
	n.Rename("dataset") // from whatever held it
	switch {
	case isCroissant(n):
		return readCroissant(n)
	case isCKAN(n):
		return readCKAN(n)
	}
	return nil
}
