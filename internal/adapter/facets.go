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

// commonFacets returns the facets of some resources, if all dictionaries among them have facets.
func commonFacets(resources []*servedResource) (common []dataview.Field) {
	for _, s := range resources {
		if !s.capabilities.Takes(sru.LexCQL) {
			continue
		}
		if s.capabilities.Facets == nil {
			return nil
		}
		common = s.capabilities.Facets
	}
	return common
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
