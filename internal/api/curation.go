package api

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"reflect"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

// ReportFormat is the parameter that names the form of a report.
type ReportFormat struct {
	Format string `query:"format" enum:"json,xml,text" default:"json" doc:"The XML is that of CLARIN's curation module."`
}

type submission struct {
	ReportFormat
	Name string `query:"name" default:"record" doc:"The file name to show in the report."`

	body        io.Reader
	contentType string
}

// Resolve implements [huma.Resolver]. It reads the body itself, because a body that is too large must still get a report.
func (p *submission) Resolve(c huma.Context) []error {
	p.body, p.contentType = c.BodyReader(), c.Header("Content-Type")
	return nil
}

type curationService struct {
	catalogService
	curator *curate.Curator
}

func (s catalogService) registerCuration() {
	c := curationService{s, cmp.Or(s.Curator, new(curate.Curator))}
	op := c.reportOperation("curate", http.MethodPost, "", "Curate a record or a profile",
		"Takes a CMDI record or a profile's XSD, as the body or as a form's field file, text or url. Input that is malformed or too large gets a report with a fatal finding.",
		curate.Record{}, curate.Profile{})
	huma.Register(s, op, c.submit)
	text := &huma.Schema{Type: huma.TypeString}
	s.OpenAPI().Paths[op.Path].Post.RequestBody = &huma.RequestBody{Required: true, Content: map[string]*huma.MediaType{
		"application/xml": {Schema: text},
		"text/plain":      {Schema: text, Example: `<CMD xmlns="http://www.clarin.eu/cmd/"><Header><MdProfile>clarin.eu:cr1:p_1288172614026</MdProfile></Header></CMD>`},
		"multipart/form-data": {Schema: &huma.Schema{Type: huma.TypeObject, Properties: map[string]*huma.Schema{
			"file": {Type: huma.TypeString, Format: "binary"}, "text": text, "url": text}}},
	}}

	huma.Register(s, c.reportOperation("curateURL", http.MethodGet, "", "Curate the record or profile at a URL", "The URL must be publicly reachable.", curate.Record{}, curate.Profile{}),
		func(ctx context.Context, p *struct {
			URL string `query:"url" required:"true" maxLength:"4000" doc:"A URL, handle or DOI."`
			ReportFormat
		}) (*encoded, error) {
			o, err := c.curator.SubmitURL(ctx, p.URL)
			return p.encode(o.Report(), time.Now(), err)
		})
	huma.Register(s, c.reportOperation("getReport", http.MethodGet, "/records/{key}", "Get the report on a record in the catalogue", "The report is from the last curation run of its source.", curate.Record{}),
		func(ctx context.Context, p *struct {
			RecordKey
			ReportFormat
		}) (*encoded, error) {
			report, err := curate.ReportOf(ctx, s.Store, p.Key)
			return p.encode(report, time.Now(), err)
		})
	huma.Register(s, s.operation("listCurations", http.MethodGet, "/curation/sources", "List the sources that have been curated", "Each with its last mean score."),
		func(ctx context.Context, _ *struct{}) (*body[[]store.Curation], error) {
			all, err := s.Store.Curations(ctx)
			return &body[[]store.Curation]{all}, err
		})
	huma.Register(s, c.reportOperation("getDashboard", http.MethodGet, "/dashboard", "Get the report on a source", "As JSON, it has the history of the mean score too.", curate.Dashboard{}), c.dashboard)
}

func (c curationService) reportOperation(id, method, route, summary, description string, reports ...any) huma.Operation {
	op := c.operation(id, method, "/curation"+route, summary, description)
	schema := new(huma.Schema)
	for _, report := range reports {
		schema.OneOf = append(schema.OneOf, c.OpenAPI().Components.Schemas.Schema(reflect.TypeOf(report), true, ""))
	}
	if len(reports) == 1 {
		schema = schema.OneOf[0]
	}
	op.Responses["200"] = &huma.Response{Description: "A report", Content: map[string]*huma.MediaType{"application/json": {Schema: schema}, "application/xml": {}, "text/plain": {}}}
	return op
}

func (c curationService) submit(ctx context.Context, p *submission) (*encoded, error) {
	if kind, params, _ := mime.ParseMediaType(p.contentType); kind == "multipart/form-data" {
		o, err := c.curator.SubmitForm(ctx, multipart.NewReader(p.body, params["boundary"]))
		return p.encode(o.Report(), time.Now(), err)
	}
	document, err := c.curator.Receive(p.body)
	if err == nil && len(document) == 0 {
		err = curate.ErrEmptySubmission
	}
	if err != nil {
		return nil, huma.Error400BadRequest(err.Error())
	}
	o, err := c.curator.Submit(ctx, p.Name, document)
	return p.encode(o.Report(), time.Now(), err)
}

func (c curationService) dashboard(ctx context.Context, p *struct {
	Source string `query:"source" required:"true"`
	ReportFormat
}) (*encoded, error) {
	d, err := curate.DashboardOf(ctx, c.Store, p.Source)
	if err != nil {
		return p.encode(nil, time.Time{}, err)
	}
	return p.encode(d, d.Last().Time, nil)
}

func (f ReportFormat) encode(report curate.Report, at time.Time, err error) (*encoded, error) {
	var text bytes.Buffer
	mimeType := "application/json"
	switch _, submitted := errors.AsType[curate.SubmissionError](err); {
	case submitted:
		return nil, huma.Error400BadRequest(err.Error())
	case errors.Is(err, store.ErrNotFound):
		return nil, huma.Error404NotFound("there is no such report; only CMDI is curated, and " + root + "/curation/sources lists the sources")
	case err != nil:
		return nil, err
	case f.Format == "xml":
		mimeType = "application/xml; charset=utf-8"
		err = report.WriteXML(&text, at)
	case f.Format == "text":
		mimeType = "text/plain; charset=utf-8"
		err = report.WriteText(&text)
	default:
		err = json.NewEncoder(&text).Encode(report)
	}
	return &encoded{mimeType, text.Bytes()}, err
}
