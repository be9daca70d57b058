package sru

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

const maxFormSize = 1 << 20

// A Handler serves an endpoint over SRU 1.1, 1.2 and 2.0, by GET and form POST.
// It answers scan if the endpoint is a [Scanner]. Every error is a diagnostic with HTTP 200.
type Handler struct {
	Endpoint  Endpoint
	PublicURL string       // for the explain record; taken from the request if empty
	Log       *slog.Logger // gets the errors that are not diagnostics; the default logger if nil
}

var buffers = sync.Pool{New: func() any { return new(xmltree.Writer) }}

func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodGet && r.Method != http.MethodHead && r.Method != http.MethodPost {
		w.Header().Set("Allow", "GET, HEAD, POST")
		http.Error(w, "SRU takes GET and POST", http.StatusMethodNotAllowed)
		return
	}
	if bearerToken(r) != "" {
		w.Header().Set("Cache-Control", "private, no-store")
	}
	// A cache must not give the anonymous response to someone with a token.
	w.Header().Add("Vary", tokenHeader+", Authorization")
	c := readCall(w, r)
	out := envelope{call: c, Writer: buffers.Get().(*xmltree.Writer)}
	defer buffers.Put(out.Writer)
	out.begin()
	switch c.operation {
	case opSearch:
		out.search(h.search(r, c))
	case opScan:
		out.scan(h.scan(r, c))
	default:
		out.explain(h.explain(r, c), h.address(r))
	}
	out.finish()
	w.Header().Set("Content-Type", "application/xml; charset=utf-8")
	w.Header().Set("Content-Length", strconv.Itoa(len(out.Bytes)))
	_, _ = w.Write(out.Bytes) // fails only if the client has disconnected
}

func readCall(w http.ResponseWriter, r *http.Request) *call {
	r.Body = http.MaxBytesReader(w, r.Body, maxFormSize)
	// People type queries into the address bar, including unescaped semicolons.
	r.URL.RawQuery = strings.ReplaceAll(r.URL.RawQuery, ";", "%3B")
	err := r.ParseForm()
	c := newCall(r.Form)
	if _, tooLong := errors.AsType[*http.MaxBytesError](err); tooLong {
		c.err = &Diagnostic{Code: QueryTooLong, Details: strconv.Itoa(maxFormSize), Message: "the request is larger than 1 MiB; split it into several"}
	} else if err != nil {
		c.err = &Diagnostic{Code: UnsupportedValue, Message: fmt.Sprintf("the parameters cannot be read: %v; write %% as %%25", err)}
	}
	return c
}

// explain returns an empty description after an error. The response needs an explain record even
// then, or CLARIN's client does not get as far as the diagnostic.
func (h *Handler) explain(r *http.Request, c *call) *Description {
	if c.err != nil {
		return new(Description)
	}
	d, err := h.Endpoint.Explain(r.Context())
	if err != nil {
		h.fail(r, c, err)
		return new(Description)
	}
	if _, isScanner := h.Endpoint.(Scanner); !isScanner && d.hasScan() {
		return &Description{Title: d.Title, Description: d.Description, Resources: withoutScan(d.Resources)}
	}
	return d
}

func (h *Handler) search(r *http.Request, c *call) page {
	req := c.search()
	if c.err != nil {
		return page{}
	}
	req.Token = bearerToken(r)
	resp, err := h.Endpoint.Search(r.Context(), req)
	if err != nil {
		h.fail(r, c, err)
		if c.err.Code == NotAuthenticated {
			return page{Response: Response{Total: c.err.Total}}
		}
		return page{Response: Response{Diagnostics: joinedDiagnostics(err)}}
	}
	if req.Offset > 0 && req.Offset >= resp.Total && len(resp.Records) == 0 {
		c.reject(OutOfRange, strconv.Itoa(req.Offset+1), fmt.Sprintf("startRecord is beyond the last of %d hits", max(resp.Total, 0)))
	}
	return page{*resp, req.Offset}
}

func (h *Handler) fail(r *http.Request, c *call, err error) {
	c.err = diagnose(err)
	if c.err != nil {
		return
	}
	c.reject(SystemError, "", "internal error; see the endpoint's log for the cause")
	if r.Context().Err() == nil {
		cmp.Or(h.Log, slog.Default()).ErrorContext(r.Context(), "SRU request failed", "operation", c.operation, "error", err)
	}
}

func (h *Handler) address(r *http.Request) *url.URL {
	if public, err := url.Parse(h.PublicURL); err == nil && public.Host != "" {
		return public
	}
	if r.TLS != nil {
		return &url.URL{Scheme: "https", Host: r.Host, Path: r.URL.Path}
	}
	return &url.URL{Scheme: "http", Host: r.Host, Path: r.URL.Path}
}
