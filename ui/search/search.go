// Package search has the pages for searching the federation: start, results, resources, health and help.
package search

import (
	"cmp"
	"embed"
	"net/http"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/export/weblicht"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ui"
)

//go:embed templates
var templates embed.FS

// Options are the data sources of the pages.
type Options struct {
	Federation *federation.Federation
	Examples   []string           // queries for the start page, in addition to those that resources offer
	Catalog    *catalog.Catalog   // nil if there is none
	WebLicht   *weblicht.Handover // nil if hits cannot be sent there
}

type section struct{ Options }

// Register adds the pages to a portal.
func Register(portal *ui.Portal, opts Options) {
	p := &section{opts}
	portal.AddTemplates(templates)
	portal.Get("/", p.home)
	portal.Post("/", p.home)
	portal.Get("/search", p.search)
	portal.Post("/search", p.redirectPosted)
	portal.Get("/entry", p.entry)
	portal.Get("/usage", p.usage)
	portal.Get("/headwords", p.headwords)
	portal.Get("/resources", p.resources)
	portal.Get("/resources/:id", p.resource)
	portal.Get("/health", p.health)
	portal.Get("/stats", func(pg *ui.Page) error { return pg.Redirect(pg.Root + "health") }) // the path in CLARIN's aggregator
	portal.Get("/help", p.help)
	portal.Get("/weblicht", p.toWebLicht)
}

func (p *section) redirectPosted(pg *ui.Page) error {
	pg.Request.Body = http.MaxBytesReader(pg.Writer, pg.Request.Body, 1<<20)
	if pg.Request.ParseForm() != nil {
		return pg.RenderError(http.StatusBadRequest, pg.T("error.form"))
	}
	params := pg.Request.Form
	roots := p.Federation.Resources()
	chosen := slices.Compact(slices.Sorted(slices.Values(params["resource"])))
	var others []string
	for _, r := range roots {
		if !r.Among(chosen) {
			others = append(others, r.ID)
		}
	}
	// Listing the few excluded resources keeps the URL short.
	params["resource"] = chosen
	if len(chosen) > 20 && len(others) < len(chosen) && len(others)+len(chosen) == len(roots) {
		params["resource"], params["exclude"] = nil, others
	}
	return pg.Redirect(pg.LinkTo("search", params))
}

func (p *section) search(pg *ui.Page) error {
	q := queryOf(pg)
	if strings.TrimSpace(q.Text) == "" {
		return p.start(pg, q)
	}
	v := &results{Page: pg, Box: p.boxFor(pg, q), query: q, federation: p.Federation, Show: cmp.Or(pg.Params.Get("show"), "words")}
	pg.Title, pg.Main = q.Text, v
	if v.Show == "providers" {
		q.Sort = federation.ByProvider
	}
	q.Late = true
	pg.Params.Del("wait") // links to other pages must not repeat it
	search, err := p.Federation.Begin(pg.Request.Context(), q)
	if err != nil {
		v.Error = queryErrorOf(v, err)
		return pg.Write(http.StatusBadRequest, "top", "searching", "queryError", "bottom")
	}
	v.search = search
	return v.stream(p)
}
