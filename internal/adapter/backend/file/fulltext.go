package file

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/index"
)

// maxRankedConditions is how many of a query's full-text conditions, the rarest, determine the order.
const maxRankedConditions = 6

type matchedCondition struct {
	field   dataview.Field
	entries *roaring.Bitmap
}

func lengthField(f dataview.Field) string { return "length of " + string(f) }

// postLengths indexes an entry by the length of each prose field, in buckets about a tenth apart.
func postLengths(b *index.Builder, e *dataview.Entry, id uint32) {
	for f, values := range e.Fields {
		if !f.IsProse() {
			continue
		}
		words := 0
		for i := range values {
			words += strings.Count(values[i].Text, " ") + 1
		}
		b.Post(lengthField(f), string(rune('A'+min(8*math.Log(float64(words)), 48))), nil, id)
	}
}

// readLengths returns the length buckets of each prose field, shortest first.
func readLengths(ix *index.Index) map[dataview.Field][]*roaring.Bitmap {
	lengths := map[dataview.Field][]*roaring.Bitmap{}
	for _, f := range dataview.Fields() {
		for term := range ix.Terms(lengthField(f), index.Range{}) {
			lengths[f] = append(lengths[f], term.Postings.Bitmap())
		}
	}
	return lengths
}

// bestFirst yields subsets of the hits in ranking order: those with more and rarer query words first,
// then short texts before long ones. This approximates BM25 with coverage as the first criterion,
// and costs a few bitmap operations, whereas scoring would visit every hit.
func (d *Dictionary) bestFirst(hits *roaring.Bitmap, conditions []matchedCondition) iter.Seq[*roaring.Bitmap] {
	return func(yield func(*roaring.Bitmap) bool) {
		if len(conditions) == 0 {
			yield(hits)
			return
		}
		for _, g := range d.byCoverage(hits, conditions) {
			left := g.entries.GetCardinality()
			for _, length := range d.lengths[conditions[0].field] {
				if left > 0 && g.entries.Intersects(length) {
					part := roaring.And(g.entries, length)
					left -= part.GetCardinality()
					if !yield(part) {
						return
					}
				}
			}
			if left > 0 && !yield(roaring.AndNot(g.entries, roaring.FastOr(d.lengths[conditions[0].field]...))) {
				return
			}
		}
	}
}

// A group is the hits that match the same conditions.
type group struct {
	entries *roaring.Bitmap
	weight  float64
}

func (d *Dictionary) byCoverage(hits *roaring.Bitmap, conditions []matchedCondition) []group {
	groups := []group{{entries: hits}}
	if len(conditions) == 1 && conditions[0].entries == hits {
		return groups
	}
	conditions = slices.Clone(conditions)
	slices.SortStableFunc(conditions, func(a, b matchedCondition) int {
		return cmp.Compare(a.entries.GetCardinality(), b.entries.GetCardinality())
	})
	for _, c := range conditions[:min(len(conditions), maxRankedConditions)] {
		rarity := math.Log(1 + float64(d.index.Len())/float64(1+c.entries.GetCardinality()))
		var finer []group
		for _, g := range groups {
			finer = append(finer, group{roaring.And(g.entries, c.entries), g.weight + rarity}, group{roaring.AndNot(g.entries, c.entries), g.weight})
		}
		groups = slices.DeleteFunc(finer, func(g group) bool { return g.entries.IsEmpty() })
	}
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(b.weight, a.weight) })
	return groups
}
