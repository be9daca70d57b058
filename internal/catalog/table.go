package catalog

import (
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/index"
)

// A table has the values of some facets by record, so that counting them is one pass over the hits.
// That pass waits for memory, and so facets that are counted together lie together.
type table struct {
	values []string
	spans  map[Facet][2]int // of values
	starts []uint32         // of each record's part of ids, and then its end
	ids    []uint32         // positions in values
}

// readTable turns the postings of some facets around.
func (e *edition) readTable(facets ...Facet) *table {
	t := &table{spans: map[Facet][2]int{}, starts: make([]uint32, e.Len()+1)}
	var having []*roaring.Bitmap
	for _, f := range facets {
		first, key, commonest := len(t.values), "", 0
		for term := range e.Terms(f.field(), index.Range{}) {
			if len(t.values) == first || term.Key != key {
				key, commonest = term.Key, 0
				t.values, having = append(t.values, ""), append(having, e.exactly(f.field(), key))
			}
			if weight := term.Postings.Weight(); weight > commonest {
				t.values[len(t.values)-1], commonest = strings.Clone(term.Detail), weight
			}
		}
		t.spans[f] = [2]int{first, len(t.values)}
	}
	for _, records := range having {
		for n := range roaring.Values(records) {
			t.starts[n]++
		}
	}
	for n := range e.Len() {
		t.starts[n+1] += t.starts[n]
	}
	t.ids = make([]uint32, t.starts[e.Len()])
	for id, records := range having {
		for n := range roaring.Values(records) {
			t.starts[n]--
			t.ids[t.starts[n]] = uint32(id)
		}
	}
	return t
}

func (t *table) of(n uint32) []uint32 { return t.ids[t.starts[n]:t.starts[n+1]] }

// count returns the number of hits for each value.
func (t *table) count(hits []uint32) []int32 {
	counts := make([]int32, len(t.values))
	for _, n := range hits {
		for _, id := range t.of(n) {
			counts[id]++
		}
	}
	return counts
}

// countBins returns the number of hits for each bin of values. A value whose bin is negative is in none.
func (t *table) countBins(hits []uint32, binOf []int, bins int) []int {
	counts, last := make([]int, bins), make([]uint32, bins)
	for _, n := range hits {
		for _, id := range t.of(n) {
			if bin := binOf[id]; bin >= 0 && last[bin] != n+1 {
				counts[bin], last[bin] = counts[bin]+1, n+1
			}
		}
	}
	return counts
}
