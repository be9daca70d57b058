package server

import (
	"cmp"
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"
)

// StripPrefix serves the routes below the path of the public URL, whether or not a proxy strips it.
// With addSlash, that path itself redirects to its form with a trailing slash, which relative links need.
func StripPrefix(publicURL string, addSlash bool) echo.MiddlewareFunc {
	prefix := ""
	if public, err := url.Parse(publicURL); err == nil {
		prefix = strings.TrimSuffix(public.Path, "/")
	}
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			address := c.Request().URL
			rest, found := strings.CutPrefix(address.Path, prefix)
			if prefix == "" || !found || rest != "" && rest[0] != '/' || alreadyStripped(c, prefix, rest) {
				return next(c)
			}
			if rest == "" && addSlash {
				return c.Redirect(http.StatusPermanentRedirect, strings.TrimSuffix(prefix+"/?"+address.RawQuery, "?"))
			}
			address.Path = cmp.Or(rest, "/")
			address.RawPath = ""
			return next(c)
		}
	}
}

// alreadyStripped reports whether the path prefix+rest is itself one of our routes, which happens to
// start like the public URL. The reading that matches the more specific route wins.
func alreadyStripped(c echo.Context, prefix, rest string) bool {
	r := c.Request()
	whole := specificity(c, "", prefix+rest)
	if whole < 0 || rest == "/" || isMonitoring(prefix+rest) && (r.URL.RawQuery != "" || r.Method != http.MethodGet) {
		return false
	}
	if stripped := specificity(c, prefix, rest); whole != stripped {
		return whole > stripped
	}
	// Only an API route ties with a page, as /rest/resources does with /resources under the prefix /rest.
	c.Response().Header().Add("Vary", "Accept")
	return !strings.Contains(r.Header.Get("Accept"), "text/html")
}

// specificity returns how many leading bytes of prefix+path are literal in the route for path.
// It is 0 if that route does not allow the request's method, and -1 if there is no route.
func specificity(c echo.Context, prefix, path string) int {
	match := c.Echo().NewContext(c.Request(), nil)
	c.Echo().Router().Find(c.Request().Method, path, match)
	switch {
	case path == "" || match.Path() == "":
		return -1
	case match.Get(echo.ContextKeyHeaderAllow) != nil:
		return 0
	}
	return len(prefix) + strings.IndexAny(match.Path()+"*", ":*")
}
