package catalog

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/lexcql"
)

// A Facet is a property by which hits are counted and filtered.
type Facet string

// The facets that are not a [record.Field], or need special handling.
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

const maxSubjectLength = 80 // in bytes; longer subjects are running text

func (f Facet) values(r *record.Record) []string {
	switch f {
	case Source:
		return []string{r.Source}
	case Subject:
		return slices.DeleteFunc(r.Values(record.Subject), func(subject string) bool { return len(subject) > maxSubjectLength })
	case place:
		return placesOf(r)
	}
	return r.Values(record.Field(f))
}

func (f Facet) field() string { return "facet " + string(f) }

func (f Facet) key(value string) string {
	if f == Source {
		return value
	}
	return lexcql.Key(value)
}

// Label returns the display form of a value.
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

func (t *facetTable) topValues(f Facet, counts []int32, limit int, locale string) []Count {
	best := newTopK(limit, func(a, b int) int { return cmp.Or(int(counts[b]-counts[a]), a-b) })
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

// withValue returns the records with a facet value, which may also be given as a label: German for deu.
func (snap *snapshot) withValue(f Facet, value string) *roaring.Bitmap {
	found := snap.withKey(f.field(), f.key(value))
	if field := record.Field(f); found.IsEmpty() && field.Harmonised() {
		if meant := harmonise.Values(field, value); len(meant) == 1 {
			return snap.withKey(f.field(), f.key(meant[0]))
		}
	}
	return found
}

// quality indexes a score as a percentage, because maximum scores differ: exactly for
// filters, and in steps of ten for facet counts.
func (p docIndexer) quality(s store.Score) {
	percent := s.Percent()
	step := fmt.Sprintf("%d-%d", percent/10*10, percent/10*10+9)
	if percent >= 90 {
		step = "90-100"
	}
	p.Post(byQuality, strconv.Itoa(percent), nil, p.number)
	p.Post(Quality.field(), Quality.key(step), []byte(step), p.number)
}

func (snap *snapshot) withQuality(text string) (*roaring.Bitmap, error) {
	span, err := parsePeriod(strings.ReplaceAll(text, "%", ""))
	if err != nil || span.From > 100 {
		return nil, message.InvalidParameter(string(Quality), msgInvalidQuality.With(text))
	}
	return snap.lookUp(byQuality, index.Range{}, func(t index.Term) bool { return span.contains(t.Key) }), nil
}

func (c *Catalog) addScores(ctx context.Context, summaries ...*Summary) error {
	keys := make([]string, len(summaries))
	for i, s := range summaries {
		keys[i] = s.Key
	}
	scores, err := c.Store.ScoresOf(ctx, keys)
	for _, s := range summaries {
		if score, curated := scores[s.Key]; curated {
			s.Quality = &score
		}
	}
	return err
}
