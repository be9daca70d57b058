package file

import (
	"iter"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/lexcql"
)

// graded holds the entries of each grade. The sets are disjoint, and nil if empty.
type graded [lexcql.Exact + 1]*roaring.Bitmap

// add takes ownership of set.
func (g *graded) add(grade lexcql.Grade, set *roaring.Bitmap) {
	switch {
	case grade == lexcql.NoMatch || set.IsEmpty():
	case g[grade] == nil:
		g[grade] = set
	default:
		g[grade].Or(set)
	}
}

func (g *graded) sets() iter.Seq2[lexcql.Grade, *roaring.Bitmap] {
	return func(yield func(lexcql.Grade, *roaring.Bitmap) bool) {
		for grade, set := range g {
			if set != nil && !yield(lexcql.Grade(grade), set) {
				return
			}
		}
	}
}

// all returns the entries of any grade, in a set that must not be modified.
func (g *graded) all() *roaring.Bitmap {
	all := roaring.New()
	for _, set := range g.sets() {
		if all.IsEmpty() {
			all = set
		} else {
			all = roaring.Or(all, set)
		}
	}
	return all
}

// join applies an operator to every entry of either side.
func (g *graded) join(op lexcql.Op, right graded) graded {
	var joined graded
	for a, left := range g.sets() {
		for b, set := range right.sets() {
			joined.add(op.Grade(a, b), roaring.And(left, set))
		}
		if op != lexcql.And {
			joined.add(a, roaring.AndNot(left, right.all()))
		}
	}
	if op == lexcql.Or {
		for b, set := range right.sets() {
			joined.add(b, roaring.AndNot(set, g.all()))
		}
	}
	return joined
}
