package ui

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/federation"
)

// A choice is a link.
type choice struct {
	Label, Link string
	Count       int
	Active      bool
}

// posted turns a posted selection into an address.
func (p *Portal) posted(pg *page) error {
	pg.r.Body = http.MaxBytesReader(pg.w, pg.r.Body, 1<<20)
	if pg.r.ParseForm() != nil {
		return pg.notice(http.StatusBadRequest, pg.T("error.form"))
	}
	params, roots := pg.r.Form, p.federation.Resources()
	chosen := slices.Compact(slices.Sorted(slices.Values(params["resource"])))
	var others []string
	for _, r := range roots {
		if !r.Among(chosen) {
			others = append(others, r.ID)
		}
	}
	// Naming the few that are left out keeps the address short.
	if params["resource"] = chosen; len(chosen) > 20 && len(others) < len(chosen) && len(others)+len(chosen) == len(roots) {
		params["resource"], params["exclude"] = nil, others
	}
	return pg.redirect(link(pg.Root+"search", params))
}

func (p *Portal) search(pg *page) error {
	q := queryOf(pg)
	if strings.TrimSpace(q.Text) == "" {
		return p.start(pg, q)
	}
	v := &results{page: pg, Box: p.boxFor(pg, q), query: q, Show: cmp.Or(pg.Params.Get("show"), "words")}
	pg.Title, pg.Main = q.Text, v
	if v.Show == "providers" {
		q.Sort = federation.ByProvider
	}
	q.Late = true
	pg.Params.Del("wait") // it is for this page, and not for those that it links to
	search, err := p.federation.Begin(pg.r.Context(), q)
	if err != nil {
		v.Fault = faultOf(v, err)
		return pg.write(http.StatusBadRequest, "top", "searching", "fault", "bottom")
	}
	v.search = search
	return v.stream(p)
}
