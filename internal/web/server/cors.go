package server

import (
	"net/http"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"
)

// CORS allows cross-origin requests without credentials to the paths below the prefixes.
func CORS(prefixes ...string) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(c.Request().URL.Path, prefix) }) {
				return next(c)
			}
			header := c.Response().Header()
			allowAnyOrigin(header)
			if c.Request().Method != http.MethodOptions {
				return next(c)
			}
			header.Set("Access-Control-Allow-Methods", "GET, POST")
			header.Set("Access-Control-Allow-Headers", "Authorization, Content-Type, If-None-Match")
			header.Set("Access-Control-Max-Age", "86400")
			return c.NoContent(http.StatusNoContent)
		}
	}
}

func allowAnyOrigin(header http.Header) {
	header.Set("Access-Control-Allow-Origin", "*")
	header.Set("Access-Control-Expose-Headers", "*")
}
