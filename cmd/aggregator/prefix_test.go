package main

import (
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/web/server"
)

// Each leading part of each route serves as the prefix of every route, stripped by the proxy and not.
func TestEveryRouteIsReachedUnderEveryPrefix(t *testing.T) {
	routes := wholeServer(t).Routes()
	parameter := regexp.MustCompile(`:\w+|\*`)
	prefixes := map[string]bool{"/words": true, "/sea": true}
	for _, route := range routes {
		prefix := ""
		for segment := range strings.SplitSeq(route.Path[1:], "/") {
			if segment == "" || parameter.MatchString(segment) {
				break
			}
			prefix += "/" + segment
			prefixes[prefix] = true
		}
	}
	for prefix := range prefixes {
		e := echo.New()
		e.Pre(server.StripPrefix("https://example.org"+prefix, true))
		for _, route := range routes {
			e.Add(route.Method, route.Path, func(c echo.Context) error { return c.String(http.StatusOK, c.Path()) })
		}
		for _, route := range routes {
			path := parameter.ReplaceAllString(route.Path, "x1")
			for _, received := range []string{path, prefix + path} {
				request := httptest.NewRequest(route.Method, received, nil)
				if !strings.HasPrefix(path, "/api/") && !strings.HasPrefix(path, "/rest/") {
					request.Header.Set("Accept", "text/html")
				}
				response := httptest.NewRecorder()
				e.ServeHTTP(response, request)
				if response.Body.String() != route.Path {
					t.Errorf("prefix %s: %s %s gives %d %q, want %s", prefix, route.Method, received, response.Code, response.Body, route.Path)
				}
			}
		}
	}
}
