package catalog

import (
	"math"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/index"
)

// An edition is the index of one generation of the store. It never changes.
//
// Duplicates count as one record, under the number of the first, which leads them.
type edition struct {
	*index.Index
	generation string

	leaders, followers          *roaring.Bitmap
	duplicates, series, matches groups

	fields, titleWords    []uint8 // of each record
	facets, dates, places *table  // the latter two are also counted in bins
}

// groups are sets of records, of which each record is in one at most.
type groups struct {
	members [][]uint32
	of      []int32 // a position in members, from 1
}

func newGroups(members [][]uint32, records int) groups {
	g := groups{members, make([]int32, records)}
	for i, group := range members {
		for _, n := range group {
			g.of[n] = int32(i + 1)
		}
	}
	return g
}

// with returns the group of a record, which may be that record alone.
func (g groups) with(n uint32) []uint32 {
	if g.of[n] == 0 {
		return []uint32{n}
	}
	return g.members[g.of[n]-1]
}

func load(ix *index.Index, generation string) (*edition, error) {
	var t ties
	if err := ix.Meta(&t); err != nil {
		return nil, err
	}
	count := ix.Len()
	e := &edition{Index: ix, generation: generation, followers: roaring.New(),
		duplicates: newGroups(t.Duplicates, count), series: newGroups(t.Series, count), matches: newGroups(t.Matches, count)}
	for _, group := range t.Duplicates {
		e.followers.AddMany(group[1:])
	}
	e.leaders = roaring.Flip(e.followers, 0, uint64(count))
	for n := range uint32(count) {
		doc := ix.Doc(n)
		e.fields, e.titleWords = append(e.fields, doc[0]), append(e.titleWords, doc[1])
	}
	e.facets, e.dates, e.places = e.readTable(Facets...), e.readTable(Year), e.readTable(place)
	return e, nil
}

func (e *edition) key(n uint32) string { return e.Doc(n)[2:] }

func (e *edition) leader(n uint32) uint32 { return e.duplicates.with(n)[0] }

// lookUp returns the records that have a term in a range, and that keep accepts if it is given.
func (e *edition) lookUp(field string, r index.Range, keep func(index.Term) bool) *roaring.Bitmap {
	var found index.Union
	for term := range e.Terms(field, r) {
		if keep == nil || keep(term) {
			found.Add(term.Postings)
		}
	}
	return e.merged(&found)
}

func (e *edition) exactly(field, key string) *roaring.Bitmap {
	return e.lookUp(field, index.Range{Prefix: key, Whole: true}, nil)
}

// merged puts the leaders of duplicates in their place.
func (e *edition) merged(found *index.Union) *roaring.Bitmap {
	set := found.Bitmap()
	if set == nil {
		return roaring.New()
	}
	if set.Intersects(e.followers) {
		leaders := roaring.And(set, e.followers).ToArray()
		for i, n := range leaders {
			leaders[i] = e.leader(n)
		}
		slices.Sort(leaders)
		set.AndNot(e.followers)
		set.Or(roaring.BitmapOf(leaders...))
	}
	return set
}

// rarity is the inverse document frequency of BM25.
func (e *edition) rarity(having *roaring.Bitmap) float64 {
	n := float64(having.GetCardinality())
	return math.Log(1 + (float64(e.Len())-n+0.5)/(n+0.5))
}
