package sru

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

const facetNamespace = "http://docs.oasis-open.org/ns/search-ws/facetedResults"

// MaxFacetTerms is how many values of each facet a [Client] requests and reads. A facet with so many may have more.
const MaxFacetTerms = 100

// FacetCounts holds the number of hits on all pages, by field and value. A hit may have several values, or none.
type FacetCounts map[dataview.Field]map[string]int

// facetFields are the fields by which a [Handler] counts.
var facetFields = []dataview.Field{dataview.POS, dataview.Lang}

// A facetWindow is the part of a facet's values that a call asks for.
type facetWindow struct {
	offset int
	limit  int // -1 for all
}

// readFacets reads facetLimit and facetStart, which SRU has had since 2.0, and returns the fields to count by.
func (c *call) readFacets() (fields []dataview.Field) {
	if c.version != Version20 {
		return nil
	}
	limits := c.facetParameter("facetLimit", -1)
	if len(limits) == 0 {
		return nil
	}
	starts := c.facetParameter("facetStart", 1)
	c.facets = map[dataview.Field]facetWindow{}
	for _, field := range facetFields {
		limit, named := limits[field]
		if !named {
			limit = limits[""]
		}
		if limit != 0 {
			fields = append(fields, field)
			c.facets[field] = facetWindow{cmp.Or(starts[field], starts[""], 1) - 1, limit}
		}
	}
	return fields
}

// facetParameter reads a list such as "10,100:pos". A number without an index is returned under "".
// An index may also be in the parameter's name, as in facetLimit:pos=100.
func (c *call) facetParameter(name string, least int) (numbers map[dataview.Field]int) {
	items := list(c.params[name])
	for key := range c.params {
		if index, found := strings.CutPrefix(key, name+":"); found {
			items = append(items, c.params.Get(key)+":"+index)
		}
	}
	if items == nil {
		return nil
	}
	slices.Sort(items) // so that the first error does not depend on the order of a map
	numbers = map[dataview.Field]int{}
	for _, item := range items {
		text, index, _ := strings.Cut(item, ":")
		n, err := strconv.Atoi(text)
		if err != nil || n < least {
			c.reject(UnsupportedValue, name, fmt.Sprintf("%s must be a whole number, %d or more, or a list such as 10:pos,5:lang", name, least))
		}
		field, _ := dataview.ParseField(index)
		if index != "" && !slices.Contains(facetFields, field) {
			c.reject(UnsupportedIndex, index, name+" names an index that has no facet; use pos or lang")
		}
		numbers[field] = n
	}
	return numbers
}

// of returns the values in the window, most frequent first.
func (w facetWindow) of(counts map[string]int) []string {
	values := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) })
	values = values[min(w.offset, len(values)):]
	if w.limit < 0 {
		return values
	}
	return values[:min(w.limit, len(values))]
}

// facetedResults omits what is empty, since the schema requires a term in each facet, and one facet.
func (w *envelope) facetedResults() {
	started := false
	for _, field := range facetFields {
		values := w.facets[field].of(w.counts[field])
		if len(values) == 0 {
			continue
		}
		if !started {
			started = true
			w.Start("sru:facetedResults", "xmlns:facet", facetNamespace)
		}
		w.Start("facet:facet")
		w.Leaf("facet:index", string(field))
		w.Leaf("facet:relation", "=")
		w.Start("facet:terms")
		for _, value := range values {
			w.Start("facet:term")
			w.Leaf("facet:actualTerm", value)
			w.Leaf("facet:count", strconv.Itoa(w.counts[field][value]))
			w.End()
		}
		w.End()
		w.End()
	}
	if started {
		w.End()
	}
}

// facets returns the fields by which any resource counts.
func (d *Description) facets() []dataview.Field {
	resources := slices.Collect(d.All())
	return slices.DeleteFunc(slices.Clone(facetFields), func(field dataview.Field) bool {
		return !slices.ContainsFunc(resources, func(r *Resource) bool { return slices.Contains(r.Facets, field) })
	})
}

// keepAnnouncedFacets removes the facets of resources that the explain record does not announce.
func keepAnnouncedFacets(d *Description, explain *xmltree.Node) {
	announced := supported(explain, "facet")
	for r := range d.All() {
		r.Facets = slices.DeleteFunc(r.Facets, func(field dataview.Field) bool { return !announced[string(field)] })
	}
}

// facetLimits returns the items of the parameter facetLimit.
func facetLimits(fields []dataview.Field) (items []string) {
	for _, field := range fields {
		items = append(items, fmt.Sprintf("%d:%s", MaxFacetTerms, field))
	}
	return items
}

// facets returns the counts that were asked for, or nil if there are none or any is invalid. It adds up those of
// several data sources.
func (r *rawResponse) facets(wanted []dataview.Field, total int) FacetCounts {
	results := r.root.Child("facetedResults")
	if len(wanted) == 0 || results == nil || results.Truncated {
		return nil
	}
	counts := FacetCounts{}
	for facet := range results.Descendants("facet") {
		field, _ := dataview.ParseField(facet.Child("index").Value())
		if !slices.Contains(wanted, field) {
			continue
		}
		if counts[field] == nil {
			counts[field] = map[string]int{}
		}
		for term := range facet.Child("terms").Children("term") {
			value, n := term.Child("actualTerm").Value(), number(term.Child("count"))
			if n < 0 || n > total {
				r.violations.Add("a facet's count is not a number between 0 and numberOfRecords")
				return nil
			}
			if n > 0 && len(counts[field]) < MaxFacetTerms {
				counts[field][value] += n
			}
		}
	}
	return counts
}
