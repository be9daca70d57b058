package api

import (
	"context"
	"net/http"
	"slices"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/web/server"
)

// A Language is one that resources have.
type Language struct {
	Code      string `json:"code" doc:"ISO 639-3" example:"deu"`
	Name      string `json:"name" example:"German"`
	Resources int    `json:"resources"`
}

type suggestParams struct {
	Prefix string `query:"prefix" required:"true" maxLength:"80" example:"do" doc:"Two letters or more."`
	Limit  int    `query:"limit" minimum:"1" maximum:"100" default:"10"`
}

func list[T any](s service, id, route, summary, description string, items func() []T) {
	huma.Register(s, s.operation(id, http.MethodGet, route, summary, description),
		func(context.Context, *struct{}) (*body[[]T], error) { return &body[[]T]{items()}, nil })
}

func (s service) registerListings() {
	f := s.federation
	list(s, "listResources", "/resources", "List the resources",
		"As a tree, each with its languages, query languages, fields, layers and restriction.", f.Resources)
	list(s, "listEndpoints", "/endpoints", "Show the health of the endpoints",
		"Their last scan, protocol violations, failures and response times. No queries are included.", f.Endpoints)
	list(s, "listLanguages", "/languages", "List the languages", "Sorted by their number of resources, descending.", func() []Language {
		languages := []Language{}
		for _, c := range f.Languages() {
			languages = append(languages, Language{c.Value, langcode.Name(c.Value), c.Count})
		}
		return languages
	})
	huma.Register(s, s.operation("getResource", http.MethodGet, "/resources/{id}", "Describe one resource", "With its descendants."),
		func(_ context.Context, p *struct {
			ID string `path:"id"`
		}) (*body[*federation.Resource], error) {
			if r := f.Resource(p.ID); r != nil {
				return &body[*federation.Resource]{r}, nil
			}
			return nil, huma.Error404NotFound("there is no such resource; " + root + "/resources lists them")
		})
	huma.Register(s, s.operation("suggest", http.MethodGet, "/suggest", "Complete a word",
		"Short and common headwords that unrestricted resources have returned before, the shortest first. Only endpoints with suggest in the operator's overrides are also asked live."),
		func(ctx context.Context, p *suggestParams) (*body[[]string], error) {
			return &body[[]string]{f.Suggest(ctx, p.Prefix, p.Limit)}, nil
		})
}

func listingTags(next echo.HandlerFunc) echo.HandlerFunc {
	tagged := server.ETag(next)
	return func(c echo.Context) error {
		if slices.Contains([]string{root + "/resources", root + "/resources/:id", root + "/endpoints", root + "/languages", "/openapi.json"}, c.Path()) {
			return tagged(c)
		}
		return next(c)
	}
}
