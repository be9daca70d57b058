// Package fill turns nodes of a metadata document into the values, links and places of a record.
// A format only says which nodes go where.
package fill

import (
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// MaxValues is how many values a field takes, and how many places a record. The outline has them all.
const MaxValues = 10_000

// A Target adds what some nodes say to one part of a record, and reports whether they said anything.
type Target func(r *record.Record, nodes []*tree.Node) bool

// A Table says where a format keeps each part of a record.
type Table []Row

// A Row is a target and the paths that lead to it.
type Row struct {
	target  Target
	choices [][]tree.Pattern
}

// From returns a row. Paths are separated by white space, and those after the word "else" count
// only if those before it gave nothing.
func (t Target) From(paths string) Row {
	row := Row{target: t}
	for choice := range strings.SplitSeq(strings.Join(strings.Fields(paths), " "), " else ") {
		row.choices = append(row.choices, tree.Patterns(choice))
	}
	return row
}

// Apply fills r from a tree.
func (t Table) Apply(r *record.Record, x *tree.Index) {
	for _, row := range t {
		for _, patterns := range row.choices {
			if nodes := x.Find(patterns...); nodes != nil && row.target(r, nodes) {
				break
			}
		}
	}
}
