package server

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"
)

// StripPrefix lets a server answer below the path of its public URL, whether or not a proxy takes that away.
func StripPrefix(publicURL string) echo.MiddlewareFunc {
	prefix := ""
	if public, err := url.Parse(publicURL); err == nil {
		prefix = strings.TrimSuffix(public.Path, "/")
	}
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			address := c.Request().URL
			switch rest, found := strings.CutPrefix(address.Path, prefix); {
			case prefix == "" || !found:
			case rest == "":
				return c.Redirect(http.StatusPermanentRedirect, strings.TrimSuffix(prefix+"/?"+address.RawQuery, "?"))
			case rest[0] == '/':
				address.Path, address.RawPath = rest, ""
			}
			return next(c)
		}
	}
}
