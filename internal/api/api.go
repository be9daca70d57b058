// Package api is the aggregator's JSON interface at /api/v1. Its OpenAPI document comes from the handlers.
package api

import (
	"net/http"
	"path"
	"reflect"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humaecho"
	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/web/server"
)

const (
	root        = "/api/v1"
	maxBodySize = 1 << 20
)

const introduction = `Searches many institutions' dictionaries and corpora at once. No key is needed. ` +
	`A search returns 200 even if endpoints fail; its list of resources names them. ` +
	`An invalid request gets application/problem+json, with a code and the position of any error in the query.`

type service struct {
	huma.API
	federation *federation.Federation
	catalog    *catalog.Catalog // may be nil
	registry   *islrn.Registry  // may be nil
	publicURL  string           // without a trailing slash; empty if unknown
}

// A body is a response without custom headers.
type body[T any] struct{ Body T }

// Register adds the routes of the API, and returns their description. The catalogue and its registry may be nil.
func Register(e *echo.Echo, f *federation.Federation, c *catalog.Catalog, registry *islrn.Registry, publicURL string) *huma.OpenAPI {
	config := huma.DefaultConfig("Lexfed", "1")
	config.Info.Description, config.DocsPath, config.SchemasPath, config.CreateHooks = introduction, "", "", nil
	config.Transformers = append(config.Transformers, addProblemCode)
	config.Components.Schemas = huma.NewMapRegistry("#/components/schemas/", schemaName)
	config.Components.SecuritySchemes = map[string]*huma.SecurityScheme{
		"token": {Type: "http", Scheme: "bearer", Description: "For restricted resources and the ISLRN registry. Logged-in users can create one on their account page."},
	}
	config.Security = []map[string][]string{{}, {"token": {}}}
	publicURL = strings.TrimSuffix(publicURL, "/")
	if publicURL != "" {
		config.Servers = []*huma.Server{{URL: publicURL}}
	}
	e.Pre(formAsQuery)
	e.Use(server.CORS(root, "/openapi"), listingTags, asProblems)
	s := service{humaecho.NewV4(e, config), f, c, registry, publicURL}
	s.registerSearch()
	s.registerStream()
	s.registerBatch()
	s.registerExport()
	s.registerListings()
	s.registerHeadwords()
	s.registerQuery()
	if c != nil {
		catalogService{s, c}.register()
		catalogService{s, c}.registerCuration()
	}
	if registry != nil {
		registryService{s, registry}.register()
	}
	return s.OpenAPI()
}

func (s service) operation(id, method, route, summary, description string) huma.Operation {
	problem := s.OpenAPI().Components.Schemas.Schema(reflect.TypeFor[Problem](), true, "")
	return huma.Operation{OperationID: id, Method: method, Path: root + route, Summary: summary, Description: description,
		MaxBodyBytes: maxBodySize, BodyReadTimeout: server.StallTime, // Huma would allow five seconds
		Responses: map[string]*huma.Response{"default": {Description: "An invalid request", Content: map[string]*huma.MediaType{problemType: {Schema: problem}}}}}
}

// schemaNames are the OpenAPI schemas whose published name differs from that of their Go type.
var schemaNames = map[string]string{
	"api.QueryCheck":      "Verdict",
	"curate.FindingGroup": "CurationFault",
	"curate.RecordCount":  "CurationUse",
	"curate.RecordRef":    "CurationMention",
	"islrn.CaseList":      "RegistryDocket",
	"islrn.ContactForm":   "RegistryNote",
	"islrn.Duplicate":     "RegistryLikeness",
	"islrn.FieldError":    "RegistryFault",
	"sru.Layer":           "OfferedLayer",
	"sru.View":            "OfferedView",
}

// schemaName distinguishes types that have the same name in several packages.
func schemaName(t reflect.Type, hint string) string {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if name, found := schemaNames[t.String()]; found {
		return name
	}
	name := huma.DefaultSchemaNamer(t, hint)
	switch pkg := t.PkgPath(); {
	case path.Base(pkg) == "curate":
		return "Curation" + name
	case path.Base(pkg) == "islrn":
		return "Registry" + name
	case strings.Contains(pkg, "/internal/catalog"):
		return "Catalog" + name
	}
	return name
}

// formAsQuery turns a search that is posted as a form, for example with a long list of resources, into a GET.
func formAsQuery(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		r := c.Request()
		searches := strings.HasPrefix(r.URL.Path, root+"/search") || r.URL.Path == root+"/export"
		if searches && r.Method == http.MethodPost && strings.HasPrefix(r.Header.Get("Content-Type"), echo.MIMEApplicationForm) {
			r.Body = http.MaxBytesReader(c.Response(), r.Body, maxBodySize)
			if r.ParseForm() != nil {
				return writeProblem(c, http.StatusBadRequest, "the form cannot be read, or is larger than 1 MiB")
			}
			r.Method = http.MethodGet
			r.URL.RawQuery = r.Form.Encode()
		}
		return next(c)
	}
}
