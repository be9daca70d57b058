package api

import (
	"context"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/sru"
)

// SearchParams are the parameters of a search.
type SearchParams struct {
	Query       string   `query:"query" doc:"A word, a phrase or a query." example:"lemma = dog"`
	Type        string   `query:"type" enum:"lex,cql,fcs" default:"lex" doc:"The query language: LexCQL for dictionaries, CQL for any resource, FCS-QL for annotated corpora."`
	Resource    []string `query:"resource,explode" doc:"Search only these resources, by id or PID."`
	Exclude     []string `query:"exclude,explode" doc:"Leave out these resources."`
	Institution []string `query:"institution,explode" doc:"Search only the resources of these institutions."`
	Lang        string   `query:"lang" doc:"Search only this language, by any ISO 639 code."`
	Sort        string   `query:"sort" enum:"score,provider,lemma" default:"score" doc:"Best first, grouped by provider, or alphabetical."`
	Limit       int      `query:"limit" minimum:"1" maximum:"250" default:"10" doc:"Records per resource."`
}

func (p *SearchParams) query() federation.Query {
	return federation.Query{Text: p.Query, Type: sru.QueryType(p.Type), Resources: p.Resource, Exclude: p.Exclude, Institutions: p.Institution, Lang: p.Lang, Sort: federation.Order(p.Sort), Limit: p.Limit}
}

func (s service) search(ctx context.Context, p *SearchParams) (*body[*federation.Result], error) {
	result, err := s.federation.Search(ctx, p.query())
	if err != nil {
		return nil, problemOf(err)
	}
	return &body[*federation.Result]{result}, nil
}
