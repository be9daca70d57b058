package ui

import (
	"cmp"
	"net/http"
	"slices"

	"github.com/lexfed/lexfed/internal/api/clarin"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/sru"
)

type start struct {
	Box                              box
	Examples                         []choice
	Dictionaries, Corpora, Languages int
}

func (p *Portal) home(pg *page) error {
	pg.r.Body = http.MaxBytesReader(pg.w, pg.r.Body, 1<<20)
	if pg.r.ParseForm() != nil {
		return pg.notice(http.StatusBadRequest, pg.T("error.form"))
	}
	deep, ok := clarin.DeepLink(p.federation, pg.r.Form)
	if !ok {
		return p.start(pg, queryOf(pg))
	}
	if deep.Fault != nil {
		return pg.notice(http.StatusBadRequest, pg.T("error.link")+" "+pg.explain(deep.Fault))
	}
	pg.Params, pg.r.URL.Path = deep.Query.Values(), "/search"
	if deep.Builder {
		pg.Params.Set("builder", "open")
	}
	if deep.Search {
		return pg.redirect(pg.With())
	}
	return p.start(pg, deep.Query)
}

func (p *Portal) start(pg *page, q federation.Query) error {
	s := start{Box: p.boxFor(pg, q), Languages: len(p.federation.Languages())}
	s.Box.Autofocus = true
	offer := func(query string, t sru.QueryType) {
		example := federation.Query{Text: query, Type: t}
		if s.Box.Corpora {
			example.Kind = federation.Corpora
		}
		if len(s.Examples) < 8 && !slices.ContainsFunc(s.Examples, func(c choice) bool { return c.Label == query }) {
			s.Examples = append(s.Examples, choice{Label: query, Link: link(pg.Root+"search", example.Values())})
		}
	}
	for _, query := range p.Examples {
		if !s.Box.Corpora {
			offer(query, sru.LexCQL)
		}
	}
	for r := range federation.All(p.federation.Resources()) {
		if r.Takes(sru.LexCQL) {
			s.Dictionaries++
		} else {
			s.Corpora++
		}
		for _, e := range r.Examples {
			if r.Restriction == "" && s.Box.Corpora != r.Takes(sru.LexCQL) && (s.Box.Corpora || e.Type == sru.LexCQL) {
				offer(cmp.Or(plainWord(federation.Query{Text: e.Query, Type: e.Type}), e.Query), e.Type)
			}
		}
	}
	return pg.show("home", "", s)
}
