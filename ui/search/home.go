package search

import (
	"cmp"
	"net/http"
	"slices"

	"github.com/lexfed/lexfed/internal/api/clarin"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/sru"
	"github.com/lexfed/lexfed/ui"
)

type startPage struct {
	Box                              searchBox
	Examples                         []ui.Choice
	Dictionaries, Corpora, Languages int
}

func (p *section) home(pg *ui.Page) error {
	pg.Request.Body = http.MaxBytesReader(pg.Writer, pg.Request.Body, 1<<20)
	if pg.Request.ParseForm() != nil {
		return pg.RenderError(http.StatusBadRequest, pg.T("error.form"))
	}
	deep, ok := clarin.DeepLink(p.Federation, pg.Request.Form)
	if !ok {
		return p.start(pg, queryOf(pg))
	}
	if deep.Err != nil {
		return pg.RenderError(http.StatusBadRequest, pg.T("error.link")+" "+pg.Explain(deep.Err))
	}
	pg.Params = deep.Query.Values()
	pg.Request.URL.Path = "/search"
	if deep.Builder {
		pg.Params.Set("builder", "open")
	}
	if deep.Search {
		return pg.Redirect(pg.With())
	}
	return p.start(pg, deep.Query)
}

func (p *section) start(pg *ui.Page, q federation.Query) error {
	s := startPage{Box: p.boxFor(pg, q), Languages: len(p.Federation.Languages())}
	s.Box.Autofocus = true
	offer := func(query string, t sru.QueryType) {
		example := federation.Query{Text: query, Type: t}
		if s.Box.Corpora {
			example.Kind = federation.Corpora
		}
		if len(s.Examples) < 8 && !slices.ContainsFunc(s.Examples, func(c ui.Choice) bool { return c.Label == query }) {
			s.Examples = append(s.Examples, ui.Choice{Label: query, Link: pg.LinkTo("search", example.Values())})
		}
	}
	for _, query := range p.Examples {
		if !s.Box.Corpora {
			offer(query, sru.LexCQL)
		}
	}
	for r := range federation.All(p.Federation.Resources()) {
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
	return pg.Render("home", "", s)
}
