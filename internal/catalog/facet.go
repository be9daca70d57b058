package catalog

import (
	"cmp"
	"slices"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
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

// A Count is how many hits have a value.
type Count struct {
	Value string `json:"value"`
	Label string `json:"label"`
	Count int    `json:"count"`
}

// commonest returns some values of a facet, most hits first.
func (t *table) commonest(f Facet, counts []int32, most int, locale string) []Count {
	best := newPodium(most, func(a, b int) int { return cmp.Or(int(counts[b]-counts[a]), a-b) })
	for id := t.spans[f][0]; id < t.spans[f][1]; id++ {
		if counts[id] > 0 {
			best.add(id)
		}
	}
	listed := []Count{}
	for _, id := range best.sorted() {
		value := t.values[id]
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
