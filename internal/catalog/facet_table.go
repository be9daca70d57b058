package catalog

import (
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/index"
)

// A facetTable lists facet values by record, so that counting them is one pass over the hits.
// That pass is memory-bound, so facets that are counted together are stored together.
type facetTable struct {
	values []string
	spans  map[Facet][2]int // each facet's range in values
	starts []uint32         // of each record's part of ids, and then its end
	ids    []uint32         // positions in values
}

// readTable inverts the postings of some facets.
func (snap *snapshot) readTable(facets ...Facet) *facetTable {
	t := &facetTable{spans: map[Facet][2]int{}, starts: make([]uint32, snap.Len()+1)}
	var having []*roaring.Bitmap
	for _, f := range facets {
		first, key, maxWeight := len(t.values), "", 0
		for term := range snap.Terms(f.field(), index.Range{}) {
			if len(t.values) == first || term.Key != key {
				key, maxWeight = term.Key, 0
				t.values = append(t.values, "")
				having = append(having, snap.withKey(f.field(), key))
			}
			if weight := term.Postings.Weight(); weight > maxWeight {
				t.values[len(t.values)-1] = strings.Clone(term.Detail)
				maxWeight = weight
			}
		}
		t.spans[f] = [2]int{first, len(t.values)}
	}
	for _, records := range having {
		for n := range roaring.Values(records) {
			t.starts[n]++
		}
	}
	for n := range snap.Len() {
		t.starts[n+1] += t.starts[n]
	}
	t.ids = make([]uint32, t.starts[snap.Len()])
	for id, records := range having {
		for n := range roaring.Values(records) {
			t.starts[n]--
			t.ids[t.starts[n]] = uint32(id)
		}
	}
	return t
}

func (t *facetTable) of(n uint32) []uint32 { return t.ids[t.starts[n]:t.starts[n+1]] }

func (t *facetTable) count(hits []uint32) []int32 {
	counts := make([]int32, len(t.values))
	for _, n := range hits {
		for _, id := range t.of(n) {
			counts[id]++
		}
	}
	return counts
}

// countBins returns the number of hits for each bin of values. A value whose bin is negative is in none.
func (t *facetTable) countBins(hits []uint32, binOf []int, bins int) []int {
	counts, last := make([]int, bins), make([]uint32, bins)
	for _, n := range hits {
		for _, id := range t.of(n) {
			if bin := binOf[id]; bin >= 0 && last[bin] != n+1 {
				counts[bin]++
				last[bin] = n + 1
			}
		}
	}
	return counts
}
