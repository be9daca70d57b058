package catalog

import (
	"cmp"
	"slices"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/lexcql"
)

// A Facet is something by which hits are counted and narrowed.
type Facet string

// The facets that are not just a [record.Field], or not just counted.
const (
	Source  Facet = "source"
	Subject       = Facet(record.Subject)
	Year          = Facet(record.Year)
	Quality Facet = "quality"
	place   Facet = "place"
)

// Facets lists the facets in the order in which they are shown.
var Facets = []Facet{Facet(record.Language), Facet(record.Type), Facet(record.Availability), Facet(record.Licence), Facet(record.Usage),
	Facet(record.Collection), Facet(record.Country), Facet(record.Profile), Source, Quality, Subject, Year}

var allFacets = append(slices.Clip(Facets), place)

const longestSubject = 80 // in bytes; what is longer is prose

func (f Facet) values(r *record.Record) []string {
	switch f {
	case Source:
		return []string{r.Source}
	case Subject:
		return slices.DeleteFunc(r.Values(record.Subject), func(subject string) bool { return len(subject) > longestSubject })
	case place:
		return placesOf(r)
	}
	return r.Values(record.Field(f))
}

func (f Facet) field() string { return "facet " + string(f) }

// key makes one value of those that differ only in case, accents and spaces.
func (f Facet) key(value string) string {
	if f == Source {
		return value
	}
	return lexcql.Key(value)
}

// Label returns a value as people read it.
func (f Facet) Label(value, locale string) string {
	if f == Quality {
		return strings.Replace(strings.TrimSuffix(value, "%"), "-", "–", 1) + "\u202f%"
	}
	return harmonise.Label(record.Field(f), value, locale)
}

// A column has the values of one facet by record, so that counting them is one pass over the hits.
type column struct {
	values []string
	starts []uint32 // of each record's part of ids, and then its end
	ids    []uint32 // positions in values
}

// readColumn turns the postings of a facet around.
func (e *edition) readColumn(f Facet) *column {
	c := &column{starts: make([]uint32, e.Len()+1)}
	var keys []string
	var commonest int
	for term := range e.Terms(f.field(), index.Range{}) {
		if keys == nil || keys[len(keys)-1] != term.Key {
			keys, c.values, commonest = append(keys, strings.Clone(term.Key)), append(c.values, ""), 0
		}
		if weight := term.Postings.Weight(); weight > commonest {
			c.values[len(keys)-1], commonest = strings.Clone(term.Detail), weight
		}
	}
	having := make([][]uint32, len(keys))
	for id, key := range keys {
		having[id] = e.exactly(f.field(), key).ToArray()
		for _, n := range having[id] {
			c.starts[n]++
		}
	}
	for n := range e.Len() {
		c.starts[n+1] += c.starts[n]
	}
	c.ids = make([]uint32, c.starts[e.Len()])
	for id, records := range having {
		for _, n := range records {
			c.starts[n]--
			c.ids[c.starts[n]] = uint32(id)
		}
	}
	return c
}

func (c *column) of(n uint32) []uint32 { return c.ids[c.starts[n]:c.starts[n+1]] }

// count returns the number of hits for each value.
func (c *column) count(hits []uint32) []int32 {
	counts := make([]int32, len(c.values))
	for _, n := range hits {
		for _, id := range c.of(n) {
			counts[id]++
		}
	}
	return counts
}

// countBins returns the number of hits for each bin of values. A value whose bin is negative is in none.
func (c *column) countBins(hits []uint32, binOf []int, bins int) []int {
	counts, last := make([]int, bins), make([]uint32, bins)
	for _, n := range hits {
		for _, id := range c.of(n) {
			if bin := binOf[id]; bin >= 0 && last[bin] != n+1 {
				counts[bin], last[bin] = counts[bin]+1, n+1
			}
		}
	}
	return counts
}

// A Count is how many hits have a value.
type Count struct {
	Value string `json:"value"`
	Label string `json:"label"`
	Count int    `json:"count"`
}

// commonest returns some values of a facet, most hits first.
func (e *edition) commonest(f Facet, counts []int32, most int, locale string) []Count {
	best := newPodium(most, func(a, b int) int { return cmp.Or(int(counts[b]-counts[a]), a-b) })
	for id, count := range counts {
		if count > 0 {
			best.add(id)
		}
	}
	listed := []Count{}
	for _, id := range best.sorted() {
		value := e.columns[f].values[id]
		listed = append(listed, Count{value, f.Label(value, locale), int(counts[id])})
	}
	return listed
}

// having returns the records with a value, which may also be given as people write it: German for deu.
func (e *edition) having(f Facet, value string) *roaring.Bitmap {
	found := e.exactly(f.field(), f.key(value))
	if field := record.Field(f); found.IsEmpty() && field.Harmonised() {
		if meant := harmonise.Values(field, value); len(meant) == 1 {
			return e.exactly(f.field(), f.key(meant[0]))
		}
	}
	return found
}
