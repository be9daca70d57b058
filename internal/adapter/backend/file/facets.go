package file

import (
	"context"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/lexcql"
)

// posFacetField lists the parts of speech under which entries are counted.
const posFacetField = "facet of pos"

func postPartsOfSpeech(b *index.Builder, e *dataview.Entry, id uint32) {
	for _, tag := range e.PartsOfSpeech() {
		b.Post(posFacetField, tag, []byte(tag), id) // a long key is truncated
	}
}

// facets holds the entries of each value of a field.
type facets map[dataview.Field]map[string]*roaring.Bitmap

// readFacets evaluates the condition that narrows a search to each value, so that a count equals the hits of that search.
func (d *Dictionary) readFacets(ctx context.Context, leniency *lexcql.Leniency) (facets, error) {
	values := map[dataview.Field][]string{dataview.Lang: d.languages}
	for term := range d.index.Terms(posFacetField, index.Range{}) {
		values[dataview.POS] = append(values[dataview.POS], strings.Clone(term.Detail))
	}
	all := facets{dataview.Lang: {}, dataview.POS: {}}
	for field, list := range values {
		for _, value := range list {
			if value == "" || field == dataview.Lang && value == langcode.Undetermined {
				continue
			}
			if m, err := equalTo(field, value, leniency); err == nil { // no search can be narrowed to any other
				found := (&search{Dictionary: d}).find(ctx, m, nil)
				all[field][value] = found.all()
			}
		}
	}
	return all, ctx.Err()
}

func equalTo(field dataview.Field, value string, leniency *lexcql.Leniency) (*lexcql.Matcher, error) {
	q, err := lexcql.Parse(string(field) + " = " + lexcql.Escape(value).String())
	if err != nil {
		return nil, err
	}
	return lexcql.Compile(q, leniency)
}

// count adds the number of hits that have each value of a field.
func (f facets) count(hits *roaring.Bitmap, field dataview.Field, counts map[string]int) {
	for value, entries := range f[field] {
		if n := hits.AndCardinality(entries); n > 0 {
			counts[value] += int(n)
		}
	}
}

// Facets implements [backend.Counter].
func (d *Dictionary) Facets() []dataview.Field { return []dataview.Field{dataview.POS, dataview.Lang} }
