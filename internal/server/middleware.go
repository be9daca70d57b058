package server

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"
)

// ETag lets clients ask whether a reply has changed. It holds the whole reply back, so it is for listings.
func ETag(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if c.Request().Method != http.MethodGet {
			return next(c)
		}
		resp := c.Response()
		out, held := resp.Writer, &heldReply{header: resp.Header(), status: http.StatusOK}
		resp.Writer = held
		err := next(c)
		if resp.Writer = out; !resp.Committed {
			return err
		}
		if held.status == http.StatusOK {
			tag := fmt.Sprintf(`"%.12x"`, sha256.Sum256(held.Bytes()))
			if out.Header().Set("ETag", tag); out.Header().Get("Cache-Control") == "" {
				out.Header().Set("Cache-Control", "no-cache")
			}
			if known := c.Request().Header.Get("If-None-Match"); strings.Contains(known, tag) || known == "*" {
				held.status, resp.Status = http.StatusNotModified, http.StatusNotModified
				held.Reset()
			}
		}
		out.WriteHeader(held.status)
		_, _ = held.WriteTo(out) // a client that has left needs no answer
		return err
	}
}

type heldReply struct {
	bytes.Buffer
	header http.Header
	status int
}

func (r *heldReply) Header() http.Header    { return r.header }
func (r *heldReply) WriteHeader(status int) { r.status = status }

// CORS lets the pages of any site read what lies below some paths, but never with a user's cookie.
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
