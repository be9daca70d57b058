package catalog

import (
	"context"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/catalog/dcat"
	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/text/message"
)

// A Result is one page of the records that match a query, and counts over all of them.
type Result struct {
	Total   int               `json:"total" doc:"The number of records. Duplicates count as one."`
	Lines   int               `json:"lines" doc:"The length of the list of hits, in which a series is one line."`
	Loose   bool              `json:"loose,omitempty" doc:"A phrase was too common to be verified, so its words may not be adjacent."`
	Hits    []Hit             `json:"hits" doc:"Best first."`
	Facets  map[Facet][]Count `json:"facets" doc:"The most frequent values of each facet."`
	Periods []Period          `json:"periods"`
	Places  []Cluster         `json:"places"`
}

// A Hit is a record in a list.
type Hit struct {
	Summary
	Score      float64       `json:"score"`
	Heading    dataview.Text `json:"heading" doc:"The title, with the words of the query marked."`
	Snippet    dataview.Text `json:"snippet"`
	Series     []Summary     `json:"series,omitempty" doc:"Up to eight further hits that differ only in language."`
	SeriesSize int           `json:"seriesSize,omitempty" doc:"The number of hits in the series."`
}

const maxSeriesListed = 8

// Search returns a [*message.ParameterError] if the query is invalid.
func (c *Catalog) Search(ctx context.Context, q Query) (*Result, error) {
	if q.Offset < 0 || q.Offset > MaxOffset {
		return nil, message.InvalidParameter("offset", msgInvalidOffset.With(MaxOffset))
	}
	s, err := c.selectBy(ctx, q)
	if err != nil {
		return nil, err
	}
	hits := s.hits.ToArray()
	words := searchedWords(s.clauses)
	first, lines := s.best(hits, s.score(s.hits, hits, words), q.Offset+q.Limit)
	result := &Result{Total: len(hits), Lines: lines, Loose: s.loose, Hits: []Hit{}, Facets: map[Facet][]Count{}, Places: s.clusters(hits, s.area, q.Locale)}
	counts := s.facets.count(hits)
	for _, f := range Facets {
		result.Facets[f] = s.facets.topValues(f, counts, q.FacetLimit, q.Locale)
	}
	result.Periods = s.periods(hits, counts[s.facets.spans[Year][0]:], s.years)
	slices.SortFunc(result.Facets[Quality], func(a, b Count) int { return strings.Compare(b.Value, a.Value) })
	for _, found := range first[min(q.Offset, len(first)):] {
		r, err := c.mergedRecord(ctx, s.snapshot, found.number)
		if err != nil {
			return nil, err
		} else if r == nil {
			continue
		}
		hit := Hit{Summary: summarise(r, q.Locale), Score: math.Round(100*float64(found.score)) / 100, Snippet: snippet(r, words, q.Locale)}
		hit.Heading = mark(hit.Title, words)
		if err := s.addSeries(ctx, &hit, found.number, q.Locale); err != nil {
			return nil, err
		}
		result.Hits = append(result.Hits, hit)
	}
	summaries := make([]*Summary, len(result.Hits))
	for i := range result.Hits {
		summaries[i] = &result.Hits[i].Summary
	}
	return result, c.addScores(ctx, summaries...)
}

func (s *selection) addSeries(ctx context.Context, hit *Hit, n uint32, locale string) (err error) {
	var others []uint32
	for _, other := range s.series.groupOf(n) {
		if other != n && s.hits.Contains(other) {
			others = append(others, other)
		}
	}
	if others != nil {
		hit.SeriesSize = len(others) + 1
		hit.Series, err = s.catalog.summaries(ctx, s.snapshot, others[:min(len(others), maxSeriesListed)], locale)
	}
	return err
}

// MaxExported is the maximum number of records that [Catalog.Datasets] returns.
const MaxExported = 10_000

// RDFTypes are the MIME types of the formats of [dcat.Write].
var RDFTypes = map[string]string{"ttl": "text/turtle", "nt": "application/n-triples", "jsonld": "application/ld+json"}

// Dataset returns the record with a key for [dcat.Write], or [ErrNotFound].
func (c *Catalog) Dataset(ctx context.Context, key string) (iter.Seq2[dcat.Dataset, error], error) {
	snap, n, records, err := c.find(ctx, key)
	return func(yield func(dcat.Dataset, error) bool) { yield(snap.dataset(n, match.Merge(records)), nil) }, err
}

// Datasets returns all the records that match a query, for [dcat.Write].
func (c *Catalog) Datasets(ctx context.Context, q Query) (iter.Seq2[dcat.Dataset, error], error) {
	s, err := c.selectBy(ctx, q)
	if err != nil {
		return nil, err
	}
	if total := s.hits.GetCardinality(); total > MaxExported {
		return nil, message.InvalidParameter("query", msgTooManyHits.With(total, MaxExported))
	}
	return func(yield func(dcat.Dataset, error) bool) {
		for _, n := range s.hits.ToArray() {
			if r, err := c.mergedRecord(ctx, s.snapshot, n); (r != nil || err != nil) && !yield(s.dataset(n, r), err) {
				return
			}
		}
	}, nil
}

func (snap *snapshot) dataset(n uint32, r *record.Record) dcat.Dataset {
	keys := func(by groups) (keys []string) {
		for _, other := range snap.related(n, by) {
			keys = append(keys, snap.key(other))
		}
		return keys
	}
	return dcat.Dataset{Record: r, CloseMatches: keys(snap.matches), Series: keys(snap.series)}
}
