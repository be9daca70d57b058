// Package api is the aggregator's JSON interface at /api/v1. Its OpenAPI document comes from the handlers.
package api

import (
	"context"
	"net/http"
	"path"
	"reflect"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humaecho"
	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/federation"
)

type service struct{ federation *federation.Federation }

// A body is a reply that has nothing to say in its header.
type body[T any] struct{ Body T }

// Register adds the routes of the API.
func Register(e *echo.Echo, f *federation.Federation) {
	config := huma.DefaultConfig("Lexfed", "1")
	config.DocsPath, config.SchemasPath, config.CreateHooks = "", "", nil
	config.Components.Schemas = huma.NewMapRegistry("#/components/schemas/", schemaName)
	api, s := humaecho.NewV4(e, config), service{f}

	huma.Register(api, huma.Operation{OperationID: "search", Method: http.MethodGet, Path: "/api/v1/search", Summary: "Search all resources at once"}, s.search)
	huma.Register(api, huma.Operation{OperationID: "listResources", Method: http.MethodGet, Path: "/api/v1/resources", Summary: "List the resources"},
		func(context.Context, *struct{}) (*body[[]*federation.Resource], error) {
			return &body[[]*federation.Resource]{f.Resources()}, nil
		})
	huma.Register(api, huma.Operation{OperationID: "listEndpoints", Method: http.MethodGet, Path: "/api/v1/endpoints", Summary: "Show the health of the endpoints"},
		func(context.Context, *struct{}) (*body[[]federation.Endpoint], error) {
			return &body[[]federation.Endpoint]{f.Endpoints()}, nil
		})
}

// schemaName keeps apart the types that have one name in a record and in an endpoint's description.
func schemaName(t reflect.Type, hint string) string {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	name := huma.DefaultSchemaNamer(t, hint)
	if path.Base(t.PkgPath()) == "sru" && (name == "Layer" || name == "View" || name == "Resource") {
		return "Described" + name
	}
	return name
}
