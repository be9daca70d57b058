package ui

import (
	"net/http"
	"strconv"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
)

// An entryPage shows one hit in full, with the views that its resource sends only on request.
type entryPage struct {
	Hit   hit
	Entry *entry
	Line  line
	Views []dataview.View
	Back  string
}

func (p *Portal) entry(pg *page) error {
	q := queryOf(pg)
	n, _ := strconv.Atoi(pg.Params.Get("n"))
	r := p.federation.Resource(pg.Params.Get("resource"))
	if r == nil || n < 1 {
		return pg.notice(http.StatusNotFound, pg.T("error.noEntry"))
	}
	for _, view := range r.Views {
		if view.Type != dataview.KeyValueType {
			q.Views = append(q.Views, view.Type)
		}
	}
	q.Limit, q.Late = 1, true
	search, err := p.federation.Begin(pg.r.Context(), q.From(r.ID, n-1))
	if err != nil {
		return pg.notice(http.StatusBadRequest, pg.explain(err))
	}
	v := &results{page: pg, query: q, search: search}
	v.arrange(search.Merge(search.Finish(pg.r.Context())))
	for _, a := range v.Result.Resources {
		if !a.Answered() {
			return pg.notice(http.StatusBadGateway, v.resources[a.ID].Name+": "+pg.translate(a.Reason))
		}
	}
	if len(v.Hits) == 0 {
		return pg.notice(http.StatusNotFound, pg.T("error.noEntry"))
	}
	h := v.Hits[0]
	main := entryPage{Hit: h, Views: h.Views, Back: link(pg.Root+"search", federation.Query{Text: q.Text, Type: q.Type, Kind: q.Kind}.Values())}
	if h.Entry == nil {
		main.Line = lineOf(h, true)
		return pg.show("entry", h.Name, main)
	}
	main.Entry = new(v.entryOf(h))
	return pg.show("entry", main.Entry.Lemma+" – "+h.Name, main)
}
