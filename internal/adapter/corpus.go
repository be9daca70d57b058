package adapter

import (
	"context"
	"errors"
	"fmt"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend/concordance"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

type corpusSearcher struct{ *concordance.Corpus }

func (t corpusSearcher) describe() (format.Info, sru.Resource) {
	p := t.Profile()
	return p.Info, sru.Resource{
		Size: p.Tokens, Languages: p.Langs, QueryTypes: []sru.QueryType{sru.FCSQL}, Layers: t.Layers(), Examples: t.Examples(),
		Views: []sru.View{{ID: "hits", Type: dataview.HitsType}, {ID: "adv", Type: dataview.AdvancedType}},
	}
}

func (t corpusSearcher) search(ctx context.Context, q *parsedRequest) ([]tier, error) {
	find := func(offset, limit int) (concordance.Page, error) { return t.Basic(ctx, q.cql, offset, limit) }
	if q.Type == sru.LexCQL {
		return nil, unsupportedQueryType("a corpus has no entries; use queryType=cql or fcs")
	} else if q.fcsql != nil {
		if layer := (&sru.Resource{Layers: t.Layers()}).Lacks(q.fcsql); layer != "" {
			return nil, notApplicableError{&sru.Diagnostic{Code: sru.TooComplex, Details: layer, Message: fmt.Sprintf("the resource has no %s layer", layer)}}
		}
		find = func(offset, limit int) (concordance.Page, error) { return t.Advanced(ctx, q.fcsql, offset, limit) }
	}
	// Counting costs as much as fetching a page, and if only this corpus is searched, this is the requested page.
	first, err := find(q.Offset, q.Limit)
	if d, ok := errors.AsType[*sru.Diagnostic](err); ok && d.Code == sru.UnsupportedIndex {
		return nil, notApplicableError{d}
	}
	return []tier{{grade: lexcql.Partial, count: first.Total, records: func(offset, limit int) ([]dataview.Record, error) {
		if offset == q.Offset && limit <= len(first.Records) {
			return first.Records[:limit], nil
		}
		page, err := find(offset, limit)
		return page.Records, err
	}}}, err
}
