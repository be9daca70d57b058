package catalog

import (
	"context"
	"math"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/message"
)

// A Result is one page of the records that meet a query, and counts over all of them.
type Result struct {
	Total   int               `json:"total" doc:"Records, with duplicates as one."`
	Lines   int               `json:"lines" doc:"The length of the list of hits, in which a series is one line."`
	Loose   bool              `json:"loose,omitempty" doc:"A phrase was too common to be checked, so its words may stand apart."`
	Hits    []Hit             `json:"hits" doc:"Best first."`
	Facets  map[Facet][]Count `json:"facets" doc:"The commonest values of each."`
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
	SeriesSize int           `json:"seriesSize,omitempty" doc:"All hits in the series."`
}

const mostOfSeries = 8

// Search fails with a [*message.ParameterError] if the query is faulty.
func (c *Catalog) Search(ctx context.Context, q Query) (*Result, error) {
	if q.Offset < 0 || q.Offset > MaxOffset {
		return nil, message.InvalidParameter("offset", msgInvalidOffset.With(MaxOffset))
	}
	s, err := c.selectBy(ctx, q)
	if err != nil {
		return nil, err
	}
	hits, words := s.hits.ToArray(), wanted(s.clauses)
	first, lines := s.best(hits, s.score(s.hits, hits, words), q.Offset+q.Limit)
	result := &Result{Total: len(hits), Lines: lines, Loose: s.loose, Hits: []Hit{}, Facets: map[Facet][]Count{}, Places: s.clusters(hits, s.area, q.Locale)}
	counts := s.facets.count(hits)
	for _, f := range Facets {
		result.Facets[f] = s.facets.commonest(f, counts, q.FacetLimit, q.Locale)
	}
	result.Periods = s.periods(hits, counts[s.facets.spans[Year][0]:], s.years)
	highestFirst(result.Facets[Quality])
	for _, found := range first[min(q.Offset, len(first)):] {
		r, err := c.merged(ctx, s.edition, found.number)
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
	for _, other := range s.series.with(n) {
		if other != n && s.hits.Contains(other) {
			others = append(others, other)
		}
	}
	if others != nil {
		hit.SeriesSize = len(others) + 1
		hit.Series, err = s.catalog.summaries(ctx, s.edition, others[:min(len(others), mostOfSeries)], locale)
	}
	return err
}
