package server

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"net/http"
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
