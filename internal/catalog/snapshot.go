package catalog

import (
	"math"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/index"
)

// A snapshot is the immutable index of one generation of the store.
//
// A group of duplicates counts as one record. The first is the primary record, and the others are secondary.
type snapshot struct {
	*index.Index
	generation string

	primaries, secondaries      *roaring.Bitmap
	duplicates, series, matches groups

	fields, titleWords    []uint8     // of each record
	facets, dates, places *facetTable // dates and places are also counted in bins
}

// groups are disjoint sets of records.
type groups struct {
	members [][]uint32
	of      []int32 // by record: a 1-based position in members, or 0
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

// groupOf returns the group of a record, which may be that record alone.
func (g groups) groupOf(n uint32) []uint32 {
	if g.of[n] == 0 {
		return []uint32{n}
	}
	return g.members[g.of[n]-1]
}

func loadSnapshot(ix *index.Index, generation string) (*snapshot, error) {
	var t relations
	if err := ix.Meta(&t); err != nil {
		return nil, err
	}
	count := ix.Len()
	snap := &snapshot{Index: ix, generation: generation, secondaries: roaring.New(),
		duplicates: newGroups(t.Duplicates, count), series: newGroups(t.Series, count), matches: newGroups(t.Matches, count)}
	for _, group := range t.Duplicates {
		snap.secondaries.AddMany(group[1:])
	}
	snap.primaries = roaring.Flip(snap.secondaries, 0, uint64(count))
	for n := range uint32(count) {
		doc := ix.Doc(n)
		snap.fields = append(snap.fields, doc[0])
		snap.titleWords = append(snap.titleWords, doc[1])
	}
	snap.facets, snap.dates, snap.places = snap.readTable(Facets...), snap.readTable(Year), snap.readTable(place)
	return snap, nil
}

func (snap *snapshot) key(n uint32) string { return snap.Doc(n)[2:] }

func (snap *snapshot) primary(n uint32) uint32 { return snap.duplicates.groupOf(n)[0] }

// lookUp returns the records that have a term in a range. If keep is not nil, it filters the terms.
func (snap *snapshot) lookUp(field string, r index.Range, keep func(index.Term) bool) *roaring.Bitmap {
	var found index.Union
	for term := range snap.Terms(field, r) {
		if keep == nil || keep(term) {
			found.Add(term.Postings)
		}
	}
	return snap.merged(&found)
}

func (snap *snapshot) withKey(field, key string) *roaring.Bitmap {
	return snap.lookUp(field, index.Range{Prefix: key, Whole: true}, nil)
}

func (snap *snapshot) merged(found *index.Union) *roaring.Bitmap {
	set := found.Bitmap()
	if set == nil {
		return roaring.New()
	}
	if set.Intersects(snap.secondaries) {
		primaries := roaring.And(set, snap.secondaries).ToArray()
		for i, n := range primaries {
			primaries[i] = snap.primary(n)
		}
		slices.Sort(primaries)
		set.AndNot(snap.secondaries)
		set.Or(roaring.BitmapOf(primaries...))
	}
	return set
}

// idf is the inverse document frequency of BM25.
func (snap *snapshot) idf(having *roaring.Bitmap) float64 {
	n := float64(having.GetCardinality())
	return math.Log(1 + (float64(snap.Len())-n+0.5)/(n+0.5))
}
