package api

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/federation"
)

// ExportParams are the parameters of an export.
type ExportParams struct {
	SearchParams
	Format   FormatName `query:"format" json:"format,omitempty" default:"csv"`
	Max      int        `query:"max" json:"max,omitempty" minimum:"1" maximum:"10000" default:"10000" doc:"The maximum total number of hits, shared evenly among the resources. It replaces limit."`
	Verbatim bool       `query:"verbatim" json:"verbatim,omitempty" doc:"Writes CSV values unchanged. Otherwise a cell that a spreadsheet would treat as a formula starts with an apostrophe."`
}

const jsonFormat = "json"

var asJSON = export.Format{Name: jsonFormat, Extension: "json", MIMEType: "application/json", Write: func(w io.Writer, e *export.Export) error {
	return json.NewEncoder(w).Encode(e.Results[0])
}}

// A FormatName is the name of an export format.
type FormatName string

// Schema implements [huma.SchemaProvider].
func (FormatName) Schema(huma.Registry) *huma.Schema {
	schema := &huma.Schema{Type: huma.TypeString}
	for _, name := range append(export.Names(), jsonFormat) {
		schema.Enum = append(schema.Enum, name)
	}
	return schema
}

type download struct {
	Type        string `header:"Content-Type"`
	Disposition string `header:"Content-Disposition"`
	Complete    bool   `header:"Lexfed-Complete" doc:"Whether the file has every hit. If not, the file says what is missing."`
	Body        []byte
}

type originKey struct{}

func withOrigin(c huma.Context, next func(huma.Context)) {
	next(huma.WithValue(c, originKey{}, "http://"+c.Host()))
}

// origin returns the URL of the portal, without a trailing slash, in an operation [withOrigin].
func (s service) origin(ctx context.Context) string {
	return cmp.Or(s.publicURL, ctx.Value(originKey{}).(string))
}

func (s service) registerExport() {
	getAndPost(s, func(method string) huma.Operation {
		op := s.operation("export", method, "/export", "Download the hits of a search, or cite it",
			"Pages through the resources for up to 10,000 hits and two minutes. Set resource to export the hits of just one.")
		op.Middlewares = huma.Middlewares{withOrigin}
		op.Responses["200"] = &huma.Response{Description: "A file", Content: map[string]*huma.MediaType{}}
		for _, f := range append(slices.Clip(export.Formats), asJSON) {
			mimeType, _, _ := strings.Cut(f.MIMEType, ";")
			op.Responses["200"].Content[mimeType] = &huma.MediaType{}
		}
		op.Responses["200"].Content[asJSON.MIMEType].Schema = s.resultSchema()
		return op
	}, s.export)
}

func (s service) export(ctx context.Context, p *ExportParams) (*download, error) {
	format, known := export.Named(string(p.Format))
	if !known {
		format = asJSON
	}
	q := p.query()
	if format.Cite != nil {
		p.Max = 1
	}
	result, err := s.federation.Collect(ctx, q, p.Max)
	if err != nil {
		return nil, problemOf(err)
	}
	e := &export.Export{Results: []*federation.Result{result}, Date: time.Now(), Lang: q.Lang, Verbatim: p.Verbatim}
	e.URL = s.origin(ctx) + "/search?" + q.Values().Encode()
	if format.Cite != nil {
		e.ISLRNs = s.islrns(ctx, result)
	}
	var file bytes.Buffer
	if err := format.Write(&file, e); err != nil {
		return nil, err
	}
	return &download{format.MIMEType, format.Disposition(e.Date), format.Cite != nil || e.Gaps() == nil, file.Bytes()}, nil
}
