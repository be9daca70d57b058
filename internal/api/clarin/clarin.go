// Package clarin replaces the official CLARIN aggregator: its REST API at /rest, and the
// deep links with which other sites open its portal.
package clarin

import (
	"cmp"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/export/weblicht"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/web/server"
)

const root = "/rest"

// An object is a JSON response.
type object = map[string]any

type service struct {
	federation *federation.Federation
	searches   *searchStore
	notes      kv.Store
	weblicht   *weblicht.Handover // nil if there is none
}

// Register adds the routes below /rest. The hand-over to WebLicht may be nil.
func Register(e *echo.Echo, f *federation.Federation, notes kv.Store, handover *weblicht.Handover, version string) {
	s := &service{f, new(searchStore), notes, handover}
	e.Use(server.CORS(root + "/"))
	get := func(path string, h echo.HandlerFunc) { e.GET(root+path, h, server.ETag) }
	listing := func(path string, reply func(directory) any) {
		get(path, func(c echo.Context) error {
			return c.JSON(http.StatusOK, reply(directoryOf(s.federation, c.QueryParam(paramConsortia))))
		})
	}
	listing("/resources", func(c directory) any { return c.describeAll(c.resources) })
	listing("/languages", func(c directory) any { return c.languages() })
	listing("/consortia", func(c directory) any { return c.consortia() })
	listing("/init", func(c directory) any {
		return object{"resources": c.describeAll(c.resources), "languages": c.languages(), "weblichtLanguages": s.weblichtLanguages()}
	})
	get("/version", func(c echo.Context) error { return c.JSON(http.StatusOK, object{"name": "Lexfed", "version": version}) })
	get("/user", user)

	listing("/statistics", func(c directory) any {
		return object{"Last Scan": s.section(c, true), "Recent Searches": s.section(c, false)}
	})
	listing("/statistics/last-scan", func(c directory) any { return s.section(c, true) })
	listing("/statistics/recent-searches", func(c directory) any { return s.section(c, false) })
	get("/statistics/search-stats", s.searchStatistics)

	e.POST(root+"/search", s.start)
	e.POST(root+"/search/:id", s.with(more))
	e.POST(root+"/search/:id/stop", s.with(stop))
	get("/search/:id", s.with(s.results))
	get("/search/:id/metaonly", s.with(progress))
	get("/search/:id/status", s.with(s.status))
	get("/search/:id/download", s.with(download))
	e.GET(root+"/search/:id/toWeblicht", s.with(s.toWebLicht), s.requireWebLicht)
}

func user(c echo.Context) error {
	c.Response().Header().Set(echo.HeaderCacheControl, "private, no-store")
	known := auth.UserFrom(c.Request().Context())
	u := cmp.Or(known, &auth.User{})
	return c.JSON(http.StatusOK, object{"authenticated": known != nil, "username": cmp.Or(u.Identifier, "anonymous"),
		"displayName": orNull(u.Name), "organization": orNull(u.Organisation), "userId": orNull(u.Identifier), "attributes": object{}})
}

func orNull[T comparable](value T) *T {
	if value == *new(T) {
		return nil
	}
	return &value
}

// each converts a list. JSON has null for the result if the list is empty.
func each[From, To any](list []From, convert func(From) To) (converted []To) {
	for _, item := range list {
		converted = append(converted, convert(item))
	}
	return converted
}

// array makes a list one that is never null in JSON.
func array[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
