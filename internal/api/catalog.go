package api

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/url"
	"unicode/utf8"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/dcat"
)

// CatalogScope is the parameters that say which records to find. A record must match them all.
type CatalogScope struct {
	Query        []string `query:"query,explode" doc:"Words, \"phrases\", prefix*, -excluded, a OR b, and field:word." example:"[\"corpus\"]"`
	Language     []string `query:"language,explode" doc:"A code or a name."`
	Type         []string `query:"type,explode"`
	Availability []string `query:"availability,explode" doc:"open, academic or restricted"`
	Licence      []string `query:"licence,explode"`
	Usage        []string `query:"usage,explode"`
	Collection   []string `query:"collection,explode"`
	Country      []string `query:"country,explode"`
	Profile      []string `query:"profile,explode"`
	Source       []string `query:"source,explode"`
	Subject      []string `query:"subject,explode"`
	Year         []string `query:"year,explode" doc:"Such as 1999 or 1990-1999."`
	Quality      []string `query:"quality,explode" doc:"The score of the metadata in percent, such as 70-100."`
	Area         string   `query:"area" doc:"west,south,east,north in degrees."`

	params url.Values
}

// Resolve implements [huma.Resolver]. The fields above are for the document; the portal and the API read them alike.
func (p *CatalogScope) Resolve(c huma.Context) []error {
	address := c.URL()
	p.params = address.Query()
	return nil
}

// InLocale is the parameter for the language of labels.
type InLocale struct {
	Locale string `query:"locale" enum:"en,de" default:"en" doc:"The language of labels, and of titles that exist in several."`
}

type catalogSearchParams struct {
	CatalogScope
	InLocale
	Offset     int `query:"offset" minimum:"0" maximum:"10000"`
	Limit      int `query:"limit" minimum:"0" maximum:"250" default:"20"`
	FacetLimit int `query:"facetLimit" minimum:"0" maximum:"10000" default:"20" doc:"The maximum number of values for each facet."`
}

type completeParams struct {
	CatalogScope
	Text  string `query:"text" required:"true" maxLength:"500" example:"cor" doc:"The text typed so far. Its last word needs two letters."`
	Field string `query:"field" doc:"The field to complete in."`
}

// RecordKey is the parameter that names a record.
type RecordKey struct {
	Key string `path:"key"`
}

// RDFFormat is the parameter that names a syntax.
type RDFFormat struct {
	Format string `query:"format" enum:"ttl,nt,jsonld" default:"ttl"`
}

type catalogService struct {
	service
	*catalog.Catalog
}

func (s catalogService) register() {
	huma.Register(s, s.operation("searchCatalog", http.MethodGet, "/catalog", "Search the catalogue",
		"Returns a page of records, and counts of all hits by facet, time and place."), s.search)
	huma.Register(s, s.operation("completeCatalog", http.MethodGet, "/catalog/complete", "Complete a word in the catalogue",
		"With the number of hits that each completion would give, within the other parameters."),
		func(ctx context.Context, p *completeParams) (*body[[]catalog.Completion], error) {
			found, err := s.Complete(ctx, catalog.QueryOf(p.params), catalog.FieldNamed(p.Field), p.Text, 8)
			return &body[[]catalog.Completion]{found}, catalogProblem(err)
		})
	huma.Register(s, s.operation("getRecord", http.MethodGet, "/catalog/records/{key}", "Describe one record",
		"With its duplicates, close matches, series, similar records and link states. The portal's /catalog/{key} returns DCAT if the Accept header asks for it."),
		func(ctx context.Context, p *struct {
			RecordKey
			InLocale
		}) (*body[*catalog.Entry], error) {
			entry, err := s.Entry(ctx, p.Key, p.Locale)
			return &body[*catalog.Entry]{entry}, catalogProblem(err)
		})
	huma.Register(s, s.operation("getOriginal", http.MethodGet, "/catalog/records/{key}/original", "Get a record as it was harvested", "It is sent as plain text."), s.original)

	s.registerCitation()

	op := s.operation("exportCatalog", http.MethodGet, "/catalog/export", "Download records as DCAT", "All records that match the parameters, up to 10,000.")
	op.Middlewares = huma.Middlewares{withOrigin}
	op.Responses["200"] = &huma.Response{Description: "DCAT and Dublin Core", Content: map[string]*huma.MediaType{}}
	for _, mimeType := range catalog.RDFTypes {
		op.Responses["200"].Content[mimeType] = &huma.MediaType{}
	}
	huma.Register(s, op, s.export)
}

func (s catalogService) search(ctx context.Context, p *catalogSearchParams) (*body[*catalog.Result], error) {
	q := catalog.QueryOf(p.params)
	q.Offset, q.Limit, q.FacetLimit, q.Locale = p.Offset, p.Limit, p.FacetLimit, p.Locale
	result, err := s.Search(ctx, q)
	return &body[*catalog.Result]{result}, catalogProblem(err)
}

// original always sends plain text, because a browser would run the scripts in third-party XML.
func (s catalogService) original(ctx context.Context, p *RecordKey) (*encoded, error) {
	r, err := s.Store.Record(ctx, p.Key)
	if err != nil {
		return nil, catalogProblem(err)
	}
	if !utf8.Valid(r.Original) {
		return &encoded{"text/plain", r.Original}, nil
	}
	return &encoded{"text/plain; charset=utf-8", r.Original}, nil
}

func (s catalogService) export(ctx context.Context, p *struct {
	CatalogScope
	RDFFormat
}) (*huma.StreamResponse, error) {
	datasets, err := s.Datasets(ctx, catalog.QueryOf(p.params))
	if err != nil {
		return nil, catalogProblem(err)
	}
	return streamed(catalog.RDFTypes[p.Format]+"; charset=utf-8", func(w io.Writer, _ func()) {
		if dcat.Write(w, p.Format, s.origin(ctx)+"/catalog/", datasets) != nil {
			panic(http.ErrAbortHandler) // so that a truncated file does not look complete
		}
	}), nil
}

func catalogProblem(err error) error {
	switch {
	case errors.Is(err, catalog.ErrNotFound):
		return huma.Error404NotFound("there is no such record; " + root + "/catalog finds them")
	case errors.Is(err, catalog.ErrLoading):
		return huma.ErrorWithHeaders(huma.Error503ServiceUnavailable(err.Error()), http.Header{"Retry-After": {"5"}})
	}
	return problemOf(err)
}
