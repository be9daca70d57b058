package adapter

import (
	"context"
	_ "embed"
	"html/template"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

//go:embed page.html
var pageText string

var pageTemplate = template.Must(template.New("").Funcs(template.FuncMap{"language": langcode.Name, "tag": langcode.Short}).Parse(pageText))

const pageSize = 20

type page struct {
	Title, Query, PID, Error string
	Resources                []*sru.Resource
	Titles                   map[string]string // by PID
	Found                    *sru.Response
}

func (a *Adapter) servePage(w http.ResponseWriter, r *http.Request) {
	offset, _ := strconv.Atoi(r.FormValue("from"))
	p := a.page(r.Context(), r.FormValue("q"), r.FormValue("in"), max(offset, 0))
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; form-action 'self'; base-uri 'none'")
	if err := pageTemplate.Execute(w, p); err != nil && r.Context().Err() == nil {
		a.log.Error("cannot render the search page", "error", err)
	}
}

// wantsPage is false for Java clients, whose default Accept header reads "text/html, image/gif, …".
func wantsPage(r *http.Request) bool {
	if accept := r.Header.Get("Accept"); r.Method != http.MethodGet || !strings.HasPrefix(accept, "text/html") || strings.Contains(accept, "image/gif") {
		return false
	}
	for name := range r.URL.Query() {
		if name != "q" && name != "in" && name != "from" {
			return false
		}
	}
	return true
}

func (a *Adapter) page(ctx context.Context, query, pid string, offset int) page {
	p := page{Title: "FCS endpoint", Query: query, PID: pid, Titles: map[string]string{}}
	d, err := a.Explain(ctx)
	if err != nil {
		p.Error = err.Error()
		return p
	}
	p.Title = d.Title.In("en")
	p.Resources = slices.Collect(d.All())
	for _, r := range p.Resources {
		p.Titles[r.PID] = r.Title.In("en")
	}
	if query == "" {
		return p
	}
	req := sru.Request{Query: query, Type: sru.FCSQL, Context: strings.Fields(pid), Offset: offset, Limit: pageSize}
	if !strings.HasPrefix(query, "[") {
		var q *lexcql.Query
		q, err = lexcql.ParsePasted(query)
		if err == nil {
			req.Query = q.String()
			req.Type = sru.CQL
		}
	}
	if err == nil {
		p.Found, err = a.Search(ctx, req)
	}
	if err != nil {
		p.Error = "The search failed: " + err.Error()
	}
	return p
}
