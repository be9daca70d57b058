package api

import (
	"bytes"
	"context"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/federation"
)

type citationParams struct {
	RecordKey
	InLocale
	Format string `query:"format" enum:"bibtex,csl" default:"bibtex"`
}

func (s catalogService) registerCitation() {
	op := s.operation("citeRecord", http.MethodGet, "/catalog/records/{key}/citation", "Cite the resource that a record describes", "With its ISLRN, if the record has one.")
	op.Responses["200"] = &huma.Response{Description: "A file", Content: map[string]*huma.MediaType{}}
	for _, f := range export.Formats {
		if f.Cite != nil {
			op.Responses["200"].Content[f.MIMEType] = &huma.MediaType{}
		}
	}
	huma.Register(s, op, func(ctx context.Context, p *citationParams) (*encoded, error) {
		entry, err := s.Entry(ctx, p.Key, p.Locale)
		if err != nil {
			return nil, catalogProblem(err)
		}
		issuers, err := s.registry.AddNumbers(ctx, entry.Record)
		if err != nil {
			return nil, err
		}
		var file bytes.Buffer
		format, _ := export.Named(p.Format)
		err = format.Cite(&file, export.CiteRecord(entry.Record, entry.Title, issuers, time.Now()))
		return &encoded{format.MIMEType, file.Bytes()}, err
	})
}

// islrns returns the numbers that the catalogue has for the resources of a result, by their IDs.
// A citation is valid without them, so errors in the catalogue are ignored.
func (s service) islrns(ctx context.Context, result *federation.Result) map[string]string {
	if s.catalog == nil {
		return nil
	}
	numbers := map[string]string{}
	for _, a := range result.Resources {
		r := s.federation.Resource(a.ID)
		if r == nil || !a.Answered() {
			continue
		}
		described := new(record.Record)
		described.Add(record.Identifier, record.Value{Original: s.catalog.ISLRNOf(ctx, catalog.Resource{ID: r.ID, PID: r.PID, LandingPage: r.LandingPage})})
		if described.Fields != nil {
			if issuers, err := s.registry.AddNumbers(ctx, described); err == nil {
				numbers[a.ID] = export.CiteISLRNs(described, issuers)
			}
		}
	}
	return numbers
}
