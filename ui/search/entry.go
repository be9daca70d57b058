package search

import (
	"net/http"
	"strconv"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ui"
)

// An entryPage shows one hit in full, with the views that its resource sends only on request.
type entryPage struct {
	Hit   hit
	Entry *entry
	Line  line
	Views []dataview.View
	Back  string
}

func (p *section) entry(pg *ui.Page) error {
	q := queryOf(pg)
	n, _ := strconv.Atoi(pg.Params.Get("n"))
	r := p.Federation.Resource(pg.Params.Get("resource"))
	if r == nil || n < 1 {
		return pg.RenderError(http.StatusNotFound, pg.T("error.noEntry"))
	}
	for _, view := range r.Views {
		if view.Type != dataview.KeyValueType {
			q.Views = append(q.Views, view.Type)
		}
	}
	q.Limit = 1
	q.Late = true
	search, err := p.Federation.Begin(pg.Request.Context(), q.From(r.ID, n-1))
	if err != nil {
		return pg.RenderError(http.StatusBadRequest, pg.Explain(err))
	}
	v := &results{Page: pg, query: q, federation: p.Federation, search: search}
	v.layOut(search.Merge(search.Finish(pg.Request.Context())))
	for _, a := range v.Result.Resources {
		if !a.Answered() {
			return pg.RenderError(http.StatusBadGateway, v.resources[a.ID].Name+": "+pg.Translate(a.Reason))
		}
	}
	if len(v.Hits) == 0 {
		return pg.RenderError(http.StatusNotFound, pg.T("error.noEntry"))
	}
	h := v.Hits[0]
	main := entryPage{Hit: h, Views: h.Views, Back: pg.LinkTo("search", federation.Query{Text: q.Text, Type: q.Type, Kind: q.Kind, AsTyped: q.AsTyped}.Values())}
	if h.Entry == nil {
		main.Line = lineOf(h, true)
		return pg.Render("entry", h.Name, main)
	}
	main.Entry = new(v.entryOf(h))
	return pg.Render("entry", main.Entry.Lemma+" – "+h.Name, main)
}
