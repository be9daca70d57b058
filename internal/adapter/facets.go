package adapter

import (
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/sru"
)

func (d *dictionary) facets() []dataview.Field {
	if c, ok := d.Backend.(backend.Counter); ok {
		return c.Facets()
	}
	return nil
}

// countFacets returns nil if some hits cannot be counted, since the counts of the others would look like totals.
func countFacets(tiers []tier, fields []dataview.Field) sru.FacetCounts {
	if len(fields) == 0 || slices.ContainsFunc(tiers, func(t tier) bool { return t.count > 0 && t.countBy == nil }) {
		return nil
	}
	counts := sru.FacetCounts{}
	for _, field := range fields {
		counts[field] = map[string]int{}
		for _, t := range tiers {
			if t.count > 0 {
				t.countBy(field, counts[field])
			}
		}
	}
	return counts
}
