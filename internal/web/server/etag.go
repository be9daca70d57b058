package server

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"
)

// ETag supports conditional GET requests. It buffers the whole response, so it is not for streams.
func ETag(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if c.Request().Method != http.MethodGet {
			return next(c)
		}
		resp := c.Response()
		out := resp.Writer
		buffered := &bufferedResponse{header: resp.Header(), status: http.StatusOK}
		resp.Writer = buffered
		err := next(c)
		resp.Writer = out
		if !resp.Committed {
			return err
		}
		if buffered.status == http.StatusOK {
			tag := fmt.Sprintf(`"%.12x"`, sha256.Sum256(buffered.Bytes()))
			out.Header().Set("ETag", tag)
			if out.Header().Get("Cache-Control") == "" {
				out.Header().Set("Cache-Control", "no-cache")
			}
			if known := c.Request().Header.Get("If-None-Match"); strings.Contains(known, tag) || known == "*" {
				buffered.status, resp.Status = http.StatusNotModified, http.StatusNotModified
				buffered.Reset()
			}
		}
		out.WriteHeader(buffered.status)
		_, _ = buffered.WriteTo(out) // fails only if the client has disconnected
		return err
	}
}

type bufferedResponse struct {
	bytes.Buffer
	header http.Header
	status int
}

func (r *bufferedResponse) Header() http.Header    { return r.header }
func (r *bufferedResponse) WriteHeader(status int) { r.status = status }
