package catalog

import (
	"context"
	"iter"

	"github.com/lexfed/lexfed/internal/catalog/dcat"
	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/text/message"
)

// MaxExported is how many records [Catalog.Datasets] gives at most.
const MaxExported = 10_000

// RDFTypes are the MIME types of the formats of [dcat.Write].
var RDFTypes = map[string]string{"ttl": "text/turtle", "nt": "application/n-triples", "jsonld": "application/ld+json"}

// Dataset returns the record with a key for [dcat.Write], or [ErrNotFound].
func (c *Catalog) Dataset(ctx context.Context, key string) (iter.Seq2[dcat.Dataset, error], error) {
	e, n, records, err := c.find(ctx, key)
	return func(yield func(dcat.Dataset, error) bool) { yield(e.dataset(n, match.Merge(records)), nil) }, err
}

// Datasets returns all the records that meet a query, for [dcat.Write].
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
			if r, err := c.merged(ctx, s.edition, n); (r != nil || err != nil) && !yield(s.dataset(n, r), err) {
				return
			}
		}
	}, nil
}

func (e *edition) dataset(n uint32, r *record.Record) dcat.Dataset {
	keys := func(by groups) (keys []string) {
		for _, other := range e.tied(n, by) {
			keys = append(keys, e.key(other))
		}
		return keys
	}
	return dcat.Dataset{Record: r, CloseMatches: keys(e.matches), Series: keys(e.series)}
}
